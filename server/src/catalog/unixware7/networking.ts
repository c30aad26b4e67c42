import { group, range } from '../tunable';

export const NFS_AND_RPC = group('NFS and RPC', 'name only', {
  NRNODE: { unit: 'rnodes', summary: 'How many nodes the NFS client has for keeping track of remote files.' },
  NFS_ASYNC_MAX: {
    unit: 'LWPs',
    summary: 'How many threads can carry out asynchronous NFS I/O.',
    related: ['NFS_ASYNC_TIMEOUT'],
  },
  NFS_ASYNC_TIMEOUT: {
    unit: 'seconds',
    summary: 'How long a thread for asynchronous NFS I/O waits for work before it exits.',
    related: ['NFS_ASYNC_MAX'],
  },
  NFS_MMAP_TIMEOUT: { unit: 'seconds', summary: 'How often the attributes of a mapped NFS file are fetched again.' },
  NFS_MAXCLIENTS: { unit: 'handles', summary: 'How many RPC client handles NFS keeps for reuse.' },
  NFS_NRA: { unit: 'pages', summary: 'How far the NFS client reads ahead of a program.' },
  NFS_RETRIES: {
    unit: 'tries',
    summary: 'How often a request on a soft mount is sent before it fails.',
    related: ['NFS_TIMEO'],
  },
  NFS_TIMEO: { summary: 'How long the NFS client waits at first for a server to answer.', related: ['NFS_RETRIES'] },
  NFSD_MAX: {
    unit: 'LWPs',
    summary: 'How many threads the NFS server may grow to under load.',
    related: ['NFSD_MIN', 'NFSD_TIMEOUT'],
  },
  NFSD_MIN: {
    unit: 'LWPs',
    summary: 'How many threads the NFS server keeps even when it is idle.',
    related: ['NFSD_MAX', 'NFSD_TIMEOUT'],
  },
  NFSD_TIMEOUT: {
    unit: 'seconds',
    summary: 'How long a spare NFS server thread waits for a request before it exits.',
    related: ['NFSD_MIN', 'NFSD_MAX'],
  },
  FIRSTRETRY: {
    unit: 'tries',
    summary: 'How often the kernel tries to contact the lock manager on this machine.',
    related: ['WORKTIMEOUT'],
  },
  WORKTIMEOUT: {
    unit: 'seconds',
    summary: 'How long the kernel gives the lock manager to answer.',
    related: ['FIRSTRETRY'],
  },
  RECVRETRIES: { unit: 'tries', summary: 'How often an RPC client repeats a call.' },
  MAXDUPREQS: { unit: 'entries', summary: 'How many requests an RPC server remembers in order to spot repeats.' },
  KEYTIMEOUT: {
    unit: 'seconds',
    summary: 'How long the kernel gives the key server to answer.',
    related: ['KEYNRETRY'],
  },
  KEYNRETRY: {
    unit: 'tries',
    summary: 'How often the kernel tries to contact the key server.',
    related: ['KEYTIMEOUT'],
  },
  RTIMETIMEOUT: { unit: 'seconds', summary: 'How long the kernel waits for an answer when it synchronises time.' },
});

export const STREAMS = group('STREAMS', 'manual', {
  STRMSGSZ: {
    ...range(65536, 0, 65536),
    unit: 'bytes',
    unlimited: 0n,
    summary: 'The largest amount of data that one STREAMS message can carry. A value of 0 means no limit.',
    related: ['STRCTLSZ'],
  },
  STRCTLSZ: {
    ...range(1024, 1024, 2048),
    unit: 'bytes',
    summary: 'How much control information one STREAMS message can carry.',
    related: ['STRMSGSZ'],
  },
  STRTHRESH: {
    ...range(0, 0, 0x1000000),
    unit: 'bytes',
    unlimited: 0n,
    summary:
      'Once STREAMS holds this much memory, it refuses requests from unprivileged users. A value of 0 means no limit.',
    risk: 'Too low, and network programs fail under load while memory is free.',
  },
  STRNSCHED: {
    ...range(16, 1, 32),
    unit: 'procedures',
    summary: 'How many service procedures the STREAMS scheduler runs in one go.',
  },
  NSTRPUSH: { ...range(9, 9, 10), unit: 'modules', summary: 'How many modules can be pushed onto one stream.' },
  NAUTOPUSH: {
    ...range(32, 16, 48),
    unit: 'devices',
    summary: 'How many devices can have modules pushed automatically when they are opened.',
    related: ['NSTRPHASH', 'NUMSAD'],
  },
  NSTRPHASH: {
    ...range(64, 16, 512),
    unit: 'buckets',
    summary: 'The size of the hash table for autopush lists.',
    related: ['NAUTOPUSH'],
  },
  NUMSAD: {
    ...range(8, 1, 16),
    unit: 'devices',
    summary: 'How many minor devices the STREAMS administrative driver, sad, offers.',
    related: ['NAUTOPUSH'],
  },
  NLOG: { ...range(10, 3, 16), unit: 'devices', summary: 'How many minor devices can be cloned from /dev/log.' },
  LOGHIWAT: {
    ...range(8192, 8192, 16384),
    unit: 'bytes',
    summary: 'The backlog at which flow control holds up the STREAMS log driver.',
    related: ['LOGLOWAT'],
  },
  LOGLOWAT: {
    ...range(256, 128, 512),
    unit: 'bytes',
    summary: 'The backlog at which flow control releases the STREAMS log driver again.',
    related: ['LOGHIWAT'],
  },
});

const frameSize = (network: string): { unit: string; summary: string } => ({
  unit: 'bytes',
  summary: `The longest ${network} frame that ODI drivers handle.`,
});

const chunks = (kilobytes: number): { unit: string; summary: string } => ({
  unit: 'chunks',
  summary: `How many buffers of ${kilobytes} KB are reserved for ODI network drivers.`,
});

const UNDESCRIBED_ODI = 'It belongs to the ODI network driver support, and no description of it is known.';

export const NETWORK_DRIVERS = group('Network drivers', 'stock 7.0', {
  ETH_FRAME_SIZE: { ...range(1514, 1514, 1514), ...frameSize('Ethernet') },
  TOK_FRAME_SIZE: { ...range(4464, 2048, 16384), ...frameSize('token ring') },
  ATM_FRAME_SIZE: { ...range(1514, 1514, 1514), ...frameSize('ATM') },
  FDDI_FRAME_SIZE: { ...range(4000, 1514, 4491), ...frameSize('FDDI') },
  LSL_1KCHUNKS: { ...range(8, 0, 8), ...chunks(1) },
  LSL_2KCHUNKS: { ...range(48, 0, 64), ...chunks(2) },
  LSL_6KCHUNKS: { ...range(16, 0, 16), ...chunks(6) },
  LSL_10KCHUNKS: { ...range(1, 0, 2), ...chunks(10) },
  LSL_36KCHUNKS: { ...range(1, 0, 2), ...chunks(36) },
  LSL_ODIMEM_CACHESZ: { ...range(32, 0, 128), summary: UNDESCRIBED_ODI },
  ODIMEM_MBLK_NUMBUF: { ...range(64, 0, 512), summary: UNDESCRIBED_ODI },
  ODIMEM_NUMBUF: {
    ...range(64, 0, 512),
    unit: 'buffers',
    summary: 'How many buffers are reserved for ODI drivers of bus-mastering adapters.',
    related: ['ODIMEM_BUFSIZE'],
  },
  ODIMEM_BUFSIZE: {
    ...range(5120, 5120, 5120),
    summary: 'How large each buffer reserved for bus-mastering ODI drivers is.',
    related: ['ODIMEM_NUMBUF'],
  },
  ODISR_NBOARD: {
    ...range(14, 2, 14),
    summary: 'How many token ring frame types ODI source routing can serve.',
    related: ['ODISR_BOARDAGE'],
  },
  ODISR_BOARDAGE: {
    ...range(60, 1, 120),
    unit: 'minutes',
    summary: 'How long ODI source routing remembers a route.',
    related: ['ODISR_NBOARD'],
  },
  NFLXSR_AGE: {
    ...range(5, 1, 120),
    basis: 'manual',
    unit: 'minutes',
    summary: 'How long the Netflex token ring driver remembers a source route.',
  },
});
