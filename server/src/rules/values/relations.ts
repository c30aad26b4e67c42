// Holds values to the relations that their system's catalog lists.
import type { Relation, ValueOf } from '../../catalog/relation';
import { nameWithValue } from '../../resolve/spelling';
import type { Subject } from '../../resolve/subject';
import { isAutomatic, type Tuning } from '../../resolve/tuning';
import { setTo } from '../fix';
import type { Problem, Rule } from '../rule';
import { placeAmong } from './placement';

interface Move {
  readonly name: string;
  readonly value: bigint;
  readonly verb: 'Raise' | 'Lower';
}

function chosenValues(tuning: Tuning): ValueOf {
  const { dictionary } = tuning.inputs;
  return (name) => {
    const [value, definition] = [tuning.effectiveValue(name), dictionary.find(name)];
    if (value === undefined || !isAutomatic(value, dictionary.dialect)) return value;
    // A 0 is an ordinary value only where the limits are known to take it in.
    const { min, max = value } = definition ? tuning.figuresOf(definition) : { min: undefined };
    return min !== undefined && min <= value && value <= max ? value : undefined;
  };
}

function bearsOnFile({ names, unlessThereIs }: Relation, tuning: Tuning): boolean {
  if (!names.some((name) => tuning.settingOf(name)) || tuning.isUnknown(...names)) return false;
  if (unlessThereIs && (tuning.settingOf(unlessThereIs) || tuning.inputs.dictionary.isOwn(unlessThereIs))) return false;
  // IRIX lines with different tags are for different machines.
  const tags = new Set(names.flatMap((name) => tuning.settingOf(name)?.record.tag ?? []));
  return tags.size <= 1;
}

/** The line is out of range on the side that the move would mend, so that is the same mistake. */
function isOutOfRange({ name, verb }: Move, tuning: Tuning): boolean {
  const setting = tuning.settingOf(name);
  return setting !== undefined && tuning.breaches.get(setting)?.limit === (verb === 'Raise' ? 'min' : 'max');
}

/** The moves that stay within limits. Those that leave the file's own values alone are the likelier. */
function worthOffering(moves: readonly Move[], tuning: Tuning): Move[] {
  const isInRange = ({ name, value }: Move): boolean => {
    const definition = tuning.inputs.dictionary.find(name);
    return value >= 0n && !(definition && tuning.breachOf(definition, value));
  };
  const isSet = ({ name }: Move): number => Number(tuning.settingOf(name) !== undefined);
  return moves.filter(isInRange).sort((a, b) => isSet(a) - isSet(b));
}

function* brokenRelations(tuning: Tuning, subject: Subject, ofSoftLimits: boolean): Generator<Problem> {
  const valueOf = chosenValues(tuning);
  const proposed = new Set<string>();
  for (const relation of subject.dictionary.catalog.relations) {
    if ((relation.isSoftLimit ?? false) !== ofSoftLimits || !bearsOnFile(relation, tuning)) continue;
    const violation = relation.test?.(valueOf);
    if (!violation) continue;
    const moves = violation.repairs.map(([name, value]): Move => ({
      name,
      value,
      verb: value > (valueOf(name) ?? 0n) ? 'Raise' : 'Lower',
    }));
    // Two relations that one move would mend are one mistake.
    const proposals = moves.map(({ verb, name }) => `${verb} ${name}`);
    if (proposals.some((proposal) => proposed.has(proposal))) continue;
    const suspects = moves.filter((move) => isOutOfRange(move, tuning)).map(({ name }) => name);
    const placed = placeAmong(tuning, [...new Set([...suspects, ...relation.names])]);
    if (!placed) continue;
    for (const proposal of proposals) proposed.add(proposal);
    yield {
      span: placed.span,
      related: placed.related,
      message: `${violation.describe((name) => nameWithValue(tuning, name))}.`,
      fixes: worthOffering(moves, tuning).map(({ name, value, verb }) =>
        setTo(subject, placed.setting, name, value, verb),
      ),
    };
  }
}

export const softAboveHard: Rule = {
  code: 'soft-above-hard',
  severity: 'warning',
  scope: 'values',
  summary: 'A soft resource limit is above its hard limit.',
  explanation:
    'A process cannot go over the hard limit, so raising the soft limit alone does not do what was meant. The fixes ' +
    'move one limit to the other. Only you know which you meant, so --fix applies neither.',
  example: { wrong: 'SCORLIM 0x7FFFFFFF\n', right: 'SCORLIM 0x7FFFFFFF\nHCORLIM 0x7FFFFFFF\n' },
  check: ({ subject, tuning }) => brokenRelations(tuning, subject, true),
};

export const relatedLimits: Rule = {
  code: 'related-limits',
  severity: 'warning',
  scope: 'values',
  summary: 'A limit contradicts another, or a hash size is not a power of two.',
  explanation:
    'Each system has its own relations, such as MSGMAX ≤ MSGMNB; hover and `tunelens explain NAME` show those of a ' +
    "tunable. They apply with the system's own mtune too. A value that is not known, or is 0 for automatic, is left " +
    'out. --fix applies none of the fixes.',
  example: { wrong: 'MSGMAX 8192\n', right: 'MSGMAX 8192\nMSGMNB 8192\n' },
  check: ({ subject, tuning }) => brokenRelations(tuning, subject, false),
};
