// The many ways in which messages and people say one thing.

/** System V's number for each error, its usual wording, and what other releases and shells print. */
export const ERRORS = {
  E2BIG: [7, 'Arg list too long', 'Argument list too long', 'Parameter list is too long'],
  EAGAIN: [11, 'Resource temporarily unavailable', 'No more processes'],
  ENOMEM: [12, 'Not enough space', 'Cannot allocate memory', 'Not enough core'],
  EINVAL: [22, 'Invalid argument'],
  ENFILE: [23, 'File table overflow', 'Too many open files in system'],
  EMFILE: [24, 'Too many open files', 'Too many files open'],
  EFBIG: [27, 'File too large', 'File too big'],
  ENOSPC: [28, 'No space left on device', 'No space left'],
  EMLINK: [31, 'Too many links'],
  ERANGE: [34, 'Result too large', 'Numerical result out of range'],
  ENOLCK: [46, 'No record locks available', 'No locks available'],
  ENOSR: [63, 'Out of stream resources'],
  ELIBMAX: [86, 'Too many shared libraries', 'More shared libraries than'],
  // No tunable cures the rest. They are here to rule out the symptoms of the call that gave them.
  EPERM: [1, 'Operation not permitted', 'Not owner'],
  ENOENT: [2, 'No such file or directory'],
  EINTR: [4, 'Interrupted system call'],
  EBADF: [9, 'Bad file number', 'Bad file descriptor'],
  EACCES: [13, 'Permission denied'],
  EFAULT: [14, 'Bad address'],
  EEXIST: [17, 'File exists'],
  EIDRM: [36, 'Identifier removed'],
  ENOSYS: [89, 'Function not implemented'],
} as const;

export type ErrorName = keyof typeof ERRORS;

/** The words of these match no keyword: a "file system" is no file, and a "stack trace" is no stack. */
export const OTHER_THINGS = [
  'file system',
  'stack trace',
  'full stack',
  'IP stack',
  'network stack',
  'call stack',
  'on Stack Overflow',
  'kernel NULL pointer',
  'disk full',
  // System V lacks this kind of shared memory.
  'resize shared memory segment',
];

/** Signs that a program speaks of a limit in its own settings, which no tunable raises. */
export const SIGNS_OF_OWN_LIMIT: readonly RegExp[] = [
  // Oracle passes on the system's refusals as 04030, 07xxx, 09xxx, 125xx and 27xxx.
  /\bORA-(?!0?(?:4030|[79]\d{3})\b|125\d\d|27\d{3})\d+/i,
  /\bISAM error\b|\bSQL(?:STATE|CODE|\d{4}[NCW])\b|\b(?:Error:|Msg) \d+, (?:Severity|Level)\b/i,
  // The name of a setting, such as max_connections or MaxClients, or of an option to raise.
  /\b(?!rlim)(?:[a-z]+_)*(?:max_[a-z]|[a-z]+_(?:max|limit)\b)|\b[Mm]ax[A-Z][a-z]|[a-z]Limit\b/,
  /\b(?:increase|raise) (?:the )?-[a-z]|\bconfigured (?:limit|max)|\breconfigure ['"]|\bconfiguration (?:file|option|parameter)/i,
  /\b(?:reached|exceeded|hit) (?:its|their) (?:\w+ ){0,2}limit (?:of )?"?\d/i,
  /\w\.(?:conf|cfg?|cnf|ini|ora)\b|\bonconfig\b/i,
  /\bJava heap space\b|\bPermGen\b|\bAllowed memory size\b/i,
];

/** Terms for the keywords of symptoms. Spaces separate the wordings, and hyphens join the words of one. */
export const TERMS: Readonly<Record<string, string>> = {
  FAILS: 'fail failure cannot could-not will-not unable error problem trouble refused',
  /** Something has run out, or more of it is wanted. */
  LIMIT: `limit maximum max exceed exhaust overflow full too-many too-few out-of no-more any-more more-than not-enough
    insufficient short shortage used-up no-free no-available increase raise enlarge need-more allow-more how-many`,
  /** A question about a setting, and not about how to do some job. */
  AMOUNT: `how-many how-much how-long how-often how-big how-large size number limit maximum max minimum more another
    increase raise enlarge lower reduce tune tunable parameter kernel`,
  SIZE: 'size big bigger biggest large larger largest huge small grow kb mb gb kib mib gib megabyte gigabyte',
  POOR: 'low poor bad miss below under only',
  WHOLE_SYSTEM: `systemwide system-wide whole-system entire-system whole-machine entire-machine whole-server
    altogether together total`,
  SEGMENT: 'shared-memory shared-segment shared-mem shm shmem sga shared_buffers ipcs-m',
  SEMAPHORE: 'semaphore sem sems sema',
  QUEUE: 'message-queue msg-queue ipc-queue ipc-message msgq message-in-a-queue message-to-queue message-to-the-queue',
  THREAD: 'thread pthread lwp lightweight-process',
  DESCRIPTOR: 'descriptor filedescriptor file-handle filehandle fd fds open-files files-open nofile',
  PTY: 'pty ptys ptty pseudo-tty pseudo-ttys pseudo-terminal pseudotty openpty forkpty getpt grantpt ptmx',
};

/** Words that stand for each other in a search of the descriptions, written as in TERMS. The first is one word. */
export const SYNONYMS: readonly string[] = [
  TERMS.WHOLE_SYSTEM ?? '',
  'process program job task application',
  'user account',
  'memory ram',
  'cpu processor',
  'thread lwp',
  'largest biggest longest highest',
  'smallest shortest lowest',
  'filesystem file-system',
  'disk hard-disk hard-drive',
  'asynchronous async',
  'cache caching',
  'lock locked',
  'retry retries',
  'acl access-control-list',
];
