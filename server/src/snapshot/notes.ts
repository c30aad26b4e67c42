// What an import had to guess or leave out, in sentences.
import { WITHOUT_PART } from '../model/measured/missing';
import type { SnapshotPart } from '../model/measured/schema';
import { RUNNING_STUNE_NAME } from '../syntax/paths';
import { countOf, capitalise } from '../text/english';
import type { FittedWorkload } from './fit/fit';
import type { ObservedServer } from './server';

const CAUTIONS: Readonly<Record<FittedWorkload['state'], string>> = {
  coped:
    'All the memory that the processes had is taken to be needed. The server may have more room to grow than the simulation says.',
  'was short':
    'The server was short of memory, and no tool shows by how much. This workload is the most that it can need. ' +
    'The time that it waited for disks is counted as work for the processors.',
  unknown: 'The snapshot does not show whether the server was paging. The workload assumes that it was running well.',
};

const WHY_UNRELIABLE: Readonly<Record<NonNullable<FittedWorkload['unreliable']>, string>> = {
  'may be paging': 'memory is full and swap is in use, and sar does not show whether the server was paging',
  'does not match': 'the model does not behave as the server did',
};

export const cautionFor = ({ state }: FittedWorkload): string => CAUTIONS[state];

export const notModelled = (reason: string): string =>
  `Tunelens could not model this server, because ${reason}. It will not simulate it. The measured figures above still hold.`;

const kept = (notes: readonly (string | false)[]): string[] => notes.filter((note) => note !== false);

export function notesOnGaps({ dialect, memoryBytes, ipc }: ObservedServer, missing: readonly SnapshotPart[]): string[] {
  const unread = missing.filter((part) => part !== 'workload').map((part) => WITHOUT_PART[part]);
  return kept([
    dialect === undefined && 'uname did not name the system, so Tunelens will tell it from the files.',
    memoryBytes === undefined &&
      'The snapshot does not show the memory size. Import it again into a new folder, with --memory.',
    ...unread.map(({ what, remedy }) => `Not checked: ${what}. ${capitalise(remedy)}.`),
    ipc.hasDynamicSegments && 'Dynamically mapped shared memory (DSHM) is not counted.',
  ]);
}

export function notesOnFit(server: ObservedServer, { source, unreliable }: FittedWorkload): string[] {
  if (unreliable) return [notModelled(WHY_UNRELIABLE[unreliable])];
  const { cpus, swap, tree, processes, memoryBytes } = server;
  return kept([
    memoryBytes === undefined &&
      'Without the memory size, the workload counts program text once for each process, so it is too large.',
    ![...tree.files.keys()].some((path) => path.endsWith(RUNNING_STUNE_NAME)) &&
      `There is no ${RUNNING_STUNE_NAME}, so the running kernel is taken to have the settings in stune.`,
    cpus === undefined && `psrinfo gave no answer, so the workload assumes ${countOf(source.cpus ?? 1, 'processor')}.`,
    swap.length > 1 && 'Each swap device is taken to be on a disk of its own.',
    processes.every(({ residentBytes }) => residentBytes === undefined) &&
      'ps gave no resident sizes, so memory is shared out among the processes by their virtual sizes.',
    source.fileIo !== undefined && 'The amount of file data in regular use is a guess.',
    (source.sharedMemory?.length ?? 0) > 0 &&
      'The tools do not show whether a shared segment is locked. None is taken to be.',
  ]);
}
