import { assess, type Assessment } from './assess';
import { diagnose } from './diagnosis';
import type { CompareJob, Comparison, DiagnosedRun, Job, ResultOf } from './job';
import { loadCurve, scalesToChart } from './load-curve';
import { cureMachine } from './machine-cure';
import { baselineOf } from './manual-advice';
import { findRoom } from './room';
import { RunCache } from './run-cache';
import { Runs } from './runs';

export interface PerformOptions {
  readonly cache?: RunCache;
  /** Called before every run with a rising fraction under 1. Throwing from it abandons the job. */
  readonly onProgress?: (fraction: number) => void;
  /** Called with all that an assessment knows so far, when there is news and more runs are to come. */
  readonly onPartial?: (assessment: Assessment) => void;
}

/** Progress needs a total before it is known what will be found. It shows one half after this many runs. */
const RUNS_AT_HALF_WAY = 30;

function compare(runs: Runs, { seed, skipsCurves }: CompareJob): Comparison {
  const { scenario } = runs;
  const defaults = runs.with({ kernel: baselineOf(scenario) });
  const runOf = (side: Runs): DiagnosedRun => {
    const run = side.inFull(seed);
    const { state, bottleneck, summary } = diagnose(side);
    return { state, bottleneck, run: seed === undefined ? { ...run, summary } : run };
  };
  const [file, baseline] = [runOf(runs), runOf(defaults)];
  const scales = skipsCurves ? [] : scalesToChart(scenario, findRoom(runs).maxScale);
  const onlyDefaultsFail = baseline.state !== 'runs' && file.state === 'runs';
  return {
    file,
    baseline,
    baselineMemoryBytes: onlyDefaultsFail ? cureMachine(defaults).memoryBytes : undefined,
    curves: { file: loadCurve(runs, scales), baseline: loadCurve(defaults, scales) },
  };
}

export function perform<Work extends Job>(job: Work, options?: PerformOptions): ResultOf<Work>;
export function perform(job: Job, { cache, onProgress, onPartial }: PerformOptions = {}): ResultOf<Job> {
  let count = 0;
  let news: Assessment | undefined;
  // News waits for the next run, so that steps that cost nothing reach the user as one.
  const beforeRun = (): void => {
    if (news) onPartial?.(news);
    news = undefined;
    count++;
    onProgress?.(count / (count + RUNS_AT_HALF_WAY));
  };
  const runs = new Runs(job.scenario, { cache, beforeRun });
  if (job.kind === 'assess') return assess(runs, job.skipsEffects, (known) => (news = known));
  return job.kind === 'room' ? findRoom(runs) : compare(runs, job);
}
