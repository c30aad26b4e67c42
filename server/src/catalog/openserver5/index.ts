import { group, range, type Tunable } from '../tunable';

const BASIS = 'MySQL 5.1 manual';

const BUFFERS = group('Buffer cache', BASIS, {
  NBUF: {
    ...range(0, 24, 450000),
    alsoValid: [1n, 2n, 3n, 4n, 5n, 6n, 7n, 8n, 9n],
    unit: 'buffers',
    summary: 'How many buffers make up the disk cache, where 1 to 9 stand for that many tenths of memory.',
    advice: 'Raise it if sar -b shows few cache hits while memory is free.',
    risk: 'Memory in the cache is not there for processes.',
    related: ['NHBUF'],
  },
  NHBUF: {
    ...range(0, 32, 524288),
    unit: 'buckets',
    summary: 'The size of the hash table for finding cached buffers, which must be a power of two.',
    related: ['NBUF'],
  },
  NMPBUF: {
    ...range(0, 12, 512),
    unit: 'buffers',
    summary: 'How many multiphysical buffers there are for clustered and scatter-gather transfers.',
  },
  CTBUFSIZE: { ...range(128, 0, 256), unit: 'KB', summary: 'How large the buffer of the cartridge tape driver is.' },
  NAUTOUP: {
    ...range(10, 0, 60),
    unit: 'seconds',
    summary: 'How long a changed buffer may stay in memory before it is due to be written.',
    risk: 'Whatever has not been written is lost when the machine crashes.',
    related: ['BDFLUSHR'],
  },
  BDFLUSHR: {
    ...range(30, 1, 300),
    unit: 'seconds',
    summary: 'The pause between two runs of the daemon that writes changed buffers.',
    related: ['NAUTOUP'],
  },
});

const listedBeside = (name: string): { summary: string; related: string[] } => ({
  summary: `It is published with the same figures as ${name}, and how the two differ is not known.`,
  related: [name],
});

const TABLES = group('Kernel tables', BASIS, {
  MAX_PROC: {
    ...range(0, 50, 16000),
    unit: 'processes',
    summary: 'How far the process table may grow.',
    related: ['MAXUP', 'MAX_REGION'],
  },
  MAX_REGION: {
    ...range(0, 500, 160000),
    unit: 'regions',
    summary: 'How far the table of memory regions may grow.',
    related: ['MAX_PROC'],
  },
  MAX_FILE: {
    ...range(0, 100, 64000),
    unit: 'files',
    summary: 'How far the table of open files may grow.',
    related: ['NOFILES', 'MAX_INODE'],
  },
  MAX_INODE: {
    ...range(0, 100, 64000),
    unit: 'inodes',
    summary: 'How far the table of inodes in memory may grow.',
    related: ['NHINODE', 'MAX_FILE'],
  },
  MAX_FLCKREC: { ...range(0, 50, 16000), unit: 'records', summary: 'How far the table of record locks may grow.' },
  NHINODE: {
    ...range(128, 64, 8192),
    unit: 'buckets',
    summary: 'The size of the hash table for finding inodes in memory.',
    related: ['MAX_INODE'],
  },
  NMOUNT: { ...range(0, 4, 256), unit: 'filesystems', summary: 'How many filesystems can be mounted at once.' },
  NCLIST: { ...range(170, 120, 16640), unit: 'buffers', summary: 'How many character list buffers terminals share.' },
  PUTBUFSZ: {
    ...range(8000, 2000, 20000),
    unit: 'bytes',
    summary: 'How much of its latest console output the kernel remembers.',
  },
  NPROC: { ...range(0, 50, 16000), ...listedBeside('MAX_PROC') },
  NREGION: { ...range(0, 500, 160000), ...listedBeside('MAX_REGION') },
  FILE: { ...range(0, 100, 64000), ...listedBeside('MAX_FILE') },
});

const PROCESS_LIMITS = group('Process limits', BASIS, {
  MAXUP: {
    ...range(100, 15, 16000),
    unit: 'processes',
    summary: 'How many processes one unprivileged user ID may have at once.',
    advice: 'Raise it when a database or web server runs many processes under one account.',
    related: ['MAX_PROC'],
  },
  NOFILES: {
    ...range(110, 60, 11000),
    unit: 'descriptors',
    summary: 'How many files one process may have open.',
    advice: 'Raise it for servers that hold many files or connections open.',
    related: ['MAX_FILE'],
  },
  NGROUPS: { ...range(8, 0, 128), unit: 'groups', summary: 'How many supplementary groups a process can be in.' },
  MAXSLICE: {
    ...range(100, 25, 100),
    unit: 'ticks',
    summary: 'How long a process can keep the processor while others wait for it.',
  },
  ULIMIT: {
    ...range(4194303, 2048, 4194303),
    unit: 'blocks of 512 bytes',
    summary: 'The largest file that an ordinary user may write.',
  },
});

const STREAMS = group('STREAMS', BASIS, {
  NSTREAM: { ...range(64, 1, 32768), unit: 'streams', summary: 'How many streams can be open at once.' },
  NSTRPUSH: { ...range(9, 9, 9), unit: 'modules', summary: 'How many modules can be pushed onto one stream.' },
  NMUXLINK: { ...range(192, 1, 4096), unit: 'links', summary: 'How many streams can be linked under multiplexers.' },
  STRMSGSZ: {
    ...range(16384, 4096, 524288),
    unit: 'bytes',
    summary: 'How much data one STREAMS message can carry.',
    related: ['STRCTLSZ', 'STRMAXBLK'],
  },
  STRCTLSZ: {
    ...range(1024, 1024, 1024),
    unit: 'bytes',
    summary: 'How much control information one STREAMS message can carry.',
    related: ['STRMSGSZ'],
  },
  STRMAXBLK: {
    ...range(524288, 4096, 524288),
    unit: 'bytes',
    summary: 'The size of the largest buffer that STREAMS allocates.',
    related: ['STRMSGSZ'],
  },
  NSTRPAGES: {
    ...range(500, 0, 8000),
    unit: 'pages',
    summary: 'The most memory that STREAMS buffers may take.',
    advice: 'Raise it if netstat -m reports failed allocations.',
    related: ['STRSPLITFRAC'],
  },
  STRSPLITFRAC: {
    ...range(80, 50, 100),
    unit: 'percent',
    summary: 'Past this share of NSTRPAGES, STREAMS tries to split free buffers before it takes more memory.',
    related: ['NSTRPAGES'],
  },
  NLOG: { ...range(3, 3, 3), unit: 'devices', summary: 'How many minor devices the STREAMS log driver offers.' },
  NUMSP: { ...range(64, 1, 256), unit: 'devices', summary: 'How many STREAMS pipe devices there are.' },
  NUMTIM: {
    ...range(16, 1, 8192),
    unit: 'modules',
    summary: 'How many streams can use the TLI module timod at once.',
    related: ['NUMTRW'],
  },
  NUMTRW: {
    ...range(16, 1, 8192),
    unit: 'modules',
    summary: 'How many streams can use the TLI read and write module tirdwr at once.',
    related: ['NUMTIM'],
  },
});

const SEMAPHORES = group('IPC: semaphores', BASIS, {
  SEMMNI: {
    ...range(10, 10, 8192),
    unit: 'sets',
    summary: 'How many semaphore sets can exist at once.',
    advice: 'Raise it, with SEMMNS, if semget fails with ENOSPC.',
    related: ['SEMMNS', 'SEMMSL', 'SEMMAP'],
  },
  SEMMNS: {
    ...range(60, 60, 8192),
    unit: 'semaphores',
    summary: 'How many semaphores there can be, in all sets together.',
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
  SEMVMX: { ...range(32767, 32767, 32767), summary: 'No semaphore can count higher than this.' },
  SEMAEM: {
    ...range(16384, 16384, 16384),
    summary: 'The largest correction that can be applied to a semaphore when a process exits.',
  },
});

const SHARED_MEMORY = group('IPC: shared memory', BASIS, {
  SHMMAX: {
    ...range(524288, 131072, 2147483647),
    unit: 'bytes',
    summary: 'The size of the largest shared memory segment that shmget creates.',
    advice: 'Raise it to the size of the shared area of your database.',
    risk: 'Too low, and shmget fails with EINVAL.',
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
    summary: 'How many shared memory segments can exist at once.',
    related: ['SHMMAX'],
  },
});

/** The commonly tuned part of the OpenServer 5 set. A default of 0 under the minimum means automatic. */
export const OPENSERVER5_TUNABLES: readonly Tunable[] = [
  ...BUFFERS,
  ...TABLES,
  ...PROCESS_LIMITS,
  ...STREAMS,
  ...SEMAPHORES,
  ...SHARED_MEMORY,
];
