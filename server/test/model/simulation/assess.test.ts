import { describe, expect, test } from 'vitest';
import { assessLoad, type AssessOptions } from '../../../src/model/load/assess';
import type { LoadAssessment } from '../../../src/model/load/assessment';
import { effectsBetween } from '../../../src/model/load/effects';
import { searchMemory } from '../../../src/model/load/memory-needed';
import { Trials } from '../../../src/model/load/trials';
import { symptomOf } from '../../../src/model/load/symptom';
import type { Summary } from '../../../src/model/simulation/run';
import type { Scenario } from '../../../src/model/simulation/scenario';
import { simulate } from '../../../src/model/simulation/simulate';
import { MIB } from '../../../src/text/size';
import { scenario, withSettings } from './scenarios';

const UNSEEN_SEED = 99;
const PAGES_PER_MIB = 256;

function assess(subject: Scenario, options: Partial<AssessOptions> = {}): LoadAssessment {
  return assessLoad(subject, { limits: {}, ...options });
}

function symptomIn(subject: Scenario): string | undefined {
  return symptomOf(simulate(subject, UNSEEN_SEED).summary);
}

describe('effects', () => {
  test('are given for each line that differs from its default, and only where they matter', () => {
    const { effects, pressure } = assess(scenario('database', 512, { MAXRSS: 512, INVLPG_MAX: 20, MAXSLP: 10 }));
    expect(Object.keys(effects).sort()).toEqual(['INVLPG_MAX', 'MAXRSS']);
    expect(effects.INVLPG_MAX).toEqual([]);
    const [first] = effects.MAXRSS!;
    expect(first!.metric).toBe('usefulCpuPercent');
    expect(first!.withLine).toBeLessThan(first!.withoutLine);
    expect(pressure).toBeUndefined();
  });

  test('must exceed the spread between seeds, and be large enough to matter', () => {
    const subject = scenario('build', 1024);
    const { summary } = simulate(subject);
    const faulting = (...counts: number[]): Summary[] => counts.map((majorFaults) => ({ ...summary, majorFaults }));
    expect(effectsBetween(subject, faulting(2900, 3000, 3100), faulting(1900, 2000, 2100))).toEqual([
      { metric: 'majorFaults', withLine: 3000, withoutLine: 2000 },
    ]);
    expect(effectsBetween(subject, faulting(2000, 3000, 4000), faulting(1900, 2000, 2100))).toEqual([]);
    expect(effectsBetween(subject, faulting(2050, 2050, 2050), faulting(2000, 2000, 2000))).toEqual([]);
    expect(effectsBetween(subject, faulting(9, 9, 9), faulting(1, 1, 1))).toEqual([]);
  });
});

describe('pressure', () => {
  const overDedicated = scenario('timesharing', 512, { DEDICATED_MEMORY: 98_304, SWAP_WEIGHT: 2 });

  test.each([
    ['thrashes', 'DEDICATED_MEMORY', overDedicated],
    ['is slowed', 'MAXRSS', scenario('build', 288, { MAXRSS: 512, INVLPG_MAX: 0 })],
    ['fails to lock', 'PAGES_UNLOCK', scenario('database', 512, { PAGES_UNLOCK: 90_000, MAXSLP: 5 })],
    ['stalls', 'ZBM_LGMAP_PERCENT', scenario('file-server', 512, { ZBM_LGMAP_PERCENT: 0, MAXSLP: 5 })],
  ] as const)('a workload that %s is blamed on %s, and the remedy cures it', (symptom, culprit, subject) => {
    const { pressure, shortfall } = assess(subject);
    expect(pressure).toMatchObject({ symptom, culprit, accomplices: [], remedy: expect.any(Number) });
    expect(shortfall).toBeUndefined();
    expect(symptomOf(pressure!.summary)).toBe(symptom);
    expect(symptomOf(pressure!.baseline)).toBeUndefined();
    expect(symptomIn(withSettings(subject, { [culprit]: pressure!.remedy }))).toBeUndefined();
  });

  test('the remedy is the last whole MiB that is safe', () => {
    const subject = scenario('database', 512, { PAGES_UNLOCK: 90_000 });
    const remedy = assess(subject).pressure!.remedy!;
    expect(remedy % PAGES_PER_MIB).toBe(0);
    expect(symptomIn(withSettings(subject, { PAGES_UNLOCK: remedy + PAGES_PER_MIB }))).toBe('fails to lock');
  });

  test('the remedy keeps to the limits', () => {
    const remedy = (options: Partial<AssessOptions>): number | undefined =>
      assess(overDedicated, options).pressure!.remedy;
    expect(remedy({})).toBeGreaterThan(60_000);
    expect(remedy({ limits: { DEDICATED_MEMORY: { min: 0, max: 50_000 } } })).toBe(49_920);
  });

  test('two lines that are harmful only together are both named', () => {
    const lines = { SEGKMEM_BYTES: 128 * MIB, SEGKMEM_PSE_BYTES: 120 * MIB };
    const subject = scenario('timesharing', 256, { ...lines, INVLPG_MAX: 0 });
    const { culprit, accomplices, remedy } = assess(subject).pressure!;
    expect([culprit, ...accomplices].sort()).toEqual(Object.keys(lines));
    expect(symptomIn(withSettings(subject, { [culprit]: remedy }))).toBeUndefined();
  });

  test('two lines that are each enough are both named, with no remedy that one could give', () => {
    const subject = scenario('file-server', 512, { UVIRT_EXTENSION: 253_952, ZBM_LGMAP_PERCENT: 0, MAXSLP: 5 });
    const { culprit, accomplices, remedy } = assess(subject).pressure!;
    expect([culprit, ...accomplices].sort()).toEqual(['UVIRT_EXTENSION', 'ZBM_LGMAP_PERCENT']);
    expect(remedy).toBeUndefined();
  });
});

describe('shortfall', () => {
  test('no line is blamed where the defaults do no better, and the memory needed is given', () => {
    const { pressure, shortfall } = assess(scenario('timesharing', 128, { MAXSLP: 5 }));
    expect(pressure).toBeUndefined();
    expect(shortfall!.symptom).toBe('thrashes');
    const mebibytes = shortfall!.neededBytes! / MIB;
    expect(symptomIn(scenario('timesharing', mebibytes))).toBeUndefined();
    expect(symptomIn(scenario('timesharing', mebibytes * 0.75))).toBe('thrashes');
    const roomy = scenario('timesharing', 4096);
    expect(searchMemory(new Trials(roomy), roomy.kernel, 0)).toBe(shortfall!.neededBytes);
  });

  test('a line that adds a symptom of its own is still blamed', () => {
    const { pressure, shortfall } = assess(scenario('timesharing', 128, { ZBM_LGMAP_PERCENT: 0 }));
    expect(pressure).toMatchObject({ symptom: 'stalls', culprit: 'ZBM_LGMAP_PERCENT' });
    expect(shortfall).toMatchObject({ symptom: 'thrashes' });
  });

  test('no size is given where none helps, and none is reported once the file cures it', () => {
    const workload = { processes: [{ name: 'huge', size: '3200M', workingSet: '1M' }] };
    expect(assess(scenario(workload, 4096)).shortfall).toEqual({ symptom: 'stalls', neededBytes: undefined });
    expect(assess(scenario(workload, 4096, { UVIRT_EXTENSION: 65_536 })).shortfall).toBeUndefined();
  });
});

describe('progress', () => {
  test('rises after every run, and no run is repeated', () => {
    const fractions: number[] = [];
    assess(scenario('build', 1024, { MAXSLP: 5, CPU_WEIGHT: 20, IO_WEIGHT: 1 }), {
      onProgress: (done) => fractions.push(done),
    });
    expect(fractions).toHaveLength(9); // The file, and the file less each of two lines, on three seeds.
    expect(fractions).toEqual([...new Set(fractions)].sort());
    expect(fractions.at(-1)).toBeLessThan(1);
  });

  test('can cancel the assessment', () => {
    const onProgress = (): void => {
      throw new Error('cancelled');
    };
    expect(() => assess(scenario('build', 128), { onProgress })).toThrow('cancelled');
  });
});
