// The part of workload-limit that holds each limit against what was counted on the server.
import { describeValue } from '../../catalog/units';
import { roomFor, SPARE_FACTOR } from '../../model/demands';
import type { Use } from '../../model/workload/in-use';
import { countedUses } from '../../resolve/in-use';
import { nameWithValue } from '../../resolve/spelling';
import type { Subject } from '../../resolve/subject';
import { FILE_START } from '../../text/positions';
import type { Problem, RuleContext } from '../rule';
import { placeAmong } from '../values/placement';
import { describeRaises, findUnmet, raiseAll, type UnmetDemand } from '../vm/raise-limit';

export const IN_USE_EXPLANATION =
  'On every system, it also warns when a limit is under what was counted on the server (`inUse` in tunelens.json, ' +
  `which an import writes). A limit that is over ${100 / SPARE_FACTOR}% full gets information.`;

/** The subject of "has 14 semaphore sets". */
export function holderOf({ machine: { scale = 1 } }: Subject, { growsWithLoad }: Use): string {
  return growsWithLoad && scale !== 1 ? `At ${scale} times its load, the server` : 'The server';
}

/** `unmet` are the demands that have a warning, whose limits need no note as well. */
export function* noteNearlyFull({ subject, tuning }: RuleContext, unmet: readonly UnmetDemand[]): Iterable<Problem> {
  const warned = new Set(unmet.flatMap(({ tooLow }) => tooLow.map(({ name }) => name)));
  for (const use of countedUses(subject, subject.machine.scale)) {
    const tight = findUnmet(tuning, { ...use, amount: roomFor(use) });
    if (!tight || use.limits.some((name) => warned.has(name))) continue;
    const { tooLow, raises } = tight;
    const names = tooLow.map(({ name }) => name);
    const placed = placeAmong(tuning, names);
    const limit = placed?.setting.definition ?? tooLow[0];
    const percent = Math.ceil((100 * use.amount) / Number(tuning.effectiveValue(limit.name)));
    const { max } = tuning.figuresOf(limit);
    const sentences = [
      `${placed ? '' : 'The default '}${nameWithValue(tuning, limit.name)} is ${percent}% full.`,
      `${holderOf(subject, use)} has ${use.what}.`,
      `Past the limit, ${use.failure}.`,
      raises && describeRaises(subject, raises),
      !raises && max !== undefined && `The maximum of ${limit.name} is ${describeValue(max, limit.builtIn)}.`,
    ];
    yield {
      span: placed?.span ?? FILE_START,
      severity: 'information',
      related: placed?.related,
      message: sentences.filter(Boolean).join(' '),
      fixes: raises ? [raiseAll(subject, raises)] : [],
    };
  }
}
