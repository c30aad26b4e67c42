// Will it run, how much more can it take, and what runs out first?
import { demandsOf, lowestCeiling, type Ceilings } from '../model/demands';
import { isWorse, type Diagnosis } from '../model/load/diagnosis';
import { firstLeak, isFastLeak, type Leak } from '../model/load/leak';
import { largestScale, type HardwareRoom } from '../model/load/room';
import {
  declaredSwap,
  fillOf,
  isExceeded,
  lacksProcessors,
  neededSwap,
  usageOf,
  type Claim,
} from '../model/load/usage';
import { nextScale } from '../model/round-values';
import { scaledWorkload, withLoad, type Scenario } from '../model/simulation/scenario';
import type { KernelLimits } from '../resolve/scenario';
import { type Reading, isStanding, lacks } from './health';

/** How full one resource is. */
export interface ResourceUse extends Claim {
  /** `memory`, `swap`, `kernel-space`, `processors`, or a tunable's name. */
  readonly name: string;
  readonly unit: 'bytes' | 'count' | 'processors';
  /** What a limit measures, in a few words. */
  readonly counts?: string;
  /** It holds the workload back. A tenth too much work for the processors does not. */
  readonly isOver: boolean;
}

/** How far the load can grow before one thing gives out. */
interface Bound {
  readonly maxScale: number;
  /** Absent if nothing gives out at any load that can be worked out. */
  readonly firstLimit?: string;
}

export interface Capacity {
  /** The workload starts, locks its memory, neither stalls nor thrashes, and has no fast leak. */
  readonly runs: boolean;
  /** The largest multiple of the declared load that runs well and keeps up, to within a tenth. 0 if 0.1 does not. */
  readonly maxScale: number;
  /** What gives out just past that: a `Shortage`, `processors` or a tunable's name. Absent if that load is too large to simulate. */
  readonly firstLimit?: string;
  /** The same two for the hardware alone, and for the kernel's limits alone. */
  readonly hardware: Bound;
  readonly kernelLimits: Bound;
  /** The least memory on which it runs well, given enough swap and kernel heap and high enough limits. Absent if no size will do. */
  readonly leastMemoryBytes?: number;
  readonly leak?: Leak;
  /** No swap device was declared. */
  readonly isSwapAssumed: boolean;
  readonly resources: readonly ResourceUse[];
  /** The kernel is starved, and the runs do not show it. Their figures would mislead. */
  readonly missesHarm: boolean;
}

interface Grounds {
  readonly scenario: Scenario;
  readonly limits: KernelLimits;
  readonly room: HardwareRoom;
  readonly diagnosis: Diagnosis;
  readonly isStarved: boolean;
  /** The snapshot that the workload was fitted to. */
  readonly measured?: { readonly swapBytes: number; readonly health: readonly Reading[] };
}

/** What the runs found, unless the snapshot shows that there is less room. */
function hardwareBound(grounds: Grounds): Bound {
  const { scenario, room, measured } = grounds;
  const lacking = measured?.health.find(isStanding);
  const [used, { available }] = [grounds.measured?.swapBytes ?? 0, usageOf(scenario).swap];
  const bounds = [
    ...(lacking
      ? [
          {
            maxScale: largestScale((more) => more * (scenario.scale ?? 1) <= 1),
            firstLimit: lacking.limits?.[0] ?? lacking.part,
          },
        ]
      : []),
    { maxScale: room.maxScale, firstLimit: room.firstLimit },
    { maxScale: largestScale((more) => more * used <= available), firstLimit: 'swap' },
  ];
  return bounds.reduce((least, bound) => (bound.maxScale < least.maxScale ? bound : least));
}

function useOf(name: string, claim: Claim, unit: ResourceUse['unit'], isOver = isExceeded(claim)): ResourceUse {
  return { name, ...claim, unit, isOver };
}

/** One entry for each limit, the fullest first. */
function limitsInUse(scenario: Scenario, { ceilings, counted }: KernelLimits, scale: number): ResourceUse[] {
  const demands = [
    ...demandsOf(scaledWorkload(withLoad(scenario, scale)), declaredSwap(scenario) ?? []),
    ...counted.map((demand) => ({ ...demand, amount: demand.amount * (demand.growsWithLoad ? scale : 1) })),
  ];
  const uses = demands.flatMap(({ limits, amount, isSize, counts }): ResourceUse[] => {
    const lowest = lowestCeiling(ceilings, limits);
    if (!lowest || amount === 0) return [];
    const claim = { needed: amount, available: lowest.value };
    return [{ ...useOf(lowest.name, claim, isSize ? 'bytes' : 'count'), counts }];
  });
  return uses
    .sort((a, b) => fillOf(b) - fillOf(a))
    .filter(({ name }, index) => uses.findIndex((use) => use.name === name) === index);
}

function leakIn(scenario: Scenario, ceilings: Ceilings): Leak | undefined {
  const { swap, addressSpace } = usageOf(scenario);
  return firstLeak(scaledWorkload(scenario), { ceilings, swap, userSpaceBytes: addressSpace.available });
}

/** The limit that a multiple of the load is over, at once or by leaking. */
function limitPassed(scenario: Scenario, limits: KernelLimits, scale: number): string | undefined {
  const leak = leakIn(withLoad(scenario, scale), limits.ceilings);
  const exceeded = limitsInUse(scenario, limits, scale).find(isExceeded);
  return exceeded?.name ?? (leak && isFastLeak(leak) ? leak.limit : undefined);
}

function resourcesOf(grounds: Grounds): ResourceUse[] {
  const { scenario, limits, room, diagnosis } = grounds;
  const { swap: modelled, kernelSpace, processors, addressSpace } = usageOf(scenario);
  const swap = { ...modelled, needed: Math.max(modelled.needed, grounds.measured?.swapBytes ?? 0) };
  const [needed, available] = [room.leastMemoryBytes, scenario.memoryBytes];
  // The least memory is a round figure, so a machine just under it may yet run well.
  const lacksMemory = (needed ?? 0) > available && diagnosis.shortage !== undefined;
  return [
    ...(needed === undefined ? [] : [useOf('memory', { needed, available }, 'bytes', lacksMemory)]),
    useOf('swap', { ...swap, needed: neededSwap(swap) }, 'bytes', isExceeded(swap)),
    useOf('kernel-space', kernelSpace, 'bytes'),
    useOf('processors', processors, 'processors', lacksProcessors(scenario)),
    ...limitsInUse(scenario, limits, 1),
    useOf('UVIRT_EXTENSION', addressSpace, 'bytes'),
  ];
}

/** Adds the kernel's limits to what the runs found. It runs nothing, so a change of SHMMAX needs no new search. */
export function capacityOf(grounds: Grounds): Capacity {
  const { scenario, limits, room, diagnosis, isStarved } = grounds;
  const withinLimits = largestScale((scale) => !limitPassed(scenario, limits, scale));
  const kernelLimits = {
    maxScale: withinLimits,
    firstLimit: limitPassed(scenario, limits, nextScale(withinLimits) ?? withinLimits),
  };
  const hardware = hardwareBound(grounds);
  const missesHarm = isStarved && diagnosis.state === 'runs';
  const wasShort = lacks(grounds.measured?.health ?? [], 'memory');
  return {
    runs: withinLimits >= 1 && !isWorse(diagnosis.state, 'is slowed') && !missesHarm && !wasShort,
    ...(withinLimits <= hardware.maxScale && kernelLimits.firstLimit ? kernelLimits : hardware),
    hardware,
    kernelLimits,
    leastMemoryBytes: room.leastMemoryBytes,
    leak: leakIn(scenario, limits.ceilings),
    isSwapAssumed: declaredSwap(scenario) === undefined,
    resources: resourcesOf(grounds),
    missesHarm,
  };
}
