import { describe, expect, test } from 'vitest';
import { perform } from '../../../src/model/load/perform';
import { isGain } from '../../../src/model/load/effects';
import { baselineOf } from '../../../src/model/load/manual-advice';
import type { Scenario } from '../../../src/model/simulation/scenario';
import { simulate } from '../../../src/model/simulation/simulate';
import { MIB } from '../../../src/text/size';
import { scenario, SLEEPERS, stateIn, withSettings } from './scenarios';

const assess = (subject: Scenario) => perform({ kind: 'assess', scenario: subject });

describe('the cure matches the cause', () => {
  const app = { name: 'app', count: 4, size: '2M', workingSet: '1M', cpuPercent: 10 };

  test('a lack of swap asks for no memory', () => {
    const { diagnosis, cure } = assess(scenario(SLEEPERS, 512)).machine!;
    expect([diagnosis.shortage, cure!.swap!.advised, cure!.memoryBytes]).toEqual(['swap', 3328 * MIB, undefined]);
  });

  test.each([
    [SLEEPERS, 64, 512],
    ['build', 128, 128],
  ])(
    'a machine that lacks both swap and memory is told sizes that are enough together: %#',
    (workload, memory, swap) => {
      const subject = { ...scenario(workload, memory), swap: [{ size: swap * MIB }] };
      const cure = assess(subject).machine!.cure!;
      expect(cure.memoryBytes).toBeGreaterThan(memory * MIB);
      expect(
        assess({ ...subject, memoryBytes: cure.memoryBytes!, swap: [{ size: cure.swap!.advised }] }).machine,
      ).toBeUndefined();
    },
  );

  test.each([
    ['SEGKMEM_BYTES', { kernel: { modules: '220M' } }],
    ['DRV_SEGKMEM_BYTES', { kernel: { driverMappings: '64M' } }],
    ['SEGMAP_BYTES', { processes: [{ ...app, cpuPercent: 25 }], fileIo: { data: '150M', perSecond: '200M' } }],
  ])('a lack of kernel space is cured with %s', (name, fields) => {
    const subject = scenario({ processes: [app], ...fields }, 256);
    const { diagnosis, cure } = assess(subject).machine!;
    expect([diagnosis.shortage, cure!.raise!.name, cure!.memoryBytes]).toEqual(['kernel-space', name, undefined]);
    expect(stateIn(withSettings(subject, { [name]: cure!.raise!.value }), 99)).toBe('runs');
  });
});

describe('the manual outranks the simulation', () => {
  const processes = [
    {
      name: 'httpd',
      count: 150,
      size: '5M',
      workingSet: '2M',
      cpuPercent: 3,
      awakeSeconds: 2,
      sleepSeconds: 6,
      lifetimeSeconds: 300,
    },
    { name: 'cgi', count: 10, size: '6M', workingSet: '4M', cpuPercent: 5, lifetimeSeconds: 2 },
  ];
  const swappingTo = (disks: string[]): Scenario => {
    const swap = disks.map((disk) => ({ size: '512M', disk }));
    return scenario({ cpus: 2, processes, fileIo: { data: '300M', perSecond: '3M' }, swap }, 192, { SCALE_MAXPGIO: 0 });
  };

  test('SCALE_MAXPGIO 0 is no cause for slices on one disk, though the runs do worse with it', () => {
    const subject = swappingTo(['a', 'a', 'a']);
    const workWith = (SCALE_MAXPGIO: number) =>
      simulate(withSettings(subject, { SCALE_MAXPGIO })).summary.progressPercent;
    expect(workWith(0)).toBeLessThan(0.75 * workWith(1));
    const { lines, machine, effects } = assess(subject);
    expect([lines, machine!.diagnosis.shortage, effects.SCALE_MAXPGIO]).toEqual([undefined, 'memory', []]);
  });

  test('it is not excused for slices on separate disks', () => {
    expect(baselineOf(swappingTo(['a', 'b', 'c'])).settings).toEqual({});
  });

  test.each(['timesharing', 'database'])('a smaller file cache window is no gain for %s', (name) => {
    const { effects } = assess(scenario(name, 448, { SEGMAP_BYTES: MIB, SEGMAP_PERCENT: 0 }));
    expect(Object.values(effects).flat().filter(isGain)).toEqual([]);
  });

  test('a starved file cache window slows the workload', () => {
    const { lines } = assess(scenario('timesharing', 512, { SEGMAP_BYTES: MIB / 2, SEGMAP_PERCENT: 0 }));
    expect(lines!.diagnosis).toMatchObject({ state: 'is slowed', bottleneck: 'file mapping' });
  });
});
