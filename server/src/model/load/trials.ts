import { boot } from '../boot';
import type { Kernel } from '../kernel';
import type { AssumptionOverrides } from '../simulation/assumptions';
import { isPercentage, METRICS, toTenths, type Summary } from '../simulation/run';
import type { Scenario } from '../simulation/scenario';
import { simulate } from '../simulation/simulate';
import type { Symptom } from './assessment';
import { symptomsOf } from './symptom';

export const SEARCH_SEEDS: readonly number[] = [1, 2, 3];
/** An answer found with the search seeds is confirmed with as many fresh ones. */
export const ALL_SEEDS: readonly number[] = [...SEARCH_SEEDS, 4, 5, 6];

/** What a healthy run is held to. By default: no symptom, as the scenario defines them. */
export interface Standard {
  readonly tolerated?: readonly Symptom[];
  readonly limits?: Pick<AssumptionOverrides, 'thrashingPercent' | 'stallingPercent'>;
}

export function meanOf(summaries: readonly Summary[]): Summary {
  const entries = METRICS.map((metric) => {
    const mean = summaries.reduce((sum, summary) => sum + summary[metric], 0) / summaries.length;
    return [metric, isPercentage(metric) ? toTenths(mean) : Math.round(mean)];
  });
  return Object.fromEntries(entries) as Record<keyof Summary, number>;
}

/** Runs one scenario with other kernels, memory sizes and seeds, and never the same run twice. */
export class Trials {
  private readonly summaries = new Map<string, Summary>();

  constructor(
    readonly scenario: Scenario,
    private readonly afterRun?: (runsDone: number) => void,
  ) {}

  samples(kernel: Kernel): Summary[] {
    return SEARCH_SEEDS.map((seed) => this.run(kernel, this.scenario.memoryBytes, seed));
  }

  mean(kernel: Kernel): Summary {
    return meanOf(this.samples(kernel));
  }

  symptoms(kernel: Kernel): Symptom[] {
    return symptomsOf(this.mean(kernel), this.scenario.assumptions);
  }

  /** Whether the run of every seed meets the standard. */
  isHealthy(kernel: Kernel, memoryBytes: number, seeds: readonly number[], standard: Standard = {}): boolean {
    const { tolerated = [], limits } = standard;
    const assumptions = { ...this.scenario.assumptions, ...limits };
    return seeds.every((seed) =>
      symptomsOf(this.run(kernel, memoryBytes, seed), assumptions).every((symptom) => tolerated.includes(symptom)),
    );
  }

  private run(kernel: Kernel, memoryBytes: number, seed: number): Summary {
    // Keyed by the values in force, so that a line that restates its default costs nothing.
    const key = [seed, memoryBytes, ...Object.values(boot(kernel, memoryBytes).values)].join();
    const known = this.summaries.get(key);
    if (known) return known;
    const { summary } = simulate({ ...this.scenario, kernel, memoryBytes }, seed);
    this.summaries.set(key, summary);
    this.afterRun?.(this.summaries.size);
    return summary;
  }
}
