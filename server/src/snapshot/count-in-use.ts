import type { InUse } from '../model/workload/in-use';
import { excerpt } from '../text/encoding';
import { groupBy } from '../text/group';
import { formatBytes } from '../text/size';
import type { RunningKernel } from './running';
import type { ObservedServer } from './server';
import type { ListedProcess } from './tools/ps';

/** One unknown figure could be the largest, so it makes the result unknown. */
function combine(
  figures: readonly (number | undefined)[] | undefined,
  step: (result: number, figure: number) => number,
): number | undefined {
  const known = figures?.filter((figure) => figure !== undefined);
  return known?.length === figures?.length ? known?.reduce((result, figure) => step(result, figure), 0) : undefined;
}

/** MAXUP does not hold for root. */
function mostOfOneUser(processes: readonly ListedProcess[]): number | undefined {
  const byUser = groupBy(processes, ({ user }) => user);
  if (byUser.has(undefined)) return undefined;
  const counts = [...byUser.values()].map((own) => (own.every(({ isRoot }) => isRoot) ? 0 : own.length));
  return combine(counts, Math.max);
}

export function countInUse(
  { processes, ipc, tables, dialect }: ObservedServer,
  running: RunningKernel,
): { inUse: InUse; notes: string[] } {
  const isListed = processes.length > 0;
  const addressLimit = Math.min(running.limit('SVMMLIM'), running.limit('HVMMLIM'));
  const sizes = processes.flatMap(({ virtualBytes }) => virtualBytes ?? []);
  const bound = sizes.filter((size) => size <= addressLimit);
  const unbound = processes.find(({ virtualBytes = 0 }) => virtualBytes > addressLimit);
  const segmentSizes = ipc.segments?.map(({ bytes }) => bytes);
  const add = (sum: number, size: number): number => sum + size;
  const inUse = {
    processes: isListed ? processes.length : undefined,
    processesOfOneUser: isListed ? mostOfOneUser(processes) : undefined,
    largestProcess: bound.length > 0 ? combine(bound, Math.max) : undefined,
    sharedSegments: ipc.segments?.length,
    largestSegment: combine(segmentSizes, Math.max),
    sharedMemory: combine(segmentSizes, add),
    semaphoreSets: ipc.setSizes?.length,
    semaphores: combine(ipc.setSizes, add),
    largestSemaphoreSet: combine(ipc.setSizes, Math.max),
    messageQueues: ipc.queueCount,
    // Only OpenServer's manual says which limits these figures count against.
    ...(dialect === 'openserver5' ? tables.inUse : {}),
  };
  const notes = unbound
    ? [
        `A process of "${excerpt(unbound.command)}" is larger than the running limit on address space (${formatBytes(addressLimit)}), ` +
          'so it must have raised its own limit. Processes of that size are not counted as the largest.',
      ]
    : [];
  return { inUse, notes };
}
