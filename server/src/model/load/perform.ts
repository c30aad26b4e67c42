import { withDefaults } from '../kernel';
import type { Scenario } from '../simulation/scenario';
import { simulate } from '../simulation/simulate';
import { assessLoad } from './assess';
import type { CompareJob, Comparison, Job, Outcome, ResultOf } from './job';
import { searchMemory } from './memory-needed';
import { diagnose, isMuchWorse } from './symptom';
import { Trials } from './trials';

type OnProgress = (fraction: number) => void;

function compare({ scenario, seed }: CompareJob, onProgress: OnProgress): Comparison {
  const outcomeOf = (variant: Scenario): Outcome => {
    const run = simulate(variant, seed);
    return { run, ...diagnose(run.summary, variant.assumptions) };
  };
  const kernel = withDefaults(scenario.kernel);
  const file = outcomeOf(scenario);
  onProgress(0.4);
  const baseline = outcomeOf({ ...scenario, kernel });
  const trials = new Trials(scenario, () => {
    onProgress(0.8);
  });
  if (!baseline.symptom) return { file, baseline };
  return {
    file,
    baseline,
    isMuchWorse: isMuchWorse(file.run.summary, baseline.run.summary, scenario.assumptions),
    neededBytes: searchMemory(trials, kernel, scenario.memoryBytes),
  };
}

/** `onProgress` is called between runs; throwing from it abandons the job. */
export function perform(job: Job, onProgress: OnProgress): ResultOf<Job> {
  return job.kind === 'assess'
    ? assessLoad(job.scenario, { limits: job.limits, onProgress })
    : compare(job, onProgress);
}
