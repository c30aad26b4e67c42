type Test = (value: number) => boolean;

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

/**
 * The whole number nearest to `failing` that passes every test, given that `passing` does.
 * Tests are dear, so each bisection uses only the one that the last answer failed.
 */
export function nearestPassing(passing: number, failing: number, tests: readonly Test[]): number {
  let edge = failing;
  let failed = tests[0];
  while (failed) {
    const candidate = bisect(passing, edge, failed);
    failed = candidate === passing ? undefined : tests.find((passes) => !passes(candidate));
    edge = candidate;
  }
  return edge;
}
