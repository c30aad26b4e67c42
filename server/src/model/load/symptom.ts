import { resolveAssumptions, type AssumptionOverrides } from '../simulation/assumptions';
import type { Summary } from '../simulation/run';
import type { Symptom } from './assessment';

/** The metrics that each symptom is read from. */
export const SYMPTOM_METRICS: Readonly<Record<Symptom, readonly (keyof Summary)[]>> = {
  stalls: ['stalledPercent'],
  'fails to lock': ['lockFailures'],
  thrashes: ['progressPercent', 'swapWaitPercent'],
};

/** Every symptom of a run. A refused lock comes before thrashing, which it often causes. */
export function symptomsOf(summary: Summary, overrides?: AssumptionOverrides): Symptom[] {
  const { stallingPercent, thrashingPercent } = resolveAssumptions(overrides);
  const symptoms: Symptom[] = [];
  if (summary.stalledPercent >= stallingPercent) symptoms.push('stalls');
  if (summary.lockFailures > 0) symptoms.push('fails to lock');
  if (Math.max(100 - summary.progressPercent, summary.swapWaitPercent) >= thrashingPercent) symptoms.push('thrashes');
  return symptoms;
}

/** The gravest symptom of a run, if it has any. */
export function symptomOf(summary: Summary, overrides?: AssumptionOverrides): Symptom | undefined {
  return symptomsOf(summary, overrides)[0];
}
