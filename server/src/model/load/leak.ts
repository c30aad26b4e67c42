// Which limit a growing process meets, and when. A run is too short to show that, so it is worked out.
import { attachedBytes, lowestCeiling, PRIVATE_MEMORY_LIMITS, type Ceilings } from '../demands';
import { growthPerSecond } from '../simulation/scenario';
import type { ProcessGroup, Workload } from '../workload/schema';
import type { Claim } from './usage';

/** A server can be restarted this often, so a slower leak does not count as a failure. */
export const LEAK_HORIZON_DAYS = 30;

export interface Leak {
  /** The processes that grow. For swap, the group that grows most. */
  readonly group: string;
  /** Of one process, in a minute awake. */
  readonly bytesPerMinute: number;
  /** `swap`, or a tunable's name. */
  readonly limit: string;
  readonly seconds: number;
}

/** What there is to grow into. */
interface Spaces {
  readonly ceilings: Ceilings;
  readonly userSpaceBytes?: number;
  readonly swap?: Claim;
}

export const isFastLeak = ({ seconds }: Leak): boolean => seconds <= LEAK_HORIZON_DAYS * 86_400;

function leakOf(group: ProcessGroup, limit: string, seconds: number): Leak {
  return { group: group.name, bytesPerMinute: group.growthPerMinute, limit, seconds: Math.round(seconds) };
}

/** A process that exits before it meets a limit has no leak, and one that starts over it has another fault. */
function ownLeaks(workload: Workload, group: ProcessGroup, { ceilings, userSpaceBytes }: Spaces): Leak[] {
  const spaces = [lowestCeiling(ceilings, PRIVATE_MEMORY_LIMITS)];
  if (userSpaceBytes) spaces.push({ name: 'UVIRT_EXTENSION', value: userSpaceBytes - attachedBytes(workload, group) });
  return spaces.flatMap((space) => {
    if (!space || space.value < group.size) return [];
    const seconds = (space.value - group.size) / growthPerSecond(group);
    return seconds < (group.lifetimeSeconds ?? Infinity) ? [leakOf(group, space.name, seconds)] : [];
  });
}

function swapLeaks(growing: readonly ProcessGroup[], swap: Claim | undefined): Leak[] {
  const rateOf = (group: ProcessGroup): number => group.count * growthPerSecond(group);
  const lasting = growing.filter(({ lifetimeSeconds }) => lifetimeSeconds === undefined);
  const [fastest] = lasting.toSorted((a, b) => rateOf(b) - rateOf(a));
  if (!fastest || !swap || swap.needed > swap.available) return [];
  const rate = lasting.reduce((sum, group) => sum + rateOf(group), 0);
  return [leakOf(fastest, 'swap', (swap.available - swap.needed) / rate)];
}

/** The workload must be scaled already. */
export function firstLeak(workload: Workload, spaces: Spaces): Leak | undefined {
  const growing = workload.processes.filter((group) => growthPerSecond(group) > 0);
  const leaks = [...growing.flatMap((group) => ownLeaks(workload, group, spaces)), ...swapLeaks(growing, spaces.swap)];
  return leaks.toSorted((a, b) => a.seconds - b.seconds)[0];
}
