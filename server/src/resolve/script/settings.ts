// What a script's calls leave each tunable at, as far as that can be told without running it.
import type { SettingRecord } from '../../syntax/document';
import { readValue } from '../../syntax/reading';
import { integerOf, type Call, type Calls } from '../../syntax/script/calls';
import type { Branch } from '../../syntax/script/trace';
import { onePerPlace, placeKey } from '../../syntax/script/words';
import { groupBy } from '../../text/group';
import { tuningOf, type Script, type Subject } from '../subject';
import { effectsOf, isConditional } from './effects';

export interface ScriptSettings extends Pick<Script, 'replaced' | 'uncertain' | 'guarded' | 'repeats' | 'unchecked'> {
  readonly records: readonly SettingRecord[];
}

type Standing = SettingRecord['standing'];

const meaningOf = (call: Call): string =>
  call.effect === 'reset' ? 'reset' : `set ${integerOf(call) ?? call.value?.text ?? ''}`;

/** Gives a test for the calls in a fork that has tuning calls on several arms. One under a plain guard is taken to run. */
function forkedAmong(calls: readonly Call[], branchesOf: (call: Call) => readonly Branch[]): (call: Call) => boolean {
  const byFork = groupBy(calls.flatMap(branchesOf), ({ fork }) => fork);
  const forks = new Set([...byFork].flatMap(([fork, arms]) => (new Set(arms).size > 1 ? fork : [])));
  return (call) => branchesOf(call).some(({ fork }) => forks.has(fork));
}

/** Whether `later` runs whenever `earlier` has. */
function alwaysFollows(earlier: Call, later: Call): boolean {
  return later.branches.every((branch, depth) => earlier.branches[depth] === branch);
}

/** Gives each call's standing. Undefined is for the one that is in force. */
function standingsOf(
  calls: readonly Call[],
  isForked: (call: Call) => boolean,
  isStartKnown: boolean,
): (call: Call) => Standing {
  const last = calls.at(-1);
  if (!last) return () => undefined;
  const possible = new Set(calls.filter((call) => call === last || !alwaysFollows(call, last)));
  const agree = [...possible].every((call) => meaningOf(call) === meaningOf(last));
  // Over a value that is not known, a floor gives only a lower bound.
  const isBound = !isStartKnown && calls.every(({ effect }) => effect === 'floor');
  const isCertain =
    agree &&
    !isBound &&
    (!isForked(last) || possible.size > 1) &&
    (last.value !== undefined || last.effect === 'reset');
  if (isCertain) return (call) => (call === last ? undefined : 'superseded');
  return (call) => (possible.has(call) ? 'uncertain' : 'superseded');
}

/** Whether the last call, which the checks go on with, may in some run not be the one that counts. */
function hasOtherOutcome(calls: readonly Call[], callsIndirectly: boolean, startValue?: bigint): boolean {
  const last = calls.at(-1);
  if (!last || last.isUncalled) return last !== undefined;
  const lastReached = calls.findLastIndex((call) => call.effect !== 'floor' && !isConditional(call));
  const floor = integerOf(last) ?? 0n;
  if (last.effect === 'floor' && lastReached < 0 && (startValue ?? floor) > floor) return true;
  return calls.some((call, index) => {
    if (meaningOf(call) === meaningOf(last)) return false;
    if (call.isUncalled) return callsIndirectly;
    const value = integerOf(call);
    const outlastsFloor = last.effect === 'floor' && index >= lastReached && (value === undefined || value > floor);
    return outlastsFloor || call.order < last.lastWayOut;
  });
}

export function settingsLeftBy({ calls, callsIndirectly, mayDeleteLines }: Calls, base: Subject): ScriptSettings {
  const { dialect, catalog } = base.dictionary;
  const before = { base, tuning: tuningOf(base, base.machine.memoryBytes), mayDeleteLines };
  const settingsByName = groupBy(base.settings, ({ name }) => name);
  // The calls of one function belong together, so they are checked together wherever the function is called.
  const isForkedInFunction = forkedAmong(calls, ({ branches, outerBranches }) => branches.slice(outerBranches));
  const isForked = forkedAmong(calls, ({ branches }) => branches);
  const recordOf = ({ name, value, tool }: Call, standing: Standing): SettingRecord => ({
    kind: 'setting',
    name,
    value: value && readValue(value, dialect.formulas),
    standing,
    tool,
  });
  // An idtune that reads the line for -m has checked the range by then. Elsewhere the value of an idle floor is not used.
  const checksIdleFloors = catalog.idtune?.checksRange && catalog.idtune.floorComparesWith === 'line';

  const byName = [...groupBy(calls, ({ name }) => name.text)].map(([name, group]) => {
    const effects = effectsOf(name, group, { ...before, settings: settingsByName.get(name) ?? [] });
    // A function that is not called directly has no say against a call that is made.
    const changes = effects.changes.toSorted((a, b) => Number(b.isUncalled) - Number(a.isUncalled));
    const standingOf = standingsOf(changes, isForkedInFunction, effects.isStartKnown);
    // A call that is met again with an unknown value keeps its known one, whose range can still be checked.
    const known = new Map(changes.flatMap(({ name, value }) => (value ? [[placeKey(name), value]] : [])));
    const records = [
      ...effects.idleFloors.map((call) =>
        recordOf(checksIdleFloors ? call : { ...call, value: undefined }, 'superseded'),
      ),
      ...onePerPlace(changes, (call) => call.name)
        .filter((call) => call.effect !== 'reset' || standingOf(call) === 'uncertain' || !base.dictionary.find(name))
        .map((call) => {
          // A reset leaves no line, but idtune fails on a name that nothing defines.
          const standing = standingOf(call) ?? (call.effect === 'reset' ? 'superseded' : undefined);
          return recordOf({ ...call, value: known.get(placeKey(call.name)) }, standing);
        }),
    ];
    const isUncertain =
      effects.unchecked.length > 0 ||
      changes.map(standingsOf(changes, isForked, effects.isStartKnown)).includes('uncertain') ||
      hasOtherOutcome(changes, callsIndirectly, effects.startValue);
    return { ...effects, name, records: onePerPlace(records, (record) => record.name), isUncertain };
  });
  const changed = byName.filter(({ changes }) => changes.length > 0);
  return {
    records: byName.flatMap(({ records }) => records),
    replaced: new Set(changed.map(({ name }) => name)),
    uncertain: byName.flatMap(({ name, isUncertain }) => (isUncertain ? name : [])),
    guarded: changed.flatMap(({ name, changes, isUncertain }) =>
      !isUncertain && changes.every(isConditional) ? name : [],
    ),
    repeats: onePerPlace(
      byName.flatMap(({ repeats }) => repeats.map(({ name }) => name)),
      (name) => name,
    ),
    unchecked: byName.flatMap((effects) => effects.unchecked),
  };
}
