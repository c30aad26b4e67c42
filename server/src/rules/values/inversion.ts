import type { Tuning } from '../../resolve/tuning';
import { blame, type Blame } from './blame';

export interface Inversion extends Blame {
  readonly lowValue: bigint;
  readonly highValue: bigint;
}

/** Where `low`, which should be no more than `high`, is more. */
export function findInversion(
  tuning: Tuning,
  low: string,
  high: string,
  blameOrder = [low, high],
): Inversion | undefined {
  if (!(tuning.settingOf(low) ?? tuning.settingOf(high)) || tuning.isInDoubt(low, high)) return undefined;
  const [lowValue, highValue] = [tuning.effectiveValue(low), tuning.effectiveValue(high)];
  if (lowValue === undefined || highValue === undefined || lowValue <= highValue) return undefined;
  const { min = highValue } = tuning.inputs.dictionary.find(high) ?? {};
  const isAutomatic = highValue === 0n && min !== 0n;
  const blamed = isAutomatic ? undefined : blame(tuning, blameOrder);
  return blamed && { ...blamed, lowValue, highValue };
}
