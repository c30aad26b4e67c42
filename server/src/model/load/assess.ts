import { VM_NAMES, type VmName } from '../../catalog/unixware7/vm';
import { boot } from '../boot';
import { withDefaults, withSetting } from '../kernel';
import type { Scenario } from '../simulation/scenario';
import type { LoadAssessment, Pressure, Shortfall, Symptom } from './assessment';
import { blame } from './blame';
import { effectsBetween, exceedsSpread } from './effects';
import { searchMemory } from './memory-needed';
import { findRemedy } from './remedy';
import { SYMPTOM_METRICS } from './symptom';
import { SEARCH_SEEDS, Trials } from './trials';

/** Roughly what a search costs. Progress needs a total before it is known whether there will be one. */
const SEARCH_RUNS = 12;

export interface AssessOptions {
  /** The range in which a remedy must lie. */
  readonly limits: Partial<Record<VmName, { readonly min: number; readonly max: number }>>;
  /** Called after every run with a rising fraction under 1. Throwing from it cancels the assessment. */
  readonly onProgress?: (fraction: number) => void;
}

function changedLines({ kernel, memoryBytes }: Scenario): VmName[] {
  return VM_NAMES.filter((name) => {
    const value = kernel.settings[name];
    return value !== undefined && value !== boot(withSetting(kernel, name, undefined), memoryBytes).values[name];
  });
}

/** The defaults' symptoms. Where they stall, thrashing is no step down. */
function toleratedSymptoms(trials: Trials): Symptom[] {
  const symptoms = trials.symptoms(withDefaults(trials.scenario.kernel));
  return symptoms.includes('stalls') ? [...symptoms, 'thrashes'] : symptoms;
}

function findPressure(trials: Trials, lines: readonly VmName[], options: AssessOptions): Pressure | undefined {
  const { kernel } = trials.scenario;
  const defaults = withDefaults(kernel);
  const tolerated = toleratedSymptoms(trials);
  const isBeyondChance = (symptom: Symptom): boolean =>
    SYMPTOM_METRICS[symptom].some((metric) => exceedsSpread(trials.samples(kernel), trials.samples(defaults), metric));
  const symptom = trials.symptoms(kernel).find((found) => !tolerated.includes(found) && isBeyondChance(found));
  if (!symptom) return undefined;

  const progressWithout = (name: VmName): number => trials.mean(withSetting(kernel, name, undefined)).progressPercent;
  const suspects = lines.toSorted((first, second) => progressWithout(first) - progressWithout(second));
  const blamed = blame(kernel, suspects, (candidate) => trials.symptoms(candidate).includes(symptom));
  if (!blamed) return undefined;

  const remedy = findRemedy(trials, blamed.culprit, { limits: options.limits[blamed.culprit], tolerated });
  return { symptom, ...blamed, summary: trials.mean(kernel), baseline: trials.mean(defaults), remedy };
}

function findShortfall(trials: Trials): Shortfall | undefined {
  const { kernel, memoryBytes } = trials.scenario;
  const tolerated = toleratedSymptoms(trials);
  const symptom = trials.symptoms(kernel).find((found) => tolerated.includes(found));
  return symptom && { symptom, neededBytes: searchMemory(trials, withDefaults(kernel), memoryBytes) };
}

/** What each line does to the workload, whether the file harms it, and whether it fits the machine at all. */
export function assessLoad(scenario: Scenario, options: AssessOptions): LoadAssessment {
  const { kernel } = scenario;
  const lines = changedLines(scenario);
  const plannedRuns = (lines.length + 1) * SEARCH_SEEDS.length;
  const trials = new Trials(scenario, (done) =>
    options.onProgress?.(done / (Math.max(done, plannedRuns) + SEARCH_RUNS)),
  );

  const effects: LoadAssessment['effects'] = {};
  for (const name of lines) {
    const withoutLine = withSetting(kernel, name, undefined);
    effects[name] = effectsBetween(scenario, trials.samples(kernel), trials.samples(withoutLine));
  }
  if (trials.symptoms(kernel).length === 0) return { effects };
  return { effects, pressure: findPressure(trials, lines, options), shortfall: findShortfall(trials) };
}
