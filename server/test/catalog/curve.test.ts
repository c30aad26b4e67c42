import { describe, expect, test } from 'vitest';
import { curve, figureAt, knownFigure, movesWithMemory } from '../../src/catalog/curve';

describe('figureAt', () => {
  const mixed = curve('8:100 16:300S 32:1000 64:1500');

  test.each([
    [4, 100n],
    [11, 175n],
    [16, 300n],
    [31, 300n],
    [33, 1015n],
    [64, 1500n],
    [128, 2500n],
  ])('reads a curve of lines and steps at %i MB as %s', (megabytes, expected) => {
    expect(figureAt(mixed, megabytes)).toBe(expected);
  });

  test('holds a final step', () => {
    expect(figureAt(curve('8:100 16:300S'), 4096)).toBe(300n);
  });

  test('takes a single point for a constant', () => {
    expect([1, 8, 4096].map((megabytes) => figureAt(curve('8:100'), megabytes))).toEqual([100n, 100n, 100n]);
  });

  test('truncates toward zero on a falling line, as C does', () => {
    expect(figureAt(curve('10:100 13:90'), 11)).toBe(97n);
  });
});

describe('knownFigure', () => {
  test('knows what does not move with memory, even when memory is not declared', () => {
    expect(knownFigure(7n, undefined)).toBe(7n);
    expect(knownFigure(curve('8:50S 16:50S'), undefined)).toBe(50n);
    expect(knownFigure(curve('8:50 16:60'), undefined)).toBeUndefined();
  });

  test('knows a bounded curve from its first point to its last', () => {
    const bounded = { ...curve('64:10 128:20'), bounded: true };
    const values = [63, 64, 128, 129].map((megabytes) => knownFigure(bounded, megabytes));
    expect(values).toEqual([undefined, 10n, 20n, undefined]);
  });
});

test('only a curve with differing values moves with memory', () => {
  const figures = [undefined, 7n, curve('8:50 16:50'), curve('8:50 16:60')];
  expect(figures.map(movesWithMemory)).toEqual([false, false, false, true]);
});
