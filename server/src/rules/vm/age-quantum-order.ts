import { nameWithValue } from '../../resolve/spelling';
import { clamp, setTo } from '../fix';
import type { Rule } from '../rule';
import { findInversion } from '../values/inversion';

const [MIN, INIT, MAX] = ['MIN_AGEQUANTUM', 'INIT_AGEQUANTUM', 'MAX_AGEQUANTUM'] as const;

export const ageQuantumOrder: Rule = {
  code: 'age-quantum-order',
  severity: 'error',
  scope: 'values',
  summary: 'The aging quanta are out of order.',
  explanation:
    'MIN_AGEQUANTUM above MAX_AGEQUANTUM leaves no valid quantum, and is an error. INIT_AGEQUANTUM outside the two is a ' +
    'warning. The fixes move a value to its limit. --fix does so only for the error, and only if the move is small.',
  example: { wrong: 'MIN_AGEQUANTUM 100\n', right: 'MIN_AGEQUANTUM 100\nINIT_AGEQUANTUM 150\nMAX_AGEQUANTUM 200\n' },
  *check({ subject, tuning }) {
    if (!tuning.kernel || tuning.isUnknown(MIN, MAX)) return;
    const crossed = findInversion(tuning, MIN, MAX);
    if (crossed) {
      const { setting, span, related, lowValue, highValue } = crossed;
      const [lower, raise] = [
        setTo(subject, setting, MIN, highValue, 'Lower'),
        setTo(subject, setting, MAX, lowValue, 'Raise'),
      ];
      const message = `${nameWithValue(tuning, MIN)} is above ${nameWithValue(tuning, MAX)}, so no aging quantum is valid.`;
      yield {
        span,
        related,
        message,
        fixes:
          setting.name === MIN
            ? [clamp(lower, lowValue, highValue, true), raise]
            : [clamp(raise, highValue, lowValue, true), lower],
      };
      return;
    }
    for (const [low, high, limit] of [
      [MIN, INIT, MIN],
      [INIT, MAX, MAX],
    ] as const) {
      const outside = findInversion(tuning, low, high, [INIT, limit]);
      if (!outside) continue;
      const { setting, span, related, lowValue, highValue } = outside;
      const [side, verb, initial, bound] =
        limit === MIN ? ['under', 'Raise', highValue, lowValue] : ['above', 'Lower', lowValue, highValue];
      yield {
        span,
        related,
        severity: 'warning',
        message: `${nameWithValue(tuning, INIT)} is ${side} ${nameWithValue(tuning, limit)}, so new processes start outside the range you chose.`,
        fixes: [clamp(setTo(subject, setting, INIT, bound, verb), initial, bound, false)],
      };
    }
  },
};
