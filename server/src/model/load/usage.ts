// How much of each resource a workload claims before it does any work. This is arithmetic, and needs no run.
import { TICKS_PER_SECOND } from '../../catalog/units';
import { MIB, PAGE_BYTES } from '../../text/size';
import { boot, type Boot } from '../boot';
import { largestAddressSpace, SPARE_FACTOR, usableDedicatedBytes } from '../demands';
import { roundUpSize } from '../round-values';
import { assumedValue, resolveAssumptions, withMargin } from '../simulation/assumptions';
import { bootLockedPages, smallSpacePages } from '../simulation/reserves';
import { lifetimeGrowth, meanWantedTicks, scaledWorkload, type Scenario } from '../simulation/scenario';
import { SwapDisks } from '../simulation/swap-disks';
import { toPages } from '../simulation/units';
import type { SwapDevice, Workload } from '../workload/schema';

/** How much of a resource is needed, and how much there is. */
export interface Claim {
  readonly needed: number;
  readonly available: number;
}

/** In bytes, but for the processors. */
export interface Usage {
  /** What the processes reserve beyond memory. `needed` is negative where memory holds it all. */
  readonly swap: Claim;
  /** The fuller part of the kernel heap: that for ordinary use, or that for large mappings. */
  readonly kernelSpace: Claim;
  /** Of the largest process. */
  readonly addressSpace: Claim;
  readonly processors: Claim;
}

export const isExceeded = ({ needed, available }: Claim): boolean => needed > available;

export const fillOf = ({ needed, available }: Claim): number => (needed > 0 ? needed / available : 0);

/** The swap that is needed, as a figure to show: in whole MiB, and never less than nothing. */
export const neededSwap = ({ needed }: Claim): number => Math.max(0, Math.ceil(needed / MIB)) * MIB;

export function declaredSwap({ swap, workload }: Scenario): readonly SwapDevice[] | undefined {
  return swap ?? workload.swap;
}

const sumOver = <Item>(items: readonly Item[], measure: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + measure(item), 0);

const inBytes = (needed: number, available: number): Claim => ({
  needed: needed * PAGE_BYTES,
  available: available * PAGE_BYTES,
});

function largeMappingsOf({ values, segments }: Boot, { kernel }: Workload): Claim {
  const driverOverflow = Math.max(0, kernel.driverMappings - values.DRV_SEGKMEM_BYTES);
  return { needed: kernel.largeMappings + driverOverflow, available: segments.largeMappingBytes };
}

export function usageOf(scenario: Scenario): Usage {
  const booted = boot(scenario.kernel, scenario.memoryBytes, scenario.kernelOverheadBytes);
  const assumed = resolveAssumptions(scenario.assumptions);
  const workload = scaledWorkload(scenario);
  const { processes, sharedMemory, kernel } = workload;
  const disks = new SwapDisks(declaredSwap(scenario), booted.values, assumed);

  const heapPages =
    toPages(kernel.allocated) +
    sumOver(processes, ({ count, lwps }) => count * (assumed.pagesPerProcess + assumed.pagesPerLwp * lwps));
  const kernelPages = bootLockedPages(booted) + Math.max(0, heapPages - toPages(booted.pseBytes));
  const dedicatedPages = toPages(Math.min(booted.dedicatedMemoryBytes, usableDedicatedBytes(workload)));
  const userPages =
    sumOver(processes, ({ count, size }) => count * toPages(size)) + sumOver(sharedMemory, ({ size }) => toPages(size));
  const beyondMemory = kernelPages + userPages - dedicatedPages - Math.floor(booted.generalMemoryBytes / PAGE_BYTES);

  const mappedPages = heapPages + disks.kernelMapPages + toPages(kernel.modules) + toPages(kernel.burst);
  const [ordinary, large] = [inBytes(mappedPages, smallSpacePages(booted)), largeMappingsOf(booted, workload)];
  return {
    swap: inBytes(beyondMemory, disks.pages),
    kernelSpace: fillOf(large) > fillOf(ordinary) ? large : ordinary,
    addressSpace: { needed: largestAddressSpace(workload).amount, available: booted.userSpaceBytes },
    processors: { needed: meanWantedTicks(workload) / TICKS_PER_SECOND, available: workload.cpus },
  };
}

/** The same machine, with its first swap device grown until every process can start, and grow for as long as it lives. */
export function withEnoughSwap(scenario: Scenario): Scenario {
  const { needed, available } = usageOf(scenario).swap;
  const { processes } = scaledWorkload(scenario);
  const growth = sumOver(processes, (group) => group.count * lifetimeGrowth(group));
  if (needed + growth <= available) return scenario;
  const [first = { size: available }, ...others] = declaredSwap(scenario) ?? [];
  const total = roundUpSize((needed + growth) * SPARE_FACTOR);
  return { ...scenario, swap: [{ ...first, size: first.size + total - available }, ...others] };
}

/** Whether the processors cannot keep up, even if memory costs nothing. */
export function lacksProcessors(scenario: Scenario): boolean {
  const keptShare = 1 - assumedValue('thrashingPercent', withMargin(scenario.assumptions)) / 100;
  return fillOf(usageOf(scenario).processors) * keptShare >= 1;
}
