import type { VmName } from '../../catalog/unixware7/vm';
import { assumedValue } from '../simulation/assumptions';
import { isPercentage, type Summary } from '../simulation/run';
import { secondsOf, type Scenario } from '../simulation/scenario';
import { meanOf, Runs } from './runs';

/** What one line does to one metric. Both figures are means over several seeds. */
export interface Effect {
  readonly metric: keyof Summary;
  readonly withLine: number;
  readonly withoutLine: number;
}

export function effectOn(metric: keyof Summary, withLine: Summary, withoutLine: Summary): Effect {
  return { metric, withLine: withLine[metric], withoutLine: withoutLine[metric] };
}

interface Reported {
  readonly metric: keyof Summary;
  /** The least difference worth a mention: outright, or for each second of the run. */
  readonly outright?: number;
  readonly perSecond?: number;
  /** A difference each second that is worth a mention however large the count. */
  readonly alwaysPerSecond?: number;
  readonly isMoreBetter?: boolean;
  /** It says how the workload fares. The others say what the machine did meanwhile. */
  readonly isOutcome?: boolean;
}

/** Most important first. The other metrics repeat these. */
const REPORTED: readonly Reported[] = [
  { metric: 'unstartedProcesses', outright: 1, isOutcome: true },
  { metric: 'lockFailures', outright: 1, isOutcome: true },
  { metric: 'stalledSeconds', perSecond: 0.01, isOutcome: true },
  { metric: 'progressPercent', outright: 1, isMoreBetter: true, isOutcome: true },
  { metric: 'priorityProgressPercent', outright: 1, isMoreBetter: true, isOutcome: true },
  { metric: 'swapWaitPercent', outright: 1 },
  { metric: 'majorFaults', perSecond: 1 },
  { metric: 'swapOuts', perSecond: 0.02 },
  { metric: 'pageOuts', perSecond: 1 },
  // A few percent more misses can outweigh a great fall in major faults.
  { metric: 'fileMisses', perSecond: 1, alwaysPerSecond: 10 },
  { metric: 'systemCpuPercent', outright: 1 },
  { metric: 'refusedKernelPages', outright: 64 },
  { metric: 'minorFaults', perSecond: 50 },
  { metric: 'lowestFreePages', outright: 256, isMoreBetter: true },
];

/** In a variant an effect may shrink to this share of what is worth a mention. Less than that, and it has vanished. */
const SURVIVING_SHARE = 0.5;

function rowOf({ metric }: Effect): Reported {
  return REPORTED.find((row) => row.metric === metric) ?? { metric };
}

export function isGain(effect: Effect): boolean {
  const rises = effect.withLine > effect.withoutLine;
  return rowOf(effect).isMoreBetter ? rises : !rises;
}

/** The size of an effect, where 1 is just worth a mention. */
function weightOf(scenario: Scenario, effect: Effect): number {
  const { metric, withLine, withoutLine } = effect;
  const { outright = 0, perSecond = 0, alwaysPerSecond = Infinity } = rowOf(effect);
  const seconds = secondsOf(scenario);
  const notableShare = isPercentage(metric) ? 0 : assumedValue('notablePercent', scenario.assumptions) / 100;
  const relativeFloor = Math.min(notableShare * Math.max(withLine, withoutLine), alwaysPerSecond * seconds);
  return Math.abs(withLine - withoutLine) / Math.max(outright, perSecond * seconds, relativeFloor);
}

function spread(samples: readonly Summary[], metric: keyof Summary): number {
  const values = samples.map((summary) => summary[metric]);
  return Math.max(...values) - Math.min(...values);
}

/** Whether two sets of runs differ by more than either does from seed to seed. */
export function exceedsSpread(first: readonly Summary[], second: readonly Summary[], metric: keyof Summary): boolean {
  const difference = Math.abs(meanOf(first)[metric] - meanOf(second)[metric]);
  return difference > Math.max(spread(first, metric), spread(second, metric));
}

/** Every difference that is large enough to matter and is not chance. */
export function effectsBetween(
  scenario: Scenario,
  withSamples: readonly Summary[],
  withoutSamples: readonly Summary[],
): Effect[] {
  const [withMean, withoutMean] = [meanOf(withSamples), meanOf(withoutSamples)];
  return REPORTED.map(({ metric }) => effectOn(metric, withMean, withoutMean)).filter(
    (effect) => weightOf(scenario, effect) >= 1 && exceedsSpread(withSamples, withoutSamples, effect.metric),
  );
}

/** Leaves out what would mislead a reader who sees only the first effect or two. */
function fairlyTold(effects: readonly Effect[], byPriority: Effect): Effect[] {
  // More work done is no gain if urgent work pays for it. Where the two agree, one is enough.
  const work = effects.find(({ metric }) => metric === 'progressPercent');
  const redundant = work && isGain(work) && !isGain(byPriority) ? work.metric : work && byPriority.metric;
  const distinct = effects.filter(({ metric }) => metric !== redundant);
  const [first] = distinct;
  // A machine that gets less done also faults less, which is no gain either.
  if (first && rowOf(first).isOutcome) return distinct.filter((effect) => isGain(effect) === isGain(first));
  return distinct.toSorted((a, b) => Number(isGain(a)) - Number(isGain(b)));
}

/** The effects of one line that keep their direction in every one of `variants`. */
export function findEffects(file: Runs, name: VmName, variants: readonly Runs[]): Effect[] {
  const without = file.without(name);
  // Most lines change nothing worth a mention, and one run shows that.
  const [first, firstWithout] = [file.first().mean(), without.first().mean()];
  if (REPORTED.every(({ metric }) => weightOf(file.scenario, effectOn(metric, first, firstWithout)) < SURVIVING_SHARE))
    return [];
  const found = effectsBetween(file.scenario, file.summaries(), without.summaries());
  const byPriority = effectOn('priorityProgressPercent', file.mean(), without.mean());
  const survives = (effect: Effect): boolean =>
    variants.every((variant) => {
      const again = effectOn(effect.metric, variant.mean(), variant.without(name).mean());
      return isGain(again) === isGain(effect) && weightOf(variant.scenario, again) >= SURVIVING_SHARE;
    });
  const told = fairlyTold(found, byPriority);
  const sure = told.filter(survives);
  // A gain is not quoted without its price, even where the price is uncertain.
  return sure.every(isGain) && !told.every(isGain) ? [] : sure;
}
