// Where a finding about several tunables stands, and how it names them.
import { inHumanUnits } from '../../catalog/units';
import { spanning, type Span } from '../../text/positions';
import type { Configuration } from '../../resolve/tuning';
import type { Setting } from '../../resolve/setting';
import type { Related } from '../rule';

export interface Blame {
  readonly setting: Setting;
  readonly span: Span;
  readonly related: readonly Related[];
}

export function spanOf({ record }: Setting): Span {
  return spanning(record.name, record.value ?? record.name);
}

/** `SEGKMEM_BYTES (32 MiB)` */
export function mention(configuration: Configuration, name: string): string {
  const value = configuration.effectiveValue(name);
  if (value === undefined) return name;
  return `${name} (${inHumanUnits(value, configuration.inputs.definitions.find(name)?.builtIn) ?? value})`;
}

function whereIs(configuration: Configuration, name: string): Related[] {
  const setting = configuration.settingOf(name);
  if (setting) return [{ span: spanOf(setting), message: `${mention(configuration, name)} is set here.` }];
  const site = configuration.inputs.definitions.find(name)?.site;
  return site
    ? [
        {
          path: site.file.path,
          span: site.record.name,
          message: `${mention(configuration, name)} has its default from here.`,
        },
      ]
    : [];
}

/** Stands on the first of `names` that the file changes, and points at the others. Undefined if it sets none. */
export function blame(configuration: Configuration, names: readonly string[]): Blame | undefined {
  const name =
    names.find((candidate) => !configuration.isAtDefault(candidate)) ??
    names.find((candidate) => configuration.settingOf(candidate));
  const setting = name === undefined ? undefined : configuration.settingOf(name);
  if (!setting) return undefined;
  const related = names.filter((other) => other !== name).flatMap((other) => whereIs(configuration, other));
  return { setting, span: spanOf(setting), related };
}
