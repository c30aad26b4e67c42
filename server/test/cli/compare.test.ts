import { cpSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ORDERS, STUNE } from '../snapshot/invented-server';
import { folder } from '../support/folder';
import { importedServers, STUNE_PATH, SWAPPING, withStune } from '../support/servers';

const LATER = { host: 'web01', date: 'Mon Mar  9 10:00:00 GMT 2026' };
const USUAL = Object.fromEntries([1, 2, 3].map((number) => [`all/b${number}`, {}]));

describe('a fleet', () => {
  test('has its odd servers named, with only what differs', () => {
    const { run, json } = importedServers({
      ...USUAL,
      'all/hex': withStune(`* the same\n${STUNE.replace('900', '0x384')}MAXSLP 10\n`),
      'all/east': { memory: ORDERS.memory * 2 },
      'all/west': withStune(STUNE.replace('900', '700')),
      'all/region/north': withStune(STUNE.replace('100', '150'), STUNE),
      'all/region/south': SWAPPING,
    });
    const { status, stdout } = run('compare all');
    expect([status, stdout.replace(/ {2,}/g, '|').split('\n')]).toEqual([
      0,
      [
        '4 of the 8 servers differ from the rest: east, north, south and west.',
        'On south, the server was swapping.',
        '',
        'What differs|Value|Where',
        'State of memory|the server had enough memory|7 servers',
        '|the server was swapping|south',
        'Memory|1 GiB|7 servers',
        '|2 GiB|east',
        'NPROC|900 processes|7 servers',
        '|700 processes|west',
        'Changes not running yet|nothing|7 servers',
        '|SEMMNI from 100 sets to 150 sets|north',
        '',
      ],
    ]);
    expect(json('compare all').odd).toEqual(['all/east', 'all/region/north', 'all/region/south', 'all/west']);
  });

  test('has a link to nothing named as not compared', () => {
    const { run, path } = importedServers(USUAL);
    symlinkSync('gone', path('all/b4'));
    const { status, stdout, stderr } = run('compare all');
    expect([status, stdout + stderr]).toEqual([2, expect.stringContaining('all/b4')]);
  });

  test('with equal memory has its autotuned defaults compared', () => {
    const server = (name, usual) => ({
      [`${name}/tunelens.json`]: '{ "memory": "64M" }',
      [`${name}/cf.d/stune`]: '',
      [`${name}/mtune.d/sem`]: 'SEMMNI 10 2 5000\n',
      [`${name}/autotune.d/sem`]: `SEMMNI DEF STEP 8 ${usual}\n`,
    });
    expect(folder({ ...server('a', 150), ...server('b', 77) }).run('compare a b').stdout).toMatch(/SEMMNI +150/);
  });

  test('that is all alike still has its trouble and its gaps told', () => {
    const each = { ...SWAPPING, missing: ['swap'], ...withStune(STUNE.replace('100', '150'), STUNE) };
    expect(importedServers({ a: each, b: each }).run('compare a b').stdout).toMatch(
      /do not differ.*\nOn a and b, the server was swapping\.[^]*Not running yet on any.*SEMMNI.*\nNot measured on any.*swap/,
    );
  });

  test.each([
    ['has no stune', ({ path }) => rmSync(path(`all/b2/${STUNE_PATH}`))],
    ['has a stune that is a binary', ({ write }) => write(`all/b2/${STUNE_PATH}`, '\0\x01\x02')],
    ['has stune.current, which is a binary', ({ write }) => write(`all/b2/${STUNE_PATH}.current`, '\0\x01\x02')],
    [
      'has .stune.imported, which is a binary',
      ({ write }) => write('all/b2/etc/conf/cf.d/.stune.imported', '\0\x01\x02'),
    ],
    ['has a fault in tunelens.json', ({ write }) => write('all/b2/tunelens.json', '{ "memory": ')],
  ])('is compared without a folder that %s', (reason, spoil) => {
    const scratch = importedServers(USUAL);
    spoil(scratch);
    for (const command of ['compare all', 'compare all/b1 all/b2 all/b3']) {
      const { status, stdout, stderr } = scratch.run(command);
      expect([status, stderr]).toEqual([2, expect.stringContaining(`all/b2 ${reason}`)]);
      expect(stdout).toMatch(/^The 2 servers do not differ[^]*Not compared: all\/b2/);
    }
  });

  test('of 200 fits on a screen, and its page names every server', () => {
    const { run, read, write } = folder();
    for (let number = 1; number <= 200; number++)
      write(`all/h${number}/stune`, `SEMMNI ${number}\nSHMMNI ${number > 180 ? 200 : 100}\n`);
    const lines = run('compare all --dialect unixware7 --html all.html').stdout.split('\n');
    expect(lines[0]).toMatch(/^20 of the 200 servers differ/);
    expect(lines.length).toBeLessThan(24);
    expect(read('all.html')).toContain('<td>137 sets</td><td>all/h137</td>');
  });

  test.each(['unixware7', 'openserver5', 'svr4', 'irix', 'coherent'])('of copied %s trees is compared', (system) => {
    const { path, run } = folder();
    for (const name of ['a', 'b'])
      cpSync(new URL(`../../../test-fixtures/${system}`, import.meta.url), path(name), { recursive: true });
    expect(run('compare a b')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/do not differ[^]*Not measured/),
    });
  });

  test("shows a default that one server's mtune changes, and IRIX's settings", () => {
    const files = (name, value, line) => ({ [`${name}/mtune`]: `ACME ${value} 1 64\n`, [`${name}/stune`]: line });
    expect(folder({ ...files('a', 8, ''), ...files('b', 16, '') }).run('compare a b -d svr4').stdout).toMatch(
      /ACME +8 by default +a\n +16 by default +b/,
    );
    expect(folder({ 'a/stune': 'nproc = 500\n', 'b/stune': 'nproc = 0x200\n' }).run('compare a b').stdout).toMatch(
      /nproc +500 +a\n +0x200 \(512\) +b/,
    );
  });

  test('needs two servers, and one named twice is one', () => {
    const { run, path } = importedServers({ a: {} });
    mkdirSync(path('empty'));
    for (const command of ['compare a', 'compare a ./a', 'compare empty'])
      expect(run(command)).toMatchObject({
        status: 2,
        stdout: '',
        stderr: expect.stringContaining('takes two servers'),
      });
  });
});

describe('one server, before and after', () => {
  test('shows new memory and how the measurements moved, in the order of the dates', () => {
    const { run, json } = importedServers({ web01: SWAPPING, later: { ...LATER, memory: ORDERS.memory * 2 } });
    const { stdout } = run('compare later web01');
    expect(stdout).toMatch(/no planned change[^]*Memory +1 GiB +2 GiB[^]*Before .*swapping.*\nAfter .*enough memory/);
    expect(stdout).toMatch(/Free memory +200 KiB +507.8 MiB/);
    expect(json('compare later web01').beforeAndAfter.folders).toEqual(['web01', 'later']);
  });

  test('tells apart what runs, what waits, what never arrived and what nobody planned', () => {
    const running = STUNE.replace('900', '1200').replace('400', '450');
    const { run, json, write } = importedServers({
      web01: {},
      later: { ...LATER, ...withStune(running.replace('100', '150'), running) },
    });
    write(`web01/${STUNE_PATH}`, `${STUNE.replace('900', '1200').replace('100', '150')}MAXSLP 5\n`);
    expect(run('compare web01 later').stdout).toMatch(
      /^Part of the planned change is not running[^]*MAXUP +400 .* 450/,
    );
    expect(json('compare web01 later').beforeAndAfter.planned).toEqual([
      { name: 'SEMMNI', progress: 'waiting' },
      { name: 'NPROC', progress: 'running' },
      { name: 'MAXSLP', progress: 'missing' },
    ]);
  });

  test('is not called running on a system that keeps no record of its kernel', () => {
    const sco = (value) => ({ uname: 'SCO_SV 3.2 5.0.7', files: { [STUNE_PATH]: `NCLIST ${value}\n` } });
    const { run, write } = importedServers({ web01: sco(200), later: { ...LATER, ...sco(400) } });
    write(`web01/${STUNE_PATH}`, 'NCLIST 400\n');
    expect(run('compare web01 later').stdout).toMatch(
      /^The planned change is now in the stune of web01\.\n.*cannot tell/,
    );
  });
});
