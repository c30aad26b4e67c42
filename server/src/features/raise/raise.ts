// Lifts settings to a list of minimums. It never lowers a setting or a default.
import type { Analysis } from '../../analysis/analyse';
import { knownFigure } from '../../catalog/curve';
import { SAMPLE_MEGABYTES } from '../../model/memory-sizes';
import type { Definition } from '../../resolve/definition';
import { isUnclear, type Unclear, type Wanted } from '../../resolve/pasted-values';
import type { Setting } from '../../resolve/setting';
import { spellFor } from '../../resolve/spelling';
import { isAutomatic } from '../../resolve/tuning';
import { settingLine } from '../../syntax/edits';
import { excerpt } from '../../text/encoding';
import { groupBy } from '../../text/group';
import { replace, type Edit } from '../../text/positions';
import { didYouMean } from '../../text/suggest';

export interface RaisedRow {
  readonly wanted: Wanted;
  readonly definition?: Definition;
  readonly setting?: Setting;
  /** Absent for a default that depends on a memory size that was not declared. */
  readonly inForce?: bigint;
  readonly action: 'raised' | 'added' | 'kept' | 'unused';
}

export interface Raise {
  readonly rows: readonly RaisedRow[];
  /** To the values of the lines that are there. */
  readonly edits: readonly Edit[];
  readonly newLines: readonly string[];
}

/** What the default may be: one value, or with no memory declared, its value at each size. */
function possibleDefaults({ tuning, subject }: Analysis, definition: Definition): bigint[] {
  const known = tuning.defaultOf(definition);
  if (known !== undefined) return isAutomatic(known, subject.document.dialect) ? [] : [known];
  const sizes = tuning.memoryBytes === undefined ? SAMPLE_MEGABYTES : [];
  return sizes.flatMap((megabytes) => knownFigure(definition.default, megabytes) ?? []);
}

function raiseOne(analysis: Analysis, wanted: Wanted, settings: readonly Setting[]): RaisedRow | Unclear {
  const { dictionary, machine, document } = analysis.subject;
  const { line, name, value } = wanted;
  const [setting, repeat] = settings;
  const definition = dictionary.find(name);
  const isRetired = definition ? definition.builtIn?.isUnused : dictionary.catalog.obsolete?.has(name);
  if (isRetired && !machine.isEarlierRelease) return { wanted, action: 'unused' };
  if (definition?.type !== 'number') {
    const hint =
      didYouMean(name, [...dictionary.catalog.tunables.keys()]) || " Put the system's mtune beside the stune.";
    return {
      line,
      reason: `${excerpt(name)} is not known on ${document.dialect.title} as a tunable that takes a number.${hint}`,
    };
  }
  if (setting) {
    const inForce = setting.value;
    if (
      inForce === undefined ||
      repeat ||
      setting.record.value?.formula ||
      (isAutomatic(inForce, document.dialect) && inForce === definition.default)
    )
      return {
        line,
        reason: `The stune does not give ${name} one plain value. Correct its line ${(repeat ?? setting).record.name.line + 1} first.`,
      };
    return { wanted, definition, setting, inForce, action: inForce < value ? 'raised' : 'kept' };
  }
  const defaults = possibleDefaults(analysis, definition);
  const inForce = defaults.length === 1 ? defaults[0] : undefined;
  if (defaults.length === 0)
    return {
      line,
      reason: `The default of ${name} is not known, or the kernel chooses it, so a setting could lower it. Set it by hand, or leave this row out.`,
    };
  if (defaults.every((each) => each >= value)) return { wanted, definition, inForce, action: 'kept' };
  if (defaults.every((each) => each <= value)) return { wanted, definition, inForce, action: 'added' };
  return {
    line,
    reason: `The default of ${name} depends on memory size, so a setting could lower it. Declare the memory.`,
  };
}

/** The line of an `Unclear` is one of the minimums'. Where a name comes twice, the higher minimum counts. */
export function raise(analysis: Analysis, minimums: readonly Wanted[]): Raise | Unclear {
  const { document, settings } = analysis.subject;
  const byName = groupBy(settings, ({ name }) => name);
  const results = [...groupBy(minimums, ({ name }) => name)].map(([name, same]) => {
    const highest = same.reduce((best, each) => (each.value > best.value ? each : best));
    return raiseOne(analysis, highest, byName.get(name) ?? []);
  });
  const unclear = results.find(isUnclear);
  if (unclear) return unclear;
  const rows = results as RaisedRow[];
  const neighbour = document.lines[settings.at(-1)?.record.name.line ?? -1];
  const edits = rows.flatMap(({ wanted, definition, setting, action }) => {
    const typed = action === 'raised' ? setting?.record.value : undefined;
    return typed ? replace(typed, spellFor(definition, wanted.value, typed.text)) : [];
  });
  const newLines = rows
    .filter(({ action }) => action === 'added')
    .map(({ wanted, definition }) =>
      settingLine(document, wanted.name, spellFor(definition, wanted.value, wanted.spelling), neighbour),
    );
  return { rows, edits, newLines };
}

/** The minimums that a result misses all the same, as where dedicating memory lowers a default. */
export function unmetIn({ tuning }: Analysis, { rows }: Raise): Wanted[] {
  return rows
    .filter(({ wanted, action }) => action === 'kept' && !tuning.isUnknown(wanted.name))
    .map(({ wanted }) => wanted)
    .filter(({ name, value }) => (tuning.effectiveValue(name) ?? value) < value);
}
