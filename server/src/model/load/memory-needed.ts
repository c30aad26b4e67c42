import { GIB, MIB } from '../../text/size';
import type { Kernel } from '../kernel';
import { bisect } from './bisect';
import { ALL_SEEDS, SEARCH_SEEDS, type Trials } from './trials';

const SMALLEST_BYTES = 16 * MIB;
/** All that a 32-bit x86 can address. */
const LARGEST_MEMORY_BYTES = 64 * GIB;
const SIZES_PER_DOUBLING = 8;

/** Round sizes: 128, 144, 160 ... 240, 256, 288 MiB and so on. */
function roundSizes(): number[] {
  const sizes: number[] = [];
  for (let base = SMALLEST_BYTES; base < LARGEST_MEMORY_BYTES; base *= 2) {
    for (let size = base; size < 2 * base; size += base / SIZES_PER_DOUBLING) sizes.push(size);
  }
  return [...sizes, LARGEST_MEMORY_BYTES];
}

export function searchMemory(trials: Trials, kernel: Kernel, aboveBytes: number): number | undefined {
  const sizes = roundSizes().filter((size) => size > aboveBytes);
  const fits = (index: number): boolean => trials.isHealthy(kernel, sizes[index] ?? 0, SEARCH_SEEDS);
  // Kernel address space is tightest on the largest machines, so climb from below rather than trust the top.
  let [tooSmall, enough] = [-1, 0];
  while (enough < sizes.length && !fits(enough)) {
    if (enough === sizes.length - 1) return undefined;
    [tooSmall, enough] = [enough, Math.min(sizes.length - 1, enough + SIZES_PER_DOUBLING)];
  }
  return sizes.slice(bisect(enough, tooSmall, fits)).find((size) => trials.isHealthy(kernel, size, ALL_SEEDS));
}
