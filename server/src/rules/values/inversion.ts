import type { Tuning } from '../../resolve/tuning';
import { placeAmong, type Placement } from './placement';

export interface Inversion extends Placement {
  readonly lowValue: bigint;
  readonly highValue: bigint;
}

/** Where `low`, which should be no more than `high`, is more. */
export function findInversion(
  tuning: Tuning,
  low: string,
  high: string,
  placingOrder = [low, high],
): Inversion | undefined {
  if (!(tuning.settingOf(low) ?? tuning.settingOf(high)) || tuning.isUnknown(low, high)) return undefined;
  const [lowValue, highValue] = [tuning.effectiveValue(low), tuning.effectiveValue(high)];
  if (lowValue === undefined || highValue === undefined || lowValue <= highValue) return undefined;
  const { min = highValue } = tuning.inputs.dictionary.find(high) ?? {};
  const isAutomatic = highValue === 0n && min !== 0n;
  const placed = isAutomatic ? undefined : placeAmong(tuning, placingOrder);
  return placed && { ...placed, lowValue, highValue };
}
