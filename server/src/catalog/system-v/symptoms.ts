import type { DialectId } from '../../syntax/dialect';
import { nameOn } from '../counterparts';
import { failure, type Symptom } from '../symptom';
import { ipcSymptoms } from './ipc-symptoms';

const processes = (): Symptom[] => [
  {
    text: 'fork fails for one user only',
    tunables: ['MAXUP'],
    keywords: [
      'user-processes|processes-per-user',
      'process|program|fork per-user|one-user|each-user LIMIT|FAILS',
      'process|program|command account|login LIMIT',
    ],
    weakKeywords: ['program|process|command one-login|one-account|other-accounts|other-users cannot|none'],
  },
  failure('fork vfork spawn posix_spawn', 'EAGAIN', ['NPROC', 'MAXUP'], {
    keywords: [
      'fork|vfork|spawn FAILS|LIMIT|ENOMEM|try-again|retry',
      'no-more-processes|too-many-processes|out-of-processes|process-slots|process-table|proc-table|proc-sz',
      'process|program EAGAIN',
      'number-of-processes|many-processes|more-processes|max-processes|maximum-processes',
    ],
    weakKeywords: [
      'create-process|new-process|child-process|another-process FAILS|LIMIT',
      'process-limit',
      'process WHOLE_SYSTEM',
    ],
    unless: 'process-size|process-memory',
    note:
      'If only one user gets the error, raise the limit for each user. ' +
      'Check the swap space too, because fork also fails when that runs out.',
  }),
  failure('exec execve execvp', 'E2BIG', ['ARG_MAX'], {
    keywords: [
      'E2BIG',
      'arg-list|argument-list|arglist',
      'exec|execve|execvp argument LIMIT',
      'command-line|environment|arguments too-long|too-large|too-big',
    ],
    unless: 'msgrcv|semop',
  }),
  failure('exec execve execvp', 'ELIBMAX', ['SHLBMAX'], { keywords: ['ELIBMAX'] }),
  {
    text: 'a user is in more groups than the system allows',
    tunables: ['NGROUPS_MAX'],
    failure: { calls: ['setgroups', 'initgroups'], error: 'EINVAL' },
    keywords: [
      'too-many-groups|more-groups',
      'group user|member|supplementary|secondary|belong LIMIT',
      'more-supplementary-groups|more-secondary-groups',
    ],
    weakKeywords: [
      'group user member only',
      'group more-than|how-many|number-of-groups|only-the-first|ninth|seventeenth',
    ],
  },
];

const files = (): Symptom[] => [
  failure('open creat', 'ENFILE', ['NFILE'], {
    keywords: ['ENFILE', 'file-table|file-sz', 'DESCRIPTOR WHOLE_SYSTEM', 'file open WHOLE_SYSTEM'],
  }),
  failure('open creat dup', 'EMFILE', ['SFNOLIM', 'HFNOLIM'], {
    keywords: [
      'EMFILE',
      'file-descriptors|ulimit-n|rlimit_nofile',
      'DESCRIPTOR LIMIT',
      'more-descriptors|more-open-files',
      'file|socket open LIMIT',
    ],
    weakKeywords: ['too-many-files', 'ulimit|setrlimit FAILS'],
    unless: 'DESCRIPTOR|file WHOLE_SYSTEM',
  }),
  failure('write', 'EFBIG', ['SFSZLIM', 'HFSZLIM'], {
    keywords: [
      'EFBIG',
      'sigxfsz|xfsz|ulimit-f|rlimit_fsize',
      'file|filesize SIZE|filesize limit|maximum|max|exceed',
      'file larger-than|bigger-than|kb|mb|gb cannot|unable|fail|stop|truncate|reach',
      'file larger-than|bigger-than|over|beyond|above|past kb|mb|gb',
    ],
    weakKeywords: [
      'ulimit FAILS|LIMIT|SIZE|bad',
      'write beyond|past|over kb|mb|gb',
      'cut-off|truncate|stop-growing kb|mb|gb',
    ],
    unless: 'semop',
  }),
  failure('fcntl lockf flock', 'ENOLCK', ['FLCKREC'], {
    keywords: [
      'ENOLCK',
      'lock-table|lock-sz',
      'lock too-many|out-of|no-locks|no-more|any-more|exhaust',
      'record-lock|file-lock LIMIT',
    ],
    weakKeywords: ['record-lock|file-lock|lockf|flock FAILS'],
  }),
  {
    text: 'a core file is cut short, or is larger than you want',
    tunables: ['SCORLIM', 'HCORLIM'],
    keywords: [
      'core-file|core-dump|corefile|coredump SIZE|truncate|cut|incomplete|disable|prevent|stop|turn-off',
      'core-file|corefile SIZE LIMIT',
      'ulimit-c|rlimit_core',
    ],
    weakKeywords: ['core-file|core-dump|corefile|coredump no|not|missing|enable|get', 'core truncate|whole|incomplete'],
  },
  {
    text: 'the cache of file names has a low hit rate',
    tunables: ['DNLCSIZE'],
    keywords: ['dnlc|namei', 'name-cache|lookup-cache|cache-of-file-names POOR|hit', 'name-lookup cache'],
  },
];

const memoryAndTime = (): Symptom[] => [
  failure('malloc calloc realloc brk sbrk', 'ENOMEM', ['SDATLIM', 'SVMMLIM'], {
    keywords: [
      'malloc|xmalloc|calloc|realloc|xrealloc|sbrk FAILS|EAGAIN|null',
      'out-of-memory|out-of-process-memory|cannot-allocate-memory|memory-exhausted|not-enough-memory|insufficient-memory',
      'memory allocate|allocation FAILS',
      'heap|data-segment LIMIT|SIZE',
      'data-size|datasize|data-seg|process-size LIMIT',
      'heap reserve|allocate|enough',
      'ulimit-d|rlimit_data',
    ],
    weakKeywords: [
      'ENOMEM',
      'outofmemoryerror|memoryerror|bad_alloc',
      'allocate bytes FAILS',
      'process|program too-big',
    ],
    unless: 'SEGMENT|shmget|shmat',
    note: 'Check the swap space too, because the same error appears when that runs out.',
  }),
  failure('mmap', 'ENOMEM', ['SVMMLIM', 'HVMMLIM'], {
    keywords: ['address-space|virtual-memory LIMIT|FAILS', 'ulimit-v|rlimit_vmem|rlimit_as'],
    weakKeywords: ['mmap FAILS'],
  }),
  {
    text: 'a process is killed for using too much CPU time (SIGXCPU)',
    tunables: ['SCPULIM'],
    keywords: [
      'sigxcpu|xcpu|cpu-limit|ulimit-t|rlimit_cpu',
      'cpu-time|cputime|cpu-clock|cpu-seconds|processor-time LIMIT|kill',
    ],
  },
  {
    text: 'a program crashes because its stack cannot grow',
    tunables: ['SSTKLIM', 'HSTKLIM'],
    keywords: ['stack LIMIT|SIZE|growth', 'stacksize|ulimit-s|rlimit_stack'],
    unless: 'no-swap|out-of-swap',
  },
  {
    text: 'the page stealer, vhand, is always busy',
    tunables: ['GPGSHI', 'GPGSLO'],
    keywords: ['vhand|page-stealer|page-stealing', 'freemem POOR'],
    weakKeywords: ['paging|pages|swapping constantly|always|heavy|heavily|excessive|too-much|lots-of', 'thrash'],
    note: 'The usual cause is too little memory. These tunables decide when vhand starts and stops, but they add no memory.',
  },
];

const common = (): Symptom[] => [...processes(), ...files(), ...memoryAndTime(), ...ipcSymptoms()];

/** The symptoms of every System V, under this system's names. `unused` are the names to leave out there. */
export function commonSymptoms(dialect: DialectId, unused: readonly string[] = []): Symptom[] {
  return common().flatMap((symptom) => {
    const tunables = symptom.tunables.flatMap((name) => (unused.includes(name) ? [] : (nameOn(dialect, name) ?? [])));
    return tunables.length > 0 ? { ...symptom, tunables } : [];
  });
}

/** Console messages of SVR3.2, SCO UNIX and IRIX. */
export const tableOverflows = (
  inodeTables: readonly string[],
  regionTable: string,
  timeoutTable = 'NCALL',
): Symptom[] => [
  {
    text: 'the console says "timeout table overflow"',
    tunables: [timeoutTable],
    keywords: ['timeout-table|callout-table'],
  },
  {
    text: 'the console says "inode table overflow"',
    tunables: inodeTables,
    keywords: ['inode-table|i-node-table|inod-sz'],
  },
  { text: 'the console says "region table overflow"', tunables: [regionTable], keywords: ['region-table'] },
];

export const streamsLimits = (): Symptom[] => [
  {
    text: 'no more modules can be pushed onto a stream',
    tunables: ['NSTRPUSH'],
    keywords: ['i_push|push module LIMIT|EINVAL'],
    weakKeywords: ['i_push'],
  },
  failure('putmsg putpmsg', 'ERANGE', ['STRMSGSZ', 'STRCTLSZ']),
];

export const lostCharacters = (tunables: readonly string[]): Symptom => ({
  text: 'terminals or serial lines lose characters',
  tunables,
  keywords: [
    'clist',
    'lose|lost|loss|drop|discard character|chars|keystroke',
    'lose|lost|loss|drop|missing input|data|character serial|tty|modem|terminal',
  ],
  note: 'Check the flow control of the line too, because a wrong setting also loses characters.',
});

export const bufferCacheMisses = (tunables: readonly string[]): Symptom => ({
  text: 'sar -b shows a low hit rate for the buffer cache (%rcache or %wcache)',
  tunables,
  keywords: [
    'rcache|wcache',
    'buffer|read-cache|write-cache|disk-cache hit|miss',
    'disk-cache|buffer-cache SIZE|LIMIT',
  ],
  weakKeywords: ['cache-hit', 'sar-b'],
  note: 'A larger cache helps only if the machine has free memory.',
});

export const lateWrites = (tunables: readonly string[]): Symptom => ({
  text: 'changed data waits too long to be flushed to disk, or the machine pauses at each flush',
  tunables,
  weakKeywords: [
    'flush dirty|disk|buffer often|when|long|interval',
    'write|written|sync disk|buffer sooner|more-often',
    'freeze|pause|stall|hang every|periodic|regular second|minute',
    'bdflush|fsflush',
  ],
});

export const fullMountTable = (tunables: readonly string[]): Symptom => ({
  text: 'the mount table is full',
  tunables,
  keywords: ['mount-table', 'mount too-many'],
  weakKeywords: ['mount unmount other|another', 'more-filesystems|how-many-filesystems mount'],
});

export const lostConsoleMessages = (): Symptom => ({
  text: 'the kernel has overwritten console messages before you could read them',
  tunables: ['PUTBUFSZ'],
  weakKeywords: ['putbuf', 'console-message|kernel-message|boot-message overwritten|lost|scroll|keep-more'],
});

export const longTimeSlice = (): Symptom => ({
  text: 'one busy process keeps the processor too long while others wait',
  tunables: ['MAXSLICE'],
  weakKeywords: ['time-slice|timeslice|quantum', 'cpu|processor hog|hold|keep|monopolise|monopolize second|long|turn'],
});

export const noPseudoTerminals = (tunables: readonly string[]): Symptom => ({
  text: 'a network login or a terminal window finds no free pseudo-terminal',
  tunables,
  keywords: ['PTY LIMIT|FAILS', 'all-network-ports'],
  weakKeywords: ['telnet|rlogin session|login|user LIMIT|only'],
});
