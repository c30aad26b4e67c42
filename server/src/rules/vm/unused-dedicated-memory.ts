import { usableDedicatedBytes } from '../../model/demands';
import { declaredWorkload } from '../../resolve/declared-workload';
import type { Tuning } from '../../resolve/tuning';
import { workloadPhrase } from '../../resolve/workload-phrase';
import { formatBytes, PAGE_BYTES } from '../../text/size';
import { resetToDefault, setTo } from '../fix';
import type { Rule } from '../rule';
import { spanOf } from '../values/placement';

const DEDICATED = 'DEDICATED_MEMORY';
/** People round up, and segments grow. */
const TOLERATED_SHARE = 0.1;

/** With no memory declared, what is asked for, unless that is the maximum and so means "all the rest". */
function dedicatedBytes(tuning: Tuning): number | undefined {
  if (tuning.boot) return tuning.boot.dedicatedMemoryBytes;
  const { value, definition } = tuning.settingOf(DEDICATED) ?? {};
  return value === undefined || value === definition?.max ? undefined : Number(value) * PAGE_BYTES;
}

export const unusedDedicatedMemory: Rule = {
  code: 'unused-dedicated-memory',
  severity: 'warning',
  scope: 'values',
  summary: 'Memory is dedicated that no segment of the declared workload can use.',
  explanation:
    'Dedicated memory serves only shared segments of 1 MiB or more and DSHM, and is lost to everything else. Up to a ' +
    'tenth of it may be left over. The fix dedicates what the segments need.',
  example: {
    wrong: '* tunelens: memory=2G workload=timesharing\nDEDICATED_MEMORY 262144\n',
    right: '* tunelens: memory=2G workload=database\nSHMMAX 0xC000000\nDEDICATED_MEMORY 49152\n',
  },
  readsWithMemory: () => [[]],
  *check({ subject, tuning }) {
    const setting = tuning.kernel && tuning.settingOf(DEDICATED);
    const declared = setting && declaredWorkload(subject);
    if (!setting || !declared || tuning.isUnknown('GENERAL_MEMORY')) return;
    const [dedicated, usable] = [dedicatedBytes(tuning) ?? 0, usableDedicatedBytes(declared.workload)];
    if (dedicated - usable <= dedicated * TOLERATED_SHARE) return;
    const use =
      usable > 0
        ? `can use only ${formatBytes(usable)}. Processes and caches cannot use the other ${formatBytes(dedicated - usable)}`
        : 'has no shared segment of 1 MiB or more. Nothing else can use dedicated memory';
    yield {
      span: spanOf(setting),
      message: `${formatBytes(dedicated)} is dedicated, but ${workloadPhrase(subject)} ${use}.`,
      harm: 'the workload cannot use all of the dedicated memory',
      fixes: [
        usable > 0
          ? setTo(subject, setting, DEDICATED, Math.ceil(usable / PAGE_BYTES), 'Lower')
          : resetToDefault(subject.document, setting.record.name),
      ],
    };
  },
};
