import { describe, expect, test } from 'vitest';
import { effectsBetween, findEffects, isGain } from '../../../src/model/load/effects';
import { perform } from '../../../src/model/load/perform';
import { RunCache } from '../../../src/model/load/run-cache';
import { Runs } from '../../../src/model/load/runs';
import { variantsOf } from '../../../src/model/load/variants';
import type { Summary } from '../../../src/model/simulation/run';
import { scaledWorkload, type Scenario } from '../../../src/model/simulation/scenario';
import { simulate } from '../../../src/model/simulation/simulate';
import { MIB } from '../../../src/text/size';
import { scenario, stateIn, withSettings } from './scenarios';

const UNSEEN_SEED = 99;
const PAGES_PER_MIB = 256;

const cache = new RunCache();
const assess = (subject: Scenario, options = {}) =>
  perform({ kind: 'assess', scenario: subject }, { cache, ...options });
const unseenState = (subject: Scenario) => stateIn(subject, UNSEEN_SEED);

describe('effects', () => {
  test('are given only where they matter', () => {
    const { effects, lines } = assess(scenario('database', 400, { MAXRSS: 512, INVLPG_MAX: 20, MAXSLP: 10 }));
    expect([effects.INVLPG_MAX, effects.MAXSLP]).toEqual([[], []]);
    const [first] = effects.MAXRSS!;
    expect(first!.metric).toBe('progressPercent');
    expect(first!.withLine).toBeLessThan(first!.withoutLine);
    expect(lines!.diagnosis.state).toBe('runs');
  });

  test('are left out where a variant makes them vanish', () => {
    const runs = new Runs(scenario('build', 352, { MAXRSS: 512 }), { cache });
    const withMuchMemory = runs.with({ memoryBytes: 1024 * MIB });
    expect(findEffects(runs, 'MAXRSS', [])).not.toEqual([]);
    expect(findEffects(runs, 'MAXRSS', [withMuchMemory])).toEqual([]);
  });

  test.each([
    ['lockFailures', scenario('database', 288, { PAGES_UNLOCK: 60_000 })],
    ['stalledSeconds', scenario('build', 256, { SEGMAP_BYTES: 0, SEGMAP_PERCENT: 0 })],
  ])('show no gain beside more %s', (metric, subject) => {
    const effects = findEffects(new Runs(subject, { cache }), Object.keys(subject.kernel.settings).at(-1), []);
    expect(assess(subject).effects).toEqual({});
    expect(effects[0]!.metric).toBe(metric);
    expect(effects.filter(isGain)).toEqual([]);
  });

  test('put the price before the gain', () => {
    const effects = assess(scenario('file-server', 256, { SEGMAP_AGINGS: 200, SEGMAP_AGE_TIME: 2 })).effects
      .SEGMAP_AGE_TIME!;
    expect(effects.map(isGain)).toContain(true);
    expect(isGain(effects[0]!)).toBe(false);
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

function expectCured(subject: Scenario, cure): void {
  const cured = new Runs(subject).withValues(cure).scenario;
  const variants = [cured, { ...cured, scale: 1.1 }, { ...cured, assumptions: { referencesPerTick: 400 } }];
  expect(variants.map(unseenState)).toEqual(['runs', 'runs', 'runs']);
}

describe('harmful lines', () => {
  test.each([
    ['thrashes', 'DEDICATED_MEMORY', scenario('database', 512, { DEDICATED_MEMORY: 98_304, SWAP_WEIGHT: 2 })],
    ['is slowed', 'MAXRSS', scenario('build', 288, { MAXRSS: 512, INVLPG_MAX: 0 })],
    ['fails to lock', 'PAGES_UNLOCK', scenario('database', 512, { PAGES_UNLOCK: 90_000, MAXSLP: 5 })],
    ['stalls', 'ZBM_LGMAP_PERCENT', scenario('file-server', 512, { ZBM_LGMAP_PERCENT: 0, MAXSLP: 5 })],
  ] as const)('a workload %s because of %s, and the cure ends that', (state, name, subject) => {
    const { lines, machine } = assess(subject);
    expect(lines).toMatchObject({
      diagnosis: { state },
      withDefaults: { state: 'runs' },
      names: [name],
      cure: [{ name }],
    });
    expect(machine).toBeUndefined();
    expectCured(subject, lines!.cure);
  });

  test('the new value is the last whole MiB that holds with 10% more load', () => {
    const subject = scenario('database', 512, { PAGES_UNLOCK: 90_000 });
    const value = assess(subject).lines!.cure![0]!.value!;
    expect(value % PAGES_PER_MIB).toBe(0);
    const further = withSettings(subject, { PAGES_UNLOCK: value + PAGES_PER_MIB });
    expect([unseenState(further), unseenState({ ...further, scale: 1.1 })]).toEqual(['runs', 'fails to lock']);
  });

  test.each([
    ['timesharing', undefined],
    ['database', 192 * PAGES_PER_MIB],
  ])('the cure dedicates no more memory than %s can use', (workload, value) => {
    const { cure } = assess(scenario(workload, 512, { DEDICATED_MEMORY: 98_304 })).lines!;
    expect(cure).toEqual([{ name: 'DEDICATED_MEMORY', value }]);
  });

  test('the cure extends no address space where no process needs it, though the workload would get by', () => {
    const subject = scenario('build', 8192, { UVIRT_EXTENSION: 253_952 });
    expect(unseenState(withSettings(subject, { UVIRT_EXTENSION: 248_000 }))).toBe('runs');
    expect(assess(subject).lines!.cure).toEqual([{ name: 'UVIRT_EXTENSION' }]);
  });

  test('a line goes where its default is only just enough', () => {
    const lines = { SEGKMEM_BYTES: 96 * MIB, SEGKMEM_PSE_BYTES: 80 * MIB };
    expect(assess(scenario('timesharing', 224, lines)).lines!.cure).toEqual([{ name: 'SEGKMEM_PSE_BYTES' }]);
  });

  test('two lines that are harmful only together are both named', () => {
    const pool = { SEGKMEM_BYTES: 384 * MIB, SEGKMEM_PSE_BYTES: 360 * MIB };
    const subject = scenario('timesharing', 512, { ...pool, INVLPG_MAX: 0 });
    const { names, cure } = assess(subject).lines!;
    expect([names, cure]).toEqual([
      ['SEGKMEM_PSE_BYTES', 'SEGKMEM_BYTES'],
      [{ name: 'SEGKMEM_PSE_BYTES', value: expect.any(Number) }],
    ]);
    expectCured(subject, cure);
  });

  test('two lines that are each enough are both named, and both go', () => {
    const subject = scenario('file-server', 512, { UVIRT_EXTENSION: 253_952, ZBM_LGMAP_PERCENT: 0, MAXSLP: 5 });
    const { names, cure } = assess(subject).lines!;
    expect(names!.toSorted()).toEqual(['UVIRT_EXTENSION', 'ZBM_LGMAP_PERCENT']);
    expectCured(subject, cure);
  });
});

describe('a machine that is too small', () => {
  test('no line is named where the defaults do no better, and the memory needed is given', () => {
    const { lines, machine } = assess(scenario('timesharing', 128, { MAXSLP: 5 }));
    expect([lines, machine!.diagnosis.state]).toEqual([undefined, 'thrashes']);
    const mebibytes = machine!.cure!.memoryBytes! / MIB;
    expect(unseenState(scenario('timesharing', mebibytes, { MAXSLP: 5 }))).toBe('runs');
    expect(unseenState(scenario('timesharing', mebibytes * 0.6))).toBe('thrashes');
  });

  test('a line that makes the state worse is still named, and goes', () => {
    const { lines, machine } = assess(scenario('timesharing', 128, { ZBM_LGMAP_PERCENT: 0 }));
    expect([lines!.diagnosis.state, lines!.cure]).toEqual(['stalls', [{ name: 'ZBM_LGMAP_PERCENT' }]]);
    expect(machine!.diagnosis.state).toBe('thrashes');
  });

  test('a line that lets a lock succeed is not the cause of the thrashing that follows', () => {
    const { lines, machine } = assess(scenario('database', 240, { PAGES_UNLOCK: 1000 }));
    expect([lines, machine!.diagnosis.state]).toEqual([undefined, 'thrashes']);
  });

  test('no size is given where none helps, and there is no trouble once the file cures it', () => {
    const workload = { processes: [{ name: 'huge', size: '3200M', workingSet: '1M' }] };
    const { diagnosis, cure } = assess(scenario(workload, 4096)).machine!;
    expect(diagnosis).toMatchObject({ state: 'stalls', bottleneck: 'start-up' });
    expect([cure!.memoryBytes, cure!.remaining]).toEqual([undefined, 'UVIRT_EXTENSION']);
    expect(assess(scenario(workload, 4096, { UVIRT_EXTENSION: 65_536 })).machine).toBeUndefined();
  });
});

describe('variants', () => {
  test('more load reaches a group that is too small to gain a process', () => {
    const group = { size: '10M', workingSet: '5M' };
    const processes = [
      { ...group, name: 'one' },
      { ...group, name: 'many', count: 10 },
    ];
    const [loaded] = variantsOf(new Runs({ ...scenario({ processes }, 256), scale: 2 }));
    const groups = scaledWorkload(loaded!.scenario).processes.map(({ count, size }) => [count, Math.round(size / MIB)]);
    expect(groups).toEqual([
      [2, 11],
      [22, 10],
    ]);
  });

  test('may take a workload past the limit of what can be declared', () => {
    const processes = [{ name: 'many', count: 5000, size: '8K', workingSet: '4K', cpuPercent: 0.01 }];
    const subject = scenario({ processes, kernel: { largeMappings: '1M' } }, 1024, { ZBM_LGMAP_PERCENT: 0 });
    expect(assess({ ...subject, seconds: 1, assumptions: { warmUpSeconds: 0 } }).lines!.cure![0]!.value).toBe(1);
  });
});

describe('while it runs', () => {
  const LINES = { PAGES_UNLOCK: 90_000, MAXSLP: 5, INVLPG_MAX: 0 };

  /** What was told, and after how many runs. */
  function watch(subject: Scenario, runCache = new RunCache()) {
    const fractions: number[] = [];
    const partials = [];
    const whole = assess(subject, {
      cache: runCache,
      onProgress: (fraction) => fractions.push(fraction),
      onPartial: (partial) => partials.push({ ...partial, runs: fractions.length }),
    });
    return { fractions, partials, whole };
  }

  test('the state comes first, then the lines, then the cure, and none is taken back', () => {
    const { partials, whole } = watch(scenario('database', 512, LINES));
    const { names, cure, ...state } = whole.lines!;
    expect(partials.map(({ lines }) => lines)).toEqual([state, { ...state, names }]);
    expect(cure).toMatchObject([{ name: 'PAGES_UNLOCK' }]);
    expect(partials.every(({ isPartial }) => isPartial)).toBe(true);
    expect(whole.isPartial).toBe(false);
    expect(partials[0]!.runs).toBe(6);
  });

  test("the next edit reuses the defaults' runs, and its result is that of a fresh search", () => {
    const shared = new RunCache();
    const brief = (lines: typeof LINES): Scenario => ({ ...scenario('database', 512, lines), seconds: 10 });
    watch(brief(LINES), shared);
    const edited = brief({ ...LINES, PAGES_UNLOCK: 95_000 });
    const { partials, whole } = watch(edited, shared);
    expect(partials[0]!.runs).toBe(3);
    expect(whole).toEqual(watch(edited).whole);
  });

  test('progress rises with every run, and no run is repeated', () => {
    const { fractions, partials } = watch(scenario('build', 1024, { MAXSLP: 5, CPU_WEIGHT: 20, IO_WEIGHT: 1 }));
    expect(fractions).toHaveLength(5); // The file on three seeds, and the file less each of two lines on one.
    expect(fractions).toEqual([...new Set(fractions)].sort());
    expect(fractions.at(-1)).toBeLessThan(1);
    expect(partials).toEqual([]);
  });

  test('it can be cancelled', () => {
    const onProgress = (): void => {
      throw new Error('cancelled');
    };
    expect(() => assess(scenario('build', 128), { onProgress })).toThrow('cancelled');
  });
});
