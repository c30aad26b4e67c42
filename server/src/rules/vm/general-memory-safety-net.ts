import { nameWithValue } from '../../resolve/spelling';
import { formatBytes, PAGE_BYTES } from '../../text/size';
import { safe, setTo } from '../fix';
import type { Rule } from '../rule';
import { placeAmong } from '../values/placement';

const [DEDICATED, GENERAL] = ['DEDICATED_MEMORY', 'GENERAL_MEMORY'] as const;

export const generalMemorySafetyNet: Rule = {
  code: 'general-memory-safety-net',
  severity: 'warning',
  scope: 'values',
  summary: 'DEDICATED_MEMORY asks for more than GENERAL_MEMORY leaves.',
  explanation:
    'The machine boots, but with less dedicated than was asked for and only the safety net left for everything else. ' +
    'The fix writes the largest request that fits. DEDICATED_MEMORY at its maximum is the usual way to say "all the ' +
    'rest", so that is only information.',
  example: {
    wrong: '* tunelens: memory=2G\nDEDICATED_MEMORY 1048576\n',
    right: '* tunelens: memory=2G\nDEDICATED_MEMORY 262144\n',
  },
  readsWithMemory: () => [[]],
  *check({ subject, tuning }) {
    const values = tuning.vmValues(DEDICATED, GENERAL);
    const { boot } = tuning;
    if (!values || values[DEDICATED] <= 0 || (boot && boot.dedicatedMemoryBytes >= values[DEDICATED] * PAGE_BYTES))
      return;
    const placed = placeAmong(tuning, [DEDICATED, GENERAL]);
    if (!placed) return;
    const { setting, span, related } = placed;
    const outcome =
      boot &&
      ` The kernel will dedicate ${boot.dedicatedMemoryBytes ? formatBytes(boot.dedicatedMemoryBytes) : 'nothing'}, and leave ${formatBytes(boot.generalMemoryBytes)} for everything else.`;

    if (BigInt(values[DEDICATED]) === subject.dictionary.find(DEDICATED)?.max) {
      const message = `${DEDICATED} is at its maximum, which dedicates all memory except ${nameWithValue(tuning, GENERAL)}.${outcome ?? ''}`;
      yield { span, related, severity: 'information', message };
    } else if (boot && !tuning.isUnknown('SEGKMEM_PSE_BYTES')) {
      const fitting = Math.floor(boot.dedicatedMemoryBytes / PAGE_BYTES);
      yield {
        span,
        related,
        message: `${nameWithValue(tuning, DEDICATED)} does not fit beside the safety net of ${nameWithValue(tuning, GENERAL)}.${outcome ?? ''}`,
        harm: `the kernel dedicates less than this, to keep the safety net of ${GENERAL}`,
        fixes: [safe(setTo(subject, setting, DEDICATED, fitting, 'Lower'))],
      };
    }
  },
};
