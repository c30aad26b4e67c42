// The round figures that answers are given in.
import { GIB, MIB } from '../text/size';
import { MAX_SCALE } from './workload/limits';

export const SIZES_PER_DOUBLING = 8;
const SMALLEST_BYTES = 16 * MIB;
/** All that a 32-bit x86 can address. */
export const LARGEST_MEMORY_BYTES = 64 * GIB;

/** The next of 128, 144, 160 ... 240, 256, 288 MiB and so on. */
export function roundUpSize(bytes: number): number {
  return roundUpLimit(Math.max(bytes, SMALLEST_BYTES), true);
}

/** The next round value for a limit: an eighth of a power of two for a size, and two digits for a count. */
export function roundUpLimit(amount: number, isSize = false): number {
  const step = isSize ? 2 ** Math.floor(Math.log2(amount) - 3) : 10 ** Math.floor(Math.log10(amount) - 1);
  return step > 1 ? Math.ceil(amount / step) * step : Math.ceil(amount);
}

/** From the largest down. */
export function roundSizes(): number[] {
  const sizes: number[] = [];
  for (let size = SMALLEST_BYTES; size <= LARGEST_MEMORY_BYTES; size = roundUpSize(size + 1)) sizes.unshift(size);
  return sizes;
}

/** 0.1, 0.11 ... 1, 1.1 ... 2, 2.2 ... 5, 5.5 and so on: each is at most a tenth more than the last. */
export function roundScales(): number[] {
  const scales: number[] = [];
  for (const divisor of [100, 10, 1, 0.1]) {
    for (let digits = 10; digits < 100; digits += digits < 20 ? 1 : digits < 50 ? 2 : 5) scales.push(digits / divisor);
  }
  return [...scales, MAX_SCALE];
}

export function nextScale(scale: number): number | undefined {
  return roundScales().find((next) => next > scale);
}
