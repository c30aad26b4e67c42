import { LRUCache } from 'lru-cache';
import { boot } from '../boot';
import type { Summary } from '../simulation/run';
import type { Scenario } from '../simulation/scenario';

const MOST_WORKLOADS = 64;
const MOST_RUNS_OF_EACH = 256;

/** Keeps the summaries of recent runs. Most of what one edit needs, such as the defaults' runs, the last one made. */
export class RunCache {
  private readonly byWorkload = new LRUCache<string, LRUCache<string, Summary>>({ max: MOST_WORKLOADS });

  recall(scenario: Scenario, seed: number, run: () => Summary): Summary {
    const { kernel, memoryBytes, ...conditions } = scenario;
    const workloadKey = JSON.stringify(conditions);
    const runs = this.byWorkload.get(workloadKey) ?? new LRUCache<string, Summary>({ max: MOST_RUNS_OF_EACH });
    this.byWorkload.set(workloadKey, runs);
    // The values in force, so that a line that restates its default costs nothing.
    const key = [seed, memoryBytes, ...Object.values(boot(kernel, memoryBytes).values)].join();
    const summary = runs.get(key) ?? run();
    runs.set(key, summary);
    return summary;
  }
}
