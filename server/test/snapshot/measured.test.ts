// What a snapshot measured is kept, told first, and never contradicted.
import { describe, expect, test } from 'vitest';
import { hoverAt } from '../../src/features/hover/hover';
import { buildReport } from '../../src/features/panel/report';
import { lensText } from '../../src/features/summary/lens';
import { describeServer } from '../../src/features/summary/server';
import { verdictOf } from '../../src/analysis/verdict';
import { readTables } from '../../src/snapshot/tools/sar';
import { MIB } from '../../src/text/size';
import { folder } from '../support/folder';
import { analysed, atCursor } from '../support/snippets';
import { importedServers, SWAPPING as SWAPPING_SERVER, withStune } from '../support/servers';
import { CLERKS, imported, projectOf, snapshotOf, STUNE } from './invented-server';

const PATH = 'etc/conf/cf.d/stune';
const MTUNE = 'NPROC 400 50 900\nMAXUP 100 15 400\nGPGSHI 300 1 900\nNBUF 0 24 450000\nMAX_FILE 0 100 64000\n';
const SMALL = { ...CLERKS, hasRss: false, semaphoreSets: [], queues: 0, tables: '20/100 0 90/200 0 80/150 0 1/10' };
const files = { [PATH]: 'NBUF 9000\nMAX_FILE 500\n', 'etc/conf/cf.d/mtune': MTUNE };
const SYSTEMS = {
  'OpenServer 5': { ...SMALL, uname: 'SCO_SV 3.2 5.0.7', files },
  SVR4: { ...SMALL, uname: 'UNIX_SV 4.0 3.0', files },
  UnixWare: CLERKS,
};
const SWAPPING = { freePages: 50, pageIns: 300, pageOuts: 200, swapOuts: 5 };

/** Imports a server and checks its stune, after `edit` has changed that or `config` its tunelens.json. */
function checked(server, sar, { edit = (text) => text, config = {} } = {}) {
  const project = imported(server, { freePages: 8000, ...sar });
  const { [PATH]: stune, ...beside } = Object.fromEntries(project.files);
  beside['tunelens.json'] = JSON.stringify({ ...project.config, workload: undefined, ...config });
  const analysis = analysed(edit(stune.toString()), { path: PATH, beside });
  const verdict = verdictOf(analysis);
  const warnings = analysis.findings.filter(({ severity }) => severity === 'warning');
  return {
    analysis,
    verdict,
    codes: warnings.map(({ code }) => code),
    told: describeServer(analysis.subject).join(' '),
    gaps: verdict.gaps.map(({ what }) => what).join('; '),
  };
}

describe.each(Object.entries(SYSTEMS))('on %s', (_, server) => {
  test.each([
    ['calm', {}, {}, [], 'the server had enough memory, with 31.3 MiB free'],
    ['full, with no page taken', {}, { freePages: 50 }, [], 'the server had enough memory'],
    ['writing files', {}, { pageIns: 900, pageOuts: 900 }, [], 'the server had enough memory'],
    ['swapping out an idle process', {}, { swapOuts: 0.125 }, [], 'the server had just enough memory'],
    ['paging', {}, { ...SWAPPING, swapOuts: 0 }, ['memory-pressure'], 'the server was paging'],
    ['writing pages out', {}, { ...SWAPPING, pageIns: 5, swapOuts: 0 }, ['memory-pressure'], 'the server was paging'],
    ['swapping slowly', {}, { swapOuts: 0.37 }, ['memory-pressure'], 'the server was swapping'],
    ['swapping', {}, SWAPPING, ['memory-pressure'], 'the server was swapping, with 200 KiB of memory free.'],
    ['low on swap', { swap: [{ blocks: 2097152, free: 16000 }] }, {}, ['memory-pressure'], 'swap was 99% full'],
    ['never idle', {}, { busy: 97, wait: 2 }, ['busy-processors'], 'the processors were 97% busy'],
    ['waiting for disks', {}, { busy: 40, wait: 60 }, [], 'the server had enough memory'],
    ['out of processes', { tables: '20/ 20 3 9/20 0 8/15 0 1/10' }, {}, ['workload-limit'], 'the table of processes'],
  ])('a server that is %s', (_, changes, sar, codes, lead) => {
    const result = checked({ ...server, ...changes }, sar);
    expect(result.codes).toEqual(codes);
    expect(result.told.indexOf(`On 2 March 2026, ${lead}`)).toBe(0);
    expect(lensText(result.analysis, result.verdict).indexOf('On 2 March 2026, ')).toBe(0);
    expect(buildReport(result.analysis).measured.join(' ')).toBe(result.told);
  });

  test('waiting for disks is told', () => {
    expect(checked(server, { busy: 5, wait: 95 }).told).toContain('5% busy, and waited for disks 95% of the time');
  });

  test('more load that is not simulated is not checked', () => {
    expect(checked(server, {}, { config: { scale: 1.5 } }).gaps).toContain('memory and processors at 1.5 times');
  });

  test('added memory takes no more off the swap in use than its own size', () => {
    const using = { ...server, swap: [{ blocks: 2097152, free: 1048576 }] };
    const codesWith = (memory) => checked(using, {}, { config: { memory, swap: [{ size: '64M' }] } }).codes;
    expect([codesWith('129M'), codesWith('1G')]).toEqual([['memory-pressure'], []]);
  });

  test('a report of the tables that cannot be read leaves a gap', () => {
    expect(checked({ ...server, tables: 'what?' }, {}).gaps).toContain('whether a kernel table overflowed');
  });

  test('a rule that is off hides the finding, and not the trouble', () => {
    const { codes, verdict } = checked(server, SWAPPING, { config: { rules: { 'memory-pressure': 'off' } } });
    expect([codes, verdict.tone, verdict.serverTrouble]).toEqual([[], 'warning', 'the server was swapping']);
  });

  test('with more memory, swapping is the past, and only a new snapshot gives the all-clear', () => {
    const { codes, told, gaps } = checked(server, SWAPPING, { config: { memory: '512M' } });
    expect(codes).toEqual([]);
    expect(told).toContain('free. That was before memory was raised from 128 MiB to 512 MiB.');
    expect(gaps).toContain('whether the change is enough');
  });

  test.each([
    ['sar', 'whether the server was short of memory'],
    ['swap', 'how full swap was'],
    ['ipcs', 'shared memory'],
    ['ps', 'limits on processes'],
  ])('without %s there is no all-clear', (tool, what) => {
    expect(checked({ ...server, missing: [tool] }).gaps).toContain(what);
  });

  test('less memory than the segments need, or less swap than is in use, is a warning', () => {
    const segments = [30, 40].map((mebibytes) => ({ bytes: mebibytes * MIB, usedBy: 'clerk' }));
    const withSegments = (memory) => checked({ ...server, segments }, {}, { config: { memory } }).codes;
    expect(withSegments('64M')).toContain('memory-pressure');
    expect(withSegments('96M')).not.toContain('memory-pressure');
    const swap = [{ blocks: 2097152, free: 1000000 }];
    expect(checked({ ...server, swap }, {}, { config: { swap: [{ size: '256M' }] } }).codes).toEqual([
      'memory-pressure',
    ]);
  });
});

test.each([
  ['NBUF 4000', []],
  ['NBUF 20000', ['memory-pressure']],
  ['NBUF 9000\nMAXUP 200', ['memory-pressure']],
])('only a change that may cure it makes swapping the past: %j', (lines, codes) => {
  const edit = (text) => text.replace('NBUF 9000', lines);
  expect(checked(SYSTEMS['OpenServer 5'], SWAPPING, { edit }).codes).toEqual(codes);
});

test('an overflow stands on its limit until that is raised', () => {
  const server = { ...SYSTEMS['OpenServer 5'], tables: '20/100 0 90/200 0 300/500 7 1/10' };
  const [finding] = checked(server).analysis.findings;
  expect([finding.span.line, finding.message]).toEqual([
    1,
    expect.stringMatching(/open files overflowed. Raise MAX_FILE/),
  ]);
  const { codes, told } = checked(server, {}, { edit: (text) => text.replace('500', '900') });
  expect(codes).toEqual([]);
  expect(told).toMatch(/before the change to MAX_FILE.* not running yet: MAX_FILE from 500 files to 900 files\.$/);
});

test.each([
  '',
  '10:00:00 proc-sz ov inod-sz ov file-sz ov\n10:00:08 1/2 0 3/4 ? 5/6 0\n',
  '10:00:00 proc-sz lwp\n10:00:08 1/2 0\n',
])('sar -v that reads %j shows no overflow count', (output) => expect(readTables(output).overflowed).toBeUndefined());

test.each([
  ['UnixWare 5 7.1.4', undefined, 'UnixWare 7.1.4'],
  ['OpenUNIX 5 8.0.0', undefined, 'Open UNIX 8.0.0'],
  ['SCO_SV 5 6.0.0', undefined, 'OpenServer 6.0.0'],
  ['UNIX_SV 4.2MP 2.1.3', undefined, 'UnixWare 2.1.3'],
  ['SCO_SV 3.2 2', 'Release = 3.2v5.0.5\nNumCPU = 4\n', 'OpenServer 5.0.5'],
])('%s is called by its release', (uname, unameX, release) => {
  const tree = { [PATH]: '', 'etc/conf/mtune.d/proc': 'NPROC 400 50 900\n' };
  const { server } = imported({ ...CLERKS, uname, unameX, files: tree, missing: ['psrinfo'] }).config;
  expect([server.release, server.processors]).toEqual([release, unameX && 4]);
});

test('a release is not warned about the ceiling of an earlier one', () => {
  const notesOn = (release) => {
    const config = JSON.stringify({ dialect: 'unixware7', memory: '6G', server: { release } });
    return analysed('', { beside: { 'tunelens.json': config } }).findings.map(({ code }) => code);
  };
  expect([notesOn('UnixWare 7.0.1'), notesOn('UnixWare 7.1.4')]).toEqual([['idle-memory'], []]);
});

test("OpenServer 6's ps -el gives no size", () => {
  const longListOnly = (parts) => parts.filter(([command]) => !command.startsWith('ps -e -o'));
  const largest = (uname) =>
    projectOf(snapshotOf({ ...CLERKS, uname, hasRss: false }, longListOnly)).inUse.largestProcess;
  expect([largest('UnixWare 5 7.1.4'), largest('SCO_SV 5 6.0.0')]).toEqual([20000 * 1024, undefined]);
});

test.each([
  [(text) => text.replace(/^/gm, '> ').replace('|NPROC', '|NP\n> ROC'), 'quoted in a mail'],
  [(text) => text.replace('|NPROC', '--More--\b\b|NPROC'), 'went through a pager'],
])('damage is refused with its likely cause', (damage, cause) => {
  expect(() => projectOf(damage(snapshotOf()))).toThrow(cause);
});

test('hover and diff give the memory that a table of OpenServer 5 takes', () => {
  const { analysis, position } = atCursor('* tunelens: dialect=osr5\nNCL‸IST 1024\n');
  expect(JSON.stringify(hoverAt(analysis, position).text)).toContain('72 KiB, at 72 bytes for each');
  const { stdout } = folder({ old: 'NSTREAM 64\n', new: 'NSTREAM 1024\n' }).run('diff old new -d osr5');
  expect(stdout).toContain('NSTREAM takes 80 KiB of memory instead of 5 KiB.');
});

describe('on the command line', () => {
  function server(changes, sar) {
    const scratch = folder();
    for (const [name, bytes] of imported(changes, sar).files) scratch.write(`web01/${name}`, bytes);
    return scratch;
  }

  test('with no model, simulate gives what was measured and says that there is no more', () => {
    const { run, json } = server(SYSTEMS['OpenServer 5'], SWAPPING);
    const { status, stdout } = run('simulate web01');
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/^On 2 March 2026, the server was swapping[^]*no more than/),
    ]);
    expect(json('simulate web01').server.health[0]).toMatchObject({ part: 'memory', isTrouble: true });
    expect(run('check web01').stdout).toMatch(/^web01: On 2 March 2026, the server was swapping/);
  });

  test('a paging server gets one warning and a range, and no simulated figures', () => {
    const { run, json } = server(CLERKS, SWAPPING);
    expect(json('check web01').diagnostics.map(({ code }) => code)).toEqual(['memory-pressure']);
    const { stdout } = run('simulate web01');
    expect(stdout).toMatch(/no room to grow.* more than 128 MiB of memory, and probably no more than \d+ MiB/);
    expect(stdout).not.toMatch(/runs well|Work done/);
    expect(json('check web01 --memory 160M').verdict).toMatchObject({ warnings: 0, status: 'warning' });
  });

  test('the swap that was in use bounds the room to grow', () => {
    const { capacity } = server({ ...CLERKS, swap: [{ blocks: 2097152, free: 300000 }] }, { freePages: 20000 }).json(
      'simulate web01',
    );
    expect(capacity).toMatchObject({ maxScale: 1.1, firstLimit: 'swap' });
    expect(capacity.kernelLimits.firstLimit).toBe('MAXUP');
  });

  test('every command takes the folder, and a mistake that stune.current shares is told once', () => {
    const stune = STUNE.replace('MAXUP\t400', 'MAXUP\t1000');
    const { run, write } = server({
      ...CLERKS,
      uname: 'SCO_SV 5 6.0.0',
      files: { [PATH]: stune, [`${PATH}.current`]: stune },
    });
    const { stdout } = run('check web01');
    expect(stdout.match(/\[related-limits\]/g)).toHaveLength(1);
    expect(stdout).toMatch(/as OpenServer 6.0.0[^]*written for UnixWare 7/);
    write('tune.sh', '#!/bin/sh\nidtune -f NPROC 2000\n');
    expect(run('model tune.sh --file web01').stdout).toMatch(/^MAXUP +1000/m);
    expect(run('explain MAXUP --file web01').stdout).toContain('Set to 1000');
  });
});

test('a table whose overflows are headed "fail" is read, whatever the other headings are', () => {
  const report = '10:00:00 proc-sz fail lwp fail file fail\n10:00:08 900/900 55 950 0 80 0\n';
  expect(readTables(report)).toMatchObject({ overflowed: ['processes'], isUnreadable: false });
});

test('a list of processes with a row that cannot be read leaves a gap, and one that has ended does not', () => {
  const missingWith = (row) => {
    const alter = (parts) => parts.map((part) => (part[0] === 'processes' ? part.with(1, `${part[1]}${row}\n`) : part));
    return JSON.parse(projectOf(snapshotOf({}, alter)).files.get('tunelens.json')).server.missing ?? [];
  };
  expect(missingWith('S 0 ??? garbled')).toContain('processes');
  expect(missingWith('Z 0 999 1 <defunct>')).not.toContain('processes');
});

test.each([
  ['JB> ', /^/gm],
  ['| ', /^/gm],
  ['--More--', /^(?==)/m],
])('a snapshot with %j before its lines is refused for that reason', (prefix, where) => {
  const text = snapshotOf().toString('latin1').replace(where, prefix);
  expect(() => projectOf(Buffer.from(text, 'latin1'))).toThrow(/^(?!is cut short).*Other text stands at the start/);
});

describe('in a folder', () => {
  test('a script that is run on the server is told what was measured', () => {
    const { run, write } = importedServers({ web01: SWAPPING_SERVER });
    write('x.sh', 'idtune -f MAXUP 450\n');
    expect(run('check x.sh --file web01').stdout).toMatch(
      /^web01: On 2 March 2026, the server was swapping[^]*1 warning/,
    );
    expect(run('diff web01 x.sh').stdout).not.toContain('warning');
  });

  test('a comment in stune silences a measured warning for stune.current too', () => {
    const { json, edit } = importedServers({ web01: SWAPPING_SERVER });
    edit('web01', /^/, '* tunelens: ignore-file memory-pressure\n');
    expect(json('check web01').diagnostics.filter(({ severity }) => severity === 'warning')).toEqual([]);
  });

  test('an overflow whose cure was already waiting is the past', () => {
    const tables = '900/900 3 9/20 0 8/15 0 1/10';
    const { stdout } = importedServers({ web01: { tables, ...withStune(STUNE.replace('900', '2000'), STUNE) } }).run(
      'check web01',
    );
    expect(stdout).toContain('That was before the change to NPROC.');
    expect(stdout).not.toContain('Raise NPROC');
  });

  test('the sound memory sizes start where the segments fit', () => {
    expect(importedServers({ web01: {} }).run('model web01').stdout).toMatch(
      /errors and warnings with at least 192 MiB/,
    );
  });
});
