import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { GIB, MIB } from '../../src/text/size';
import { folder } from '../support/folder';

describe('model', () => {
  test('gives effective values and what follows from them', () => {
    const { parameters, derived } = folder({ stune: 'DEDICATED_MEMORY 1048576\nMAXSLP 50\n' }).json(
      'model stune -m 2G',
    );
    expect(parameters).toMatchObject({
      KMEM_RESV: { value: 400, default: 400, min: 25, max: 640 },
      MAXSLP: { value: 10 },
    });
    expect(derived).toMatchObject({
      generalMemoryBytes: 128 * MIB,
      dedicatedMemoryBytes: 1920 * MIB,
      pseBytes: 0,
      userSpaceBytes: 3 * GIB,
    });
  });

  test('with no memory it guesses none, and gives three sizes', () => {
    const { parameters, derived, sizes } = folder({ stune: '' }).json('model stune');
    expect(parameters.KMEM_RESV).toMatchObject({ value: null, min: 25, max: null });
    expect(derived).toMatchObject({ pagingThresholdBytes: null, kernelSpaceBytes: GIB });
    expect(sizes.map((size) => size.derived.pagingThresholdBytes / MIB)).toEqual([8, 16, 32]);
  });

  test('compares several sizes, and says where the file holds', () => {
    const { json, run } = folder({ stune: 'KMEM_RESV 1000\nLOTSFREEBYTES 12582912\n' });
    const { sizes, holdsOn } = json('model stune -m 128M,256M,1G');
    expect(sizes.map(({ errors, warnings }) => [errors, warnings])).toEqual([
      [1, 0],
      [0, 0],
      [0, 1],
    ]);
    expect(holdsOn).toEqual([{ fromBytes: 200 * MIB, toBytes: 639 * MIB }]);
    expect(run('model stune -m 128M,256M,1G').stdout).toContain('with 200 MiB to 639 MiB of memory');
  });

  test('values beyond 2^53 are decimal strings', () => {
    const { json } = folder({ 'sysgen/stune': 'a = 0xffffffffffffffff ll\n', 'sysgen/mtune/m': 'a 1\n' });
    expect(json('model sysgen/stune')).toMatchObject({
      dialect: 'irix',
      parameters: { a: { value: '18446744073709551615', default: 1 } },
      derived: {},
    });
  });
});

test.each([
  ['explain lotsfreebytes -m 256M', 'the smaller of 16 MiB and 256 MiB / 8'],
  ['explain NOFILES', 'OpenServer 5'],
  ['explain SYSSEGSZ', 'SEGKMEM_BYTES and SEGKMEM_PERCENT'],
  ['explain ACME --file Mtune', 'Ports.'],
  ['explain ports --file Mtune', 'ACME (UnixWare 7): Ports.'],
  ['explain too many open files', 'NOFILES on OpenServer 5'],
  ['explain CONFIG: newproc (MAXUP = 100 exceeded)', 'MAXUP (OpenServer 5)'],
  ['explain shmget: Invalid argument --file stune', 'Set to 0x100000 (1 MiB) on line 1.'],
  ['explain NCARGS', 'copy /var/sysgen/mtune'],
  ['explain line-endings', 'MAXSLP 5<CR>'],
  ['explain', 'masked-setting'],
])('%s', (command, words) => {
  expect(
    folder(command.includes('Mtune') ? { Mtune: '* Ports.\nACME 1 0 9\n' } : { stune: 'SHMMAX 0x100000\n' }).run(
      command,
    ),
  ).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(words),
  });
});

test.each([
  ['explain SEGKMEM_BYTE', 'Did you mean SEGKMEM_BYTES?'],
  ['explain line-ending', 'Did you mean line-endings?'],
  ['explain NOFILES -d unixware7', 'the same limit is named SFNOLIM'],
  ['explain LOOP_COUNT -d coherent', 'No definitions are built in for COHERENT'],
  ['explain printer on fire', 'no known symptom'],
])('%s is refused', (command, words) => {
  expect(folder().run(command)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
});

describe('simulate', () => {
  const command = 'simulate stune -m 512M -w timesharing --seconds 20';

  test('runs the file beside the defaults, the same way for the same seed', () => {
    const { json, run } = folder({ stune: 'DEDICATED_MEMORY 98304\n' });
    const result = json(command);
    expect(result.timeline).toHaveLength(20);
    expect(result.summary.usefulCpuPercent).toBeLessThan(result.baseline.usefulCpuPercent);
    expect(json(command)).toEqual(result);
    expect(json(`${command} --seed 2`).summary).not.toEqual(result.summary);
    expect(run(command).stdout).toMatch(
      /^The timesharing workload thrashes, .* remove DEDICATED_MEMORY [^]*[▁-█]{20}[^]*not calibrated/,
    );
  });

  test('--html writes into a FIFO, and leaves it one', async () => {
    const { run, path } = folder({ stune: '' });
    execFileSync('mkfifo', [path('pipe')]);
    const reader = spawn('sh', ['-c', 'cat pipe > copy'], { cwd: path('') });
    const { status } = run(`${command} --html pipe`);
    expect([status, statSync(path('pipe')).isFIFO()]).toEqual([0, true]);
    await once(reader, 'exit');
    expect(statSync(path('copy')).size).toBeGreaterThan(100_000);
  });

  test('--html is one page, whose policy allows just its own script and style', () => {
    const { run, read } = folder({ '<b>.stune': '</script><img> 1\n' });
    run('simulate <b>.stune -m 512M -w build --seconds 20 --html page.html');
    const page = read('page.html');
    const [, style, report, script] =
      /<style>([^]*?)<\/style>[^]*?id="report">([^]*?)<\/script>\s*<script>([^]*?)<\/script>\s*<\/body>/.exec(page);
    for (const asset of [style, script])
      expect(page).toContain(`'sha256-${createHash('sha256').update(asset).digest('base64')}'`);
    expect(JSON.parse(report)).toMatchObject({
      title: '<b>.stune',
      problems: [{ message: expect.stringContaining('</script>') }],
    });
    expect(page.replace(script, '')).not.toMatch(/<img|<b>|<link|https?:/);
  });
});

describe('diff', () => {
  const files = { old: 'MAXSLP 5\nNPROC 0x200\n', new: '* tunelens: memory=256M\nNPROC 512\nLOTSFREEBYTES 25165824\n' };

  test('shows changed settings and consequences, on one machine', () => {
    const { json, run } = folder(files);
    expect(json('diff old new').settings).toEqual([
      { name: 'LOTSFREEBYTES', old: null, new: 25165824 },
      { name: 'MAXSLP', old: 5, new: null },
    ]);
    expect(run('diff old new').stdout).toContain('Paging starts at 24 MiB free instead of 16 MiB.');
    expect(run('diff new old').stdout).toContain('Paging starts at 16 MiB free instead of 24 MiB.');
  });

  test('no commands are written for a file with an error', () => {
    expect(folder({ old: '', new: 'MAXSLP 50\n' }).run('diff old new -f idtune')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('new:1'),
    });
  });
});

test('format', () => {
  const [rough, aligned] = ['MAXSLP 5\nIO_WEIGHT 0x2\n', 'MAXSLP     5\nIO_WEIGHT  0x2\n'];
  const { run, read } = folder({ stune: rough });
  expect([run('format --check stune').status, read('stune')]).toEqual([1, rough]);
  expect([run('format .').status, read('stune')]).toEqual([0, aligned]);
  expect(run('format --check stune').status).toBe(0);
  expect(run('format -', { input: rough }).stdout).toBe(aligned);
});
