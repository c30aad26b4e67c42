// Checks one demand against the kernel's limits, and offers the values that would meet it.
import { describeValue } from '../../catalog/units';
import { roomFor, type Demand } from '../../model/demands';
import type { Definition } from '../../resolve/definition';
import { ceilingsOf } from '../../resolve/scenario';
import { nameWithValue, spellFor } from '../../resolve/spelling';
import type { Subject } from '../../resolve/subject';
import type { Tuning } from '../../resolve/tuning';
import { insertAbove, insertBelow, lineAt, settingLine } from '../../syntax/edits';
import { listOf } from '../../text/english';
import { replace } from '../../text/positions';
import type { Fix, Problem } from '../rule';
import { placeAmong } from '../values/placement';
import { declaredAt } from './declared-at';

/** A tunable that is too low, and the value that would do. */
export interface Raise {
  readonly definition: Definition;
  readonly value: bigint;
}

export interface UnmetDemand {
  readonly demand: Demand;
  readonly tooLow: readonly [Definition, ...Definition[]];
  /** Absent if a maximum is too low as well. */
  readonly raises?: readonly Raise[];
}

function spell({ settings }: Subject, { definition, value }: Raise): string {
  return spellFor(definition, value, settings.find(({ name }) => name === definition.name)?.record.value?.text ?? '');
}

/** `0xF000000 (240 MiB)`, in the radix that the fix writes. */
function describeSpelled(subject: Subject, raise: Raise): string {
  return describeValue(raise.value, raise.definition.builtIn, spell(subject, raise));
}

export function describeNewValue(subject: Subject, raise: Raise): string {
  return `${raise.definition.name} to ${describeSpelled(subject, raise)}`;
}

/** `A and B to 5, and C to 6`: tunables that get the same value share it. */
function listRaises(raises: readonly Raise[], describe: (raise: Raise) => string): string {
  const values = [...new Set(raises.map(describe))];
  const namesOf = (value: string): string[] =>
    raises.filter((raise) => describe(raise) === value).map(({ definition }) => definition.name);
  return values.map((value) => `${listOf(namesOf(value), 'and')} to ${value}`).join(', and ');
}

export function listNewValues(subject: Subject, raises: readonly Raise[]): string {
  return listRaises(raises, (raise) => describeSpelled(subject, raise));
}

export function describeRaises(subject: Subject, raises: readonly Raise[]): string {
  return `Raise ${listNewValues(subject, raises)}.`;
}

/** The file may have no line at all to put a new one beside. */
export function raiseAll(subject: Subject, raises: readonly Raise[]): Fix {
  const { document, settings } = subject;
  const last = settings.at(-1);
  const lastLine = last ? lineAt(document, last.record.name) : document.lines.at(-1);
  const edits = raises.map((raise) => {
    const { name } = raise.definition;
    const typed = settings.find((setting) => setting.name === name)?.record.value;
    if (typed) return replace(typed, spell(subject, raise));
    const text = settingLine(document, name, spell(subject, raise), lastLine);
    return lastLine ? insertBelow(document, lastLine, text) : insertAbove(document, 0, text);
  });
  return { title: `Raise ${listRaises(raises, (raise) => spell(subject, raise))}`, edits };
}

/** What is needed and the spare, as far as the maximum allows. Undefined if it does not allow what is needed. */
function raiseFor(tuning: Tuning, definition: Definition, demand: Demand): Raise | undefined {
  const wanted = BigInt(roomFor(demand));
  const { max = wanted } = tuning.figuresOf(definition);
  const value = wanted < max ? wanted : max;
  return value >= demand.amount || value === definition.builtIn?.unlimited ? { definition, value } : undefined;
}

export function findUnmet(tuning: Tuning, demand: Demand): UnmetDemand | undefined {
  const ceilings = ceilingsOf(tuning, demand.limits);
  const under = (amount: number): Definition[] =>
    demand.limits
      .filter((name) => (ceilings[name] ?? Infinity) < amount)
      .flatMap((name) => tuning.inputs.dictionary.find(name) ?? []);
  const [first, ...others] = under(demand.amount);
  if (!first) return undefined;
  // The spare room is real only if every limit gives it.
  const tight = under(roomFor(demand));
  const raises = tight.flatMap((definition) => raiseFor(tuning, definition, demand) ?? []);
  return { demand, tooLow: [first, ...others], raises: raises.length === tight.length ? raises : undefined };
}

/** Of several demands on one limit, the largest decides. */
export function unmetAmong(tuning: Tuning, demands: readonly Demand[]): UnmetDemand[] {
  const unmet = demands.toSorted((a, b) => b.amount - a.amount).flatMap((demand) => findUnmet(tuning, demand) ?? []);
  return unmet.filter(
    ({ tooLow }, index) =>
      !unmet.slice(0, index).some(({ demand }) => tooLow.every(({ name }) => demand.limits.includes(name))),
  );
}

/** What to do where no value is high enough. */
export function describeWayOut(tuning: Tuning, { demand, tooLow: [first] }: UnmetDemand): string {
  const { max } = tuning.figuresOf(first);
  const maximum = max === undefined ? '' : `The maximum of ${first.name} is ${describeValue(max, first.builtIn)}. `;
  return maximum + (demand.wayOut ?? 'Make the workload smaller.');
}

/** `owner` is what has the demand, such as `The database workload`. */
export function reportUnmet(tuning: Tuning, subject: Subject, owner: string, unmet: UnmetDemand): Problem {
  const { demand, tooLow, raises } = unmet;
  const names = tooLow.map(({ name }) => name);
  const placed = placeAmong(tuning, names);
  const limit = placed
    ? nameWithValue(tuning, placed.setting.name)
    : `the default ${nameWithValue(tuning, tooLow[0].name)}`;
  const advice = raises ? describeRaises(subject, raises) : describeWayOut(tuning, unmet);
  return {
    span: placed?.span ?? declaredAt(subject, 'workload'),
    related: placed?.related,
    message: `${owner} has ${demand.what}. That is more than ${limit} allows, so ${demand.failure}. ${advice}`,
    fixes: raises ? [raiseAll(subject, raises)] : [],
  };
}
