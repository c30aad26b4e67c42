import { formatBytes } from '../../text/size';
import { resetToDefault } from '../fix';
import type { Rule } from '../rule';
import { spanOf } from './placement';

/** OpenServer 5 itself lets the buffer cache take up to nine tenths. */
const LARGEST_SHARE = 0.9;

export const exceedsMemory: Rule = {
  code: 'exceeds-memory',
  severity: 'warning',
  scope: 'values',
  summary: 'A setting keeps nearly all of the declared memory from processes.',
  explanation:
    'It applies to the systems that the VM model does not describe, and to the tunables that set memory aside there: the ' +
    'buffer cache (NBUF) and the free-memory levels (GPGSLO, GPGSHI). It is reported above nine tenths of the declared memory.',
  example: {
    wrong: '* tunelens: dialect=openserver5 memory=64M\nNBUF 100000\n',
    right: '* tunelens: dialect=openserver5 memory=64M\nNBUF 10000\n',
  },
  *check({ subject, tuning }) {
    const { memoryBytes } = tuning;
    if (memoryBytes === undefined || tuning.kernel) return;
    for (const setting of tuning.settingsInForce) {
      const { name, value = 0n, definition, record } = setting;
      const bytes = Number(value) * (definition?.builtIn?.reservesBytes ?? 0);
      if (bytes <= memoryBytes * LARGEST_SHARE) continue;
      yield {
        span: spanOf(setting),
        message: `${name} ${value} keeps ${formatBytes(bytes)} from processes, but the machine has only ${formatBytes(memoryBytes)} of memory. It may not boot, or may page all the time. Lower ${name}.`,
        fixes: [resetToDefault(subject.document, record.name)],
      };
    }
  },
};
