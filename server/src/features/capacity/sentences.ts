// The sentences that the capacity answer opens with: how the workload runs, and what to change or how far it can grow.
import type { Analysis } from '../../analysis/analyse';
import { processCount, withLoad, type Scenario } from '../../model/simulation/scenario';
import type { Capacity } from '../../outcome/capacity';
import { isStanding } from '../../outcome/health';
import { type Outcome, type Trouble, troubleOf } from '../../outcome/outcome';
import { describeLeak, describeTrouble, memoryNeed, isWorstCase } from '../../outcome/wording';
import type { Subject } from '../../resolve/subject';
import { workloadPhrase } from '../../resolve/workload-phrase';
import { capitalise, countOf, listOf } from '../../text/english';
import { formatBytes } from '../../text/size';
import type { CapacityText } from './capacity-data';

type Statement = Pick<CapacityText, 'sentences' | 'short'>;

const RUNNING_OUT: Readonly<Partial<Record<string, string>>> = {
  memory: 'memory runs out',
  swap: 'swap runs out',
  'kernel-space': 'kernel space runs out',
  processors: 'the processors cannot keep up',
  disks: 'the disks cannot keep up',
};

/** The first kernel limit and the first piece of hardware are both worth knowing. This is the one that comes later. */
function describeNextBound({ firstLimit, hardware, kernelLimits }: Capacity): string[] {
  if (firstLimit === hardware.firstLimit)
    return kernelLimits.firstLimit && hardware.firstLimit
      ? [`The first kernel limit is ${kernelLimits.firstLimit}, at about ${kernelLimits.maxScale} times its size.`]
      : [];
  const end = RUNNING_OUT[hardware.firstLimit ?? ''];
  return end ? [`With higher limits it can grow to about ${hardware.maxScale} times its size; then ${end}.`] : [];
}

function describeRoom({ maxScale, firstLimit }: Capacity, scenario: Scenario): Statement {
  const size = `${maxScale} times its size`;
  if (firstLimit === undefined) {
    const sentence = `It can grow to at least ${size}, which is the most that can be simulated.`;
    return { sentences: [sentence], short: `Can grow to at least ${size}` };
  }
  const limit = RUNNING_OUT[firstLimit] ?? `it needs a higher ${firstLimit}`;
  // A load grows by whole processes, so a multiple that adds none is no room.
  if (processCount(withLoad(scenario, maxScale)) === processCount(scenario))
    return {
      sentences: [`It has almost no room to grow: with more load, ${limit}.`],
      short: `No room to grow: with more load, ${limit}`,
    };
  return { sentences: [`It can grow to about ${size}; then ${limit}.`], short: `Can grow to ${size}; then ${limit}` };
}

/** For a workload that runs well. The least memory is a round figure, so it may be more than the machine has. */
function describeMemory(subject: Subject, { leastMemoryBytes }: Capacity, scenario: Scenario): string[] {
  if (leastMemoryBytes === undefined) return [];
  return [
    leastMemoryBytes > scenario.memoryBytes && !scenario.workload.imported
      ? 'It needs all the memory that it has.'
      : `It needs ${memoryNeed(subject, leastMemoryBytes)}.`,
  ];
}

function describeGoodRun({ assessment }: Outcome): string {
  const swapOuts = assessment?.diagnosis.summary.swapOuts ?? 0;
  return swapOuts > 0 ? `runs, but memory is tight (${countOf(swapOuts, 'swap-out')})` : 'runs well';
}

/** Its gauge says "not enough", so the answer must too. */
function describeSwap({ resources }: Capacity): string[] {
  return resources
    .filter(({ name, isOver }) => name === 'swap' && isOver)
    .map(({ needed, available }) => `It also needs ${formatBytes(needed)} of swap, and has ${formatBytes(available)}.`);
}

/** Whether the runs tell what follows the cure. They do not if it changes the workload, or the kernel's layout. */
function showsWhatFollows(trouble: Trouble): boolean {
  if (trouble.cause !== 'low limits') return trouble.cause !== 'starved kernel';
  return trouble.limits.every(({ wayOut, names }) => !wayOut && !names.includes('UVIRT_EXTENSION'));
}

export function describeOutcome(analysis: Analysis, capacity: Capacity, scenario: Scenario): Statement {
  const { subject, tuning, outcome } = analysis;
  const workload = capitalise(workloadPhrase(subject));
  const [first] = outcome.troubles;
  const isHardware = ({ cause }: Trouble): boolean => cause === 'machine' || cause === 'processors';
  const lacking = scenario.workload.imported && outcome.health.find(isStanding);
  if (lacking && outcome.troubles.every((trouble) => isHardware(trouble) && (scenario.scale ?? 1) === 1))
    return {
      sentences: [
        `The workload has no room to grow, because ${lacking.label}.`,
        ...describeMemory(subject, capacity, scenario),
        ...describeSwap(capacity),
      ],
      short: 'No room to grow',
    };
  if (!first) {
    const { sentences, short } = describeRoom(capacity, scenario);
    const slowLeak = outcome.leak ? [describeLeak(tuning, outcome.leak)] : [];
    return {
      sentences: [
        `${workload} ${describeGoodRun(outcome)}.`,
        ...sentences,
        ...describeNextBound(capacity),
        ...describeMemory(subject, capacity, scenario),
        ...slowLeak,
      ],
      short,
    };
  }

  const { short } = describeTrouble(analysis, first);
  const sentences: string[] = [];
  for (const trouble of outcome.troubles) {
    const { state, advice } = describeTrouble(analysis, trouble);
    const cause = trouble.cause === 'lines' ? [`The cause is ${listOf(trouble.names ?? [], 'and')}.`] : [];
    sentences.push(`${trouble === first ? workload : 'After that, it'} ${state}.`, ...cause, ...advice);
    if (!showsWhatFollows(trouble)) return { sentences: [...sentences, ...describeSwap(capacity)], short };
  }
  if (!troubleOf(outcome, 'machine')?.cure?.swap) sentences.push(...describeSwap(capacity));
  if (first.cause === 'low limits' && outcome.troubles.length === 1)
    sentences.push(`After that, it ${describeGoodRun(outcome)}.`, ...describeMemory(subject, capacity, scenario));
  if (isHardware(first) && !isWorstCase(subject, first) && capacity.maxScale > 0)
    sentences.push(`As it is, this machine can carry about ${Math.round(100 * capacity.maxScale)}% of the load.`);
  return { sentences, short };
}
