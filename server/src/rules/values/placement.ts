// Where a finding about several tunables stands.
import type { Setting } from '../../resolve/setting';
import { nameWithValue } from '../../resolve/spelling';
import type { Tuning } from '../../resolve/tuning';
import { spanning, type Span } from '../../text/positions';
import type { Related } from '../rule';

export interface Placement {
  readonly setting: Setting;
  readonly span: Span;
  readonly related: readonly Related[];
}

export function spanOf({ record }: Setting): Span {
  // In a script, the value may stand on a continuation line.
  return record.value?.line === record.name.line ? spanning(record.name, record.value) : record.name;
}

function whereIs(tuning: Tuning, name: string): Related[] {
  const setting = tuning.settingOf(name);
  if (setting) return [{ span: spanOf(setting), message: `${nameWithValue(tuning, name)} is set here.` }];
  const site = tuning.inputs.dictionary.find(name)?.site;
  return site
    ? [
        {
          path: site.file.path,
          span: site.record.name,
          message: `${nameWithValue(tuning, name)} has its default from here.`,
        },
      ]
    : [];
}

/** Stands on the first of `names` that the file changes, and points at the others. Undefined if it sets none. */
export function placeAmong(tuning: Tuning, names: readonly string[]): Placement | undefined {
  const setting = tuning.firstSetting(names);
  if (!setting) return undefined;
  const related = names.filter((other) => other !== setting.name).flatMap((other) => whereIs(tuning, other));
  return { setting, span: spanOf(setting), related };
}
