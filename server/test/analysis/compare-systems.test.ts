import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../src/text/positions';
import { analysed, check, findingsIn, fixed, load } from '../support/snippets';

const candidatesOf = (text) => load(text).candidates.map(({ id }) => id);
const messagesOf = (text, options) =>
  analysed(text, options)
    .findings.map(({ message }) => message)
    .join('\n');

test.each([
  ['NPROC 300\n', ['unixware7', 'openserver5', 'svr4']],
  ['NPROC 300\nSEGKMEM_BYTES 0x4000000\n', ['unixware7']],
  ['MAXSLP 5\nACME_A 1\nACME_B 1\nACME_C 1\n', ['unixware7']],
  ['NOFILES 200\n', ['openserver5', 'svr4']],
  ['NOFILES 200\nMAX_PROC 900\nNFS_ASYNC_MAX 4\n', ['openserver5']],
  ['NOFILES 60\nNQUEUE 512\n', ['svr4', 'openserver5']],
  ['./configure SHMMAX=831176\n', ['openserver5']],
])('%j fits %j', (text, systems) => {
  expect(candidatesOf(text)).toEqual(systems);
});

describe('where several systems fit', () => {
  test('what all of them fault stands, and is fixed if they have one bound', () => {
    expect([findingsIn('SEMMSL 13\n'), fixed('SEMMSL 13\n')]).toEqual([['1 error out-of-range'], 'SEMMSL 25\n']);
    expect([findingsIn('SEMMSL 400\n'), fixed('SEMMSL 400\n')]).toEqual([['1 error out-of-range'], 'SEMMSL 400\n']);
  });

  test('where they differ, the line says on which it holds, and nothing is changed', () => {
    const text = 'SEMMSL 250\nNHBUF 8192\n';
    expect(findingsIn(text)).toEqual(['1 information needs-dialect', '2 warning needs-dialect']);
    expect(messagesOf(text)).toMatch(
      /OpenServer 5's max.* UnixWare 7 allows this line.*\n.*UnixWare 7's max.* OpenServer 5 allows this line/,
    );
    expect(fixed(text)).toBe(text);
  });

  test('a declaration is one fix away, and gives the plain answer', () => {
    const [{ fixes }] = analysed('NHBUF 8192\n').findings;
    expect(fixes.slice(0, 2).map(({ edits }) => findingsIn(applyEdits('NHBUF 8192\n', edits)))).toEqual([
      ['2 error out-of-range'],
      [],
    ]);
  });

  test('a system that has the name and no figures keeps it from being an error', () => {
    expect([findingsIn('GPGSLO 99\n'), fixed('GPGSLO 99\n')]).toEqual([['1 warning needs-dialect'], 'GPGSLO 99\n']);
  });

  test("SVR4's stock limits cause a warning only when it is declared", () => {
    expect(findingsIn('SHLBMAX 8\n')).toEqual(['1 warning needs-dialect']);
    expect(findingsIn('NPROC 2000\nSHMMAX 268435456\n')).toEqual([]);
    expect(findingsIn('NQUEUE 9999\n\n# raised\nNBLK4 4\n')).toEqual([]);
    expect(findingsIn('NQUEUE 9999\n', { dialect: 'svr4' })).toEqual(['1 warning out-of-range']);
  });

  test.each(['MSGSEG 8192\n', 'MSGSSZ 32\n', 'NREGION 400\nNQUEUE 512\n'])(
    '%j may be within what an SVR4 vendor raised',
    (text) => {
      expect(findingsIn(text)).toEqual([expect.stringContaining('needs-dialect')]);
      expect(messagesOf(text)).toContain('SVR4 may allow this line');
    },
  );

  test('a fault of layout on the likeliest is a warning, and its fix keeps the meaning on all of them', () => {
    const text = 'NPROC 300 # a\nMAXUP 50 # b\nSEMMNI 20 # c\n';
    expect(findingsIn(text)).toEqual([1, 2, 3].map((line) => `${line} warning needs-dialect`));
    expect(fixed(text)).toBe('# a\nNPROC 300\n# b\nMAXUP 50\n# c\nSEMMNI 20\n');
  });

  test("OpenServer's strings and Reliant's formulas are no errors", () => {
    for (const text of ['NPROC 300\nNODE "my host"\n', 'NPROC (MAXUP*4)\n'])
      expect(findingsIn(text).filter((finding) => finding.includes('error'))).toEqual([]);
  });

  test('a line that each rejects for its own reason gets the findings of the likeliest, which names itself', () => {
    expect(findingsIn('SEMMSL 13 x\n')).toEqual(['1 error field-count']);
    expect(messagesOf('SEMMSL 13 x\n')).toMatch(/^Too many fields for UnixWare 7/);
  });

  test.each([
    [{}, '1 warning needs-dialect'],
    [{ 'out-of-range': 'error' }, '1 error needs-dialect'],
    [{ 'out-of-range': 'hint' }, '1 hint needs-dialect'],
    [{ 'out-of-range': 'warning', 'needs-dialect': 'error' }, '1 error needs-dialect'],
  ])('with the levels %j, a line that only the likeliest rejects is %s', (rules, finding) => {
    expect(findingsIn('SEMOPM 201\n', { rules })).toEqual([finding]);
  });

  test('a line that no system is known to accept stays a warning, though the likeliest has no limit for it', () => {
    expect(findingsIn('NBUF 450001\n')).toEqual(['1 warning needs-dialect']);
    expect(findingsIn('NBUF 450001\n', { rules: { 'out-of-range': 'error' } })).toEqual(['1 error needs-dialect']);
  });

  test('a level does not reach a line that only a less likely system rejects', () => {
    expect(findingsIn('SEMMSL 250\n', { rules: { 'out-of-range': 'error' } })).toEqual(['1 information needs-dialect']);
  });

  test("a system whose defaults are not known does not dispute another's relation", () => {
    expect(findingsIn('SDATLIM 0x7FFFFFFF\n')).toEqual(['1 warning soft-above-hard']);
  });

  test('a unit or a sum is no number even after a name that no table has', () => {
    expect(findingsIn('ACME_BYTES 64MB\n')).toContain('1 error invalid-number');
    expect(findingsIn('ACME_BYTES 64*1024\n')).toContain('1 error invalid-number');
  });

  test.each([
    ['SDATLIM = 16777216', 'error field-count'],
    ['SDATLIM 16777216L', 'error invalid-number'],
    ['SDATLIM -1', 'warning negative-value'],
  ])('%s is reported, though only a less likely system has the name', (line, finding) => {
    expect(findingsIn(`NINODE 500\n${line}\n`)).toEqual([`2 ${finding}`]);
  });

  test('a system that lacks the tool does not accept its call', () => {
    const script = '#!/bin/sh\n/etc/conf/cf.d/configure ACME=09\nsystune acme 9\n';
    expect(findingsIn(script, { path: 'tune.sh' })).toContain('2 error invalid-number');
  });

  test('an ordinary file has no note at all', () =>
    check('SHMMAX 268435456\nSHMMNI 200\nSEMMNI 200\nSEMMSL 100\nNPROC 2000\nMAXUP 300\nNAUTOUP 30\n'));
});

test('a file for a system with no catalog gets one warning, and a check of its syntax', () => {
  const text = 'TAPE_UNITS 2\nDISK_SPEC 0x40E\nMAXGDQ 10\nPORT_COUNT 4\nSHLBMAX 99\nPORT_COUNT 4\n';
  expect(findingsIn(text)).toEqual(['1 warning needs-dialect', '6 error duplicate-parameter']);
});

describe('names', () => {
  test('a partial table denies none, and those it lacks share one note', () => {
    const text = 'TBLLIMIT 70\nMSGMNB 8192\nMSGTQL 2048\nTBLNZONE 4\nMAX_TAPE 1\n';
    expect(findingsIn(text, { dialect: 'openserver5' })).toEqual(['2 information unknown-parameter']);
    expect(messagesOf(text, { dialect: 'openserver5' })).not.toMatch(/Did you mean|belongs to/);
  });

  test("the user's own mtune is searched first", () => {
    expect(
      messagesOf('SHMMAX 128000\n', { dialect: 'coherent', beside: { mtune: 'SHMMAX_SPEC 4096 65536 4194304\n' } }),
    ).toContain('SHMMAX_SPEC');
  });

  test.each(['unixware7', 'openserver5', 'svr4', 'irix', 'coherent'])(
    'brackets and slashes are an error on %s',
    (dialect) => {
      const separator = dialect === 'irix' ? ' = ' : ' ';
      expect(findingsIn(`NBUF[0]${separator}1\nA/B${separator}1\n`, { dialect })).toEqual([
        '1 error unknown-parameter',
        '2 error unknown-parameter',
      ]);
    },
  );
});

test.each([
  ['OpenServer 5', 'openserver5'],
  ['OSR5', 'openserver5'],
  ['sco', 'openserver5'],
  ['Open UNIX 8', 'unixware7'],
  ['OpenServer6', 'unixware7'],
  ['SVR4.2', 'unixware7'],
  ['Irix', 'irix'],
])('%s is %s in a flag, a comment and tunelens.json', (dialect, id) => {
  const subjects = [
    load('', { dialect, workload: 'File Server' }),
    load(`* tunelens: dialect=${dialect} workload=FILE-SERVER\n`),
    load('', { beside: { 'tunelens.json': JSON.stringify({ dialect, workload: 'file_server' }) } }),
  ];
  for (const { machine, commentLayer } of subjects)
    expect([machine.dialect, machine.workload.name, commentLayer.faults]).toEqual([id, 'file-server', []]);
});

test('a second fault on a line does not excuse a broken relation', () => {
  expect(findingsIn('NHBUF 10240 x\nPIOSEGSZ 2048\n')).toContain('1 warning related-limits');
});

test.each([
  ['SEMMAP 30\nSEMMNU 60\n', {}, 'openserver5'],
  ['SEMMNS 200\nSEMMNI 100\n', {}, 'openserver5'],
  ['SEMMNI 100\n', {}, 'unixware7'],
  ['SEMMNS 200\nSEMMNIX 100\n', {}, 'unixware7'],
  ['SEMMNS 200\nHSTKLIM 0x2000000\n', {}, 'unixware7'],
  ['SEMMNS 200\n', { workload: 'database' }, 'unixware7'],
])('a retired name counts against a system, unless something else speaks for it: %j %j', (text, machine, likeliest) => {
  expect(analysed(text, machine).subject.document.dialect.id).toBe(likeliest);
});
