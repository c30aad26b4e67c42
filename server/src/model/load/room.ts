// How far the hardware lets a workload grow. Limits such as SHMMAX take no run, and are added later.
import { nextScale, roundScales } from '../round-values';
import { listedValues, search, type Test } from '../search';
import { scenarioRefusal, withLoad } from '../simulation/scenario';
import { runsWell, shortageOf, type Shortage } from './diagnosis';
import { leastMemory } from './least-memory';
import { Runs } from './runs';
import { lacksProcessors } from './usage';

/** About half as much load again. */
const SCALE_STRIDE = 5;

export interface HardwareRoom {
  /** The largest multiple of the load that runs well and keeps up. */
  readonly maxScale: number;
  /** What runs out just past that. Absent where a larger load is too large to simulate. */
  readonly firstLimit?: Shortage | 'processors';
  readonly leastMemoryBytes?: number;
}

/** The largest round multiple of a load that passes, or 0. It is 1 or more only if the load itself passes. */
export function largestScale(passes: Test): number {
  const scales = listedValues(roundScales(), (scale) => scale === 1, SCALE_STRIDE);
  return search(scales, [passes]) ?? 0;
}

export function findRoom(runs: Runs): HardwareRoom {
  const at = (scale: number): Runs => runs.with(withLoad(runs.scenario, scale));
  const canSimulate = (scale: number): boolean => scenarioRefusal(at(scale).scenario) === undefined;
  // The processors are tested before the runs, because that is only arithmetic.
  const maxScale = largestScale(
    (scale) => canSimulate(scale) && !lacksProcessors(at(scale).scenario) && runsWell(at(scale)),
  );
  const next = nextScale(maxScale);
  const firstLimit = next !== undefined && canSimulate(next) ? (shortageOf(at(next)) ?? 'processors') : undefined;
  return { maxScale, firstLimit, leastMemoryBytes: leastMemory(runs) };
}
