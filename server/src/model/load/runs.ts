import type { VmName } from '../../catalog/unixware7/vm';
import { withSetting, type NewValue } from '../kernel';
import { isPercentage, METRICS, toTenths, type Run, type Summary } from '../simulation/run';
import type { Scenario } from '../simulation/scenario';
import { simulate, summarise } from '../simulation/simulate';
import { RunCache } from './run-cache';

const SEEDS: readonly number[] = [1, 2, 3];

export interface RunsOptions {
  readonly seeds?: readonly number[];
  readonly cache?: RunCache;
  /** Called before each run that is not in the cache. */
  readonly beforeRun?: () => void;
}

export function meanOf(summaries: readonly Summary[]): Summary {
  const entries = METRICS.map((metric) => {
    const mean = summaries.reduce((sum, summary) => sum + summary[metric], 0) / summaries.length;
    return [metric, isPercentage(metric) ? toTenths(mean) : Math.round(mean)];
  });
  return Object.fromEntries(entries) as Record<keyof Summary, number>;
}

/** The runs of one scenario on a few fixed seeds. They are made when a result is first asked for. */
export class Runs {
  private readonly seeds: readonly number[];
  private readonly cache: RunCache;

  constructor(
    readonly scenario: Scenario,
    private readonly options: RunsOptions = {},
  ) {
    this.seeds = options.seeds ?? SEEDS;
    this.cache = options.cache ?? new RunCache();
  }

  /** The runs of a changed scenario, which share this cache. */
  with(changes: Partial<Scenario>, seeds = this.seeds): Runs {
    return new Runs({ ...this.scenario, ...changes }, { ...this.options, cache: this.cache, seeds });
  }

  withValues(values: readonly NewValue<VmName>[]): Runs {
    return this.with({
      kernel: values.reduce((kernel, { name, value }) => withSetting(kernel, name, value), this.scenario.kernel),
    });
  }

  withSetting(name: VmName, value: number | undefined): Runs {
    return this.withValues([{ name, value }]);
  }

  without(...names: readonly VmName[]): Runs {
    return this.withValues(names.map((name) => ({ name })));
  }

  /** The first run alone, which is enough to rule out most guesses. */
  first(): Runs {
    return this.with({}, this.seeds.slice(0, 1));
  }

  summaries(): Summary[] {
    return this.cache.recall(this.scenario, this.seeds, (seed) => {
      this.options.beforeRun?.();
      return summarise(this.scenario, seed);
    });
  }

  mean(): Summary {
    return meanOf(this.summaries());
  }

  /** One run with its timeline. The cache keeps only its summary. */
  inFull(seed = 1): Run {
    this.options.beforeRun?.();
    const run = simulate(this.scenario, seed);
    this.cache.recall(this.scenario, [seed], () => run.summary);
    return run;
  }
}
