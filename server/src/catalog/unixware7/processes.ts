import { curve } from '../curve';
import { group, limits, range } from '../tunable';

export const PROCESS_LIMITS = group('Process limits', 'manual', {
  NPROC: {
    ...range(400, 50, curve('8:600 16:12500S')),
    unit: 'processes',
    summary: 'How many processes can exist on the whole system, counting those of every user and of the kernel.',
    advice: 'Raise it if fork fails for all users at busy times.',
    risk: 'Too low, and nobody can log in or start a command until a process exits.',
    related: ['MAXUP', 'MAXULWP'],
  },
  MAXUP: {
    ...range(80, 30, curve('8:800S 16:5000S')),
    unit: 'processes',
    summary: 'How many processes one unprivileged user ID may have at once.',
    advice: 'Raise it when a database or web server runs many processes under one account.',
    risk: 'Too low, and fork fails for that user. Near NPROC, one user can take every process slot.',
    related: ['NPROC', 'MAXULWP'],
  },
  MAXULWP: {
    ...range(200, 15, 65000),
    unit: 'LWPs',
    summary:
      'How many threads (lightweight processes) an unprivileged user may add beyond the one each process starts with.',
    advice: 'Raise it for heavily threaded servers that run under one account.',
    related: ['MAXUP', 'NPROC'],
  },
  NGROUPS_MAX: {
    ...range(16, 1, 16),
    unit: 'groups',
    summary: 'How many groups a user can belong to at the same time.',
    note: "The manual's table stops at 16, while its text says that the kernel takes 1 to 32.",
  },
  SHLBMAX: {
    ...range(3, 2, 6),
    unit: 'libraries',
    summary: 'How many COFF shared libraries can be attached to one process.',
  },
  PROCSET_ZOMBIES: {
    ...range(0, 0, 1),
    unit: 'flag',
    summary: 'At 1, sending a signal to a zombie process counts as a success, which FIPS 151-2 requires.',
  },
});

const INFINITY = 0x7fffffffn;
const BYTES = { unit: 'bytes', unlimited: INFINITY } as const;
const SECONDS = { unit: 'seconds', unlimited: INFINITY } as const;
const DESCRIPTORS = { unit: 'descriptors', unlimited: INFINITY } as const;

export const RESOURCE_LIMITS = group('Resource limits', 'manual', {
  SCORLIM: {
    ...range(0x1000000, 0, INFINITY),
    ...BYTES,
    summary: 'The largest core file a process writes unless it raises its own limit.',
    advice: 'Raise it to get whole dumps of large programs; 0 turns core files off.',
    risk: 'A large program that keeps crashing can fill a filesystem.',
    related: ['HCORLIM'],
  },
  HCORLIM: {
    ...range(0x1000000, 0, INFINITY),
    ...BYTES,
    summary: 'The hard limit on the size of a core file: how far an unprivileged process may raise its own limit.',
    related: ['SCORLIM'],
  },
  SCPULIM: {
    ...range(INFINITY, 60, INFINITY),
    ...SECONDS,
    summary: 'The CPU time a process may use unless it raises its own limit.',
    risk: 'Long-running daemons reach any finite limit in the end, and are sent SIGXCPU.',
    related: ['HCPULIM'],
  },
  HCPULIM: {
    ...range(INFINITY, 60, INFINITY),
    ...SECONDS,
    summary: 'The hard limit on CPU time: how far an unprivileged process may raise its own limit.',
    related: ['SCPULIM'],
  },
  SDATLIM: {
    ...range(0x8000000, 0x1000000, INFINITY),
    ...BYTES,
    summary: 'How much memory a process may allocate for its data, the heap, unless it raises its own limit.',
    advice: 'Raise it, with HDATLIM and SVMMLIM, if large programs cannot allocate while memory is free.',
    risk: 'A program that leaks can use up more swap space before it is stopped.',
    related: ['HDATLIM', 'SVMMLIM'],
  },
  HDATLIM: {
    ...range(0x8000000, 0x1000000, INFINITY),
    ...BYTES,
    summary: 'The hard limit on the heap: how far an unprivileged process may raise its own limit.',
    related: ['SDATLIM', 'HVMMLIM'],
  },
  SFNOLIM: {
    ...range(64, 20, 2048),
    ...DESCRIPTORS,
    summary: 'How many files a process may have open unless it raises its own limit.',
    advice: 'Raise it for servers that hold many files or connections open.',
    related: ['HFNOLIM'],
  },
  HFNOLIM: {
    ...limits(20, 2048),
    ...DESCRIPTORS,
    basis: 'stock 2.01',
    summary: 'The hard limit on open files: how far an unprivileged process may raise its own limit.',
    related: ['SFNOLIM'],
  },
  SFSZLIM: {
    ...limits(0x100000, INFINITY),
    ...BYTES,
    basis: 'stock 2.01',
    summary: 'The largest file a process may write unless it raises its own limit.',
    advice: 'Raise it, with HFSZLIM, before database files or archives outgrow it.',
    related: ['HFSZLIM'],
  },
  HFSZLIM: {
    ...limits(0x100000, INFINITY),
    ...BYTES,
    basis: 'stock 2.01',
    summary: 'The hard limit on file size: how far an unprivileged process may raise its own limit.',
    related: ['SFSZLIM'],
  },
  SSTKLIM: {
    ...limits(0x2000, INFINITY),
    ...BYTES,
    basis: 'stock 2.01',
    summary: 'How large the stack of a process may grow unless it raises its own limit.',
    related: ['HSTKLIM', 'SVMMLIM'],
  },
  HSTKLIM: {
    ...limits(0x2000, INFINITY),
    ...BYTES,
    basis: 'stock 2.01',
    summary: 'The hard limit on the stack: how far an unprivileged process may raise its own limit.',
    related: ['SSTKLIM'],
  },
  SVMMLIM: {
    ...range(0x9000000, 0x1000000, INFINITY),
    ...BYTES,
    basis: 'MySQL 5.1 manual',
    summary: 'How much address space a process may map in all unless it raises its own limit.',
    advice: 'Make it large enough for the heap, the stack, the libraries and every attached shared segment together.',
    risk: 'Too low, and allocations fail although the heap is within SDATLIM.',
    related: ['HVMMLIM', 'SDATLIM', 'SHMMAX'],
  },
  HVMMLIM: {
    ...range(0x9000000, 0x1000000, INFINITY),
    ...BYTES,
    basis: 'MySQL 5.1 manual',
    summary: 'The hard limit on address space: how far an unprivileged process may raise its own limit.',
    related: ['SVMMLIM', 'HDATLIM'],
  },
});
