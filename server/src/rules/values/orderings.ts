// Limits that only make sense in a certain relation to one another.
import { mention, spanOf } from './blame';
import { safe, setTo } from '../fix';
import { findInversion } from './inversion';
import type { Rule } from '../rule';

const RESOURCES = ['COR', 'CPU', 'DAT', 'FNO', 'FSZ', 'STK', 'VMM'];

const ORDERED_PAIRS = [
  ['MSGMAX', 'MSGMNB', 'the largest message would fit in no queue'],
  ['MAXUP', 'NPROC', 'one user could take every process slot'],
  ['NFSD_MIN', 'NFSD_MAX', 'the NFS server cannot keep that many threads'],
  ['AIO_LISTIO_MAX', 'NUMAIO', 'the longest list could never get its control blocks'],
] as const;

const HASH_SIZES = ['NHBUF', 'NSTRPHASH'];

export const softAboveHard: Rule = {
  code: 'soft-above-hard',
  severity: 'warning',
  summary: 'A soft resource limit is above its hard limit.',
  explanation:
    'The hard limit is the ceiling of the soft one, so raising the soft limit alone does not do what was meant. The fix raises the hard limit.',
  example: { wrong: 'SDATLIM 0x7FFFFFFF\n', right: 'SDATLIM 0x7FFFFFFF\nHDATLIM 0x7FFFFFFF\n' },
  *checkTuning(tuning, subject) {
    for (const resource of RESOURCES) {
      const [soft, hard] = [`S${resource}LIM`, `H${resource}LIM`];
      const inversion = findInversion(tuning, soft, hard);
      if (!inversion) continue;
      const { setting, span, related, lowValue, highValue } = inversion;
      yield {
        span,
        related,
        message: `${mention(tuning, soft)} is above its hard limit, ${mention(tuning, hard)}, which no process can pass.`,
        // Raising a hard limit that was lowered on purpose would undo the only line the user wrote.
        fixes: [
          safe(setTo(subject, setting, hard, lowValue, 'Raise'), setting.name === soft),
          setTo(subject, setting, soft, highValue, 'Lower'),
        ],
      };
    }
  },
};

export const relatedLimits: Rule = {
  code: 'related-limits',
  severity: 'warning',
  summary: 'A limit contradicts another, or a hash size is not a power of two.',
  explanation: `It checks that ${ORDERED_PAIRS.map(([low, high]) => `${low} ≤ ${high}`).join(', ')}, and that ${HASH_SIZES.join(' and ')} are powers of two.`,
  example: { wrong: 'MSGMAX 8192\n', right: 'MSGMAX 8192\nMSGMNB 8192\n' },
  *checkTuning(tuning, subject) {
    for (const [low, high, consequence] of ORDERED_PAIRS) {
      const inversion = findInversion(tuning, low, high);
      if (!inversion) continue;
      const { setting, span, related, lowValue, highValue } = inversion;
      const message = `${mention(tuning, low)} is above ${mention(tuning, high)}; ${consequence}.`;
      yield {
        span,
        related,
        message,
        fixes: [setTo(subject, setting, high, lowValue, 'Raise'), setTo(subject, setting, low, highValue, 'Lower')],
      };
    }
    for (const name of HASH_SIZES) {
      const setting = tuning.settingOf(name);
      const value = setting?.value ?? 0n;
      if (!setting || value <= 0n || (value & (value - 1n)) === 0n) continue;
      const below = 1n << BigInt(value.toString(2).length - 1);
      yield {
        span: spanOf(setting),
        message: `${mention(tuning, name)} is not a power of two, so its hash table will be used unevenly.`,
        fixes: [setTo(subject, setting, name, below * 2n, 'Raise'), setTo(subject, setting, name, below, 'Lower')],
      };
    }
  },
};
