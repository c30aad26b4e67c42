// The figures of a snapshot that are kept with its folder.
import { nameOn } from '../catalog/counterparts';
import { memoryStateOf } from '../model/measured/memory-state';
import { SNAPSHOT_PARTS, type MeasuredServer, type SnapshotPart } from '../model/measured/schema';
import type { InUse } from '../model/workload/in-use';
import { sumOf } from './fit/groups';
import type { RunningKernel } from './running';
import type { ObservedServer } from './server';

export function measurementsOf(server: ObservedServer, running: RunningKernel): MeasuredServer {
  const { hostName, release, date, memoryBytes, cpus, swap, sar, tables } = server;
  const hasSwap = swap.length > 0;
  return {
    name: hostName,
    release,
    date,
    memory: memoryBytes,
    freeMemory: sar.freeBytes,
    pagingThreshold: running.pagingThresholdBytes,
    pageIns: sar.pageIns,
    pageOuts: sar.pageOuts,
    swapOuts: sar.swapOuts,
    swap: hasSwap ? sumOf(swap, ({ bytes }) => bytes) : undefined,
    freeSwap: hasSwap ? sumOf(swap, ({ bytes, usedBytes }) => bytes - usedBytes) : undefined,
    processors: cpus,
    busyPercent: sar.busyPercent,
    waitPercent: sar.waitPercent,
    overflowed: tables.overflowed,
    definitions: running.definitions,
  };
}

/** A part is there only if it gave every figure that a check needs of it. */
export function missingParts(
  { dialect = 'unixware7', tables, hasUnreadProcesses }: ObservedServer,
  measured: MeasuredServer,
  inUse: InUse,
  lacksWorkload: boolean,
): SnapshotPart[] {
  const needed: Record<SnapshotPart, readonly unknown[]> = {
    processes: [
      hasUnreadProcesses ? undefined : inUse.processes,
      inUse.processesOfOneUser,
      ...(nameOn(dialect, 'SVMMLIM') ? [inUse.largestProcess] : []),
    ],
    ipc: [inUse.largestSegment, inUse.largestSemaphoreSet, inUse.messageQueues],
    swap: [measured.swap],
    paging: [memoryStateOf(measured)],
    processors: [measured.busyPercent, measured.waitPercent],
    // The other systems' tables grow as needed, but for the processes, which ps counts.
    tables: dialect === 'openserver5' || dialect === 'svr4' || tables.isUnreadable ? [measured.overflowed] : [],
    workload: lacksWorkload ? [undefined] : [],
  };
  return SNAPSHOT_PARTS.filter((part) => needed[part].includes(undefined));
}
