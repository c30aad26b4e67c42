// Puts a boot, or the difference between two, into words.
import { knownFigure } from '../catalog/curve';
import { VM_NAMES, type VmName } from '../catalog/vm';
import { formatBytes, MIB } from '../syntax/size';
import { boot, curveMegabytes, type Boot } from './boot';
import type { Kernel } from './kernel';
import { POLICY_QUANTITIES } from './policies';
import { DERIVED_QUANTITIES, type Quantity } from './quantities';

/** The sizes that the manual's tables use. They stand in for a machine whose memory is not declared. */
export const REFERENCE_SIZES: readonly number[] = [64 * MIB, 256 * MIB, 1024 * MIB];

export const ALL_QUANTITIES: readonly Quantity[] = [...DERIVED_QUANTITIES, ...POLICY_QUANTITIES];

export function sizesToShow(memoryBytes: number | undefined): readonly number[] {
  return memoryBytes === undefined ? REFERENCE_SIZES : [memoryBytes];
}

export function bootAtEach(kernel: Kernel, sizes: readonly number[], kernelOverheadBytes: number): Boot[] {
  return sizes.map((memoryBytes) => boot(kernel, memoryBytes, kernelOverheadBytes));
}

export function quantitiesOf(name: VmName): Quantity[] {
  return ALL_QUANTITIES.filter((quantity) => quantity.tunables.includes(name));
}

export function show(quantity: Quantity, at: Boot): string {
  return quantity.format(quantity.measure(at));
}

export function markEstimate(quantity: Quantity, text: string): string {
  return quantity.isEstimate ? `${text} (estimate)` : text;
}

/** `paging starts under 24 MiB = min(24 MiB, 256 MiB / 8)` */
export function workedFormula(quantity: Quantity, at: Boot): string {
  const { formula, phrase, lead = phrase } = quantity;
  return markEstimate(quantity, formula ? `${lead(show(quantity, at))} = ${formula(at)}` : phrase(show(quantity, at)));
}

/** One value if it is the same at every size, else `8 MiB / 16 MiB / 32 MiB`. */
export function acrossSizes(values: readonly string[]): string {
  return new Set(values).size === 1 ? (values[0] ?? '') : values.join(' / ');
}

export function sizesNote(sizes: readonly number[]): string {
  return `with ${sizes.map(formatBytes).join(' / ')} of memory`;
}

export interface Change {
  readonly quantity: Quantity;
  readonly before: string;
  readonly after: string;
  readonly dependsOnSize: boolean;
}

/** The quantities that differ. The two lists hold boots at the same sizes. */
export function changesBetween(before: readonly Boot[], after: readonly Boot[], among = ALL_QUANTITIES): Change[] {
  const differs = ({ measure }: Quantity): boolean =>
    after.some((at, index) => measure(at) !== measure(before[index] ?? at));
  return among.filter(differs).map((quantity) => {
    const inUnits = (boots: readonly Boot[]): string => acrossSizes(boots.map((at) => show(quantity, at)));
    const exactly = (boots: readonly Boot[]): string =>
      acrossSizes(boots.map((at) => `${quantity.measure(at)}${quantity.format === formatBytes ? ' bytes' : ''}`));
    const rounded = [inUnits(before), inUnits(after)] as const;
    const [was, is] = rounded[0] === rounded[1] ? [exactly(before), exactly(after)] : rounded;
    return { quantity, before: was, after: is, dependsOnSize: `${was}${is}`.includes(' / ') };
  });
}

export function describeChange({ quantity, before, after }: Change): string {
  return markEstimate(quantity, `${quantity.phrase(after)} instead of ${before}`);
}

export interface LimitChange {
  readonly name: VmName;
  readonly before: bigint;
  readonly after: bigint;
}

/** The autotuned maxima that move with general memory, tightest first. */
export function limitChanges({ figures }: Kernel, before: Boot, after: Boot): LimitChange[] {
  if (before.generalMemoryBytes === after.generalMemoryBytes) return [];
  const changes = VM_NAMES.flatMap((name) => {
    const { max, phys } = figures[name];
    const [was, is] = [before, after].map((at) =>
      knownFigure(max, curveMegabytes(phys, at.memoryBytes, at.generalMemoryBytes)),
    );
    return was === undefined || is === undefined || was === is ? [] : [{ name, before: was, after: is }];
  });
  return changes.sort((a, b) => Number(a.after - b.after));
}
