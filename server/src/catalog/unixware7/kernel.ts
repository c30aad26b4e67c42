import { group, range } from '../tunable';

const SINCE_VMM_SUPPLEMENT = 'It exists only with the VMM supplement and in later releases.';

export const KERNEL_MEMORY = group('Kernel memory', 'manual', {
  KMA_PAGEOUT_POOL: {
    ...range(0x1000, 0, 0x100000),
    unit: 'bytes',
    summary: 'How much the kernel allocator holds back so that the pageout daemon can always allocate.',
  },
  KMAGBTIME: {
    ...range(30, 5, 2400),
    unit: 'seconds',
    summary: 'How often the kernel allocator returns the memory it no longer needs.',
    note: 'The 7.1.4 page on the VMM changes says that the default became 10.',
    related: ['KMA_POOL_MAX'],
  },
  KMA_POOL_MAX: {
    ...range(0x10000, 0, 0x100000),
    unit: 'bytes',
    summary: 'How much free memory the kernel allocator keeps for each processor and each size of block.',
    note: `${SINCE_VMM_SUPPLEMENT} Its manual page misprints 0x with the letter O.`,
    related: ['KMAGBTIME'],
  },
  FILE_PAGES_MAX: {
    ...range(980000, 32768, 16777216),
    unit: 'pages',
    summary: 'The most memory that may be used to cache the contents of files.',
    note: SINCE_VMM_SUPPLEMENT,
  },
  PRIV_L1_SIZE: {
    ...range(0x4000000, 0, 0xffffffff),
    basis: 'stock 7.0',
    unit: 'bytes',
    summary: 'A process that reaches this size gets a page directory of its own. A value of 0 turns this off.',
  },
});

export const GENERAL_KERNEL = group('General kernel', 'stock 7.0', {
  ARG_MAX: {
    basis: 'name only',
    unit: 'bytes',
    summary: 'The length that the command line (the arguments) and the environment of a new program can have together.',
    advice: 'Raise it if commands fail because their argument list is too long.',
  },
  NULLPTR: {
    ...range(1, 0, 2),
    summary: 'What a read through a null pointer does: it faults (0), gives zero (1), or gives zero and is logged (2).',
  },
  USER_RDTSC: {
    ...range(0, 0, 1),
    unit: 'flag',
    summary: "At 1, programs may read the processor's time stamp counter directly.",
    related: ['USER_RDPMC'],
  },
  USER_RDPMC: {
    ...range(0, 0, 1),
    unit: 'flag',
    summary: "At 1, programs may read the processor's performance counters directly.",
    related: ['USER_RDTSC'],
  },
  FPKIND: {
    ...range(0, 0, 3),
    summary:
      'Which floating-point unit the kernel uses: the one that it detects (0), an emulator (1), a 287 (2) or a 387 (3).',
  },
  INITFILE: { unit: 'string', defaultText: '/etc/inittab', summary: 'Where the table that drives init is found.' },
  PUTBUFSZ: {
    ...range(2000, 2000, 10000),
    unit: 'bytes',
    summary: 'The size of the buffer in which the kernel keeps its latest console messages.',
  },
  SANITYCLK: {
    ...range(0, 0, 1),
    unit: 'flag',
    summary: 'At 1, the kernel runs the sanity clock on machines that have one.',
  },
  MAXLINK: { ...range(1000, 1000, 32767), unit: 'links', summary: 'How many hard links one file can have.' },
  PRFMAX: {
    ...range(4096, 2048, 10240),
    unit: 'symbols',
    summary: 'How many symbols the kernel profiler has room for.',
  },
  WS_MAXSTATION: { ...range(17, 1, 17), unit: 'workstations', summary: 'How many workstations the kernel supports.' },
  SYSDUMP_SELECTIVE: {
    ...range(1, 0, 1),
    unit: 'flag',
    summary: "At 1, the dump after a panic holds the kernel's own pages and leaves out the rest of memory.",
    related: ['SYSDUMP_POLL'],
  },
  SYSDUMP_POLL: {
    ...range(1, 0, 1),
    unit: 'flag',
    summary: 'At 1, the kernel polls the device while it writes a dump.',
    related: ['SYSDUMP_SELECTIVE'],
  },
});

export const XENIX = group('XENIX compatibility', 'stock 7.0', {
  DSTFLAG: {
    ...range(1, 0, 1),
    unit: 'flag',
    summary: 'Whether ftime tells XENIX programs that daylight saving applies.',
    related: ['TIMEZONE'],
  },
  TIMEZONE: {
    ...range(480, 0, 1440),
    unit: 'minutes',
    summary: 'How far behind GMT ftime tells XENIX programs that local time is.',
    related: ['DSTFLAG'],
  },
  NEMAP: { ...range(10, 5, 15), unit: 'maps', summary: 'How many XENIX character maps there can be.' },
  NSCRN: { ...range(0, 0, 10), unit: 'screens', summary: 'How many XENIX multiscreens there can be.' },
  XSEMMAX: { basis: 'name only', unit: 'semaphores', summary: 'How many XENIX semaphores can exist at once.' },
  XSDSEGS: {
    basis: 'name only',
    unit: 'segments',
    summary: 'How many XENIX shared data segments can exist at once.',
    related: ['XSDSLOTS'],
  },
  XSDSLOTS: {
    basis: 'name only',
    summary: 'It limits how often XENIX shared data segments can be attached.',
    related: ['XSDSEGS'],
  },
});
