import { PAGE_BYTES } from '../../text/size';
import { group, range, type Tunable } from '../tunable';

const listedBeside = (name: string): { summary: string; related: string[] } => ({
  summary: `It is published with the same figures as ${name}, and how the two differ is not known.`,
  related: [name],
});

export const kernelTables = (): Tunable[] =>
  group('Kernel tables', 'MySQL 5.1 manual', {
    MAX_PROC: {
      ...range(0, 50, 16000),
      unit: 'processes',
      summary: 'How many processes can exist on the whole system. The process table grows up to this size.',
      related: ['MAXUP', 'MAX_REGION'],
    },
    MAX_REGION: {
      ...range(0, 500, 160000),
      unit: 'regions',
      summary: 'How many memory regions can exist on the whole system. Their table grows up to this size.',
      related: ['MAX_PROC'],
    },
    MAX_FILE: {
      ...range(0, 100, 64000),
      unit: 'files',
      summary: 'How many files can be open on the whole system. Their table grows up to this size.',
      related: ['NOFILES', 'MAX_INODE'],
    },
    MAX_INODE: {
      ...range(0, 100, 64000),
      unit: 'inodes',
      summary:
        'How many different files can be in use on the whole system. The table of inodes in memory grows up to this size.',
      related: ['NHINODE', 'MAX_FILE'],
    },
    MAX_FLCKREC: {
      ...range(0, 50, 16000),
      unit: 'records',
      summary: 'How many record locks on files can exist on the whole system. Their table grows up to this size.',
    },
    NHINODE: {
      ...range(128, 64, 8192),
      unit: 'buckets',
      summary: 'The size of the hash table for finding inodes in memory.',
      related: ['MAX_INODE'],
    },
    NMOUNT: { ...range(0, 4, 256), unit: 'filesystems', summary: 'How many filesystems can be mounted at once.' },
    NCLIST: {
      ...range(170, 120, 16640),
      unit: 'buffers',
      entryBytes: 72,
      summary: 'How many character list buffers terminals share.',
    },
    PUTBUFSZ: {
      ...range(8000, 2000, 20000),
      unit: 'bytes',
      summary: 'The size of the buffer in which the kernel keeps its latest console messages.',
    },
    NPROC: { ...range(0, 50, 16000), ...listedBeside('MAX_PROC') },
    NREGION: { ...range(0, 500, 160000), ...listedBeside('MAX_REGION') },
    FILE: { ...range(0, 100, 64000), ...listedBeside('MAX_FILE') },
    MAX_DISK: {
      basis: 'second-hand',
      unit: 'disks',
      summary: 'How many disks can be attached. Their table grows up to this size.',
    },
    MAX_MOUNT: {
      basis: 'second-hand',
      unit: 'filesystems',
      summary: 'How many filesystems can be mounted. Their table grows up to this size.',
      related: ['NMOUNT'],
    },
    TBLPAGES: {
      default: 0n,
      basis: 'second-hand',
      unit: 'pages',
      summary: 'The memory for all the tables that grow. With a value of 0, TBLSYSLIMIT decides.',
      related: ['TBLSYSLIMIT', 'TBLLIMIT'],
    },
    TBLDMAPAGES: {
      basis: 'second-hand',
      unit: 'pages',
      summary: 'The memory within reach of DMA for the tables that grow.',
      related: ['TBLPAGES'],
    },
    TBLLIMIT: {
      default: 70n,
      basis: 'second-hand',
      unit: 'percent',
      summary: 'The largest share of the memory for tables that one table may take.',
      related: ['TBLPAGES'],
    },
    TBLSYSLIMIT: {
      default: 25n,
      basis: 'second-hand',
      unit: 'percent',
      summary: 'The share of memory that tables may take when TBLPAGES is 0.',
      related: ['TBLPAGES'],
    },
    NINODE: {
      basis: 'name unconfirmed',
      unit: 'inodes',
      summary:
        'How many different files can be in use on the whole system. It is the size of the table of inodes in memory.',
      related: ['MAX_INODE'],
    },
    NFILE: {
      basis: 'name unconfirmed',
      unit: 'files',
      summary: 'How many files can be open on the whole system. It is the size of their table.',
      related: ['MAX_FILE'],
    },
    NCALL: { basis: 'name unconfirmed', unit: 'entries', summary: 'How many timeouts can be pending in the kernel.' },
    NCPYRIGHT: {
      basis: 'name unconfirmed',
      unit: 'entries',
      summary: 'How many start-up notices for the console the kernel has room for.',
    },
    PRFMAX: {
      basis: 'name unconfirmed',
      unit: 'symbols',
      summary: 'How many symbols the kernel profiler has room for.',
    },
    KDBSYMSIZE: { basis: 'name unconfirmed', summary: 'The size of a table of kernel symbols.' },
  });

export const processLimits = (): Tunable[] =>
  group('Process limits', 'MySQL 5.1 manual', {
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

export const paging = (): Tunable[] =>
  group('Paging', 'manual', {
    GPGSLO: {
      unit: 'pages',
      reservesBytes: PAGE_BYTES,
      summary: 'When free memory falls under this, the kernel starts to take pages from processes.',
      related: ['GPGSHI'],
    },
    GPGSHI: {
      unit: 'pages',
      reservesBytes: PAGE_BYTES,
      summary: 'When free memory has risen to this level again, the kernel stops taking pages from processes.',
      related: ['GPGSLO'],
    },
  });

export const security = (): Tunable[] =>
  group('Security', 'manual', {
    SECLUID: {
      unit: 'flag',
      summary: 'At 1, every process must carry a login user ID, as under the High security profile.',
    },
    SECCLEARID: {
      unit: 'flag',
      summary: 'At 1, writing to a file clears its setuid and setgid bits, as under the High security profile.',
    },
  });
