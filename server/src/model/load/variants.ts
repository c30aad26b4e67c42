// The variants of a scenario in which advice has to hold as well.
import { assumedValue, type AssumptionName } from '../simulation/assumptions';
import { scaledWorkload, secondsOf, withLoad, type Scenario } from '../simulation/scenario';
import { Runs } from './runs';

export const MORE_LOAD_PERCENT = 10;
const MORE_LOAD = 1 + MORE_LOAD_PERCENT / 100;
/** After those of the scenario itself. */
const FIRST_SEED = 4;

/** A run starts in its steady state, so a variant shows its effect this soon. */
const VARIANT_SECONDS = 90;

/** Those that move the results most, as `scripts/simulation/influence.ts` measures. */
export const INFLUENTIAL_ASSUMPTIONS: readonly AssumptionName[] = [
  'diskPagesPerSecond',
  'referencesPerTick',
  'segmapDemandFactor',
  'dirtyPercent',
  'fileDiskPagesPerSecond',
  'plentifulFactor',
];

/** A group too small to gain a process has its processes grow instead. */
function withMoreLoad(scenario: Scenario): Scenario {
  const before = scaledWorkload(scenario).processes;
  const workload = scaledWorkload(withLoad(scenario, MORE_LOAD));
  const processes = workload.processes.map((group, index) =>
    group.growsWithLoad && group.count === before[index]?.count
      ? { ...group, size: group.size * MORE_LOAD, workingSet: group.workingSet * MORE_LOAD }
      : group,
  );
  return { ...scenario, scale: 1, workload: { ...workload, processes } };
}

export function halvedAndDoubled(scenario: Scenario, name: AssumptionName): Scenario[] {
  const value = assumedValue(name, scenario.assumptions);
  return [value / 2, value * 2].map((other) => ({
    ...scenario,
    assumptions: { ...scenario.assumptions, [name]: other },
  }));
}

/** A workload that keeps growing has no steady state, and needs its whole run. */
function shortened(scenario: Scenario): Scenario {
  const keepsGrowing = scenario.workload.processes.some(
    ({ growthPerMinute, lifetimeSeconds = Infinity }) => growthPerMinute > 0 && lifetimeSeconds > VARIANT_SECONDS,
  );
  return keepsGrowing ? scenario : { ...scenario, seconds: Math.min(VARIANT_SECONDS, secondsOf(scenario)) };
}

/** One run for each variant, each on a seed of its own, so that they test luck too. */
export function variantsOf(runs: Runs): Runs[] {
  const short = shortened(runs.scenario);
  const variants = [withMoreLoad(short), ...INFLUENTIAL_ASSUMPTIONS.flatMap((name) => halvedAndDoubled(short, name))];
  return variants.map((variant, index) => runs.with(variant, [FIRST_SEED + index]));
}
