// The three ways in which a file leaves the kernel too little, whatever the machine runs.
import type { VmName } from '../catalog/unixware7/vm';
import { bootWithout, stockBoot, type Boot } from '../model/boot';
import type { Claim } from '../model/load/usage';
import { kernelSpaceDeficit, kernelSpaceOf, KPGSEG_FLOOR_NAMES, kpgsegFloor } from '../model/segments';
import { isStarved, RESOURCES, supplyRatio, type Resource } from '../model/starvation';
import { Tuning } from '../resolve/tuning';
import { PAGE_BYTES } from '../text/size';

export const RESERVES = ['MINAMEM', 'KMEM_RESV', 'PAGES_NODISKMA', 'PAGES_UNLOCK'] as const;
export const KERNEL_SPACE_NAMES = ['UVIRT_EXTENSION', 'SEGMAP_BYTES', ...KPGSEG_FLOOR_NAMES] as const;
const MEMORY_TAKERS = ['SEGKMEM_PSE_BYTES', 'DEDICATED_MEMORY', 'GENERAL_MEMORY'] as const;

interface Starvation {
  /** The tunables behind it, the likeliest cause first. */
  readonly names: readonly VmName[];
}

export interface KernelSpaceDeficit extends Starvation {
  readonly values: Record<(typeof KERNEL_SPACE_NAMES)[number], number>;
  readonly missingBytes: number;
  /** The fixed segments alone do not fit, so no estimate is involved. */
  readonly isCertain: boolean;
}

export function findKernelSpaceDeficit(tuning: Tuning): KernelSpaceDeficit | undefined {
  const values = tuning.vmValues(...KERNEL_SPACE_NAMES);
  const missingBytes = values ? kernelSpaceDeficit(values, tuning.inputs.kernelOverheadBytes) : 0;
  if (!values || missingBytes <= 0) return undefined;
  const isCertain = kpgsegFloor(values) > kernelSpaceOf(values);
  const segments = [...KPGSEG_FLOOR_NAMES, ...(isCertain ? [] : (['SEGMAP_BYTES'] as const))];
  return {
    names: ['UVIRT_EXTENSION', ...segments.sort((a, b) => values[b] - values[a])],
    values,
    missingBytes,
    isCertain,
  };
}

export interface StarvedResource extends Starvation {
  readonly resource: Resource;
  readonly booted: Boot;
  readonly stock: Boot;
}

export function findStarvedResources(tuning: Tuning): StarvedResource[] {
  const { kernel, boot: booted } = tuning;
  if (!kernel || !booted) return [];
  const stock = stockBoot(kernel, booted);
  return RESOURCES.filter(
    (resource) => isStarved(resource, booted, stock) && !tuning.isUnknown(...resource.tunables),
  ).map((resource) => {
    const changed = resource.tunables.filter((name) => !tuning.isAtDefault(name));
    const ratio = supplyRatio(resource, booted, stock);
    const harmful = changed.filter((name) => supplyRatio(resource, bootWithout(name, kernel, booted), stock) > ratio);
    // Where each line hides the effect of another, all of them are the cause.
    return { resource, booted, stock, names: harmful.length > 0 ? harmful : changed };
  });
}

export function findExcessReserves(tuning: Tuning): (Starvation & Claim) | undefined {
  if (!tuning.boot || tuning.isUnknown(...RESERVES, ...MEMORY_TAKERS)) return undefined;
  const { values, generalMemoryBytes: available } = tuning.boot;
  const needed =
    (values.MINAMEM + values.KMEM_RESV + Math.max(values.PAGES_NODISKMA, values.PAGES_UNLOCK)) * PAGE_BYTES;
  if (needed < available) return undefined;
  return { names: [...RESERVES.toSorted((a, b) => values[b] - values[a]), ...MEMORY_TAKERS], needed, available };
}

export interface StarvedKernel {
  readonly cause: 'starved kernel';
  /** The lines to correct. */
  readonly names: readonly string[];
  /** It does not even start, so the runs were made without the line. */
  readonly cannotStart: boolean;
}

export function findStarvedKernel(tuning: Tuning): StarvedKernel | undefined {
  const deficit = findKernelSpaceDeficit(tuning);
  const names = [deficit, ...findStarvedResources(tuning), findExcessReserves(tuning)].flatMap(
    (found) => (found && tuning.firstSetting(found.names)?.name) ?? [],
  );
  if (names.length === 0) return undefined;
  return { cause: 'starved kernel', names: [...new Set(names)], cannotStart: deficit?.isCertain ?? false };
}
