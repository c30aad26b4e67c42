import { formatBytes, GIB } from '../../text/size';
import type { Rule } from '../rule';
import { placeAmong } from '../values/placement';
import { declaredAt } from './declared-at';

/** The most general memory that each release can use. */
const CEILINGS = [
  { release: '7.0', bytes: 4 * GIB },
  { release: '7.1', bytes: 8 * GIB },
  { release: '7.1 with the VMM supplement', bytes: 16 * GIB },
] as const;

export const idleMemory: Rule = {
  code: 'idle-memory',
  severity: 'information',
  scope: 'outcome',
  summary: 'There is more general memory than some releases can use.',
  explanation:
    'General memory is at most 4 GiB on UnixWare 7.0, 8 GiB on 7.1, and 16 GiB with the VMM supplement and on Open ' +
    'UNIX 8. The rest is idle unless it is dedicated. The files do not tell the release, and a later manual has an ' +
    'example with 64 GiB, so this is only a note, and the model counts all of the memory.',
  example: { wrong: '* tunelens: memory=32G\nMAXSLP 5\n', right: '* tunelens: memory=32G\nDEDICATED_MEMORY 7340032\n' },
  *check({ subject, tuning }) {
    const general = tuning.boot?.generalMemoryBytes ?? 0;
    const ceiling = CEILINGS.findLast(({ bytes }) => general > bytes);
    if (!ceiling || subject.document.kind !== 'stune' || tuning.isUnknown('DEDICATED_MEMORY', 'GENERAL_MEMORY')) return;
    const earlier = ceiling === CEILINGS[0] ? '' : ', and earlier releases use less';
    yield {
      span: placeAmong(tuning, ['DEDICATED_MEMORY'])?.span ?? declaredAt(subject, 'memory'),
      message: `General memory is ${formatBytes(general)}, but UnixWare ${ceiling.release} uses at most ${formatBytes(ceiling.bytes)}${earlier}. On such a release, the rest is unused unless you dedicate it.`,
    };
  },
};
