import { failure, type Symptom } from '../symptom';
import {
  bufferCacheMisses,
  commonSymptoms,
  fullMountTable,
  longTimeSlice,
  lostCharacters,
  lostConsoleMessages,
  streamsLimits,
  tableOverflows,
} from '../system-v/symptoms';

/** SVR3.2 has no resource limits. It has these tunables instead. */
const OLDER_NAMES: Readonly<Record<string, string>> = { SFNOLIM: 'NOFILES', SFSZLIM: 'ULIMIT' };

function withOlderNames(symptom: Symptom): Symptom {
  const older = symptom.tunables.flatMap((name) => OLDER_NAMES[name] ?? []);
  return { ...symptom, tunables: [...symptom.tunables, ...older] };
}

export const symptoms = (): Symptom[] => [
  ...commonSymptoms('svr4').map(withOlderNames),
  ...tableOverflows(['NINODE'], 'NREGION'),
  fullMountTable(['NMOUNT']),
  longTimeSlice(),
  lostConsoleMessages(),
  ...streamsLimits(),
  lostCharacters(['NCLIST']),
  bufferCacheMisses(['BUFHWM', 'NBUF']),
  failure('t_open socket putmsg', 'ENOSR', ['STRTHRESH', 'NSTREAM'], { keywords: ['ENOSR', 'out-of-streams'] }),
];
