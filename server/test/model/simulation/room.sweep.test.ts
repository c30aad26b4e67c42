import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { capacityOf } from '../../../src/outcome/capacity';
import { diagnose } from '../../../src/model/load/diagnosis';
import { findRoom } from '../../../src/model/load/room';
import { perform } from '../../../src/model/load/perform';
import { RunCache } from '../../../src/model/load/run-cache';
import { Runs } from '../../../src/model/load/runs';
import { isExceeded, usageOf, withEnoughSwap } from '../../../src/model/load/usage';
import { simulate } from '../../../src/model/simulation/simulate';
import { MIB } from '../../../src/text/size';
import { scenario, SLEEPERS } from './scenarios';

const cache = new RunCache();
const APP = { name: 'app', count: 10, size: '8M', workingSet: '4M', cpuPercent: 2 };

function capacity(subject, ceilings = {}, counted = []) {
  const runs = new Runs({ ...subject, seconds: 40 }, { cache });
  return capacityOf({
    scenario: runs.scenario,
    limits: { ceilings, counted },
    room: findRoom(runs),
    diagnosis: diagnose(runs),
    isStarved: false,
  });
}

describe('what runs out first', () => {
  test.each([
    ['memory', scenario({ processes: [APP] }, 128), {}],
    ['processors', scenario({ processes: [APP] }, 4096), {}],
    ['swap', scenario({ processes: [{ ...APP, size: '64M' }] }, 512), {}],
    ['kernel-space', scenario({ processes: [APP], kernel: { allocated: '400M' } }, 8192), {}],
    ['disks', scenario({ processes: [APP], fileIo: { data: '300M', perSecond: '8M' } }, 512), {}],
    ['NPROC', scenario({ processes: [APP] }, 4096), { NPROC: 20 }],
  ])('%s: the largest load runs, and the next does not', (limit, subject, ceilings) => {
    const { runs, maxScale, firstLimit } = capacity(subject, ceilings);
    expect([runs, firstLimit]).toEqual([true, limit]);
    expect(capacity({ ...subject, scale: maxScale }, ceilings).maxScale).toBeGreaterThanOrEqual(1);
    expect(capacity({ ...subject, scale: maxScale * 1.15 }, ceilings).maxScale).toBeLessThan(1);
  });

  test('a limit stops a workload that memory would carry', () => {
    expect(capacity(scenario('database', 2048), { SHMMAX: 128 * MIB })).toMatchObject({
      runs: false,
      maxScale: 0.65,
      firstLimit: 'SHMMAX',
    });
  });

  test('other demands count, and grow only if they say so', () => {
    const subject = scenario({ processes: [APP] }, 4096);
    const sets = { limits: ['SEMMNI'], amount: 50, what: '', failure: '' };
    expect(capacity(subject, { SEMMNI: 100 }, [sets]).firstLimit).toBe('processors');
    expect(capacity(subject, { SEMMNI: 100 }, [{ ...sets, growsWithLoad: true }])).toMatchObject({
      maxScale: 2,
      firstLimit: 'SEMMNI',
    });
  });

  test('none is named where a larger load is too large to simulate', () => {
    const processes = [{ name: 'idle', count: 4000, size: '8K', workingSet: '4K', cpuPercent: 0 }];
    const subject = { ...scenario({ processes }, 1024), seconds: 1, assumptions: { warmUpSeconds: 0 } };
    expect(findRoom(new Runs(subject))).toMatchObject({ maxScale: 1.2, firstLimit: undefined });
  });
});

describe('the least memory', () => {
  test('does not depend on the memory declared, and is the least', () => {
    const [least, ...others] = [96, 480, 4096].map((size) => capacity(scenario('build', size)).leastMemoryBytes);
    expect(others).toEqual([least, least]);
    expect(capacity(scenario('build', least / MIB)).maxScale).toBeGreaterThanOrEqual(1);
    expect(capacity(scenario('build', (0.87 * least) / MIB)).maxScale).toBeLessThan(1);
  });

  test.each([{ modules: '220M' }, { driverMappings: '64M' }])(
    'is not raised by a lack of kernel space: %j',
    (kernel) => {
      const { firstLimit, leastMemoryBytes } = capacity(scenario({ processes: [APP], kernel }, 256));
      expect(firstLimit).toBe('kernel-space');
      expect(leastMemoryBytes).toBeLessThan(256 * MIB);
    },
  );

  test('is not raised by a lack of swap', () => {
    const { runs, firstLimit, leastMemoryBytes } = capacity(scenario(SLEEPERS, 512));
    expect([runs, firstLimit]).toEqual([false, 'swap']);
    expect(leastMemoryBytes).toBeLessThan(512 * MIB);
  });
});

describe('a leak', () => {
  const leaking = (fields) =>
    scenario({ processes: [{ ...APP, count: 1, growthPerMinute: '60M', ...fields }], swap: [{ size: '1G' }] }, 256);
  const ceilings = { SDATLIM: 128 * MIB, HDATLIM: 256 * MIB };

  test('meets the lowest limit, and later if the process sleeps', () => {
    expect(capacity(leaking({}), ceilings)).toMatchObject({
      runs: false,
      firstLimit: 'SDATLIM',
      leak: { limit: 'SDATLIM', seconds: 120 },
    });
    expect(capacity(leaking({ awakeSeconds: 1, sleepSeconds: 2 }), ceilings).leak.seconds).toBe(360);
  });

  test('fills memory and swap if no limit stops it', () => {
    const { limit, seconds } = capacity(leaking({})).leak;
    expect([limit, Math.round(seconds / 60)]).toEqual(['swap', 21]);
  });

  test('is none if the process exits first, and no failure if it takes months', () => {
    expect(capacity(leaking({ lifetimeSeconds: 60 }), ceilings).leak).toBeUndefined();
    expect(capacity(leaking({ growthPerMinute: '1K' }), ceilings)).toMatchObject({
      runs: true,
      leak: { limit: 'SDATLIM' },
    });
  });
});

test('the arithmetic of swap agrees with the simulation on who can start', () => {
  const megabytes = (max) => fc.integer({ min: 1, max });
  const outcomes = new Set();
  const agrees = (count, size, shared, swap, DEDICATED_MEMORY, locked) => {
    const workload = {
      processes: [{ name: 'app', count, size: `${size}M`, workingSet: '1M' }],
      sharedMemory: [{ size: `${shared}M`, usedBy: 'app', locked }],
      swap: [{ size: `${swap}M` }],
    };
    const subject = { ...scenario(workload, 256, { DEDICATED_MEMORY }, { warmUpSeconds: 0 }), seconds: 1 };
    const isShort = isExceeded(usageOf(subject).swap);
    outcomes.add(isShort);
    expect(simulate(subject).summary.unstartedProcesses > 0).toBe(isShort);
    expect(simulate(withEnoughSwap(subject)).summary.unstartedProcesses).toBe(0);
  };
  const inputs = [megabytes(60), megabytes(30), megabytes(200), megabytes(600), fc.nat(30_000), fc.boolean()];
  fc.assert(fc.property(...inputs, agrees), { seed: 1, numRuns: 200 });
  expect(outcomes.size).toBe(2);
});

describe('a comparison', () => {
  const subject = { ...scenario('build', 208), seconds: 40 };
  const compare = (seed) => perform({ kind: 'compare', scenario: subject, seed }, { cache });

  test('has the same answer on every seed, and the run of that seed', () => {
    const [first, second] = [compare(5), compare(6)];
    expect([second.curves, second.file.state]).toEqual([first.curves, first.file.state]);
    expect(second.file.run).toEqual(simulate(subject, 6));
  });

  test('makes no run twice', () => {
    const fresh = new RunCache();
    let count = 0;
    const options = { cache: fresh, onProgress: () => count++ };
    const harmless = scenario('build', 1024, { MAXSLP: 5 });
    perform({ kind: 'compare', scenario: harmless, skipsCurves: true }, options);
    perform({ kind: 'assess', scenario: harmless }, options);
    expect(count).toBe(6);
  });

  test('has one figure for the work done', () => {
    const { file, curves } = compare();
    const work = perform({ kind: 'assess', scenario: subject }, { cache }).diagnosis.summary.progressPercent;
    expect(file.run.summary.progressPercent).toBe(work);
    expect(curves.file).toContainEqual([1, work]);
  });
});
