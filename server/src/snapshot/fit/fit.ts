// Fits a workload to a snapshot. It errs towards less room to grow, and need not page as the server did.
import * as v from 'valibot';
import { boot, type Boot } from '../../model/boot';
import { PRIVATE_MEMORY_LIMITS } from '../../model/demands';
import type { Kernel } from '../../model/kernel';
import { stateOf, runsWell } from '../../model/load/diagnosis';
import { RunCache } from '../../model/load/run-cache';
import { Runs } from '../../model/load/runs';
import { memoryStateOf, isShort } from '../../model/measured/memory-state';
import type { MeasuredServer } from '../../model/measured/schema';
import { bisect } from '../../model/search';
import { assumedValue } from '../../model/simulation/assumptions';
import { secondsOf } from '../../model/simulation/scenario';
import { MAX_CPUS, MAX_LIST_LENGTH } from '../../model/workload/limits';
import { workloadSchema, type WorkloadSource } from '../../model/workload/schema';
import { GIB, PAGE_BYTES, spellSize } from '../../text/size';
import type { RunningKernel } from '../running';
import type { ObservedServer } from '../server';
import { groupProcesses, sumOf, type CommandGroup } from './groups';
import { sizeGroups } from './sizes';
import { roundedSize, workloadSource, type Draft } from './workload-source';

export interface FittedWorkload {
  readonly source: WorkloadSource;
  /** What the snapshot shows of the server's need for memory. */
  readonly state: 'coped' | 'was short' | 'unknown';
  /** Why no simulation of this workload could be trusted. */
  readonly unreliable?: 'may be paging' | 'does not match';
}

/** The search for the working sets runs over this many steps. */
const STEPS = 50;
/** Page-ins a second that the model may show for a server that showed none. */
const NEGLIGIBLE_PAGE_INS = 5;
/** With less than this share of memory on swap, the server cannot have been paging its processes for long. */
const NOTABLE_SWAP_SHARE = 0.05;
/** The server's processes did start, so they leave some of its swap free. */
const MOST_SWAP_SHARE = 0.8;

/** The same runs that a check makes of the workload once it is a file. */
function runsOf(source: WorkloadSource, kernel: Kernel, memoryBytes: number, cache?: RunCache): Runs {
  return new Runs({ kernel, memoryBytes, workload: v.parse(workloadSchema(), source) }, { cache });
}

/** The tools show no more of files than the traffic, so the data in use is taken to be a minute of it, and to be cached. */
function fixedFields({ sar, swap }: ObservedServer, cpus: number, booted?: Boot): Draft['fixed'] {
  const { readAndWrittenBytes: traffic, kernelBytes } = sar;
  const { generalMemoryBytes = GIB, segments } = booted ?? {};
  const cacheBytes = Math.min(generalMemoryBytes / 32, (segments?.segkmapBytes ?? GIB) / 2);
  const kernelRoom = Math.min(generalMemoryBytes / 4, (segments?.kpgsegBytes ?? GIB) / 2);
  const devices = swap.slice(0, MAX_LIST_LENGTH).map(({ bytes }) => ({ size: spellSize(bytes) }));
  return {
    imported: true,
    cpus,
    swap: devices.length > 0 ? devices : undefined,
    fileIo: traffic
      ? { data: roundedSize(Math.min(60 * traffic, cacheBytes)), growsWithLoad: false, perSecond: roundedSize(traffic) }
      : undefined,
    kernel: kernelBytes ? { allocated: roundedSize(Math.min(kernelBytes, kernelRoom)) } : undefined,
  };
}

/** The general memory that is left for private pages once the kernel, the file cache and the segments have theirs. */
function roomForProcesses(draft: Draft, kernel: Kernel, booted: Boot): number {
  const groups = draft.groups.map((group) => ({ ...group, inMemoryBytes: 0, segmentSizes: [] }));
  const bare = workloadSource({ ...draft, groups }, 1);
  const { meanFreePages } = runsOf(bare, kernel, booted.memoryBytes).mean();
  const segmentBytes = sumOf(draft.groups, ({ segmentSizes }) => sumOf(segmentSizes, (bytes) => bytes));
  return meanFreePages * PAGE_BYTES - Math.max(0, segmentBytes - booted.dedicatedMemoryBytes);
}

function groupsOf(server: ObservedServer, wasShort: boolean): { groups: CommandGroup[]; cpus: number } {
  const { busyPercent = 0, waitPercent = 0 } = server.sar;
  // Processes that wait for their pages want the time that the processors spend waiting.
  const wantedPercent = Math.min(100, busyPercent + (wasShort ? waitPercent : 0));
  const groups = groupProcesses(server, wantedPercent * (server.cpus ?? 1));
  const usedPercent = sumOf(groups, ({ cpuPercent }) => cpuPercent);
  const cpus = Math.min(MAX_CPUS, server.cpus ?? Math.max(1, Math.ceil(usedPercent / 100)));
  // The rise in TIME is rough, and processes cannot have used more than the processors have.
  const share = Math.min(1, (100 * cpus) / usedPercent);
  return { groups: groups.map((group) => ({ ...group, cpuPercent: share * group.cpuPercent })), cpus };
}

/** What the processes had beyond their pages in memory. */
function bytesOnSwap(
  { swap = 0, freeSwap = 0 }: MeasuredServer,
  booted: Boot,
  freeBytes: number,
  wasShort: boolean,
): number {
  const usedBytes = swap - freeSwap;
  // They were short of something that swap does not show, so they may want all that ps gives as their size.
  if (wasShort && usedBytes < NOTABLE_SWAP_SHARE * booted.memoryBytes)
    return MOST_SWAP_SHARE * (swap || booted.memoryBytes);
  // The model keeps in memory all that fits, so pages on swap can be given to it only where memory is full.
  const { pagingThresholdBytes, swappingThresholdBytes } = booted;
  const plentyBytes = 1.5 * assumedValue('plentifulFactor') * Math.max(pagingThresholdBytes, swappingThresholdBytes);
  return wasShort || freeBytes < plentyBytes ? usedBytes : 0;
}

/** No tool shows how much memory is in constant use. This is the most with which the model copes as the server did. */
function mostActiveShare(runsAt: (share: number) => Runs, { pageIns = Infinity }: MeasuredServer): number {
  const copes = (step: number): boolean => {
    const runs = runsAt(step / STEPS);
    const modelled = runs.mean().majorFaults / secondsOf(runs.scenario);
    return modelled <= Math.max(pageIns, NEGLIGIBLE_PAGE_INS) && runsWell(runs);
  };
  return copes(STEPS) ? 1 : bisect(0, STEPS, copes) / STEPS;
}

/** Throws a ValiError if the figures are beyond what a workload can hold. */
export function fitWorkload(
  server: ObservedServer,
  measured: MeasuredServer,
  kernel: Kernel,
  running: RunningKernel,
): FittedWorkload {
  const { memory, freeMemory } = measured;
  const memoryState = memoryStateOf(measured);
  const wasShort = isShort(memoryState);
  const state = wasShort ? 'was short' : memoryState ? 'coped' : 'unknown';
  const booted = memory === undefined ? undefined : boot(kernel, memory);
  const { groups, cpus } = groupsOf(server, wasShort);
  const listedBytes = sumOf(groups, ({ residentBytes }) => residentBytes);
  const asListed: Draft = {
    groups: sizeGroups(groups, listedBytes, 0),
    largestProcessBytes: Math.min(2 * GIB, ...PRIVATE_MEMORY_LIMITS.map((name) => running.limit(name))),
    fixed: fixedFields(server, cpus, booted),
  };
  if (!booted) {
    const source = workloadSource(asListed, 1);
    v.assert(workloadSchema(), source);
    return { source, state };
  }

  const room = roomForProcesses(asListed, kernel, booted);
  const usedBytes =
    freeMemory === undefined ? Math.min(listedBytes, room - booted.pagingThresholdBytes) : room - freeMemory;
  const onSwapBytes = bytesOnSwap(measured, booted, room - usedBytes, wasShort);
  const draft = { ...asListed, groups: sizeGroups(groups, usedBytes, onSwapBytes) };
  if (wasShort) {
    const source = workloadSource(draft, Infinity);
    v.assert(workloadSchema(), source);
    return { source, state };
  }
  const cache = new RunCache();
  const runsAt = (share: number): Runs => runsOf(workloadSource(draft, share), kernel, booted.memoryBytes, cache);
  const share = mostActiveShare(runsAt, measured);
  const summary = runsAt(share).mean();
  const mayBePaging = state === 'unknown' && onSwapBytes > NOTABLE_SWAP_SHARE * booted.memoryBytes;
  const mismatch = stateOf(summary).state === 'runs' ? undefined : 'does not match';
  return {
    source: workloadSource(draft, share),
    state,
    unreliable: mayBePaging ? 'may be paging' : mismatch,
  };
}
