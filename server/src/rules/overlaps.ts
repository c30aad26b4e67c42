// Which finding explains which. Rules report freely, so one mistake may get several findings. Only the gravest is shown.
import { RULES } from './index';

export interface Overlap {
  /** A finding of one of these rules... */
  readonly by: readonly string[] | 'any rule';
  /** ...explains a finding of one of these that is no graver... */
  readonly explains: readonly string[] | 'any note';
  /** ...if the two stand on one setting, or are about one tunable. */
  readonly sharing: 'setting' | 'tunable';
}

const ON_A_VALUE = RULES.filter(({ scope }) => scope === 'values').map(({ code }) => code);
const TOO_LITTLE_LEFT = ['kernel-space-exhausted', 'starved-resource', 'reserves-exceed-memory', 'memory-pressure'];

export const OVERLAPS: readonly Overlap[] = [
  { by: ON_A_VALUE, explains: ON_A_VALUE, sharing: 'setting' },
  { by: ['pasted-text'], explains: ['invalid-number'], sharing: 'setting' },
  { by: ['out-of-range'], explains: ['octal-number'], sharing: 'setting' },
  { by: ['memory-pressure'], explains: ['unused-dedicated-memory'], sharing: 'setting' },
  { by: TOO_LITTLE_LEFT, explains: TOO_LITTLE_LEFT, sharing: 'tunable' },
  { by: ['workload-limit'], explains: ['workload-limit', 'memory-pressure'], sharing: 'tunable' },
  { by: 'any rule', explains: 'any note', sharing: 'setting' },
];
