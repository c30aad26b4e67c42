// The resources that a kernel cannot do without, and how little of each starves it.
import type { VmName } from '../catalog/unixware7/vm';
import { formatBytes, KIB, MIB } from '../text/size';
import { stockBoot, type Boot } from './boot';
import type { Kernel } from './kernel';

export interface Resource {
  /** The tunables that can take it away, the likeliest cause first. */
  readonly tunables: readonly VmName[];
  readonly supply: (boot: Boot) => number;
  /** The least that will do. `stock` is the same machine with every tunable at its default. */
  readonly floor: (boot: Boot, stock: Boot) => number;
  /** Follows "leaves", given the formatted supply. */
  readonly phrase: (supply: string) => string;
  readonly harm: string;
  /** The floor is the manual's, and no assumption. */
  readonly isDocumented?: boolean;
}

const LEAST_GENERAL_BYTES = 32 * MIB;
const LEAST_HEAP_BYTES = 8 * MIB;
/** Page tables and page structures grow with memory, and the heap holds them. */
const GENERAL_BYTES_PER_HEAP_BYTE = 64;
const LARGEST_PHYSICAL_IO_BYTES = 128 * KIB;
const LEAST_FILE_WINDOW_BYTES = MIB;

const GENERAL_TAKERS: readonly VmName[] = ['GENERAL_MEMORY', 'SEGKMEM_PSE_BYTES', 'DEDICATED_MEMORY'];
const HEAP_TAKERS: readonly VmName[] = [
  'UVIRT_EXTENSION',
  'SEGMAP_BYTES',
  'SEGKMEM_BYTES',
  'SEGKVN_BYTES',
  'SEGKMEM_PERCENT',
  'SEGKVN_PERCENT',
  'SEGMAP_PERCENT',
];

function heapFloor({ generalMemoryBytes }: Boot, stock: Boot): number {
  // Kernel space caps the heap, so on a large machine not even the defaults keep up with memory.
  const inStepWithMemory = Math.min(generalMemoryBytes / GENERAL_BYTES_PER_HEAP_BYTE, stock.segments.kpgsegBytes / 2);
  return Math.max(LEAST_HEAP_BYTES, inStepWithMemory);
}

/** A resource comes after those that it is cut from. */
export const RESOURCES: readonly Resource[] = [
  {
    tunables: GENERAL_TAKERS,
    supply: (boot) => boot.generalMemoryBytes,
    floor: () => LEAST_GENERAL_BYTES,
    phrase: (supply) => `${supply} of general memory`,
    harm: 'the machine may thrash or fail to boot',
  },
  {
    tunables: HEAP_TAKERS,
    supply: (boot) => boot.segments.kpgsegBytes,
    floor: heapFloor,
    phrase: (supply) => `a kernel heap of ${supply}`,
    harm: 'the machine may hang',
  },
  {
    tunables: ['ZBM_LGMAP_PERCENT', 'DRV_SEGKMEM_BYTES', ...HEAP_TAKERS],
    supply: ({ segments, values }) =>
      Math.max(0, segments.kpgsegBytes - segments.largeMappingBytes - values.DRV_SEGKMEM_BYTES),
    floor: () => LEAST_HEAP_BYTES / 2,
    phrase: (supply) => `${supply} of the kernel heap for ordinary use`,
    harm: 'the machine may hang',
  },
  {
    tunables: ['ZBM_LGMAP_PERCENT', ...HEAP_TAKERS],
    supply: (boot) => boot.segments.largeMappingBytes,
    floor: () => LARGEST_PHYSICAL_IO_BYTES,
    phrase: (supply) => `${supply} for large mappings`,
    harm: 'raw I/O or loading a driver may hang',
    isDocumented: true,
  },
  {
    tunables: [
      'SEGMAP_BYTES',
      'SEGMAP_PERCENT',
      'UVIRT_EXTENSION',
      'SEGKMEM_BYTES',
      'SEGKVN_BYTES',
      'DRV_SEGKMEM_BYTES',
    ],
    supply: (boot) => boot.segments.segkmapBytes,
    floor: () => LEAST_FILE_WINDOW_BYTES,
    phrase: (supply) => `a file cache window of ${supply}`,
    harm: 'reading and writing files will be very slow',
  },
  {
    tunables: ['LOTSFREEBYTES', 'LOTSFREEFRACT', ...GENERAL_TAKERS],
    supply: (boot) => Math.max(0, boot.generalMemoryBytes - boot.pagingThresholdBytes),
    // More than half: a threshold of exactly half starves.
    floor: (boot) => Math.floor(boot.generalMemoryBytes / 2) + 1,
    phrase: (supply) => `${supply} to use before paging starts`,
    harm: 'the machine will page nearly all the time',
  },
];

/** The supply as a multiple of the floor. */
export function supplyRatio(resource: Resource, boot: Boot, stock: Boot): number {
  return resource.supply(boot) / resource.floor(boot, stock);
}

/** A machine that is too small even for the defaults is starved only by what makes it worse. */
export function isStarved(resource: Resource, boot: Boot, stock: Boot): boolean {
  return supplyRatio(resource, boot, stock) < Math.min(1, supplyRatio(resource, stock, stock));
}

/** Whether a resource that the tunable bears on is starved. */
export function isStarvedThrough(name: VmName, kernel: Kernel, booted: Boot): boolean {
  const stock = stockBoot(kernel, booted);
  return RESOURCES.some((resource) => resource.tunables.includes(name) && isStarved(resource, booted, stock));
}

/** Follows "leaves": `a kernel heap of 2 MiB. The kernel needs an estimated 16 MiB` */
export function describeStarvation(resource: Resource, boot: Boot, stock: Boot): string {
  const [supply, floor] = [resource.supply(boot), resource.floor(boot, stock)];
  const looksEnough = formatBytes(floor) === formatBytes(supply);
  const need = looksEnough ? 'more than that' : `${resource.isDocumented ? '' : 'an estimated '}${formatBytes(floor)}`;
  return `${resource.phrase(formatBytes(supply))}. The kernel needs ${need}`;
}
