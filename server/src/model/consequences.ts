// Puts a boot, or the difference between two, into words.
import { knownFigure } from '../catalog/curve';
import { VM_NAMES, type VmName } from '../catalog/unixware7/vm';
import { formatBytes, MIB } from '../text/size';
import { boot, LAYOUT_NAMES, type Boot } from './boot';
import { curveMegabytes } from './defaults';
import type { Kernel } from './kernel';
import { once } from './memo';
import { POLICY_QUANTITIES } from './policies';
import { ADDRESS_SPACE_QUANTITIES, DERIVED_QUANTITIES, THRESHOLD_QUANTITIES, type Quantity } from './quantities';

/** The sizes that the manual's tables use. They stand in for a machine whose memory is not declared. */
export const REFERENCE_SIZES: readonly number[] = [64 * MIB, 256 * MIB, 1024 * MIB];

const ALL_QUANTITIES: readonly Quantity[] = [...DERIVED_QUANTITIES, ...POLICY_QUANTITIES];

export function sizesToShow(memoryBytes: number | undefined): readonly number[] {
  return memoryBytes === undefined ? REFERENCE_SIZES : [memoryBytes];
}

export function bootAtEach(kernel: Kernel, sizes: readonly number[], kernelOverheadBytes: number): Boot[] {
  return sizes.map((memoryBytes) => boot(kernel, memoryBytes, kernelOverheadBytes));
}

const GOVERNED = new Map(
  VM_NAMES.map((name) => [name, ALL_QUANTITIES.filter((quantity) => quantity.tunables.includes(name))]),
);

/** The quantities that a tunable governs directly. */
export function quantitiesOf(name: VmName): readonly Quantity[] {
  return GOVERNED.get(name) ?? [];
}

/** The quantities that a tunable can move at all, directly or not. */
export function reachOf(name: VmName): readonly Quantity[] {
  if (LAYOUT_NAMES.has(name)) return ALL_QUANTITIES;
  const direct = quantitiesOf(name);
  return (
    [THRESHOLD_QUANTITIES, ADDRESS_SPACE_QUANTITIES].find((chain) =>
      direct.some((quantity) => chain.includes(quantity)),
    ) ?? direct
  );
}

const influences = once(
  () =>
    new Map(
      VM_NAMES.map((name) => {
        const sharers = reachOf(name).flatMap((quantity) => quantity.tunables);
        return [name, VM_NAMES.filter((other) => LAYOUT_NAMES.has(other) || sharers.includes(other))];
      }),
    ),
);

/** The tunables on which the quantities in a tunable's reach depend, itself among them. */
export function influencesOn(name: VmName): readonly VmName[] {
  return influences().get(name) ?? [];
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
  return values.every((value) => value === values[0]) ? (values[0] ?? '') : values.join(' / ');
}

export function sizesNote(sizes: readonly number[]): string {
  return `with ${sizes.map(formatBytes).join(' / ')} of memory`;
}

export interface QuantityChange {
  readonly quantity: Quantity;
  readonly before: string;
  readonly after: string;
  readonly dependsOnSize: boolean;
}

/** The two lists hold boots at the same sizes. */
export function changedQuantities(before: readonly Boot[], after: readonly Boot[], among = ALL_QUANTITIES): Quantity[] {
  return among.filter(({ measure }) => after.some((at, index) => measure(at) !== measure(before[index] ?? at)));
}

/** In everyday units, or exactly where those would hide the difference. */
export function changeIn(quantity: Quantity, before: readonly Boot[], after: readonly Boot[]): QuantityChange {
  const spell = (format: Quantity['format']): [string, string] => {
    const across = (boots: readonly Boot[]): string => acrossSizes(boots.map((at) => format(quantity.measure(at))));
    return [across(before), across(after)];
  };
  let [was, is] = spell(quantity.format);
  if (was === is) [was, is] = spell(quantity.format === formatBytes ? (bytes) => `${bytes} bytes` : String);
  return { quantity, before: was, after: is, dependsOnSize: was.includes(' / ') || is.includes(' / ') };
}

export function describeChange({ quantity, before, after }: QuantityChange): string {
  return markEstimate(quantity, `${quantity.phrase(after)} instead of ${before}`);
}

export interface LimitChange {
  readonly name: VmName;
  readonly before: bigint;
  readonly after: bigint;
}

/** The autotuned maxima that move with general memory, tightest first. */
export function limitChanges({ figures }: Kernel, before: Boot, after: Boot, names = VM_NAMES): LimitChange[] {
  if (before.generalMemoryBytes === after.generalMemoryBytes) return [];
  const limitOf = (name: VmName, { memoryBytes, generalMemoryBytes }: Boot): bigint | undefined =>
    knownFigure(figures[name].max, curveMegabytes(figures[name].phys, memoryBytes, generalMemoryBytes));
  const changes = names
    .filter((name) => typeof figures[name].max === 'object')
    .flatMap((name) => {
      const [was, is] = [limitOf(name, before), limitOf(name, after)];
      return was === undefined || is === undefined || was === is ? [] : [{ name, before: was, after: is }];
    });
  return changes.sort((a, b) => Number(a.after - b.after));
}
