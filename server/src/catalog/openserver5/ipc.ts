import { group, range, type Tunable } from '../tunable';

export const semaphores = (): Tunable[] =>
  group('IPC: semaphores', 'MySQL 5.1 manual', {
    SEMMNI: {
      ...range(10, 10, 8192),
      unit: 'sets',
      summary: 'How many semaphore sets can exist on the whole system.',
      related: ['SEMMNS', 'SEMMSL', 'SEMMAP'],
    },
    SEMMNS: {
      ...range(60, 60, 8192),
      unit: 'semaphores',
      summary: 'How many semaphores there can be on the whole system, in all sets together.',
      related: ['SEMMNI', 'SEMMSL'],
    },
    SEMMSL: {
      ...range(25, 25, 150),
      unit: 'semaphores',
      summary: 'How many semaphores one set can hold.',
      related: ['SEMMNI', 'SEMMNS'],
    },
    SEMMAP: {
      ...range(10, 10, 8192),
      unit: 'entries',
      summary: 'The size of the map that keeps track of free semaphores.',
      related: ['SEMMNI'],
    },
    SEMMNU: {
      ...range(30, 10, 8192),
      unit: 'structures',
      summary: 'How many processes can have semaphore operations waiting to be undone at exit.',
      related: ['SEMUME'],
    },
    SEMUME: {
      ...range(10, 10, 25),
      unit: 'entries',
      summary: 'How many semaphores one process can have marked for undoing when it exits.',
      related: ['SEMMNU'],
    },
    SEMOPM: {
      ...range(10, 10, 1024),
      unit: 'operations',
      summary: 'How many operations a single call of semop can carry.',
    },
    SEMVMX: { ...range(32767, 32767, 32767), summary: 'The highest value that a semaphore can have.' },
    SEMAEM: {
      ...range(16384, 16384, 16384),
      summary: 'The largest correction that can be applied to a semaphore when a process exits.',
    },
    XSEMMAX: { basis: 'second-hand', unit: 'semaphores', summary: 'How many XENIX semaphores can exist at once.' },
  });

export const sharedMemory = (): Tunable[] =>
  group('IPC: shared memory', 'MySQL 5.1 manual', {
    SHMMAX: {
      ...range(524288, 131072, 2147483647),
      unit: 'bytes',
      summary: 'The size of the largest shared memory segment that shmget creates.',
      advice: 'Raise it to the size of the shared area of your database.',
      related: ['SHMMNI'],
    },
    SHMMIN: {
      ...range(1, 1, 1),
      unit: 'bytes',
      summary: 'The size of the smallest shared memory segment that shmget creates.',
    },
    SHMMNI: {
      ...range(100, 100, 2000),
      unit: 'segments',
      summary: 'How many shared memory segments can exist on the whole system.',
      related: ['SHMMAX'],
    },
    SHMSEG: {
      basis: 'name unconfirmed',
      unit: 'segments',
      summary: 'How many shared memory segments one process can have attached.',
    },
  });

export const messages = (): Tunable[] =>
  group('IPC: messages', 'manual', {
    MSGMAP: {
      unit: 'entries',
      entryBytes: 8,
      summary: 'The size of the map that keeps track of free space for messages.',
    },
  });
