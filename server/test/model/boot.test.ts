import { expect, test } from 'vitest';
import { VM_NAMES } from '../../src/catalog/unixware7/vm';
import { boot, bootWithout } from '../../src/model/boot';
import { bootAtEach, changedQuantities, reachOf } from '../../src/model/consequences';
import { stockKernel, withSetting } from '../../src/model/kernel';
import { DERIVED_QUANTITIES } from '../../src/model/quantities';
import { formatBytes, GIB, MIB, PAGE_BYTES, parseSize, spellSize } from '../../src/text/size';

test.each([
  [64, 8, 4, 2],
  [256, 16, 8, 4],
  [1024, 32, 16, 8],
])('default thresholds on %i MiB', (memory, paging, swapping, minimum) => {
  expect(boot(stockKernel(), memory * MIB)).toMatchObject({
    pagingThresholdBytes: paging * MIB,
    swappingThresholdBytes: swapping * MIB,
    minimumFreeBytes: minimum * MIB,
  });
});

test('defaults between the points of the curves', () => {
  expect(boot(stockKernel(), 512 * MIB).values).toMatchObject({
    LOTSFREEBYTES: 22369621,
    PAGEOUTRATE: 333,
    MINAMEM: 1600,
  });
});

test('the safety net', () => {
  expect(boot(stockKernel({ DEDICATED_MEMORY: 1048576 }), 2 * GIB)).toMatchObject({
    dedicatedMemoryBytes: 1920 * MIB,
    generalMemoryBytes: 128 * MIB,
  });
  expect(boot(stockKernel({ DEDICATED_MEMORY: 1048576 }), 64 * MIB)).toMatchObject({
    dedicatedMemoryBytes: 0,
    generalMemoryBytes: 64 * MIB,
  });
});

test("SCO's published boot report is met within 4 pages", () => {
  const { generalMemoryBytes } = boot(stockKernel({ DEDICATED_MEMORY: 1048576 }), 16910942208);
  expect(Math.abs(generalMemoryBytes - 12615958528)).toBeLessThanOrEqual(4 * PAGE_BYTES);
});

test('segments get their wishes on a small machine, and shrink in proportion on a large one', () => {
  expect(boot(stockKernel(), 100 * MIB).segments).toMatchObject({
    kpgsegBytes: 119 * MIB,
    segkmapBytes: 0xf60000 + 15 * MIB,
  });
  const { kpgsegBytes, kpgsegFloorBytes, segkmapBytes } = boot(stockKernel(), 8 * GIB).segments;
  expect(kpgsegBytes + segkmapBytes).toBeCloseTo(GIB - 16 * MIB, -1);
  expect((kpgsegBytes - kpgsegFloorBytes) / (segkmapBytes - 0xf60000)).toBeCloseTo(70 / 15);
});

test('the other derived values', () => {
  const booted = boot(stockKernel({ DEFICIT_AGE: 2, UVIRT_EXTENSION: 131072 }), 256 * MIB);
  expect(Object.fromEntries(DERIVED_QUANTITIES.map(({ id, measure }) => [id, measure(booted)]))).toMatchObject({
    userSpaceBytes: 3.5 * GIB,
    kernelSpaceBytes: 512 * MIB,
    userLockableBytes: 256 * MIB - 8000 * PAGE_BYTES,
    firstAgingMilliseconds: 500,
    deficitHalfLifeSeconds: 1,
    fullTlbFlushBytes: 40960,
  });
});

test.each(VM_NAMES)('%s moves nothing outside its declared reach', (name) => {
  const kernel = stockKernel({ DEDICATED_MEMORY: 100_000, SEGKMEM_PSE_BYTES: 24 * MIB });
  const bootAll = (variant) => bootAtEach(variant, [64 * MIB, 512 * MIB, 8 * GIB], 16 * MIB);
  const moved = [1, 3, 50, 200_000, 0x10000000].flatMap((value) =>
    changedQuantities(bootAll(kernel), bootAll(withSetting(kernel, name, value))),
  );
  const changed = withSetting(kernel, name, 3);
  expect(bootAll(changed).map((at) => bootWithout(name, changed, at))).toEqual(
    bootAll(withSetting(kernel, name, undefined)),
  );
  expect(moved).not.toEqual([]);
  expect(reachOf(name)).toEqual(expect.arrayContaining(moved));
});

test('sizes', () => {
  expect(['256M', '1.5G', '512', '2X', '-1G'].map(parseSize)).toEqual([
    256 * MIB,
    1536 * MIB,
    undefined,
    undefined,
    undefined,
  ]);
  expect([2 * GIB, 1920 * MIB, 4097].map(spellSize)).toEqual(['2G', '1920M', '4097B']);
  expect([1, 22369621, 1920 * MIB, 3.5 * GIB, 0x7fffffff].map(formatBytes)).toEqual([
    '1 byte',
    '21.3 MiB',
    '1920 MiB',
    '3.5 GiB',
    '2 GiB',
  ]);
});
