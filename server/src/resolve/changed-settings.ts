// The one comparison of two sets of settings.
import { keyOf } from '../syntax/document';
import { IMPORTED_STUNE_NAME, plainNameOf, RUNNING_STUNE_NAME } from '../syntax/paths';
import type { Definition } from './definition';
import type { Setting } from './setting';
import type { Subject } from './subject';

export interface SettingChange {
  readonly name: string;
  readonly definition?: Definition;
  /** Absent where that file leaves the tunable at its default. */
  readonly before?: Setting;
  readonly after?: Setting;
}

export function settingsByKey(settings: readonly Setting[]): Map<string, Setting> {
  return new Map(
    settings
      .filter(({ earlier, record }) => !earlier && !record.standing && record.value)
      .map((setting) => [keyOf(setting.record), setting]),
  );
}

/** `0x10` and `16` are the same setting; two formulas are not, even if they agree today. */
export function meaningOf(setting: Setting | undefined): bigint | string | undefined {
  const value = setting?.record.value;
  return setting?.definition?.type === 'string' ? value?.text : (value?.integer ?? value?.text);
}

export function changedSettings(before: readonly Setting[], after: readonly Setting[]): SettingChange[] {
  const [olds, news] = [settingsByKey(before), settingsByKey(after)];
  return [...new Set([...news.keys(), ...olds.keys()])]
    .map((name) => ({
      name,
      before: olds.get(name),
      after: news.get(name),
      definition: (news.get(name) ?? olds.get(name))?.definition,
    }))
    .filter((change) => meaningOf(change.before) !== meaningOf(change.after));
}

/** What the server's kernel was built from. Only UnixWare keeps a record, so elsewhere it is the stune that was imported. */
export function runningSettings(subject: Subject): readonly Setting[] | undefined {
  return subject.settingsBeside(RUNNING_STUNE_NAME) ?? subject.settingsBeside(IMPORTED_STUNE_NAME);
}

/** The changes in a tree's stune that are not running yet. */
export function pendingChanges(subject: Subject): SettingChange[] {
  const isStune = !subject.script && plainNameOf(subject.path ?? '') === 'stune';
  const running = isStune ? runningSettings(subject) : undefined;
  return running ? changedSettings(running, subject.settings) : [];
}

/** What has changed since the `earlier` settings. The record of the running kernel answers for the stune beside it. */
export function changesSince(earlier: readonly Setting[] | undefined, subject: Subject): SettingChange[] {
  const isRecord = plainNameOf(subject.path ?? '') === RUNNING_STUNE_NAME;
  const settings = (isRecord ? subject.settingsBeside('stune') : undefined) ?? subject.settings;
  return earlier ? changedSettings(earlier, settings) : [];
}
