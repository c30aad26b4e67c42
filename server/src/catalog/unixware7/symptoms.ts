import { failure, type Symptom } from '../symptom';
import {
  bufferCacheMisses,
  commonSymptoms,
  lateWrites,
  lostConsoleMessages,
  noPseudoTerminals,
  streamsLimits,
} from '../system-v/symptoms';

export const symptoms = (): Symptom[] => [
  ...commonSymptoms('unixware7', ['SEMMNS', 'MSGSEG']),
  failure('pthread_create thr_create _lwp_create', 'EAGAIN', ['MAXULWP'], {
    keywords: [
      'THREAD create|creation|spawn|new FAILS|EAGAIN',
      'pthread_create|thr_create|_lwp_create FAILS',
      'THREAD user|process LIMIT',
    ],
    weakKeywords: ['THREAD LIMIT'],
  }),
  failure('t_open socket putmsg', 'ENOSR', ['STRTHRESH'], {
    keywords: ['ENOSR', 'streams-memory|streams-buffer|streams-resources LIMIT|FAILS'],
    weakKeywords: ['out-of-streams', 'streams-resources'],
  }),
  failure('aio_read aio_write lio_listio', 'EAGAIN', ['NUMAIO', 'AIO_LISTIO_MAX'], {
    keywords: ['aio|kaio|async-io|asynchronous-io LIMIT|EAGAIN'],
  }),
  failure('link mkdir', 'EMLINK', ['MAXLINK'], { keywords: ['EMLINK', 'subdirectory|subdirectories|hard-link LIMIT'] }),
  {
    text: 'the console says "inode table overflow"',
    tunables: ['VXFSNINODE', 'SFSNINODE', 'S5NINODE'],
    keywords: ['inode-table vxfs|vx_iget|sfs|s5'],
    weakKeywords: ['inode-table|i-node-table'],
    note: 'Each type of filesystem has its own table. Raise the one for the type that the message names.',
  },
  ...streamsLimits(),
  lostConsoleMessages(),
  {
    text: 'NFS clients wait while the disks and processors of the server are idle',
    tunables: ['NFSD_MAX'],
    keywords: ['nfsd|nfs-server-threads|nfs-daemons LIMIT|more'],
    weakKeywords: [
      'nfs request|client parallel|concurrent|simultaneous|at-once|wait',
      'nfs|server-threads more server-threads|daemons',
    ],
  },
  bufferCacheMisses(['BUFHWM']),
  lateWrites(['NAUTOUP', 'FDFLUSHR']),
  {
    text: 'paging or swapping starts too early or too late',
    tunables: ['LOTSFREEBYTES', 'DESFREEBYTES'],
    weakKeywords: ['paging|pageout start|begin', 'paging|pageout|swap too-early|too-late|too-soon'],
  },
  noPseudoTerminals(['NUMREGPT', 'NUMSCOPT']),
  {
    text: 'the kernel runs out of address space for its own allocations',
    tunables: ['SEGKMEM_BYTES', 'SEGKMEM_PERCENT'],
    keywords: [
      'kernel address-space|virtual-address|virtual-memory out-of|exhaust|short|FAILS',
      'kmem_alloc|kma|kernel-memory out-of|exhaust|FAILS',
    ],
  },
  {
    text: 'a database needs memory of its own, or cannot use the memory above 4 GiB',
    tunables: ['DEDICATED_MEMORY', 'GENERAL_MEMORY'],
    keywords: [
      'memory|ram above-4|over-4|beyond-4|more-than-4 gb|gib',
      'set-aside|reserve|dedicate memory|ram at-boot|database|sga',
    ],
  },
  {
    text: 'ordinary users can give their files away with chown, or they need to and cannot',
    tunables: ['RSTCHOWN'],
    weakKeywords: ['chown user|restrict|away', 'give|giving file away'],
  },
  {
    text: 'an old program crashes when it reads through a null pointer',
    tunables: ['NULLPTR'],
    weakKeywords: ['null-pointer|address-zero|address-0|page-zero read|dereference|reference|crash'],
  },
  {
    text: 'Ctrl-Alt-Del on the console reboots the machine',
    tunables: ['CONSOLE_SECURITY'],
    weakKeywords: ['ctrl-alt-del|ctrl-alt-delete|control-alt-delete reboot|disable|stop|prevent'],
  },
  {
    text: 'a writer waits because the capacity of a pipe is too small',
    tunables: ['FIFOBLKSIZE'],
    weakKeywords: ['pipe|fifo hold-more|buffer-size|capacity'],
  },
];
