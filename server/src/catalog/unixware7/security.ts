import { group, range } from '../tunable';

const RECOMMENDED_RANGE = 'The manual recommends this range and does not call it a limit.';
const MEANING_FROM_NAME = 'No description of it is known; the meaning is read from its name.';

export const SECURITY = group('Security', 'stock 7.0', {
  ADT_BSIZE: {
    ...range(20480, 10240, 20480),
    unit: 'bytes',
    summary: 'How large each system-wide buffer for audit records is.',
    note: RECOMMENDED_RANGE,
    related: ['ADT_NBUF', 'ADT_LWP_BSIZE'],
  },
  ADT_NBUF: {
    ...range(2, 0, 5),
    unit: 'buffers',
    summary: 'How many system-wide buffers there are for audit records.',
    note: RECOMMENDED_RANGE,
    related: ['ADT_BSIZE'],
  },
  ADT_LWP_BSIZE: {
    ...range(256, 256, 20480),
    unit: 'bytes',
    summary: 'How large the buffer is that each LWP has for its own audit records.',
    related: ['ADT_BSIZE'],
  },
  ADT_NLVLS: {
    ...range(4, 1, 4),
    unit: 'levels',
    summary: 'How many security levels can be singled out for the auditing of objects.',
  },
  MAXACL: { ...range(100, 10, 250), unit: 'entries', summary: 'How many entries an access control list can have.' },
  PRIVID: { ...range(0, 0, 60002), summary: 'The user ID that the kernel grants privilege to.' },
  MAC_CACHEL: {
    ...range(8, 8, 32),
    summary: 'It appears to size a cache used by mandatory access control.',
    note: MEANING_FROM_NAME,
  },
  MAC_MRU_LVLS: {
    ...range(4, 2, 16),
    summary: 'It appears to count the recently used levels that mandatory access control remembers.',
    note: MEANING_FROM_NAME,
  },
  CT_DELAY: {
    ...range(100, 0, 100000),
    unit: 'bits a second',
    summary: 'The bandwidth past which the kernel slows a covert channel down.',
    related: ['CT_AUDIT', 'CT_CYCLE'],
  },
  CT_AUDIT: {
    ...range(10, 0, 100000),
    unit: 'bits a second',
    summary: 'The bandwidth past which the kernel audits a covert channel.',
    related: ['CT_DELAY', 'CT_CYCLE'],
  },
  CT_CYCLE: {
    ...range(1000, 0, 100000),
    unit: 'ticks',
    summary: 'The time over which the bandwidth of covert channels is measured.',
    related: ['CT_AUDIT', 'CT_DELAY'],
  },
  CC_PSEARCH: {
    ...range(50, 1, 400),
    unit: 'processes',
    summary: 'As a defence against a covert channel, a search of the processes covers at least this many.',
  },
  CONSOLE_SECURITY: {
    ...range(1, 0, 3),
    summary: 'Which console key sequences work: 1 for the one that reboots, 2 for the one that panics, 3 for both.',
    related: ['KDBSECURITY'],
  },
  KDBSECURITY: {
    ...range(0, 0, 1),
    unit: 'flag',
    summary: 'At 1, the console key sequence that enters the kernel debugger is ignored.',
    related: ['CONSOLE_SECURITY'],
  },
});
