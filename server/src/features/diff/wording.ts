// Puts a difference into words.
import { describeChange, sizesNote } from '../../model/consequences';
import type { SettingChange } from '../../resolve/changed-settings';
import type { Setting } from '../../resolve/setting';
import { excerpt } from '../../text/encoding';
import { capitalise } from '../../text/english';
import type { Section } from '../../text/page';
import { formatBytes } from '../../text/size';
import { describeSettingValue } from '../summary/server';
import type { Difference } from './diff';

export function changeTable(changes: readonly SettingChange[]): string[][] {
  const shown = (setting?: Setting): string => (setting ? describeSettingValue(setting) : 'default');
  return [
    ['Tunable', 'Old', 'New'],
    ...changes.map(({ name, before, after }) => [excerpt(name), shown(before), shown(after)]),
  ];
}

export function consequencesOf({ consequences, tables, limits, sizes }: Difference): Section {
  const effects = [
    ...consequences.map(describeChange),
    ...tables.map(
      ({ name, before, after }) =>
        `${name} takes ${formatBytes(after)} of memory${before === undefined ? '' : ` instead of ${formatBytes(before)}`}`,
    ),
    ...limits.map(({ name, before, after }) => `${name}'s limit is ${after} instead of ${before}`),
  ];
  return {
    heading: `Consequences${consequences.some((change) => change.dependsOnSize) ? `, ${sizesNote(sizes)}` : ''}`,
    sentences: effects.map((effect) => `${capitalise(effect)}.`),
  };
}
