import { describe, expect, test } from 'vitest';
import { CLERKS, imported, workloadOf } from './invented-server';
import { importedRuns } from './round-trip';

describe('what is in use', () => {
  const openServer = (changes) => imported({ uname: 'SCO_SV 3.2 5.0.7', hasRss: false, ...changes });

  test('is counted on a system that cannot be simulated, which gets no workload', () => {
    const { config, read } = openServer();
    expect(config).toEqual({
      server: expect.objectContaining({ name: 'web01', date: '2026-03-02T10:00', freeMemory: '520000K' }),
      dialect: 'openserver5',
      memory: '1G',
      inUse: {
        processes: 103,
        processesOfOneUser: 60,
        largestProcess: '200M',
        sharedSegments: 1,
        largestSegment: '192M',
        sharedMemory: '192M',
        semaphoreSets: 14,
        semaphores: 350,
        largestSemaphoreSet: 25,
        messageQueues: 3,
      },
    });
    expect(read('server.workload.json')).toBeUndefined();
  });

  test("root's processes do not count against MAXUP", () => {
    const groups = [...CLERKS.groups, { ...CLERKS.groups[0], uid: 0, count: 50 }];
    expect(openServer({ groups }).config.inUse).toMatchObject({ processes: 70, processesOfOneUser: 20 });
  });

  test('is absent, not zero, where a tool is missing', () => {
    const { config, said } = openServer({ missing: ['ipcs', 'memsize'] });
    expect(config).toEqual({
      dialect: 'openserver5',
      inUse: { processes: 103, processesOfOneUser: 60, largestProcess: '200M' },
      server: expect.objectContaining({ missing: ['ipc', 'tables'] }),
    });
    expect(said).toMatch(/--memory[^]*semaphores/);
  });
});

describe('the workload', () => {
  test('counts a segment once, and comes near the free memory and the work', () => {
    const project = imported();
    const { processes, sharedMemory } = workloadOf(project);
    expect(sharedMemory).toMatchObject([{ size: '192M', usedBy: 'ordersrv' }]);
    expect(processes.map(({ name, count }) => `${count} ${name}`)).toEqual([
      '40 ordersrv',
      '60 ksh',
      '1 invoice',
      '1 inetd',
      '1 sysproc',
    ]);
    const summary = importedRuns(project).mean();
    expect((summary.meanFreePages * 4096) / project.server.sar.freeBytes).toBeCloseTo(1, 1);
    expect(Math.round(summary.usefulCpuPercent + summary.systemCpuPercent)).toBe(60);
    expect(processes.filter((group) => group.growsWithLoad !== false).map(({ name }) => name)).toEqual([
      'ordersrv',
      'ksh',
    ]);
  });

  test.each([
    ['no ps', { missing: ['ps'] }, 'does not show the sizes'],
    ['too many processes', { groups: [{ ...CLERKS.groups[0], count: 4600 }], segments: [] }, 'at most 4500'],
  ])('is left out with %s', (_, changes, reason) => {
    const { config, said } = imported(changes);
    expect(config.workload).toBeUndefined();
    expect(config.server.missing).toContain('workload');
    expect(said).toContain(reason);
  });
});
