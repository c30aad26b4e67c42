// Whether a workload has a symptom, and whether the file or the machine is to blame.
import { withDefaults, type Kernel } from '../kernel';
import type { LoadAssessment, Pressure } from './assessment';
import { exceedsSpread } from './effects';
import { diagnose, isGraver, isMuchWorse, SYMPTOM_METRICS } from './symptom';
import type { Trials } from './trials';

export type Verdict = Pick<LoadAssessment, 'pressure' | 'shortfall'>;

/** Whether a kernel does the harm that `pressure` describes. */
export function doesHarm(trials: Trials, { symptom, isShare, baseline }: Pressure, kernel: Kernel): boolean {
  if (isShare) return isMuchWorse(trials.mean(kernel), baseline, trials.scenario.assumptions);
  return !isGraver(symptom, trials.symptom(kernel));
}

export function findVerdict(trials: Trials): Verdict {
  const { kernel, assumptions } = trials.scenario;
  const summary = trials.mean(kernel);
  const { symptom, bottleneck } = diagnose(summary, assumptions);
  if (!symptom) return {};

  const defaults = withDefaults(kernel);
  const baseline = trials.mean(defaults);
  const stock = diagnose(baseline, assumptions);
  const pressure = { symptom, bottleneck, summary, baseline, isShare: !isGraver(symptom, stock.symptom) };
  const isBeyondChance = [...SYMPTOM_METRICS[symptom], 'progressPercent' as const].some((metric) =>
    exceedsSpread(trials.samples(kernel), trials.samples(defaults), metric),
  );
  if (isBeyondChance && doesHarm(trials, pressure, kernel))
    return { pressure, shortfall: stock.symptom && { ...stock, symptom: stock.symptom } };
  return { shortfall: { symptom, bottleneck, differsWithDefaults: bottleneck !== stock.bottleneck } };
}
