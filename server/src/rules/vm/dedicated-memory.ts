// How memory is divided between dedicated and general use. The three rules agree on how much should be dedicated.
import { usableDedicatedBytes } from '../../model/demands';
import { declaredWorkload } from '../../resolve/declared-workload';
import type { Setting } from '../../resolve/setting';
import { nameWithValue } from '../../resolve/spelling';
import type { Subject } from '../../resolve/subject';
import { Tuning } from '../../resolve/tuning';
import { workloadPhrase } from '../../resolve/workload-phrase';
import { formatBytes, GIB, PAGE_BYTES } from '../../text/size';
import { resetToDefault, safe, setTo } from '../fix';
import type { Fix, Rule } from '../rule';
import { placeAmong, spanOf } from '../values/placement';
import { declaredAt } from './declared-at';

const [DEDICATED, GENERAL] = ['DEDICATED_MEMORY', 'GENERAL_MEMORY'] as const;
/** People round up, and segments grow. */
const TOLERATED_SHARE = 0.1;

/** With no workload declared, any amount may be of use. */
function usableBytes(subject: Subject): number {
  const declared = declaredWorkload(subject);
  return declared ? usableDedicatedBytes(declared.workload) : Infinity;
}

const isTooMuch = (dedicated: number, usable: number): boolean => dedicated - usable > dedicated * TOLERATED_SHARE;

/** Lowers the request to what the workload can use, or else to the `granted` bytes, which changes nothing at boot. */
function lowerRequest(subject: Subject, setting: Setting, granted: number): Fix {
  const usable = usableBytes(subject);
  if (setting.name !== DEDICATED || !isTooMuch(granted, usable))
    return safe(setTo(subject, setting, DEDICATED, Math.floor(granted / PAGE_BYTES), 'Lower'));
  return usable > 0
    ? setTo(subject, setting, DEDICATED, Math.ceil(usable / PAGE_BYTES), 'Lower')
    : resetToDefault(subject.document, setting.record.name);
}

export const generalMemorySafetyNet: Rule = {
  code: 'general-memory-safety-net',
  severity: 'warning',
  scope: 'values',
  summary: 'DEDICATED_MEMORY asks for more than GENERAL_MEMORY leaves.',
  explanation:
    'The machine boots, but with less dedicated than was asked for and only the safety net left for everything else. ' +
    'The fix writes the largest request that fits, or less if the declared workload cannot use that much. ' +
    'DEDICATED_MEMORY at its maximum is the usual way to say "all the ' +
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
      yield {
        span,
        related,
        message: `${nameWithValue(tuning, DEDICATED)} does not fit beside the safety net of ${nameWithValue(tuning, GENERAL)}.${outcome ?? ''}`,
        harm: `the kernel dedicates less than this, to keep the safety net of ${GENERAL}`,
        fixes: [lowerRequest(subject, setting, boot.dedicatedMemoryBytes)],
      };
    }
  },
};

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
    const [dedicated, usable] = [dedicatedBytes(tuning) ?? 0, usableBytes(subject)];
    if (!setting || tuning.isUnknown(GENERAL) || !isTooMuch(dedicated, usable)) return;
    const use =
      usable > 0
        ? `can use only ${formatBytes(usable)}. Processes and caches cannot use the other ${formatBytes(dedicated - usable)}`
        : 'has no shared segment of 1 MiB or more. Nothing else can use dedicated memory';
    const isCut = dedicated < Number(setting.value) * PAGE_BYTES;
    const net = isCut
      ? ` The line asks for still more, which does not fit beside the safety net of ${nameWithValue(tuning, GENERAL)}.`
      : '';
    yield {
      span: spanOf(setting),
      message: `${formatBytes(dedicated)} is dedicated, but ${workloadPhrase(subject)} ${use}.${net}`,
      harm: 'the workload cannot use all of the dedicated memory',
      fixes: [lowerRequest(subject, setting, dedicated)],
    };
  },
};

/** The most general memory that each release can use, and the known releases that can use more. */
const CEILINGS: readonly { release: string; bytes: number; isPassedBy?: RegExp }[] = [
  { release: '7.0', bytes: 4 * GIB, isPassedBy: /^(?:UnixWare 7\.1|Open UNIX|OpenServer)/ },
  { release: '7.1', bytes: 8 * GIB, isPassedBy: /^(?:UnixWare 7\.1\.[2-9]|Open UNIX|OpenServer)/ },
  { release: '7.1 with the VMM supplement', bytes: 16 * GIB },
];

export const idleMemory: Rule = {
  code: 'idle-memory',
  severity: 'information',
  scope: 'machine',
  summary: 'There is more general memory than some releases can use.',
  explanation:
    'General memory is at most 4 GiB on UnixWare 7.0, 8 GiB on 7.1, and 16 GiB with the VMM supplement and on Open ' +
    'UNIX 8. The rest is idle unless it is dedicated. Only a snapshot tells the release, and a later manual has an ' +
    'example with 64 GiB, so this is only a note, and the model counts all of the memory.',
  example: { wrong: '* tunelens: memory=32G\nMAXSLP 5\n', right: '* tunelens: memory=32G\nDEDICATED_MEMORY 7340032\n' },
  *check({ subject, tuning }) {
    const general = tuning.boot?.generalMemoryBytes ?? 0;
    const ceiling = CEILINGS.findLast(({ bytes }) => general > bytes);
    if (!ceiling || subject.document.kind !== 'stune' || tuning.isUnknown('DEDICATED_MEMORY', 'GENERAL_MEMORY')) return;
    const { release } = subject.machine;
    if (ceiling.isPassedBy?.test(release ?? '')) return;
    const earlier = ceiling === CEILINGS[0] || release ? '' : ', and earlier releases use less';
    const canDedicateMore = usableBytes(subject) > (tuning.boot?.dedicatedMemoryBytes ?? 0);
    yield {
      span: placeAmong(tuning, ['DEDICATED_MEMORY'])?.span ?? declaredAt(subject, 'memory'),
      message: `General memory is ${formatBytes(general)}, but UnixWare ${ceiling.release} uses at most ${formatBytes(ceiling.bytes)}${earlier}. On such a release, the rest is unused${canDedicateMore ? ' unless you dedicate it to shared segments' : ''}.`,
    };
  },
};
