// Puts a workload on a machine that has just booted.
import { TICKS_PER_SECOND } from '../../catalog/units';
import { mayBeDedicated } from '../demands';
import type { ProcessGroup, Workload } from '../workload/schema';
import type { Footprint } from './address-space';
import { agingPolicy } from './aging';
import type { SimulationContext } from './context';
import { GroupTally, Process, type Program } from './process';
import type { Random } from './random';
import type { Region } from './region';
import type { Reserves } from './reserves';
import { shareOf, toPages } from './units';

const SECONDS_PER_MINUTE = 60;

export interface Population {
  readonly programs: Program[];
  readonly processes: Process[];
  lockFailures: number;
  unstartedProcesses: number;
}

/** What the shared segments mean for the group that attaches them. */
interface Attachment {
  addressPages: number;
  /** The pageable part: neither dedicated nor locked. */
  hotPages: number;
  coldPages: number;
}

function attachSegments(
  { boot }: SimulationContext,
  workload: Workload,
  lock: (pages: number) => boolean,
): Map<string, Attachment> {
  const attachments = new Map<string, Attachment>();
  let dedicatedLeft = toPages(boot.dedicatedMemoryBytes);
  for (const segment of workload.sharedMemory) {
    const pages = toPages(segment.size);
    const dedicated = mayBeDedicated(segment) ? Math.min(pages, dedicatedLeft) : 0;
    dedicatedLeft -= dedicated;
    const pageable = segment.locked && lock(pages - dedicated) ? 0 : pages - dedicated;
    const attachment = attachments.get(segment.usedBy) ?? { addressPages: 0, hotPages: 0, coldPages: 0 };
    attachment.addressPages += segment.dshm ? 0 : pages;
    attachment.hotPages += (pageable * segment.activePercent) / 100;
    attachment.coldPages += (pageable * (100 - segment.activePercent)) / 100;
    attachments.set(segment.usedBy, attachment);
  }
  return attachments;
}

const wantedTicksOf = ({ cpuPercent }: ProcessGroup): number => (cpuPercent * TICKS_PER_SECOND) / 100;

/** Locked pages are taken to be the busiest, and references to them never fault. */
function footprintOf(
  context: SimulationContext,
  group: ProcessGroup,
  shared: Attachment | undefined,
  locked: number,
): Footprint {
  const wantedTicks = wantedTicksOf(group);
  const hot = toPages(group.workingSet) + (shared?.hotPages ?? 0) / group.count;
  const cold = toPages(group.size) - toPages(group.workingSet) + (shared?.coldPages ?? 0) / group.count;
  const lockedHot = Math.min(locked, hot);
  const lockedCold = locked - lockedHot;
  const references = context.assumed.referencesPerTick;
  return {
    hotPages: hot - lockedHot,
    coldPages: cold - lockedCold,
    hotReferences: references * group.locality * (1 - shareOf(lockedHot, hot)),
    coldReferences: references * (1 - group.locality) * (1 - shareOf(lockedCold, cold)),
    growthPerTick: wantedTicks > 0 ? toPages(group.growthPerMinute) / SECONDS_PER_MINUTE / wantedTicks : 0,
    growthLimit: toPages(context.boot.userSpaceBytes) - toPages(group.size) - (shared?.addressPages ?? 0),
  };
}

function programOf({ assumed, boot }: SimulationContext, group: ProcessGroup): Program {
  return {
    name: group.name,
    priority: group.priority,
    lwps: group.lwps,
    awakeSeconds: group.awakeSeconds,
    sleepSeconds: group.sleepSeconds,
    lifetimeSeconds: group.lifetimeSeconds ?? Infinity,
    aging: agingPolicy(boot.values, group, assumed.quantumStepTicks),
    wantedTicks: wantedTicksOf(group),
    weight: 1 + group.priority,
    tally: new GroupTally(),
  };
}

/** Creates the shared segments, then the processes in the order written, as far as the reserves allow. */
export function startWorkload(
  context: SimulationContext,
  workload: Workload,
  reserves: Reserves,
  swapPages: number,
  random: Random,
): Population {
  const { assumed, memory } = context;
  const population: Population = { programs: [], processes: [], lockFailures: 0, unstartedProcesses: 0 };
  const lock = (pages: number): boolean => {
    const isGranted = pages === 0 || reserves.lockForUser(pages);
    if (!isGranted) population.lockFailures++;
    return isGranted;
  };

  const attachments = attachSegments(context, workload, lock);
  memory.unreserved = swapPages + memory.unlocked;
  for (const group of workload.processes) {
    const program = programOf(context, group);
    population.programs.push(program);
    const shared = attachments.get(group.name);
    const unlocked = footprintOf(context, group, shared, 0);
    const locked = footprintOf(context, group, shared, toPages(group.locked));
    const kernelPages = assumed.pagesPerProcess + assumed.pagesPerLwp * group.lwps;
    const totalPages = kernelPages + unlocked.hotPages + unlocked.coldPages;
    for (let index = 0; index < group.count; index++) {
      const stream = random.fork();
      if (unlocked.growthLimit < 0 || kernelPages > reserves.essentialRoom || totalPages > memory.unreserved) {
        population.unstartedProcesses++;
        continue;
      }
      const lockablePages = memory.unlocked;
      reserves.allocate(kernelPages);
      const lockedPages = lock(toPages(group.locked)) ? toPages(group.locked) : 0;
      memory.unreserved -= lockablePages - memory.unlocked;
      population.processes.push(
        new Process(context, program, lockedPages > 0 ? locked : unlocked, lockedPages, stream),
      );
    }
  }
  return population;
}

/** Loads the same share of each region: as much as leaves `keptFree` pages free. */
export function preload({ memory }: SimulationContext, regions: readonly Region[], keptFree: number): void {
  const pages = regions.reduce((sum, region) => sum + region.size, 0);
  const share = shareOf(memory.free - keptFree, pages);
  for (const region of regions) region.preload(share);
}
