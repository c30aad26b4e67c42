import type { VmName } from '../catalog/unixware7/vm';
import { GIB, PAGE_BYTES } from '../text/size';

/** What the 3 GiB of a process leave of 32 bits. */
const BASE_KERNEL_SPACE_BYTES = GIB;

export const KPGSEG_FLOOR_NAMES = ['SEGKMEM_BYTES', 'SEGKVN_BYTES', 'DRV_SEGKMEM_BYTES'] as const;
type FloorName = (typeof KPGSEG_FLOOR_NAMES)[number];

/** How kernel address space is shared out. All but `segkmapWishBytes` are estimates. */
export interface KernelSegments {
  readonly kpgsegFloorBytes: number;
  readonly kpgsegWishBytes: number;
  readonly kpgsegBytes: number;
  readonly segkmapWishBytes: number;
  readonly segkmapBytes: number;
  readonly largeMappingBytes: number;
}

export function kpgsegFloor(values: Record<FloorName, number>): number {
  return values.SEGKMEM_BYTES + values.SEGKVN_BYTES + values.DRV_SEGKMEM_BYTES;
}

export function kernelSpaceOf(values: Record<'UVIRT_EXTENSION', number>): number {
  return BASE_KERNEL_SPACE_BYTES - values.UVIRT_EXTENSION * PAGE_BYTES;
}

/** By how much the fixed segments and the overhead exceed kernel space. It is negative where they fit. */
export function kernelSpaceDeficit(
  values: Record<FloorName | 'SEGMAP_BYTES' | 'UVIRT_EXTENSION', number>,
  overheadBytes: number,
): number {
  return kpgsegFloor(values) + values.SEGMAP_BYTES + overheadBytes - kernelSpaceOf(values);
}

/** Gives each segment its wish, or shrinks both in proportion toward their floors when `availableBytes` is less. */
export function layOutSegments(
  values: Readonly<Record<VmName, number>>,
  generalBytes: number,
  availableBytes: number,
): KernelSegments {
  const kpgsegFloorBytes = kpgsegFloor(values);
  const kpgsegExtra = Math.floor((generalBytes * (values.SEGKMEM_PERCENT + values.SEGKVN_PERCENT)) / 100);
  const segkmapExtra = Math.floor((generalBytes * values.SEGMAP_PERCENT) / 100);
  const spare = Math.max(0, availableBytes - kpgsegFloorBytes - values.SEGMAP_BYTES);
  const granted = kpgsegExtra + segkmapExtra > spare ? spare / (kpgsegExtra + segkmapExtra) : 1;
  const kpgsegBytes = kpgsegFloorBytes + Math.floor(kpgsegExtra * granted);
  return {
    kpgsegFloorBytes,
    kpgsegWishBytes: kpgsegFloorBytes + kpgsegExtra,
    kpgsegBytes,
    segkmapWishBytes: values.SEGMAP_BYTES + segkmapExtra,
    segkmapBytes: values.SEGMAP_BYTES + Math.floor(segkmapExtra * granted),
    largeMappingBytes: Math.floor((kpgsegBytes * values.ZBM_LGMAP_PERCENT) / 100),
  };
}
