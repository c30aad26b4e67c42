// Fits a workload to a snapshot: sizes to the free memory, and then working sets to the paging.
import * as v from 'valibot';
import { boot, type Boot } from '../../model/boot';
import type { Kernel } from '../../model/kernel';
import { stateOf } from '../../model/load/diagnosis';
import { Runs } from '../../model/load/runs';
import { resolveAssumptions } from '../../model/simulation/assumptions';
import { MAX_CPUS, MAX_LIST_LENGTH } from '../../model/workload/limits';
import { workloadSchema, type WorkloadSource } from '../../model/workload/schema';
import { GIB, PAGE_BYTES, spellSize } from '../../text/size';
import type { RunningKernel } from '../running';
import type { ObservedServer } from '../server';
import type { SarFigures } from '../tools/sar';
import { groupProcesses, sumOf, type CommandGroup } from './groups';
import { memoryStateOf, plentyBytes, waitingPercentOf, type MemoryState } from './memory-state';
import { sizeGroups } from './sizes';
import { asSarFigures, leastShareThatThrashes, mostShareThatRuns, runsOf } from './working-sets';
import { roundedSize, workloadSource, type Draft } from './workload-source';

export interface FittedWorkload {
  readonly source: WorkloadSource;
  readonly state: MemoryState;
  /** Why no simulation of this workload could be trusted. */
  readonly unreliable?: 'may be paging' | 'does not match';
  readonly unexplainedBytes: number;
  /** What sar would print for the simulation. Absent where the memory size is not known. */
  readonly modelled?: SarFigures;
}

/** The tools show no more of files than the traffic, so the data in use is taken to be a minute of it, and to be cached. */
function fixedFields({ sar, swap }: ObservedServer, cpus: number, state: MemoryState, booted?: Boot): Draft['fixed'] {
  const { readAndWrittenBytes: traffic, kernelBytes, pageIns = 0 } = sar;
  const { generalMemoryBytes = GIB, segments } = booted ?? {};
  const cacheBytes = Math.min(generalMemoryBytes / 32, (segments?.segkmapBytes ?? GIB) / 2);
  const kernelRoom = Math.min(generalMemoryBytes / 4, (segments?.kpgsegBytes ?? GIB) / 2);
  const diskSpeed = Math.min(1_000_000, Math.ceil(pageIns / swap.length));
  const isFaster = state === 'paging hard' && diskSpeed > resolveAssumptions().diskPagesPerSecond;
  const devices = swap
    .slice(0, MAX_LIST_LENGTH)
    .map(({ bytes }) => ({ size: spellSize(bytes), pagesPerSecond: isFaster ? diskSpeed : undefined }));
  return {
    cpus,
    swap: devices.length > 0 ? devices : undefined,
    fileIo: traffic
      ? { data: roundedSize(Math.min(60 * traffic, cacheBytes)), perSecond: roundedSize(traffic) }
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

function groupsOf(server: ObservedServer, state: MemoryState): { groups: CommandGroup[]; cpus: number } {
  const { busyPercent = 0, waitPercent = 0 } = server.sar;
  // Processes that wait for their pages want the time that the processors spend waiting.
  const wantedPercent = Math.min(100, busyPercent + (state === 'paging hard' ? waitPercent : 0));
  const groups = groupProcesses(server, wantedPercent * (server.cpus ?? 1));
  const usedPercent = sumOf(groups, ({ cpuPercent }) => cpuPercent);
  const cpus = Math.min(MAX_CPUS, server.cpus ?? Math.max(1, Math.ceil(usedPercent / 100)));
  // The rise in TIME is rough, and processes cannot have used more than the processors have.
  const share = Math.min(1, (100 * cpus) / usedPercent);
  return { groups: groups.map((group) => ({ ...group, cpuPercent: share * group.cpuPercent })), cpus };
}

function whyUnreliable(fitted: Runs, state: MemoryState, onSwapBytes: number): FittedWorkload['unreliable'] {
  if (state === 'unknown' && onSwapBytes > fitted.scenario.memoryBytes / 20) return 'may be paging';
  const modelled = stateOf(fitted.mean());
  const matches = state === 'paging hard' ? modelled.bottleneck === 'paging' : modelled.state === 'runs';
  return matches ? undefined : 'does not match';
}

/** Throws a ValiError if the figures are beyond what a workload can hold. */
export function fitWorkload(server: ObservedServer, kernel: Kernel, running: RunningKernel): FittedWorkload {
  const { memoryBytes, sar } = server;
  const booted = memoryBytes === undefined ? undefined : boot(kernel, memoryBytes);
  const state = booted ? memoryStateOf(sar, booted) : 'unknown';
  const { groups, cpus } = groupsOf(server, state);
  const listedBytes = sumOf(groups, ({ residentBytes }) => residentBytes);
  const asListed: Draft = {
    groups: sizeGroups(groups, listedBytes, 0),
    unexplainedBytes: 0,
    largestProcessBytes: Math.min(
      2 * GIB,
      ...['SDATLIM', 'HDATLIM', 'SVMMLIM', 'HVMMLIM'].map((name) => running.limit(name)),
    ),
    fixed: fixedFields(server, cpus, state, booted),
  };
  if (!booted) {
    const source = workloadSource(asListed, 1);
    v.assert(workloadSchema(), source);
    return { source, state, unexplainedBytes: 0 };
  }

  const room = roomForProcesses(asListed, kernel, booted);
  const usedBytes =
    sar.freeBytes === undefined ? Math.min(listedBytes, room - booted.pagingThresholdBytes) : room - sar.freeBytes;
  // The model keeps in memory all that fits, so pages on swap can be given to it only where memory is full.
  const isFull = room - usedBytes < plentyBytes(booted);
  const onSwapBytes = isFull ? sumOf(server.swap, (device) => device.usedBytes) : 0;
  const sized = sizeGroups(groups, usedBytes, onSwapBytes);
  const leftBytes = usedBytes - sumOf(sized, ({ inMemoryBytes }) => inMemoryBytes);
  const draft = { ...asListed, groups: sized, unexplainedBytes: leftBytes > booted.memoryBytes / 50 ? leftBytes : 0 };

  const runsAt = (share: number): Runs => runsOf(workloadSource(draft, share), kernel, booted.memoryBytes);
  const share =
    state === 'paging hard' ? leastShareThatThrashes(runsAt, waitingPercentOf(sar)) : mostShareThatRuns(runsAt, sar);
  const fitted = runsAt(share);
  return {
    source: workloadSource(draft, share),
    state,
    unreliable: whyUnreliable(fitted, state, onSwapBytes),
    unexplainedBytes: draft.unexplainedBytes,
    modelled: asSarFigures(fitted),
  };
}
