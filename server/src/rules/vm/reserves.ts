import { nameWithValue } from '../../resolve/spelling';
import { formatBytes, PAGE_BYTES } from '../../text/size';
import { resetToDefault } from '../fix';
import type { Rule } from '../rule';
import { placeAmong, spanOf } from '../values/placement';

const RESERVES = ['MINAMEM', 'KMEM_RESV', 'PAGES_NODISKMA', 'PAGES_UNLOCK'] as const;
const MEMORY_TAKERS = ['SEGKMEM_PSE_BYTES', 'DEDICATED_MEMORY', 'GENERAL_MEMORY'] as const;

export const reservesExceedMemory: Rule = {
  code: 'reserves-exceed-memory',
  severity: 'warning',
  scope: 'values',
  summary: 'The deadlock reserves take all of general memory.',
  explanation:
    'It is reported when MINAMEM + KMEM_RESV + the larger of PAGES_NODISKMA and PAGES_UNLOCK reaches general memory. ' +
    'The manual does not say how the reserves add up, so this is an estimate.',
  example: {
    wrong: '* tunelens: memory=64M\nPAGES_UNLOCK 15000\nMINAMEM 1600\n',
    right: '* tunelens: memory=64M\nPAGES_UNLOCK 4000\nMINAMEM 1600\n',
  },
  readsWithMemory: () => [RESERVES],
  *check({ tuning }) {
    const { boot } = tuning;
    if (!boot || tuning.isUnknown(...RESERVES, ...MEMORY_TAKERS)) return;
    const { values, generalMemoryBytes } = boot;
    const reserved =
      (values.MINAMEM + values.KMEM_RESV + Math.max(values.PAGES_NODISKMA, values.PAGES_UNLOCK)) * PAGE_BYTES;
    if (reserved < generalMemoryBytes) return;
    const placed = placeAmong(tuning, [...RESERVES.toSorted((a, b) => values[b] - values[a]), ...MEMORY_TAKERS]);
    if (!placed) return;
    const harm = 'no memory is left for programs or the kernel to lock';
    const message = `The reserves against deadlock come to an estimated ${formatBytes(reserved)}. General memory is only ${formatBytes(generalMemoryBytes)}, so ${harm}.`;
    yield { span: placed.span, related: placed.related, message, harm };
  },
};

export const riskySetting: Rule = {
  code: 'risky-setting',
  severity: 'warning',
  scope: 'values',
  summary: 'The setting can deadlock the machine.',
  explanation:
    'NONLOCKED_MINPG above 0 is a warning. A change to one of the four reserves that guard against deadlock (MINAMEM, ' +
    'KMEM_RESV, PAGES_NODISKMA, PAGES_UNLOCK) is information: the manual keeps them for a hang that has been diagnosed.',
  example: { wrong: 'NONLOCKED_MINPG 2\n', right: '* tunelens: ignore risky-setting\nNONLOCKED_MINPG 2\n' },
  *check({ subject: { document }, tuning }) {
    for (const name of tuning.kernel ? ['NONLOCKED_MINPG', ...RESERVES] : []) {
      const setting = tuning.settingOf(name);
      const isReserve = name !== 'NONLOCKED_MINPG';
      if (!setting || (isReserve ? tuning.isAtDefault(name) : (setting.value ?? 0n) <= 0n)) continue;
      yield {
        span: spanOf(setting),
        severity: isReserve ? 'information' : 'warning',
        message: isReserve
          ? `${name} protects the machine from deadlock. Change it only if the analysis of a hang points to it.`
          : `${nameWithValue(tuning, name)} can deadlock the machine. It lets a process that cannot be swapped out keep all its pages. Leave it at 0.`,
        fixes: [resetToDefault(document, setting.record.name)],
      };
    }
  },
};
