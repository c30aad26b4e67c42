import { formatBytes, KIB, PAGE_BYTES } from '../text/size';
import type { Tunable } from './tunable';

export const TICKS_PER_SECOND = 100;

type Measured = Pick<Tunable, 'unit' | 'unlimited'> | undefined;

const BYTES_PER_UNIT: ReadonlyMap<string | undefined, number> = new Map([
  ['bytes', 1],
  ['KB', KIB],
  ['pages', PAGE_BYTES],
]);
const SECONDS_PER_UNIT: ReadonlyMap<string | undefined, number> = new Map([
  ['ticks', 1 / TICKS_PER_SECOND],
  ['seconds', 1],
  ['minutes', 60],
]);
/** Units that say what kind of value it is, not what it counts. */
const KINDS_OF_VALUE: ReadonlySet<string> = new Set(['flag', 'divisor', 'string', 'enum', 'bit mask', 'count']);

export const bytesPerUnit = (unit: string | undefined): number | undefined => BYTES_PER_UNIT.get(unit);
/** The size of each, for a tunable that counts things of a known size. */
export function bytesPerItem({ unit, reservesBytes }: Tunable): number | undefined {
  if (unit === 'blocks of 512 bytes') return 512;
  return bytesPerUnit(unit) ? undefined : reservesBytes;
}
export const secondsPerUnit = (unit: string | undefined): number | undefined => SECONDS_PER_UNIT.get(unit);

export function formatSeconds(seconds: number): string {
  if (Math.abs(seconds) < 1 && seconds !== 0) return `${Math.round(seconds * 1000)} ms`;
  const [size, name] = seconds >= 7200 ? [3600, 'h'] : seconds >= 180 ? [60, 'min'] : [1, 's'];
  return `${Math.round((seconds / size) * 100) / 100} ${name}`;
}

/** The value in everyday units, where they say more than the number does: `24 MiB`, `500 ms`, `unlimited`. */
export function inHumanUnits(value: bigint, tunable: Measured): string | undefined {
  if (value === tunable?.unlimited) return 'unlimited';
  if (tunable?.unit === 'flag' && (value === 0n || value === 1n)) return value ? 'on' : 'off';
  const bytes = Number(value) * (bytesPerUnit(tunable?.unit) ?? 0);
  if (bytes >= KIB) return formatBytes(bytes);
  const seconds = Number(value) * (secondsPerUnit(tunable?.unit) ?? 0);
  const isInThatUnit = tunable?.unit === 'minutes' && seconds < 7200;
  if (isInThatUnit) return undefined;
  return seconds >= 180 || (seconds > 0 && tunable?.unit === 'ticks') ? formatSeconds(seconds) : undefined;
}

/** The number with its unit: `10 seconds`, `55%`. */
export function withUnit(value: bigint | string, tunable: Measured): string {
  const unit = tunable?.unit;
  if (unit === 'percent') return `${value}%`;
  if (unit === undefined || KINDS_OF_VALUE.has(unit)) return String(value);
  return `${value} ${String(value) === '1' ? unit.replace(/^(\w+?)(?<!ie|sse)s\b/, '$1') : unit}`;
}

/** The number, as `spelling` gives it, and its meaning where that is not plain: `0x2800000 (40 MiB)`, `0x12C (300%)`, `20`. */
export function withMeaning(value: bigint, tunable: Measured, spelling: string): string {
  const isDisguisedShare = tunable?.unit === 'percent' && ![String(value), `${value}%`].includes(spelling);
  const meaning = isDisguisedShare ? `${value}%` : inHumanUnits(value, tunable);
  return meaning ? `${spelling} (${meaning})` : spelling;
}

/** Like `withMeaning`, with the unit where it tells something: `640 pages (2.5 MiB)`, `20 operations`. */
export function describeValue(value: bigint, tunable: Measured, spelling = String(value)): string {
  const human = inHumanUnits(value, tunable);
  const isUnitImplied = human
    ? tunable?.unit === 'bytes' || human === 'unlimited'
    : tunable?.unit === 'percent' && spelling !== String(value);
  return withMeaning(value, tunable, isUnitImplied ? spelling : withUnit(spelling, tunable));
}
