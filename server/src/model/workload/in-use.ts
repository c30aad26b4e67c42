// What was counted on a real server, and the limits that each count must stay within.
import * as v from 'valibot';
import { countOf } from '../../text/english';
import { formatBytes } from '../../text/size';
import type { Demand } from '../demands';
import { once } from '../memo';
import { record, size, whole } from './fields';

const count = (description: string): v.OptionalSchema<v.GenericSchema<number>, undefined> =>
  v.optional(whole(0, Number.MAX_SAFE_INTEGER, description));

export const inUseSchema = once(() =>
  record(
    {
      processes: count('All processes.'),
      processesOfOneUser: count('The most processes of one user other than root.'),
      largestProcess: v.optional(size('The address space of the largest process.')),
      sharedSegments: count('Shared memory segments.'),
      largestSegment: v.optional(size('The size of the largest shared memory segment.')),
      sharedMemory: v.optional(size('The size of all shared memory segments together.')),
      semaphoreSets: count('Semaphore sets.'),
      semaphores: count('The semaphores in all sets together.'),
      largestSemaphoreSet: count('The semaphores in the largest set.'),
      messageQueues: count('Message queues.'),
      openFiles: count('Files open on the whole system.'),
      inodes: count('Inodes in memory.'),
      recordLocks: count('Locked records.'),
    },
    'What was counted on the running server. A limit under one of these figures gets a warning.',
  ),
);

export type InUse = v.InferOutput<ReturnType<typeof inUseSchema>>;

/** The limits have UnixWare's names, or OpenServer's where UnixWare has no such limit. */
export interface Use extends Demand {
  readonly field: keyof InUse;
  readonly label: string;
}

type Counted = Omit<Use, 'field' | 'amount' | 'what'> & { readonly describe: (amount: number) => string };

const processes = (amount: number): string => `${amount} ${amount === 1 ? 'process' : 'processes'}`;

export const COUNTED: Readonly<Record<keyof InUse, Counted>> = {
  processes: {
    label: 'Processes',
    limits: ['NPROC'],
    describe: processes,
    failure: 'fork will fail with EAGAIN',
    growsWithLoad: true,
  },
  processesOfOneUser: {
    label: 'Most processes of one user',
    limits: ['MAXUP'],
    describe: (amount) => `${processes(amount)} of one user`,
    failure: 'fork will fail with EAGAIN for that user',
    growsWithLoad: true,
  },
  largestProcess: {
    label: 'Largest process',
    limits: ['SVMMLIM', 'HVMMLIM'],
    isCap: true,
    isSize: true,
    describe: (amount) => `a process of ${formatBytes(amount)}`,
    failure: 'it cannot map that much',
  },
  sharedSegments: {
    label: 'Shared segments',
    limits: ['SHMMNI'],
    describe: (amount) => countOf(amount, 'shared segment'),
    failure: 'shmget will fail with ENOSPC',
  },
  largestSegment: {
    label: 'Largest shared segment',
    limits: ['SHMMAX'],
    isCap: true,
    isSize: true,
    describe: (amount) => `a shared segment of ${formatBytes(amount)}`,
    failure: 'shmget will fail with EINVAL',
  },
  sharedMemory: {
    label: 'Shared memory',
    limits: [],
    isSize: true,
    describe: (amount) => `${formatBytes(amount)} of shared memory`,
    failure: 'the server will page all the time',
  },
  semaphoreSets: {
    label: 'Semaphore sets',
    limits: ['SEMMNI'],
    describe: (amount) => countOf(amount, 'semaphore set'),
    failure: 'semget will fail with ENOSPC',
  },
  semaphores: {
    label: 'Semaphores',
    limits: ['SEMMNS'],
    describe: (amount) => countOf(amount, 'semaphore'),
    failure: 'semget will fail with ENOSPC',
  },
  largestSemaphoreSet: {
    label: 'Largest semaphore set',
    limits: ['SEMMSL'],
    isCap: true,
    describe: (amount) => `a set of ${countOf(amount, 'semaphore')}`,
    failure: 'semget will fail with EINVAL',
  },
  messageQueues: {
    label: 'Message queues',
    limits: ['MSGMNI'],
    describe: (amount) => countOf(amount, 'message queue'),
    failure: 'msgget will fail with ENOSPC',
  },
  openFiles: {
    label: 'Open files',
    limits: ['MAX_FILE'],
    describe: (amount) => countOf(amount, 'open file'),
    failure: 'open will fail with ENFILE',
    growsWithLoad: true,
  },
  inodes: {
    label: 'Inodes in memory',
    limits: ['MAX_INODE'],
    describe: (amount) => `${countOf(amount, 'inode')} in memory`,
    failure: 'open will fail with ENFILE',
    growsWithLoad: true,
  },
  recordLocks: {
    label: 'Record locks',
    limits: ['FLCKREC'],
    describe: (amount) => countOf(amount, 'record lock'),
    failure: 'locking will fail with ENOLCK',
    growsWithLoad: true,
  },
};

/** `scale` multiplies the counts that grow with the load. */
export function usesOf(inUse: InUse, scale = 1): Use[] {
  return (Object.keys(COUNTED) as (keyof InUse)[]).flatMap((field) => {
    const { describe, ...counted } = COUNTED[field];
    const seen = inUse[field];
    if (seen === undefined) return [];
    const amount = counted.growsWithLoad ? Math.round(seen * scale) : seen;
    return { ...counted, field, amount, what: describe(amount) };
  });
}
