// Where a finding about several tunables stands, and how it names them.
import { inHumanUnits } from '../../catalog/units';
import type { Setting } from '../../resolve/setting';
import type { Tuning } from '../../resolve/tuning';
import { spanning, type Span } from '../../text/positions';
import type { Related } from '../rule';

export interface Blame {
  readonly setting: Setting;
  readonly span: Span;
  readonly related: readonly Related[];
}

export function spanOf({ record }: Setting): Span {
  // In a script, the value may stand on a continuation line.
  return record.value?.line === record.name.line ? spanning(record.name, record.value) : record.name;
}

/** `SEGKMEM_BYTES (32 MiB)` */
export function mention(tuning: Tuning, name: string): string {
  const value = tuning.effectiveValue(name);
  if (value === undefined) return name;
  return `${name} (${inHumanUnits(value, tuning.inputs.dictionary.find(name)?.builtIn) ?? value})`;
}

function whereIs(tuning: Tuning, name: string): Related[] {
  const setting = tuning.settingOf(name);
  if (setting) return [{ span: spanOf(setting), message: `${mention(tuning, name)} is set here.` }];
  const site = tuning.inputs.dictionary.find(name)?.site;
  return site
    ? [
        {
          path: site.file.path,
          span: site.record.name,
          message: `${mention(tuning, name)} has its default from here.`,
        },
      ]
    : [];
}

/** Stands on the first of `names` that the file changes, and points at the others. Undefined if it sets none. */
export function blame(tuning: Tuning, names: readonly string[]): Blame | undefined {
  const name =
    names.find((candidate) => !tuning.isAtDefault(candidate)) ?? names.find((candidate) => tuning.settingOf(candidate));
  const setting = name === undefined ? undefined : tuning.settingOf(name);
  if (!setting) return undefined;
  const related = names.filter((other) => other !== name).flatMap((other) => whereIs(tuning, other));
  return { setting, span: spanOf(setting), related };
}
