import { curve } from '../curve';
import { group, range } from '../tunable';

const UNUSED = { isUnused: true, summary: 'The build accepts this name, but the kernel does not use it.' };

export const MESSAGES = group('IPC: messages', 'manual', {
  MSGMAX: {
    ...range(2048, 512, 131072),
    unit: 'bytes',
    summary: 'The size of the longest message that msgsnd takes.',
    advice: 'Raise it to the longest message your application sends.',
    related: ['MSGMNB', 'MSGSSZ'],
  },
  MSGMNB: {
    ...range(4096, 4096, 131072),
    unit: 'bytes',
    summary: 'How many bytes of unread data can wait on one message queue.',
    advice: 'Raise it if senders block during bursts.',
    risk: 'A message longer than this never fits on a queue, whatever MSGMAX allows.',
    related: ['MSGMAX', 'MSGTQL', 'MSGSSZ'],
  },
  MSGMNI: {
    ...range(50, 50, curve('8:400 16:4000 24:10000S')),
    unit: 'queues',
    summary: 'How many message queues can exist on the whole system.',
    related: ['MSGTQL'],
  },
  MSGSEG: {
    ...range(1, 1, 1),
    summary: 'The memory for all waiting messages is this number times MSGSSZ.',
    advice: 'It is fixed at 1, so size the pool with MSGSSZ.',
    related: ['MSGSSZ'],
  },
  MSGSSZ: {
    ...range(16384, 8192, 1048576),
    unit: 'bytes',
    summary: 'The memory for all waiting messages is this size times MSGSEG.',
    advice: 'Raise it to hold the data that waits on all queues together.',
    related: ['MSGSEG', 'MSGMNB', 'MSGMAX'],
  },
  MSGTQL: {
    ...range(200, 40, curve('8:1000 16:8000 24:40000S')),
    unit: 'messages',
    summary: 'How many messages can wait on the whole system, on all queues together.',
    advice: 'Raise it if senders of many short messages block while their queues have room.',
    related: ['MSGMNI', 'MSGMNB'],
  },
  MSGMAP: { ...range(0, 0, 0), basis: 'stock 7.0', ...UNUSED },
});

export const SEMAPHORES = group('IPC: semaphores', 'manual', {
  SEMMNI: {
    ...range(150, 10, curve('8:1000 16:5000 24:10000S')),
    unit: 'sets',
    summary: 'How many semaphore sets can exist on the whole system.',
    related: ['SEMMSL'],
  },
  SEMMSL: {
    ...range(150, 25, 300),
    unit: 'semaphores',
    summary: 'How many semaphores one set can hold.',
    advice: 'Raise it to the largest set your database asks for.',
    related: ['SEMMNI', 'SEMOPM'],
  },
  SEMOPM: {
    ...range(10, 10, 20),
    unit: 'operations',
    summary: 'How many operations a single call of semop can carry.',
    related: ['SEMMSL'],
  },
  SEMUME: {
    ...range(10, 10, 20),
    unit: 'entries',
    summary: 'How many semaphores one process can have marked for undoing when it exits.',
    related: ['SEMAEM'],
  },
  SEMAEM: {
    ...range(16384, 16384, 16384),
    summary: 'The largest correction that can be applied to a semaphore when a process exits.',
    related: ['SEMUME', 'SEMVMX'],
  },
  SEMVMX: {
    ...range(32767, 32767, 32767),
    summary: 'The highest value that a semaphore can have.',
    related: ['SEMAEM'],
  },
  SEMMAP: { ...range(0, 0, 0), basis: 'stock 7.0', ...UNUSED },
  SEMMNS: {
    ...range(60, 60, 2500),
    basis: 'stock 7.0',
    ...UNUSED,
    related: ['SEMMNI', 'SEMMSL'],
  },
  SEMMNU: { ...range(0, 0, 0), basis: 'stock 7.0', ...UNUSED },
});

export const SHARED_MEMORY = group('IPC: shared memory', 'stock 7.0', {
  SHMMAX: {
    ...range(524288, 131072, 2147483647),
    unit: 'bytes',
    summary: 'The size of the largest shared memory segment that shmget creates.',
    advice: 'Raise it to the size of the shared area of your database. It is a limit, and reserves no memory.',
    related: ['SHMSEG', 'SHMMNI', 'SVMMLIM', 'DEDICATED_MEMORY'],
  },
  SHMMIN: {
    ...range(1, 1, 1),
    unit: 'bytes',
    summary: 'The size of the smallest shared memory segment that shmget creates.',
    related: ['SHMMAX'],
  },
  SHMMNI: {
    ...range(100, 10, 1000),
    unit: 'segments',
    summary: 'How many shared memory segments can exist on the whole system.',
    related: ['SHMSEG', 'SHMMAX'],
  },
  SHMSEG: {
    ...range(6, 6, 15),
    unit: 'segments',
    summary: 'How many shared memory segments one process can have attached.',
    related: ['SHMMNI', 'SHMMAX'],
  },
  SHMALL: { ...range(512, 256, 2048), ...UNUSED },
  DSHMMIN: {
    ...range(512, 512, 512),
    summary: 'The least size of a dynamically mapped shared memory (DSHM) segment.',
    related: ['DSHMMNI', 'DSHMSEG'],
  },
  DSHMMNI: {
    ...range(100, 10, 1000),
    unit: 'segments',
    summary: 'How many dynamically mapped shared memory (DSHM) segments can exist at once.',
    related: ['DSHMSEG', 'DEDICATED_MEMORY'],
  },
  DSHMSEG: {
    ...range(6, 6, 15),
    unit: 'segments',
    summary: 'How many dynamically mapped shared memory (DSHM) segments one process can use.',
    related: ['DSHMMNI'],
  },
});
