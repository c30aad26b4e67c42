import { failure, type Symptom } from '../symptom';

const LEAKS = 'Before you raise a limit, run ipcs. A program may have left old entries behind that nothing uses.';

const sharedMemory = (): Symptom[] => [
  failure('shmget shmop_open shm_attach', 'EINVAL', ['SHMMAX', 'SHMMIN'], {
    keywords: ['SEGMENT|create-segment EINVAL', 'SEGMENT|shmget SIZE'],
    weakKeywords: ['SEGMENT|shmget', 'out-of-memory EINVAL'],
  }),
  failure('shmget shmop_open shm_attach', 'ENOSPC', ['SHMMNI'], {
    keywords: ['SEGMENT ENOSPC', 'SEGMENT identifier|id|ids LIMIT', 'SEGMENT too-many|how-many'],
    weakKeywords: ['SEGMENT|shmget'],
    note: LEAKS,
  }),
  failure('shmat', 'EMFILE', ['SHMSEG'], {
    keywords: ['SEGMENT EMFILE', 'SEGMENT|segment attach|per-process LIMIT'],
    weakKeywords: ['SEGMENT|shmat', 'SEGMENT attach FAILS'],
  }),
  failure('shmat', 'EINVAL', ['SHMMAX'], {
    note:
      'A program may split its memory into segments of SHMMAX bytes, and then fail to attach them side by side. ' +
      'The same error appears when the address is wrong or the segment has been removed.',
  }),
  failure('shmat', 'ENOMEM', ['SVMMLIM'], { keywords: ['SEGMENT attach ENOMEM'] }),
];

const semaphores = (): Symptom[] => [
  failure('semget sem_get', 'ENOSPC', ['SEMMNI', 'SEMMNS'], {
    keywords: [
      'SEMAPHORE|mutex|sslmutex|accept-lock ENOSPC',
      'SEMAPHORE out-of|no-more|exhaust|not-enough|insufficient',
    ],
    weakKeywords: ['SEMAPHORE|semget'],
    note: LEAKS,
  }),
  failure('semget sem_get', 'EINVAL', ['SEMMSL'], {
    keywords: ['SEMAPHORE EINVAL', 'SEMAPHORE per-set|per-id|per-identifier|per-array|one-set'],
    weakKeywords: ['SEMAPHORE|semget'],
  }),
  failure('semop', 'ENOSPC', ['SEMMNU'], { keywords: ['SEMAPHORE undo LIMIT|FAILS|ENOSPC'], weakKeywords: ['semop'] }),
  failure('semop', 'E2BIG', ['SEMOPM'], { keywords: ['SEMAPHORE E2BIG'], weakKeywords: ['semop'] }),
  failure('semop', 'EINVAL', ['SEMUME'], {
    keywords: ['sem_undo|undo SEMAPHORE|semop|process EINVAL', 'undo-entries per-process'],
    weakKeywords: ['semop'],
    note: 'The same error appears when the semaphore set has been removed, so check with ipcs that it still exists.',
  }),
  failure('semop semctl', 'ERANGE', ['SEMVMX', 'SEMAEM'], { keywords: ['SEMAPHORE ERANGE', 'SEMAPHORE value LIMIT'] }),
];

const messages = (): Symptom[] => [
  failure('msgget msg_get_queue', 'ENOSPC', ['MSGMNI'], {
    keywords: ['QUEUE ENOSPC', 'QUEUE out-of|more|too-many|how-many'],
    weakKeywords: ['QUEUE|msgget'],
    note: LEAKS,
  }),
  failure('msgsnd msg_send', 'EINVAL', ['MSGMAX'], {
    keywords: [
      'QUEUE EINVAL',
      'QUEUE too-long|too-big|too-large|message-size|size-of-a-message',
      'largest-message|longest-message queue',
    ],
    weakKeywords: ['QUEUE|msgsnd'],
  }),
  failure('msgsnd msg_send', 'EAGAIN', ['MSGSEG', 'MSGSSZ', 'MSGMNB', 'MSGTQL'], {
    keywords: ['QUEUE EAGAIN', 'QUEUE|msgsnd full|fill|block|hang|waiting'],
    weakKeywords: ['QUEUE|msgsnd'],
    note: 'A sender gets this error if it uses IPC_NOWAIT. Otherwise it waits until the queue has room.',
  }),
];

export const ipcSymptoms = (): Symptom[] => [...sharedMemory(), ...semaphores(), ...messages()];
