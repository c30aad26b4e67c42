// What each call for one tunable does to its line in stune.
import { hasWordsAfterValue } from '../../syntax/document';
import { lineAt } from '../../syntax/edits';
import { integerOf, type Call } from '../../syntax/script/calls';
import { UNCHECKED, type UncheckedCall } from '../../syntax/script/unchecked';
import type { Setting } from '../setting';
import type { Subject } from '../subject';
import type { KnownFigures, Tuning } from '../tuning';
import { whyOutcomeIsUnknown, isHex, isIdleFloor } from './idtune';
import { followCalls, type LineState } from './line-state';

/** The machine before the script runs. */
export interface Start {
  readonly base: Subject;
  readonly tuning: Tuning;
  /** The stune's lines for the name. */
  readonly settings: readonly Setting[];
  readonly mayDeleteLines: boolean;
}

export interface Effects {
  /** The calls that may change the value. One whose outcome is not known is taken to do what it says. */
  readonly changes: Call[];
  /** The floors that the value has reached by then, however the script got there. */
  readonly idleFloors: Call[];
  /** The appends that are sure to add a second line. */
  readonly repeats: Call[];
  readonly unchecked: UncheckedCall[];
  /** Whether it is known what the first floor is compared with. */
  readonly isStartKnown: boolean;
  /** The value that a floor is compared with until a call changes it, if there is one. */
  readonly startValue?: bigint;
}

export const isConditional = ({ branches, lastWayOut }: Call): boolean => branches.length > 0 || lastWayOut >= 0;

function stateIn(
  { base: { document }, settings: [setting, second] }: Start,
  figures: Partial<KnownFigures>,
): LineState {
  if (!setting) return { hasLine: false, least: figures.default ?? figures.min };
  const line = lineAt(document, setting.record.name);
  const hasMore = (second ?? line.problem ?? line.trailingComment) !== undefined || hasWordsAfterValue(line);
  return {
    hasLine: true,
    // A tool compares with what the line says, even if the build would refuse it.
    least: setting.value,
    isIrregular: hasMore || setting.record.name.start > 0,
    isHex: isHex(setting.record.value?.text),
  };
}

function stateAfter(call: Call, figures: Partial<KnownFigures>): LineState {
  if (call.effect === 'reset') return { hasLine: false, least: figures.default ?? figures.min };
  const value = integerOf(call);
  // A tool may write no line for a value that is the default.
  const hasLine = call.tool && value !== undefined && value === figures.default ? undefined : true;
  return { hasLine, least: value ?? figures.min, isIrregular: call.isIndented, isHex: isHex(call.value?.text) };
}

export function effectsOf(name: string, calls: readonly Call[], start: Start): Effects {
  const { dictionary } = start.base;
  const [{ idtune }, definition, [setting]] = [dictionary.catalog, dictionary.find(name), start.settings];
  const figures: Partial<KnownFigures> = definition ? start.tuning.figuresOf(definition) : {};
  const isStartKnown = setting
    ? setting.value !== undefined
    : figures.default !== undefined || idtune?.floorComparesWith === 'line';
  const before = stateIn(start, figures);
  const startValue = setting || idtune?.floorComparesWith !== 'line' ? before.least : undefined;
  const effects: Effects = { changes: [], idleFloors: [], repeats: [], unchecked: [], isStartKnown, startValue };

  const written = (call: Call): LineState => stateAfter(call, figures);
  followCalls(calls, before, written, (call, found) => {
    const use = idtune && call.tool === 'idtune' ? { call, found, figures, dictionary, idtune } : undefined;
    const explanation = use && whyOutcomeIsUnknown(use);
    if (explanation) effects.unchecked.push({ span: call.name, ...explanation });
    if (use && isIdleFloor(use)) {
      effects.idleFloors.push(call);
      return found.hasLine || idtune?.floorComparesWith ? found : { ...found, hasLine: undefined };
    }
    effects.changes.push(call);
    if (!call.tool && found.hasLine !== false) {
      // A guard may look for the old line, and a command that was not understood may have deleted it.
      if (found.hasLine && !isConditional(call) && !start.mayDeleteLines) effects.repeats.push(call);
      else effects.unchecked.push({ span: call.name, ...UNCHECKED.repeat(name) });
    }
    return written(call);
  });
  return effects;
}
