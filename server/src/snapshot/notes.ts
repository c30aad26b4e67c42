// What an import had to guess or leave out, in sentences.
import type { InUse } from '../model/workload/in-use';
import { RUNNING_STUNE_NAME } from '../syntax/paths';
import { countOf, listOf } from '../text/english';
import { formatBytes } from '../text/size';
import type { FittedWorkload } from './fit/fit';
import type { MemoryState } from './fit/memory-state';
import type { ObservedServer } from './server';

const CAUTIONS: Readonly<Record<MemoryState, string>> = {
  plentiful:
    'The server had plenty of free memory, so the snapshot cannot show how little it needs. ' +
    'All memory in use is taken to be needed, and the real room to grow is probably larger.',
  full:
    'The memory of the server was nearly full, but it was not paging hard. ' +
    'The working sets are the largest that fit, and the real room to grow may be larger.',
  paging:
    'The server was paging, but not hard. ' +
    'It may already be short of memory, so do not count on the room to grow that the simulation shows.',
  'paging hard':
    'The server was paging hard. The snapshot cannot show how much more memory its processes wanted, ' +
    'so it may need more than the simulation says.',
  unknown:
    'Without figures from sar, the snapshot cannot show whether the server was paging. ' +
    'The workload is a cautious guess from ps, and it assumes that the server was running well.',
};

const WHY_UNRELIABLE: Readonly<Record<NonNullable<FittedWorkload['unreliable']>, string>> = {
  'may be paging':
    'Memory is full and swap is in use, so the server may be paging hard. Make sar work there, and take a new snapshot.',
  'does not match': 'Its simulation does not behave as the server did. Correct it by hand, and then name it there.',
};

export function cautionFor({ state, modelled }: FittedWorkload): string {
  return modelled
    ? CAUTIONS[state]
    : 'Without the memory size, the workload is not fitted. It counts program text once for each process, so it is too large.';
}

const COUNTS: readonly (readonly [keyof InUse, string])[] = [
  ['processes', 'the number of processes'],
  ['processesOfOneUser', 'the processes of each user'],
  ['largestProcess', 'the sizes of processes'],
  ['largestSegment', 'the shared segments'],
  ['largestSemaphoreSet', 'the semaphores'],
  ['messageQueues', 'the message queues'],
];

const kept = (notes: readonly (string | false)[]): string[] => notes.filter((note) => note !== false);

export function notesOnGaps({ dialect, memoryBytes, ipc }: ObservedServer, inUse: InUse): string[] {
  const uncounted = COUNTS.flatMap(([field, what]) => (inUse[field] === undefined ? what : []));
  return kept([
    dialect === undefined && 'uname did not name the system, so Tunelens will tell it from the files.',
    memoryBytes === undefined &&
      'The snapshot does not show the memory size. Import it again into a new folder, with --memory.',
    uncounted.length > 0 &&
      `ps and ipcs did not show ${listOf(uncounted, 'or')}, so those limits are not checked against real use.`,
    ipc.hasDynamicSegments && 'Dynamically mapped shared memory (DSHM) is not counted.',
  ]);
}

export function notesOnFit(server: ObservedServer, { source, unreliable, unexplainedBytes }: FittedWorkload): string[] {
  const { cpus, swap, tree, processes } = server;
  return kept([
    unreliable !== undefined && `tunelens.json does not name the workload. ${WHY_UNRELIABLE[unreliable]}`,
    ![...tree.files.keys()].some((path) => path.endsWith(RUNNING_STUNE_NAME)) &&
      `There is no ${RUNNING_STUNE_NAME}, so the running kernel is taken to have the settings in stune.`,
    cpus === undefined && `psrinfo gave no answer, so the workload assumes ${countOf(source.cpus ?? 1, 'processor')}.`,
    swap.length === 0 && 'swap -l listed no device, so the size of swap is assumed.',
    swap.length > 1 && 'Each swap device is taken to be on a disk of its own.',
    processes.every(({ residentBytes }) => residentBytes === undefined) &&
      'ps gave no resident sizes, so memory is shared out among the processes by their virtual sizes.',
    unexplainedBytes > 0 &&
      `No process accounts for ${formatBytes(unexplainedBytes)} of the memory in use. It is taken to be locked.`,
    source.fileIo !== undefined && 'The amount of file data in regular use is a guess.',
    (source.sharedMemory?.length ?? 0) > 0 &&
      'The tools do not show whether a shared segment is locked. None is taken to be.',
  ]);
}
