import { findExcessReserves, RESERVES } from '../../outcome/starvation';
import { nameWithValue } from '../../resolve/spelling';
import { formatBytes } from '../../text/size';
import { resetToDefault } from '../fix';
import type { Rule } from '../rule';
import { placeAmong, spanOf } from '../values/placement';

export const reservesExceedMemory: Rule = {
  code: 'reserves-exceed-memory',
  severity: 'warning',
  scope: 'values',
  summary: 'The deadlock reserves take all of general memory.',
  explanation:
    'It is reported when MINAMEM + KMEM_RESV + the larger of PAGES_NODISKMA and PAGES_UNLOCK reaches general memory. ' +
    'The manual does not say how the reserves add up, so this is an estimate. The fix resets the line.',
  example: {
    wrong: '* tunelens: memory=64M\nPAGES_UNLOCK 15000\nMINAMEM 1600\n',
    right: '* tunelens: memory=64M\nPAGES_UNLOCK 4000\nMINAMEM 1600\n',
  },
  readsWithMemory: () => [RESERVES],
  *check({ subject, tuning }) {
    const excess = findExcessReserves(tuning);
    const placed = excess && placeAmong(tuning, excess.names);
    if (!excess || !placed) return;
    const { setting, span, related } = placed;
    const harm = 'no memory is left for programs or the kernel to lock';
    const message = `The reserves against deadlock come to an estimated ${formatBytes(excess.needed)}. General memory is only ${formatBytes(excess.available)}, so ${harm}.`;
    const fixes = [resetToDefault(subject.document, setting.record.name)];
    yield { span, related, message, harm, tunables: excess.names, fixes };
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
