// Finds values for fixes to offer that starve nothing, on the declared machine or else on any.
import { bytesPerUnit } from '../../catalog/units';
import type { VmName } from '../../catalog/unixware7/vm';
import { boot, stockBoot, type Boot } from '../../model/boot';
import { withSetting } from '../../model/kernel';
import { bisect } from '../../model/load/bisect';
import { possibleSizes } from '../../model/memory-sizes';
import { supplyRatio, isStarvedThrough, RESOURCES } from '../../model/starvation';
import type { Tuning } from '../../resolve/tuning';
import { MIB } from '../../text/size';

/** The floors are estimates, so a value that is offered keeps this far clear of them. */
const MARGIN = 1.5;

interface BootPair {
  readonly tried: Boot;
  readonly stock: Boot;
}

function bootPairsOf({ kernel, memoryBytes, inputs }: Tuning, name: VmName, value: number): BootPair[] {
  if (!kernel) return [];
  return possibleSizes(memoryBytes).map((size) => ({
    tried: boot(withSetting(kernel, name, value), size, inputs.kernelOverheadBytes),
    stock: stockBoot(kernel, { memoryBytes: size, kernelOverheadBytes: inputs.kernelOverheadBytes }),
  }));
}

/** To the nearest thousandth, so that no round value misses the margin by a byte. */
function headroomsOf(outcomes: readonly BootPair[]): number[] {
  const exact = outcomes.flatMap(({ tried, stock }) =>
    RESOURCES.map((resource) => supplyRatio(resource, tried, stock)),
  );
  return exact.map((room) => Math.round(room * 1000) / 1000);
}

/** Whether the value would starve a resource that the tunable bears on. */
export function starves(tuning: Tuning, name: VmName, value: number): boolean {
  return bootPairsOf(tuning, name, value).some(({ tried, stock }) => isStarvedThrough(name, tried, stock));
}

/** Sizes are offered in whole mebibytes. */
function stepOf({ inputs }: Tuning, name: VmName): number {
  return MIB / (bytesPerUnit(inputs.dictionary.find(name)?.builtIn?.unit) ?? MIB);
}

/** The value nearest to `wanted`, on the way to `fallback`, that leaves every resource ample or no worse than there. */
export function nearestAmple(tuning: Tuning, name: VmName, wanted: number, fallback: number): number {
  const required = headroomsOf(bootPairsOf(tuning, name, fallback)).map((room) => Math.min(MARGIN, room));
  const isAmple = (value: number): boolean =>
    headroomsOf(bootPairsOf(tuning, name, value)).every((room, index) => room >= (required[index] ?? 0));
  const step = stepOf(tuning, name);
  // The search runs over whole steps, between the nearest two that lie outside the range.
  const [start, end] =
    fallback < wanted
      ? [Math.floor(fallback / step), Math.floor(wanted / step) + 1]
      : [Math.ceil(fallback / step), Math.ceil(wanted / step) - 1];
  const found = bisect(start, end, (steps) => isAmple(steps * step));
  return found === start ? fallback : found * step;
}
