import { curve } from '../curve';
import { group, range } from '../tunable';

export const FILESYSTEMS = group('Filesystems', 'manual', {
  DNLCSIZE: {
    ...range(curve('4:200 8:250 16:800 32:1000'), 200, curve('4:500 8:900 16:10000 32:20000')),
    unit: 'entries',
    summary: 'How many path components the directory name lookup cache remembers.',
    advice: 'Raise it on a server that opens many different files.',
    risk: 'Too small a cache means more directory reads. A large one takes kernel memory.',
    related: ['NC_HASH_SIZE', 'VXFSNINODE'],
  },
  NC_HASH_SIZE: {
    ...range(0, 0, 8388608),
    unit: 'buckets',
    summary: 'The size of the hash table of the name cache. A value of 0 means a quarter of DNLCSIZE.',
    related: ['DNLCSIZE'],
  },
  FDFLUSHR: {
    ...range(1, 1, 1200),
    unit: 'seconds',
    summary: 'The pause between two searches of the flush daemon for changed file data.',
    related: ['NAUTOUP'],
  },
  NAUTOUP: {
    ...range(60, 0, 1200),
    unit: 'seconds',
    summary: 'How long changed file data may stay in memory before it is written to disk.',
    advice: 'Lower it to lose less in a crash; raise it to gather more changes into one write.',
    risk: 'Whatever has not been written is lost when the machine crashes.',
    related: ['FDFLUSHR'],
  },
  FIFOBLKSIZE: {
    ...range(16384, 5120, 65536),
    unit: 'bytes',
    summary: 'The block size of pipes, each of which can buffer twice this much.',
  },
  FLCKREC: {
    ...range(300, 100, 2000),
    unit: 'records',
    summary: 'How many record locks on files can exist on the whole system.',
    advice: 'Raise it for applications that lock many records with fcntl or lockf.',
    risk: 'Lock requests fail once all are in use.',
  },
  ROOTFSTYPE: { unit: 'string', summary: 'The type of filesystem that the kernel expects on the root device.' },
  RSTCHOWN: {
    ...range(0, 0, 1),
    unit: 'flag',
    summary: 'At 1, it takes privilege to hand a file over to another owner.',
  },
  SENDV_FORCE_RCOPY: {
    ...range(1, 0, 1),
    unit: 'flag',
    summary: 'The manual lists this switch among the filesystem tunables, but its effect is not known here.',
  },
});

export const BUFFER_CACHE = group('Buffer cache', 'name only', {
  BUFHWM: {
    ...range(curve('4:200 8:400 16:1024 32:2048'), 10, curve('4:512 8:1024 16:4096 32:8192')),
    basis: 'stock 7.0',
    unit: 'KB',
    summary: 'The most memory that buffers for filesystem metadata may take.',
    advice: 'Raise it if sar -b shows few cache hits while memory is free.',
    risk: 'Memory in buffers is not there for processes or file data.',
    related: ['NBUF', 'NHBUF'],
  },
  NHBUF: {
    min: 32n,
    max: 1024n,
    basis: 'manual',
    unit: 'buckets',
    summary: 'The size of the hash table for finding cached buffers.',
    note: "The range comes from the manual's text, and the default is not known.",
    related: ['NBUF', 'BUFHWM'],
  },
  NBUF: {
    unit: 'headers',
    summary: 'How many buffer headers the kernel allocates each time it needs more.',
    related: ['BUFHWM', 'NHBUF'],
  },
  NPBUF: {
    unit: 'buffers',
    summary: 'How many buffers there are for raw I/O, of which each running transfer takes one.',
  },
  NPGOUTBUF: { unit: 'headers', summary: 'How many buffer headers only the pageout daemon may use.' },
});

const SMALL_FILESYSTEM_INODES_MAX = curve('4:1000 8:5000 16:10000 32:20000S');

export const FILESYSTEM_TYPES = group('Filesystem types', 'stock 7.0', {
  VXFSNINODE: {
    ...range(
      curve('4:300 8:400 16:2000 32:4000 64:7000 128:11000 256:16000 512:32000 1024:64000 2048:128000'),
      150,
      curve('4:400 8:3000 16:8000 32:16000 64:28000 128:44000 256:48000 512:64000 1024:128000 2048:256000'),
    ),
    unit: 'inodes',
    summary: 'How many inodes of vxfs filesystems can be held in memory.',
    advice: 'Raise it on a server with very many files in use at once.',
    risk: 'Each inode held takes kernel memory.',
    related: ['DNLCSIZE'],
  },
  SFSNINODE: {
    ...range(curve('4:300 8:700 16:2000 32:4000'), 150, curve('4:600 8:5000 16:10000 32:20000')),
    unit: 'inodes',
    summary: 'How many inodes of sfs filesystems can be held in memory.',
    related: ['SFSINODELWM', 'DNLCSIZE'],
  },
  S5NINODE: {
    ...range(curve('4:400 8:500 16:2000 32:4000S'), 150, SMALL_FILESYSTEM_INODES_MAX),
    unit: 'inodes',
    summary: 'How many inodes of s5 filesystems can be held in memory.',
    related: ['S5INODELWM', 'DNLCSIZE'],
  },
  CDFSNINODE: {
    ...range(curve('4:400 8:512 16:1024 32:2048S'), 150, SMALL_FILESYSTEM_INODES_MAX),
    unit: 'inodes',
    summary: 'How many inodes of CD-ROM (cdfs) filesystems can be held in memory.',
  },
  DOSFSNINODE: {
    ...range(200, 1, 400),
    unit: 'inodes',
    summary: 'How many inodes of DOS filesystems can be held in memory.',
  },
  DOSFSFLUSH: { ...range(60, 1, 120), summary: 'The pause between two flushes of DOS filesystems.' },
  XXFSFLUSH: { ...range(60, 1, 120), summary: 'The pause between two flushes of XENIX filesystems.' },
  MEMFS_MAXKMEM: { basis: 'name only', unit: 'bytes', summary: 'The most kernel memory that memfs filesystems take.' },
  NAMEFSFLUSH: { basis: 'name only', summary: 'The pause between two flushes of the namefs filesystem.' },
  S5FSFLUSH: { basis: 'name only', unit: 'seconds', summary: 'The pause between two flushes of changed s5 inodes.' },
  S5INODELWM: {
    basis: 'name only',
    unit: 'inodes',
    summary: 'How many s5 inodes stay allocated even when none is in use.',
    related: ['S5NINODE'],
  },
  SFSFLUSH: { basis: 'name only', unit: 'seconds', summary: 'The pause between two flushes of changed sfs inodes.' },
  SFSINODELWM: {
    basis: 'name only',
    unit: 'inodes',
    summary: 'How many sfs inodes stay allocated even when none is in use.',
    related: ['SFSNINODE'],
  },
  SFSTIMELAG: {
    basis: 'name only',
    unit: 'ticks',
    summary: 'How long the kernel tries to leave a free sfs inode alone before giving it to another file.',
    related: ['SFSNINODE'],
  },
  NDQUOT: { basis: 'name only', unit: 'entries', summary: 'How many users the table of disk quotas has room for.' },
  PROCTLLID: {
    basis: 'name only',
    summary: 'The security level given to the control file of the processor filesystem.',
  },
});
