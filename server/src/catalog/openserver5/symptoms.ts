import type { Symptom } from '../symptom';
import { commonSymptoms, tableOverflows } from '../system-v/symptoms';

export const symptoms = (): Symptom[] => [
  ...commonSymptoms('openserver5'),
  ...tableOverflows(['MAX_INODE', 'NINODE'], 'MAX_REGION'),
  { text: 'the console says "Out of streams"', tunables: ['NSTREAM'], cues: ['out of streams'] },
  {
    text: 'the console says "Buffer allocation was reduced"',
    tunables: ['NBUF'],
    cues: ['buffer allocation was reduced', 'buffer allocation reduced'],
    note: 'The value is too high, not too low.',
  },
  { text: 'netstat -m shows failures in the streams row', tunables: ['NSTREAM'], cues: ['netstat -m'] },
  {
    text: 'netstat -m shows failures in several rows, with nearly all STREAMS memory in use',
    tunables: ['NSTRPAGES'],
    cues: ['netstat -m'],
  },
  {
    text: 'sar -S shows oreqblk/s above 0',
    tunables: ['SDSKOUT'],
    cues: ['oreqblk'],
    note: 'Add at least SDSKOUT × oreqblk/s ÷ reqblk/s.',
  },
  { text: 'sar -n shows a hit rate under 65%', tunables: ['CACHEENTS', 'HASHQS'], cues: ['sar -n'] },
  { text: 'sar -g shows ovclist/s above 0', tunables: ['NCLIST'], cues: ['ovclist', 'sar -g'] },
  { text: 'sar -g shows ovsiodma/s above 0', tunables: ['NCLIST', 'TTHOG'], cues: ['ovsiodma', 'sar -g'] },
  {
    text: 'sar -B shows slpcpybufs/s above 0, or sar -h shows ompb/s or sdmabuf/s above 0',
    tunables: ['NMPBUF'],
    cues: ['slpcpybufs', 'ompb', 'sdmabuf'],
  },
];
