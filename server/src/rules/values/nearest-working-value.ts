// A limit is not always a value that works. Then a clamp has to stop short of it.
import { isVmName } from '../../catalog/unixware7/vm';
import { fitsKernelSpace, nearestSafeValue, starves } from '../../outcome/safe-values';
import type { Setting } from '../../resolve/setting';
import { nameWithValue } from '../../resolve/spelling';
import type { Breach, Tuning } from '../../resolve/tuning';

export interface WorkingValue {
  readonly value: bigint;
  /** What the limit would do. It follows "the maximum". */
  readonly reason: string;
}

/** Tunables that may not pass another, and the side of their range on which they would. */
const ORDERED: Readonly<Partial<Record<string, { limit: Breach['limit']; other: string }>>> = {
  MIN_AGEQUANTUM: { limit: 'max', other: 'MAX_AGEQUANTUM' },
  MAX_AGEQUANTUM: { limit: 'min', other: 'MIN_AGEQUANTUM' },
};

/** Undefined where the limit itself will do. */
export function nearestWorkingValue(
  tuning: Tuning,
  setting: Setting,
  { limit, bound }: Breach,
): WorkingValue | undefined {
  const { name, definition } = setting;
  if (!tuning.kernel || !definition || !isVmName(name)) return undefined;
  const order = ORDERED[name];
  const other = order?.limit === limit ? tuning.effectiveValue(order.other) : undefined;
  if (order && other !== undefined && (limit === 'max' ? bound > other : bound < other))
    return { value: other, reason: `is ${limit === 'max' ? 'above' : 'under'} ${nameWithValue(tuning, order.other)}` };

  const fits = fitsKernelSpace(tuning, name, Number(bound));
  const usual = tuning.defaultOf(definition);
  if (usual === undefined || (fits && !starves(tuning, name, Number(bound)))) return undefined;
  const value = BigInt(nearestSafeValue(tuning, name, Number(usual), Number(bound)));
  if (value === bound || tuning.breachOf(definition, value)) return undefined;
  return { value, reason: fits ? 'would starve the kernel' : 'does not fit in kernel space' };
}
