// The one search behind every figure that is offered: a tunable's value, the least memory and the largest load.
import { VM_TUNABLES, type VmName } from '../catalog/unixware7/vm';
import { MIB, PAGE_BYTES } from '../text/size';
import { PSE_PAGE_BYTES } from './boot';

export type Test = (value: number) => boolean;

/** The values to search, from the likeliest to pass at position 0 to the least likely at `length - 1`. */
export interface SearchSpace {
  readonly length: number;
  readonly at: (position: number) => number;
  /** The position that is tried first. */
  readonly start: number;
  /** How many positions one step covers, until there is a passing value and a failing one to bisect between. */
  readonly stride: number;
}

/** Sizes move in whole MiB once the search spans this many. */
const LEAST_MEBIBYTES_SPANNED = 4;
const STRIDES_FOR_A_TUNABLE = 8;

/** The search starts at the first of `values` that `isStart` accepts, or else at the last. */
export function listedValues(values: readonly number[], isStart: Test, stride: number): SearchSpace {
  const start = values.findIndex(isStart);
  const { length } = values;
  return { length, at: (position) => values[position] ?? NaN, start: start < 0 ? length - 1 : start, stride };
}

function roundStepOf(name: VmName, span: number): number {
  // The kernel rounds this one up to whole large pages, so a value between two of them is nothing new.
  if (name === 'SEGKMEM_PSE_BYTES') return PSE_PAGE_BYTES;
  const unit = VM_TUNABLES.find((tunable) => tunable.name === name)?.unit;
  const mebibyte = unit === 'bytes' ? MIB : unit === 'pages' ? MIB / PAGE_BYTES : 1;
  return span >= LEAST_MEBIBYTES_SPANNED * mebibyte ? mebibyte : 1;
}

/** A tunable's `safe` value, and then the round values from there toward `faulty`, which is left out. */
export function valuesBetween(name: VmName, safe: number, faulty: number): SearchSpace {
  const step = (Math.sign(faulty - safe) || 1) * roundStepOf(name, Math.abs(faulty - safe));
  const origin = Math.floor(safe / step);
  const length = Math.max(1, Math.ceil(faulty / step) - origin);
  return {
    length,
    at: (position) => (position === 0 ? safe : (origin + position) * step),
    start: Math.floor(length / 2),
    stride: Math.ceil(length / STRIDES_FOR_A_TUNABLE),
  };
}

/** The passing whole number nearest to `failing`, given that `passing` passes. Neither end is tested. */
export function bisect(passing: number, failing: number, passes: Test): number {
  let [good, bad] = [passing, failing];
  for (;;) {
    const middle = good + Math.trunc((bad - good) / 2);
    if (middle === good || middle === bad) return good;
    if (passes(middle)) good = middle;
    else bad = middle;
  }
}

/** The last position before `end` that passes, or -1. It walks from `start`, since a far value may fail for a new reason. */
function lastPassing(start: number, end: number, stride: number, passes: Test): number {
  let [passing, failing] = [-1, end];
  let position = start;
  while (position > passing && position < failing) {
    if (passes(position)) [passing, position] = [position, Math.min(end - 1, position + stride)];
    else [failing, position] = [position, Math.max(0, position - stride)];
  }
  return bisect(passing, failing, passes);
}

/** The last value that passes every test. Tests are costly, so each walk uses only the one that the last answer failed. */
export function search({ length, at, start, stride }: SearchSpace, tests: readonly Test[]): number | undefined {
  let [found, from] = [length, start];
  let failed = tests[0];
  while (failed) {
    const test = failed;
    found = lastPassing(from, found, stride, (position) => test(at(position)));
    if (found < 0) return undefined;
    const value = at(found);
    failed = tests.find((passes) => !passes(value));
    from = found - 1;
  }
  return at(found);
}
