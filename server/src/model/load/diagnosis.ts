// How a workload fares in its runs, and what it is short of.
import { assumedValue, withMargin, type AssumptionOverrides } from '../simulation/assumptions';
import type { Summary } from '../simulation/run';
import { Runs } from './runs';
import { isExceeded, usageOf } from './usage';

/** From the best to the worst. */
const STATES = ['runs', 'is slowed', 'thrashes', 'fails to lock', 'stalls'] as const;
export type State = (typeof STATES)[number];

/** What there is too little of. The tunable stands for the address space of a process. */
export type Shortage = 'memory' | 'swap' | 'kernel-space' | 'disks' | 'UVIRT_EXTENSION';

/** What can hold a workload back, and the shortage behind each. */
const SHORTAGES = {
  'start-up': 'memory',
  'kernel waits': 'memory',
  locking: 'memory',
  paging: 'memory',
  faults: 'memory',
  'file reads': 'disks',
  'file mapping': 'kernel-space',
  'kernel overhead': 'kernel-space',
  // No memory size or tunable cures this one, so it is judged apart.
  processors: undefined,
} as const satisfies Record<string, Shortage | undefined>;
export type Bottleneck = keyof typeof SHORTAGES;

const LOSSES: readonly (readonly [Bottleneck, keyof Summary])[] = [
  ['paging', 'lostToPagingPercent'],
  ['faults', 'lostToFaultsPercent'],
  ['file reads', 'lostToFileReadsPercent'],
  ['file mapping', 'lostToFileMappingPercent'],
  ['kernel overhead', 'lostToKernelPercent'],
];

export interface Diagnosis {
  readonly state: State;
  readonly bottleneck?: Bottleneck;
  /** Absent if the workload runs well. One that merely runs may still lose too much work for that. */
  readonly shortage?: Shortage;
  readonly summary: Summary;
}

export function isWorse(first: State, second: State): boolean {
  return STATES.indexOf(first) > STATES.indexOf(second);
}

function stallOf({ unstartedProcesses, kernelWaitSeconds }: Summary): Bottleneck {
  if (unstartedProcesses > 0) return 'start-up';
  return kernelWaitSeconds > 0 ? 'kernel waits' : 'paging';
}

export function stateOf(summary: Summary, overrides?: AssumptionOverrides): Pick<Diagnosis, 'state' | 'bottleneck'> {
  if (summary.stalledPercent >= assumedValue('stallingPercent', overrides))
    return { state: 'stalls', bottleneck: stallOf(summary) };
  if (summary.lockFailures > 0) return { state: 'fails to lock', bottleneck: 'locking' };
  const tooMuch = assumedValue('thrashingPercent', overrides);
  const losesTooMuch = LOSSES.reduce((sum, [, metric]) => sum + summary[metric], 0) >= tooMuch;
  const [largest] = LOSSES.reduce((most, loss) => (summary[loss[1]] > summary[most[1]] ? loss : most));
  const pagesHard = Math.max(summary.lostToPagingPercent, summary.swapWaitPercent) >= tooMuch;
  if (pagesHard || (losesTooMuch && largest === 'paging')) return { state: 'thrashes', bottleneck: 'paging' };
  if (losesTooMuch) return { state: 'is slowed', bottleneck: largest };
  return { state: 'runs', bottleneck: summary.excessWorkPercent >= tooMuch ? 'processors' : undefined };
}

/** What keeps the workload from running well, if anything does. What keeps it from starting takes no run to find. */
export function shortageOf(runs: Runs): Shortage | undefined {
  const { addressSpace, kernelSpace, swap } = usageOf(runs.scenario);
  if (isExceeded(addressSpace)) return 'UVIRT_EXTENSION';
  if (isExceeded(kernelSpace)) return 'kernel-space';
  if (isExceeded(swap)) return 'swap';
  const [summary, { assumptions }] = [runs.mean(), runs.scenario];
  const plain = stateOf(summary, assumptions);
  const { bottleneck } = plain.state === 'runs' ? stateOf(summary, withMargin(assumptions)) : plain;
  return bottleneck && SHORTAGES[bottleneck];
}

export function runsWell(runs: Runs): boolean {
  return shortageOf(runs) === undefined;
}

export function diagnose(runs: Runs): Diagnosis {
  const summary = runs.mean();
  return { ...stateOf(summary, runs.scenario.assumptions), shortage: shortageOf(runs), summary };
}
