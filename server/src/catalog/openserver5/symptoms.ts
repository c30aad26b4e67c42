import { failure, type Symptom } from '../symptom';
import {
  bufferCacheMisses,
  commonSymptoms,
  fullMountTable,
  lateWrites,
  longTimeSlice,
  lostCharacters,
  lostConsoleMessages,
  noPseudoTerminals,
  streamsLimits,
  tableOverflows,
} from '../system-v/symptoms';

export const symptoms = (): Symptom[] => [
  ...commonSymptoms('openserver5', ['DNLCSIZE']),
  ...tableOverflows(['MAX_INODE', 'NINODE'], 'MAX_REGION'),
  fullMountTable(['MAX_MOUNT', 'NMOUNT']),
  longTimeSlice(),
  lostConsoleMessages(),
  {
    text: 'a program fails because it has no login user ID',
    tunables: ['SECLUID'],
    weakKeywords: ['luid|login-uid|login-user-id'],
  },
  { text: 'the console says "Out of streams"', tunables: ['NSTREAM'], keywords: ['out-of-streams'] },
  failure('t_open socket putmsg', 'ENOSR', ['NSTRPAGES', 'NSTREAM'], {
    keywords: ['ENOSR', 'allocb', 'streams-memory|streams-buffer|streams-resources LIMIT|FAILS'],
    weakKeywords: ['streams-resources'],
  }),
  {
    text: 'netstat -m shows failures in the streams row',
    tunables: ['NSTREAM'],
    keywords: ['netstat-m', 'netstat streams'],
  },
  {
    text: 'netstat -m shows failures in several rows, and nearly all STREAMS memory is in use',
    tunables: ['NSTRPAGES'],
    keywords: ['netstat-m', 'netstat streams'],
  },
  ...streamsLimits(),
  noPseudoTerminals(['NSPTTYS']),
  {
    text: 'the console says "Buffer allocation was reduced"',
    tunables: ['NBUF'],
    keywords: ['buffer-allocation reduced'],
    note: 'The value is too high for the memory of this machine. Lower it.',
  },
  bufferCacheMisses(['NBUF']),
  lateWrites(['NAUTOUP', 'BDFLUSHR']),
  {
    text: 'sar -S shows oreqblk/s above 0',
    tunables: ['SDSKOUT'],
    keywords: ['oreqblk'],
    note: 'Divide oreqblk/s by reqblk/s, and multiply the result by SDSKOUT. Raise SDSKOUT by at least that much.',
  },
  {
    text: 'sar -n shows a hit rate under 65% for the cache of file names',
    tunables: ['CACHEENTS', 'HASHQS'],
    keywords: ['sar-n|namei|dnlc', 'name-cache|lookup-cache|cache-of-file-names POOR|hit', 'name-lookup cache'],
  },
  lostCharacters(['NCLIST', 'TTHOG']),
  { text: 'sar -g shows ovclist/s above 0', tunables: ['NCLIST'], keywords: ['ovclist|sar-g'] },
  { text: 'sar -g shows ovsiodma/s above 0', tunables: ['NCLIST', 'TTHOG'], keywords: ['ovsiodma|sar-g'] },
  {
    text: 'sar -B shows slpcpybufs/s above 0, or sar -h shows ompb/s or sdmabuf/s above 0',
    tunables: ['NMPBUF'],
    keywords: ['slpcpybufs|ompb|sdmabuf'],
  },
];
