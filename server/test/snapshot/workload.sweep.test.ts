import { describe, expect, test } from 'vitest';
import { diagnose } from '../../src/model/load/diagnosis';
import { MIB } from '../../src/text/size';
import { CLERKS, imported, workloadOf } from './invented-server';
import { importedRuns } from './round-trip';

test('a process that raised its own limit is not held to the running one', () => {
  const groups = [...CLERKS.groups, { command: 'java', count: 1, uid: 9, size: 400_000, resident: 300_000, cpu: 0.1 }];
  const project = imported({ groups, segments: [], files: { 'etc/conf/cf.d/stune': '' } }, { freePages: 140_000 });
  expect(project.config.inUse.largestProcess).toBe('20000K');
  expect(project.said).toContain('"java" is larger than the running limit');
  expect(Math.max(...importedRuns(project).scenario.workload.processes.map(({ size }) => size))).toBeLessThanOrEqual(
    128 * MIB,
  );
});

describe('the workload', () => {
  test('counts program text once where free memory shows that it is shared', () => {
    const { size } = importedRuns(imported(CLERKS, { freePages: 20_000 })).scenario.workload.processes[0];
    expect(size).toBeLessThan(2 * MIB);
  });

  test('takes memory that no process explains for cache, and gives no process more than ps showed', () => {
    const { processes } = workloadOf(imported({ ...CLERKS, memory: 1024 * MIB }, { freePages: 50_000 }));
    expect(processes).toMatchObject([{ name: 'clerk', count: 20, size: '6000K' }]);
  });

  test.each([
    ['full but calm', { freePages: 700 }],
    ['reading many files', { freePages: 20_000, pageIns: 2000, pageOuts: 900, wait: 30 }],
    ['paging a little', { freePages: 700, pageIns: 20, pageOuts: 10, wait: 2 }],
  ])('of a server that is %s runs', (_, sar) => {
    const project = imported(CLERKS, sar);
    expect([project.fitted.state, diagnose(importedRuns(project)).state]).toEqual(['coped', 'runs']);
  });

  test('of a server that is paging has all that is in memory and on swap in constant use', () => {
    const swap = [{ blocks: 2097152, free: 2097152 - 2048 * 60 }];
    const project = imported({ ...CLERKS, swap }, { freePages: 700, pageIns: 300, pageOuts: 100 });
    const [{ count, size, workingSet }] = importedRuns(project).scenario.workload.processes;
    expect(workingSet).toBe(size);
    expect((count * size) / MIB).toBeGreaterThan(128);
    expect((count * size) / MIB).toBeLessThan(128 + 60);
  });

  test('without sar or resident sizes, says that it cannot decide and raises no alarm', () => {
    const project = imported({ ...CLERKS, missing: ['sar'], hasRss: false });
    expect(workloadOf(project).description).toContain('does not show whether the server was paging');
    expect(diagnose(importedRuns(project)).state).toBe('runs');
  });

  test('without sar, gets no verdict if memory is full and swap is in use', () => {
    const { config, said } = imported({ ...CLERKS, missing: ['sar'], swap: [{ blocks: 2097152, free: 1800000 }] });
    expect(config.workload).toBeUndefined();
    expect(said).toContain('could not model this server');
  });

  test('is fitted to the running settings, not to those that wait for the next build', () => {
    const dedicated = 'DEDICATED_MEMORY 65536\n';
    const sizeWith = (stune, current) => {
      const files = { 'etc/conf/cf.d/stune': stune, 'etc/conf/cf.d/stune.current': current };
      return workloadOf(imported({ ...CLERKS, memory: 512 * MIB, files }, { freePages: 45_000 })).processes[0].size;
    };
    expect(sizeWith(dedicated, '')).toBe(sizeWith('', ''));
    expect(sizeWith('', dedicated)).not.toBe(sizeWith('', ''));
  });

  test('stays readable and valid whatever the commands are called', () => {
    const names = ['(other commands)', '"\\', '\x1b[2J', ...Array.from({ length: 300 }, (_, n) => `job${n}`)];
    const groups = names.map((command, n) => ({ command, count: 1, uid: 5, size: 2000, resident: 1000 - n, cpu: 0 }));
    const { processes } = importedRuns(imported({ groups, segments: [] }, { freePages: 190_000 })).scenario.workload;
    expect(processes.slice(0, 3).map(({ name }) => name)).toEqual(['other commands', '"\\', '\ufffd[2J']);
    expect(processes[20]).toMatchObject({ name: '(other commands)', count: 283 });
  });
});
