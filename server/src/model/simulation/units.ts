import { TICKS_PER_SECOND } from '../../catalog/units';
import { PAGE_BYTES } from '../../text/size';

export const TICKS_PER_MICROSECOND = TICKS_PER_SECOND / 1_000_000;

/** Amounts are fractional. One this small is rounding error, or the tail of a decay that would never end. */
export const CRUMB = 1e-6;

export function toPages(bytes: number): number {
  return Math.ceil(bytes / PAGE_BYTES);
}

/** `part / whole`, kept between 0 and 1, and 0 of nothing. */
export function shareOf(part: number, whole: number): number {
  return whole > 0 && part > 0 ? Math.min(1, part / whole) : 0;
}
