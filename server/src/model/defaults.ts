import { figureAt } from '../catalog/curve';
import { VM_NAMES, type VmName } from '../catalog/vm';
import { MIB } from '../syntax/size';
import type { VmFigures } from './kernel';

export type VmValues = Readonly<Record<VmName, number>>;

const MOST_SIZES_KEPT = 256;

/** The size at which a curve is read: general memory for a PHYS tunable, else all memory. */
export function curveMegabytes(phys: boolean | undefined, memoryBytes: number, generalBytes: number): number {
  return Math.ceil((phys ? generalBytes : memoryBytes) / MIB);
}

/** One check boots the same definitions dozens of times, mostly at the same few sizes. */
const known = new WeakMap<VmFigures, Map<number, VmValues>>();

export function defaultValues(figures: VmFigures, memoryBytes: number, generalBytes: number): VmValues {
  const [total, general] = [Math.ceil(memoryBytes / MIB), Math.ceil(generalBytes / MIB)];
  const key = (total * (total + 1)) / 2 + general;
  let bySize = known.get(figures);
  let values = bySize?.get(key);
  if (values) return values;
  if (!bySize || bySize.size >= MOST_SIZES_KEPT) known.set(figures, (bySize = new Map<number, VmValues>()));
  const valueOf = (name: VmName): number =>
    Number(figureAt(figures[name].default ?? 0n, figures[name].phys ? general : total));
  values = Object.fromEntries(VM_NAMES.map((name) => [name, valueOf(name)])) as VmValues;
  bySize.set(key, values);
  return values;
}
