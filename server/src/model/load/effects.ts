import { resolveAssumptions } from '../simulation/assumptions';
import { isPercentage, type Summary } from '../simulation/run';
import { secondsOf, type Scenario } from '../simulation/scenario';
import type { Effect } from './assessment';
import { meanOf } from './trials';

/** The least difference worth a mention: outright, or for each second of the run. */
interface Floor {
  readonly outright?: number;
  readonly perSecond?: number;
}

/** The metrics that are reported, most important first. The rest repeat these or say how rather than what. */
const REPORTED: readonly (readonly [keyof Summary, Floor])[] = [
  ['unstartedProcesses', { outright: 1 }],
  ['lockFailures', { outright: 1 }],
  ['stalledSeconds', { perSecond: 0.01 }],
  ['usefulCpuPercent', { outright: 1 }],
  ['swapWaitPercent', { outright: 1 }],
  ['majorFaults', { perSecond: 1 }],
  ['swapOuts', { perSecond: 0.02 }],
  ['pageOuts', { perSecond: 1 }],
  ['fileMisses', { perSecond: 1 }],
  ['systemCpuPercent', { outright: 1 }],
  ['refusedKernelPages', { outright: 64 }],
  ['minorFaults', { perSecond: 50 }],
  ['lowestFreePages', { outright: 256 }],
];

function spread(samples: readonly Summary[], metric: keyof Summary): number {
  const values = samples.map((summary) => summary[metric]);
  return Math.max(...values) - Math.min(...values);
}

/** Whether two sets of runs differ by more than either does from seed to seed. */
export function exceedsSpread(first: readonly Summary[], second: readonly Summary[], metric: keyof Summary): boolean {
  const difference = Math.abs(meanOf(first)[metric] - meanOf(second)[metric]);
  return difference > Math.max(spread(first, metric), spread(second, metric));
}

export function effectsBetween(
  scenario: Scenario,
  withSamples: readonly Summary[],
  withoutSamples: readonly Summary[],
): Effect[] {
  const notableShare = resolveAssumptions(scenario.assumptions).notablePercent / 100;
  const seconds = secondsOf(scenario);
  const [withMean, withoutMean] = [meanOf(withSamples), meanOf(withoutSamples)];
  return REPORTED.flatMap(([metric, { outright = 0, perSecond = 0 }]) => {
    const [withLine, withoutLine] = [withMean[metric], withoutMean[metric]];
    const relativeFloor = isPercentage(metric) ? 0 : notableShare * Math.max(withLine, withoutLine);
    const matters = Math.abs(withLine - withoutLine) >= Math.max(outright, perSecond * seconds, relativeFloor);
    return matters && exceedsSpread(withSamples, withoutSamples, metric) ? [{ metric, withLine, withoutLine }] : [];
  });
}
