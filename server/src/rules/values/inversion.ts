import type { Configuration } from '../../resolve/tuning';
import { blame, type Blame } from './blame';

export interface Inversion extends Blame {
  readonly lowValue: bigint;
  readonly highValue: bigint;
}

/** Where `low`, which should be no more than `high`, is more. */
export function findInversion(
  configuration: Configuration,
  low: string,
  high: string,
  blameOrder = [low, high],
): Inversion | undefined {
  if (!(configuration.settingOf(low) ?? configuration.settingOf(high)) || configuration.isInDoubt(low, high))
    return undefined;
  const [lowValue, highValue] = [configuration.effectiveValue(low), configuration.effectiveValue(high)];
  if (lowValue === undefined || highValue === undefined || lowValue <= highValue) return undefined;
  const { min = highValue } = configuration.inputs.definitions.find(high) ?? {};
  const isAutomatic = highValue === 0n && min !== 0n;
  const blamed = isAutomatic ? undefined : blame(configuration, blameOrder);
  return blamed && { ...blamed, lowValue, highValue };
}
