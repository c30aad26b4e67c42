// Finds values to offer that starve nothing, on the declared machine or else on any.
import type { VmName } from '../catalog/unixware7/vm';
import { boot, stockBoot, type Boot } from '../model/boot';
import { withSetting, type Kernel } from '../model/kernel';
import { possibleSizes } from '../model/memory-sizes';
import { search, valuesBetween } from '../model/search';
import { kernelSpaceDeficit } from '../model/segments';
import { isStarvedThrough, RESOURCES, supplyRatio } from '../model/starvation';
import { Tuning } from '../resolve/tuning';

/** The floors are estimates, so a value that is offered keeps this far clear of them. */
const MARGIN = 1.5;

function bootsWith({ kernel, memoryBytes, inputs }: Tuning, name: VmName, value: number): [Kernel, Boot][] {
  const changed = kernel && withSetting(kernel, name, value);
  return changed
    ? possibleSizes(memoryBytes).map((size) => [changed, boot(changed, size, inputs.kernelOverheadBytes)])
    : [];
}

/** To the nearest thousandth, so that no round value misses the margin by a byte. */
function supplyRatios(tuning: Tuning, name: VmName, value: number): number[] {
  return bootsWith(tuning, name, value).flatMap(([kernel, booted]) => {
    const stock = stockBoot(kernel, booted);
    return RESOURCES.map((resource) => Math.round(supplyRatio(resource, booted, stock) * 1000) / 1000);
  });
}

/** Whether the value would starve a resource that the tunable bears on. */
export function starves(tuning: Tuning, name: VmName, value: number): boolean {
  return bootsWith(tuning, name, value).some(([kernel, booted]) => isStarvedThrough(name, kernel, booted));
}

export function fitsKernelSpace(tuning: Tuning, name: VmName, value: number): boolean {
  return bootsWith(tuning, name, value).every(
    ([, booted]) => kernelSpaceDeficit(booted.values, booted.kernelOverheadBytes) <= 0,
  );
}

/** The value nearest to `faulty`, on the way from `safe`, that fits and leaves each resource its margin or as much as `safe` does. */
export function nearestSafeValue(tuning: Tuning, name: VmName, safe: number, faulty: number): number {
  const required = supplyRatios(tuning, name, safe).map((ratio) => Math.min(MARGIN, ratio));
  const mustFit = fitsKernelSpace(tuning, name, safe);
  const works = (value: number): boolean =>
    (!mustFit || fitsKernelSpace(tuning, name, value)) &&
    supplyRatios(tuning, name, value).every((ratio, index) => ratio >= (required[index] ?? 0));
  return search(valuesBetween(name, safe, faulty), [works]) ?? safe;
}
