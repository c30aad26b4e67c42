import type { SnapshotPart } from './schema';

const unreadable = (tool: string): string =>
  `the report of ${tool} could not be read, so take a new snapshot, or check this on the server`;

/** What goes unchecked without each part of a snapshot, and the way out. */
export const WITHOUT_PART: Readonly<Record<SnapshotPart, { readonly what: string; readonly remedy: string }>> = {
  processes: { what: 'the limits on processes, against real use', remedy: unreadable('ps') },
  ipc: { what: 'the limits on shared memory, semaphores and messages, against real use', remedy: unreadable('ipcs') },
  swap: { what: 'how full swap was', remedy: unreadable('swap -l') },
  paging: { what: 'whether the server was short of memory', remedy: unreadable('sar') },
  processors: { what: 'how busy the processors were', remedy: unreadable('sar') },
  tables: { what: 'whether a kernel table overflowed', remedy: unreadable('sar -v') },
  workload: {
    what: 'how the workload runs',
    remedy: 'Tunelens could not model this server, so declare a workload of your own',
  },
};
