import type { DialectId } from '../../syntax/dialect';
import { nameOn } from '../counterparts';
import { failure, type Symptom } from '../symptom';

const LEAKS = { note: 'Look with ipcs for objects that were left behind before raising anything.' };

/** Under SVR4's names. */
const common = (): Symptom[] => [
  { text: 'fork fails for one user alone', tunables: ['MAXUP'], cues: ['user processes', 'processes per user'] },
  failure('fork vfork', 'EAGAIN', ['NPROC', 'MAXUP'], {
    cues: ['fork', 'vfork', 'no more processes', 'too many processes', 'process slots', 'process table', 'proc table'],
    note: 'If only one user is hit, it is the limit for each user. Too little swap space has the same effect.',
  }),
  failure('exec execve', 'E2BIG', ['ARG_MAX'], {
    cues: ['E2BIG', 'arg list', 'argument list', 'environment too large'],
  }),
  failure('exec execve', 'ELIBMAX', ['SHLBMAX'], { cues: ['ELIBMAX'] }),
  failure('open', 'ENFILE', ['NFILE'], { cues: ['ENFILE', 'file table'] }),
  failure('open', 'EMFILE', ['SFNOLIM', 'HFNOLIM'], { cues: ['EMFILE', 'open files', 'file descriptors'] }),
  failure('write', 'EFBIG', ['SFSZLIM', 'HFSZLIM'], {
    cues: ['EFBIG', 'SIGXFSZ', 'file size limit', 'filesize limit'],
  }),
  failure('fcntl lockf', 'ENOLCK', ['FLCKREC'], { cues: ['ENOLCK'] }),
  failure('malloc brk sbrk', 'ENOMEM', ['SDATLIM', 'SVMMLIM'], {
    cues: ['malloc', 'out of memory', 'cannot allocate memory'],
    note: 'Too little swap space has the same effect.',
  }),
  { text: 'a process is ended by SIGXCPU', tunables: ['SCPULIM'], cues: ['SIGXCPU', 'cpu time limit', 'cpu limit'] },
  {
    text: 'a program dies of a stack overflow',
    tunables: ['SSTKLIM', 'HSTKLIM'],
    cues: ['stack overflow', 'stack size', 'stack limit'],
  },
  failure('shmget', 'EINVAL', ['SHMMAX', 'SHMMIN']),
  failure('shmget', 'ENOSPC', ['SHMMNI'], LEAKS),
  failure('shmat', 'EMFILE', ['SHMSEG']),
  failure('semget', 'ENOSPC', ['SEMMNI', 'SEMMNS'], LEAKS),
  failure('semget', 'EINVAL', ['SEMMSL']),
  failure('semop', 'E2BIG', ['SEMOPM']),
  failure('semop', 'ENOSPC', ['SEMMNU']),
  failure('msgget', 'ENOSPC', ['MSGMNI'], LEAKS),
  failure('msgsnd', 'EINVAL', ['MSGMAX']),
  failure('msgsnd', 'EAGAIN', ['MSGSEG', 'MSGSSZ', 'MSGMNB', 'MSGTQL'], {
    note: 'That is with IPC_NOWAIT; without it the sender waits.',
  }),
];

/** The failures of every System V, under this system's names. `unused` are those that cure nothing there. */
export function commonSymptoms(dialect: DialectId, unused: readonly string[] = []): Symptom[] {
  return common().flatMap((symptom) => {
    const tunables = symptom.tunables.flatMap((name) => (unused.includes(name) ? [] : (nameOn(dialect, name) ?? [])));
    return tunables.length > 0 ? { ...symptom, tunables } : [];
  });
}

/** Console messages of SVR3.2 and SCO UNIX. */
export const tableOverflows = (inodeTables: readonly string[], regionTable: string): Symptom[] => [
  { text: 'the console says "timeout table overflow"', tunables: ['NCALL'], cues: ['timeout table'] },
  { text: 'the console says "inode table overflow"', tunables: inodeTables, cues: ['inode table', 'i-node table'] },
  { text: 'the console says "region table overflow"', tunables: [regionTable], cues: ['region table'] },
];
