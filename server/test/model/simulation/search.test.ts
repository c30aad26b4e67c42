import { expect, test } from 'vitest';
import { roundScales, roundSizes, roundUpLimit } from '../../../src/model/round-values';
import { search } from '../../../src/model/search';

const upTo = (length, start, stride) => ({ length, at: (position) => position, start, stride });
const under = (limit) => (value) => value < limit;

test('the search finds the last value that passes every test, wherever it starts', () => {
  for (const start of [0, 13, 30, 31, 99]) {
    for (const stride of [1, 7, 100]) {
      const found = (...limits) => search(upTo(100, start, stride), limits.map(under));
      expect([found(80, 31, 50), found(80, 1), found(80, 0), found(500)]).toEqual([30, 0, undefined, 99]);
    }
  }
});

test('it finds nothing among no values, and tests none', () => {
  expect(search(upTo(0, -1, 4), [() => expect.unreachable()])).toBeUndefined();
});

test('it does not need the safest value to pass', () => {
  expect(search(upTo(100, 70, 8), [(value) => value > 20 && value < 45])).toBe(44);
});

test('neighbouring scales are within a tenth, and neighbouring sizes within an eighth', () => {
  const steps = (values) => values.slice(1).map((value, index) => value / values[index]);
  expect(Math.max(...steps(roundScales()))).toBeCloseTo(1.1);
  expect(Math.max(...steps(roundSizes().toReversed()))).toBe(1.125);
  expect(roundScales().filter((scale) => String(scale).length > 4)).toEqual([]);
});

test.each([
  [352_321_537, true, 352 * 2 ** 20],
  [240 * 2 ** 20, true, 240 * 2 ** 20],
  [100_001, true, 104 * 1024],
  [1234, false, 1300],
  [17.5, false, 18],
  [0, false, 0],
])('a limit of %d is offered as a round number', (amount, isSize, round) => {
  expect(roundUpLimit(amount, isSize)).toBe(round);
});
