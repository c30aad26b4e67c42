import { describe, expect, test } from 'vitest';
import { stateOf } from '../../../src/model/load/diagnosis';
import type { Scenario } from '../../../src/model/simulation/scenario';
import { simulate } from '../../../src/model/simulation/simulate';
import { MIB } from '../../../src/text/size';
import { scenario } from './scenarios';

const JOB = { name: 'job', size: '1M', workingSet: '512K' };
const summaryOf = (subject: Scenario) => simulate(subject).summary;

test.each([
  ['runs', undefined, scenario('file-server', 512)],
  ['runs', 'processors', { ...scenario('file-server', 16_384), scale: 8, seconds: 30 }],
  ['thrashes', 'paging', scenario('build', 128)],
  ['is slowed', 'faults', scenario('build', 288, { MAXRSS: 512 })],
  ['is slowed', 'file reads', scenario({ processes: [JOB], fileIo: { data: '10G', perSecond: '2M' } }, 256)],
  ['is slowed', 'file mapping', scenario({ processes: [JOB], fileIo: { data: '2G', perSecond: '80M' } }, 4096)],
  [
    'is slowed',
    'kernel overhead',
    scenario({ processes: [JOB], kernel: { allocated: '150M' } }, 512, {}, { smallPageMicroseconds: 10 }),
  ],
  ['fails to lock', 'locking', scenario('database', 128)],
  ['stalls', 'kernel waits', scenario('build', 512, { ZBM_LGMAP_PERCENT: 0 })],
  ['stalls', 'start-up', { ...scenario('build', 128), swap: [{ size: 16 * MIB }] }],
])('state %s, bottleneck %s', (state, bottleneck, subject) => {
  expect(stateOf(summaryOf(subject))).toEqual({ state, bottleneck });
});

test.each(['timesharing', 'file-server', 'build'])('the work done and the losses of %s add up', (name) => {
  const summary = summaryOf(scenario(name, 192));
  const losses = Object.entries(summary).filter(([metric]) => metric.startsWith('lostTo'));
  expect(losses.reduce((sum, [, percent]) => sum + percent, summary.progressPercent)).toBeCloseTo(100, 0);
});

describe('what seems a gain has its cost', () => {
  test.each(['timesharing', 'build'])(
    '%s stalls with no file cache window, and does much less work with a tiny one',
    (name) => {
      const withWindow = (bytes: number) => summaryOf(scenario(name, 256, { SEGMAP_BYTES: bytes, SEGMAP_PERCENT: 0 }));
      expect(withWindow(0)).toMatchObject({ stalledPercent: 100, progressPercent: 0 });
      const [tiny, stock] = [withWindow(MIB / 2), summaryOf(scenario(name, 256))];
      expect(tiny.progressPercent).toBeLessThan(0.6 * stock.progressPercent);
    },
  );

  test('CPU_WEIGHT 0 makes urgent work wait', () => {
    const [flat, stock] = [{ CPU_WEIGHT: 0 }, {}].map((lines) => summaryOf(scenario('timesharing', 128, lines)));
    expect(flat!.priorityProgressPercent).toBeLessThan(stock!.priorityProgressPercent - 1);
  });

  test.each([256, 288, 384])('on %i MiB a refused lock ranks below a granted one', (mebibytes) => {
    const [refused, granted] = [{ PAGES_UNLOCK: 60_000 }, {}].map((lines) =>
      summaryOf(scenario('database', mebibytes, lines)),
    );
    expect([refused!.lockFailures, granted!.lockFailures]).toEqual([1, 0]);
    for (const metric of ['usefulCpuPercent', 'progressPercent', 'priorityProgressPercent'] as const)
      expect(refused![metric]).toBeLessThan(granted![metric]);
  });
});
