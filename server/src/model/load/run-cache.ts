import QuickLRU from 'quick-lru';
import { boot } from '../boot';
import type { Summary } from '../simulation/run';
import { secondsOf, type Scenario } from '../simulation/scenario';

const MOST_WORKLOADS = 16;
const MOST_RUNS_OF_EACH = 512;

/** Keeps the summaries of recent runs, so that the searches share them, and each edit reuses those of the last. */
export class RunCache {
  private readonly byWorkload = new QuickLRU<string, QuickLRU<string, Summary>>({ maxSize: MOST_WORKLOADS });

  recall(scenario: Scenario, seeds: readonly number[], run: (seed: number) => Summary): Summary[] {
    const { kernel, memoryBytes, kernelOverheadBytes, workload, scale = 1, swap, assumptions = {} } = scenario;
    const workloadKey = JSON.stringify(workload);
    const runs = this.byWorkload.get(workloadKey) ?? new QuickLRU<string, Summary>({ maxSize: MOST_RUNS_OF_EACH });
    this.byWorkload.set(workloadKey, runs);
    // The values in force, so that a line that restates its default costs nothing.
    const values = Object.values(boot(kernel, memoryBytes).values);
    const key = JSON.stringify([
      secondsOf(scenario),
      scale,
      memoryBytes,
      kernelOverheadBytes,
      swap,
      assumptions,
      values,
    ]);
    return seeds.map((seed) => {
      const summary = runs.get(`${seed} ${key}`) ?? run(seed);
      runs.set(`${seed} ${key}`, summary);
      return summary;
    });
  }
}
