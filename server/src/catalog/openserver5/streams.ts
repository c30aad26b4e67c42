import { group, range, type Tunable } from '../tunable';

export const streams = (): Tunable[] =>
  group('STREAMS', 'MySQL 5.1 manual', {
    NSTREAM: {
      ...range(64, 1, 32768),
      unit: 'streams',
      entryBytes: 80,
      summary: 'How many streams can be open at once.',
    },
    NSTRPUSH: { ...range(9, 9, 9), unit: 'modules', summary: 'How many modules can be pushed onto one stream.' },
    NMUXLINK: { ...range(192, 1, 4096), unit: 'links', summary: 'How many streams can be linked under multiplexers.' },
    STRMSGSZ: {
      ...range(16384, 4096, 524288),
      unit: 'bytes',
      summary: 'The largest amount of data that one STREAMS message can carry.',
      related: ['STRCTLSZ', 'STRMAXBLK'],
    },
    STRCTLSZ: {
      ...range(1024, 1024, 1024),
      unit: 'bytes',
      summary: 'How much control information one STREAMS message can carry.',
      related: ['STRMSGSZ'],
    },
    STRMAXBLK: {
      ...range(524288, 4096, 524288),
      unit: 'bytes',
      summary: 'The size of the largest buffer that STREAMS allocates.',
      related: ['STRMSGSZ'],
    },
    NSTRPAGES: {
      ...range(500, 0, 8000),
      unit: 'pages',
      summary: 'The most memory that STREAMS buffers may take.',
      related: ['STRSPLITFRAC'],
    },
    STRSPLITFRAC: {
      ...range(80, 50, 100),
      unit: 'percent',
      summary: 'Past this share of NSTRPAGES, STREAMS tries to split free buffers before it takes more memory.',
      related: ['NSTRPAGES'],
    },
    NLOG: { ...range(3, 3, 3), unit: 'devices', summary: 'How many minor devices the STREAMS log driver offers.' },
    NUMSP: { ...range(64, 1, 256), unit: 'devices', summary: 'How many STREAMS pipe devices there are.' },
    NUMTIM: {
      ...range(16, 1, 8192),
      unit: 'modules',
      summary: 'How many streams can use the TLI module timod at once.',
      related: ['NUMTRW'],
    },
    NUMTRW: {
      ...range(16, 1, 8192),
      unit: 'modules',
      summary: 'How many streams can use the TLI read and write module tirdwr at once.',
      related: ['NUMTIM'],
    },
  });

export const terminals = (): Tunable[] =>
  group('Terminals', 'name unconfirmed', {
    NSPTTYS: {
      basis: 'manual',
      unit: 'devices',
      entryBytes: 246,
      summary: 'How many pseudo-terminals (ptys) there are.',
      advice: 'Change it with mkdev ptty.',
      related: ['NSTREAM', 'NUMSP'],
    },
    TTHOG: { basis: 'second-hand', advice: 'Raise it, with NCLIST, if serial input is lost.', related: ['NCLIST'] },
    NEMAP: { unit: 'maps', summary: 'How many character maps terminals can use.' },
    NUMSXT: { unit: 'devices', summary: 'How many devices there are for shell layers.' },
    NUMXT: { unit: 'devices', summary: 'How many devices there are for the layers of bitmapped terminals.' },
    NKDVTTY: {
      unit: 'terminals',
      summary: 'How many virtual terminals the console keyboard driver has.',
      advice: 'Leave it as it is.',
    },
  });
