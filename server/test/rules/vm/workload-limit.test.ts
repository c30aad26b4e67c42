import { describe, expect, test } from 'vitest';
import { analyse } from '../../../src/analysis/analyse';
import { applyEdits } from '../../../src/text/positions';
import { analysed, check, findingsIn, fixed, fixTitles } from '../../support/snippets';

const app = (fields) => ({ name: 'app', count: 4, size: '8M', workingSet: '256K', ...fields });
const segments = (length, fields) => Array.from({ length }, () => ({ size: '256K', usedBy: 'app', ...fields }));
const DSHM = { dshm: { bufferSize: '8K', remapsPerSecond: 10 } };

const NO_LIMITS = ['SDATLIM', 'HDATLIM', 'SVMMLIM', 'HVMMLIM'].map((name) => `${name} 0x7FFFFFFF\n`).join('');

const running = (workload, machine = { memory: '4G' }) => ({
  dialect: 'unixware7',
  whatIf: false,
  beside: { 'tunelens.json': JSON.stringify({ ...machine, workload: { processes: [app()], ...workload } }) },
});

describe('workload-limit', () => {
  test('stands on the declaration where a default is at fault, and needs no memory size', () => {
    check(`
      * tunelens: workload=database
                           ^^^^^^^^ warning workload-limit: The database workload has a shared segment of 192 MiB. That is more than the default SHMMAX (512 KiB) allows, so shmget will fail with EINVAL. Raise SHMMAX to 251658240 (240 MiB).
    `);
  });

  test.each([
    ['Raise SHMMAX to 83886080', '', { sharedMemory: segments(1, { size: '64M' }) }],
    ['Raise SHMMAX to 0xA000000', 'SHMMAX 0x4000000\n', { scale: 2, sharedMemory: segments(1, { size: '64M' }) }],
    ['Raise SHMMNI to 14', 'SHMMNI 10\nSHMSEG 15\n', { sharedMemory: segments(11) }],
    ['Raise SHMSEG to 9', '* only a comment\n', { sharedMemory: segments(7) }],
    ['Raise DSHMSEG to 9', '', { sharedMemory: segments(7, DSHM) }],
    ['Raise NPROC to 380', 'NPROC 100\n', { processes: [app({ count: 300 })] }],
    ['Raise NPROC to 150', 'NPROC 90\n', { processes: [app({ count: 100 })] }],
    ['Raise SDATLIM, HDATLIM, SVMMLIM and HVMMLIM to 184549376', 'MAXSLP 5\n', { processes: [app({ size: '140M' })] }],
    ['Raise SWAP_MAXDEV to 3', 'SWAP_MAXDEV 1\n', { swap: [{ size: '1G' }, { size: '1G' }] }],
    ['Raise UVIRT_EXTENSION to 44000', 'SHMMAX 0x7FFFFFFF\n', { sharedMemory: segments(2, { size: '1600M' }) }],
  ])('offers "%s", which cures it', (title, text, workload) => {
    const { findings } = analysed(text, running(workload));
    expect(findings).toMatchObject([{ code: 'workload-limit', severity: 'warning', fixes: [{ title }] }]);
    expect(findingsIn(applyEdits(text, findings[0].fixes[0].edits), running(workload))).toEqual([]);
    expect(findings[0].fixes[0].isSafe).toBeFalsy();
  });

  test('a large process needs both the data and the address-space limits', () => {
    expect(fixTitles('', running({ processes: [app({ size: '3G' })] }))).toEqual([
      'Raise SDATLIM, HDATLIM, SVMMLIM and HVMMLIM to 2147483647',
    ]);
  });

  test.each([
    ['The maximum of SHMSEG is 15 segments. Use fewer', '', segments(16)],
    ['several smaller ones, or use dynamically mapped', '', segments(1, { size: '2500M' })],
    ['The kernel cannot spare that much', 'SHMMAX 0x7FFFFFFF\n', segments(3, { size: '1600M' })],
  ])('offers nothing where no value would do: %s', (words, text, sharedMemory) => {
    expect(analysed(text, running({ sharedMemory })).findings).toMatchObject([
      { message: expect.stringContaining(words), fixes: [] },
    ]);
  });

  test.each([
    ['MAXUP, as users are not known', '', { processes: [app({ count: 300 })] }],
    ['segments against SVMMLIM', 'SHMMAX 0x40000000\n', { sharedMemory: segments(1, { size: '1G' }) }],
    ['DSHM against SHMMAX or the address space', '', { sharedMemory: segments(1, { size: '6G', ...DSHM }) }],
    ['a limit that is met exactly', '', { sharedMemory: segments(6, { size: '512K' }) }],
  ])('does not warn of %s', (_, text, workload) => {
    expect(findingsIn(text, running(workload))).toEqual([]);
  });

  test.each([
    ['warning', 'It reaches SDATLIM (128 MiB) after about 2 minutes', '', '60M'],
    ['information', 'It reaches SDATLIM (128 MiB) after about 85 days', '', '1K'],
    [
      'warning',
      'Memory and swap are full after about 21 minutes. Then its requests for memory fail. No swap is',
      NO_LIMITS,
      '60M',
    ],
  ])('gives a leak as %s: %s', (severity, words, text, growthPerMinute) => {
    expect(analysed(text, running({ processes: [app({ growthPerMinute })] })).findings).toMatchObject([
      { code: 'workload-limit', severity, message: expect.stringContaining(words) },
    ]);
  });

  test('keeps quiet where the limit has an error, and in a definition file', () => {
    expect(findingsIn('SHMMAX 256M\n', { workload: 'database', dialect: 'unixware7' })).toEqual([
      '1 error invalid-number',
    ]);
    expect(findingsIn('SHMMAX 524288 1 524288\n', { workload: 'database', path: 'mtune.d/ipc' })).toEqual([]);
  });

  test('does not hide the findings of the first line', () => {
    expect(findingsIn('MAXSLP 5\n', { workload: 'database', dialect: 'unixware7', whatIf: true }).sort()).toEqual([
      '1 information what-if',
      '1 warning workload-limit',
    ]);
  });
});

describe('unused-dedicated-memory', () => {
  const pool = { sharedMemory: segments(1, { size: '192M' }) };
  const file = (pages) => `SHMMAX 0x10000000\nDEDICATED_MEMORY ${pages}\n`;

  test.each([{ memory: '2G' }, {}])('offers what the segments need, on %j', (machine) => {
    expect(analysed(file(262144), running(pool, machine)).findings).toMatchObject([
      {
        code: 'unused-dedicated-memory',
        message: expect.stringContaining('can use only 192 MiB. Processes and caches cannot use the other 832 MiB'),
        fixes: [{ title: 'Lower DEDICATED_MEMORY to 49152' }],
      },
    ]);
    expect(fixed(file(262144), running(pool, machine))).toBe(file(262144));
  });

  test('small segments cannot use it, and DSHM can', () => {
    expect(fixTitles(file(256), running({ sharedMemory: segments(4) }))).toEqual([
      'Reset DEDICATED_MEMORY to its default',
    ]);
    expect(findingsIn(file(256), running({ sharedMemory: segments(4, DSHM) }))).toEqual([]);
  });

  test('allows for rounding up, and needs a workload', () => {
    expect(findingsIn(file(51200), running(pool))).toEqual([]);
    expect(findingsIn(file(262144), { memory: '2G' })).toEqual([]);
  });

  test('"all the rest" with no memory declared follows the workload, also when that changes', () => {
    const rest = analysed(file(16777216), running(pool, {}));
    const noteOf = ({ findings }) => findings.find(({ code }) => code === 'needs-memory').message;
    expect(noteOf(rest)).toContain('at most 341 MiB');
    expect(noteOf(analyse(rest.subject.revise(rest.subject.source, { scale: 2 })))).toContain('at most 554 MiB');
  });
});
