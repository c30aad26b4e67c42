// A stune that was moved from another system, or written from a guide to one.
import { describe, expect, test } from 'vitest';
import { verdictOf } from '../../../src/analysis/verdict';
import { analysed, findingsIn, fixed, fixTitles } from '../../support/snippets';

const UNIXWARE = { 'mtune.d/k': 'NBUF 100 20 3000\nNHBUF 64 32 1024\nNPROC 400 50 12500\nMAXUP 80 15 5000\n' };
const OPENSERVER = { mtune: 'MAX_PROC 0 50 16000\nMAX_FILE 0 100 64000\nNSTRPAGES 500 0 8000\nMAXUP 100 15 16000\n' };
const onUnixWare = { path: 'cf.d/stune', beside: UNIXWARE, whatIf: false };

const messageOf = (line, options) => analysed(`${line}\n`, { whatIf: false, ...options }).findings[0].message;

describe('a move from OpenServer 5', () => {
  test.each(['NSTRPAGES 600', 'MAX_FILE 900', 'MAX_PROC 0'])('%s can be deleted, but not unattended', (line) => {
    for (const options of [onUnixWare, { dialect: 'unixware7' }])
      expect(fixTitles(`${line}\n`, options)).toEqual(['Delete the line']);
  });

  test('a value that was chosen goes to the new name', () => {
    expect(fixTitles('MAX_PROC 900\n', onUnixWare)).toEqual(['Change to NPROC']);
  });

  test.each(['NHBUF 0', 'NBUF 0', 'NBUF 3', 'NBUF 9'])('%s was automatic, so the default is offered first', (line) => {
    expect(fixTitles(`${line}\n`, onUnixWare)[0]).toMatch(/^Reset \w+ to its default$/);
    expect(fixed(`${line}\n`, onUnixWare)).toBe(`${line}\n`);
  });

  test('a value that was never automatic is raised', () => {
    expect(fixTitles('NBUF 10\n', onUnixWare)).toEqual(['*Raise NBUF to 20']);
  });
});

describe('a declared system and the definitions', () => {
  const conflictsIn = (options) =>
    analysed('', options).findings.filter(({ code }) => code === 'dialect-conflict').length;

  test.each(['unixware7', 'svr4', 'irix', 'coherent'])("%s conflicts with OpenServer 5's mtune", (dialect) => {
    expect(conflictsIn({ dialect, beside: OPENSERVER })).toBe(1);
  });

  test.each(['openserver5', 'svr4', 'irix', 'coherent'])('%s conflicts with an mtune.d', (dialect) => {
    expect(conflictsIn({ ...onUnixWare, dialect })).toBe(1);
  });

  test.each([
    ['openserver5', OPENSERVER.mtune],
    ['openserver5', 'MAXUP 100 15 16000\nNBUF 0 24 450000\nMAXSLP 10 1 20\n'],
    ['svr4', 'NPROC 200 50 400\nNOFILES 60 20 100\nACME_BUFS 4 1 8\n'],
    ['unixware7', 'NPROC 200 50 400\nMAXUP 30 15 60\n'],
    ['coherent', 'MAX_PROC 50 200 400\n'],
    ['irix', 'nproc 200 30 10000\n'],
  ])('%s agrees with %j', (dialect, mtune) => {
    expect(conflictsIn({ dialect, beside: { mtune } })).toBe(0);
  });

  test.each([
    ['unixware7', 'A 1 4 8\nB 2 4 8\nC 3 4 8\n'],
    ['coherent', 'A 4 1 8\nB 4 2 8\nC 4 3 8\n'],
  ])('%s conflicts with the order of the columns in %j', (dialect, mtune) => {
    expect(conflictsIn({ dialect, beside: { mtune } })).toBe(1);
  });

  test('no file of such a tree is fixed unattended', () => {
    expect(fixed('NPROC 500\n', { ...onUnixWare, dialect: 'irix' })).toBe('NPROC 500\n');
    const module = 'paging: run\ngpgslo 0 0 100\n';
    expect(fixed(module, { dialect: 'unixware7', path: 'mtune/kernel' })).toBe(module);
  });

  test('turning the rule off earns no all-clear', () => {
    const text = '* tunelens: ignore-file dialect-conflict\nMAXUP 200\n';
    const analysis = analysed(text, { dialect: 'unixware7', beside: OPENSERVER, whatIf: false });
    expect([analysis.findings, verdictOf(analysis).gaps[0].what]).toEqual([
      [],
      'the settings against the limits of UnixWare 7',
    ]);
  });
});

test.each([
  ['unixware7', 'maxuprc', 'MAXUP'],
  ['openserver5', 'MAXUPRC', 'MAXUP'],
  ['openserver5', 'maxuproc', 'MAXUP'],
  ['openserver5', 'max_proc_per_user', 'MAXUP'],
  ['openserver5', 'max_nprocs', 'MAX_PROC'],
  ['unixware7', 'maxfiles', 'SFNOLIM'],
  ['openserver5', 'maxfiles', 'NOFILES'],
  ['openserver5', 'MAXFILES', 'NOFILES'],
  ['openserver5', 'NOFILE', 'NOFILES'],
  ['unixware7', 'rlim_fd_max', 'HFNOLIM'],
])('on %s, %s leads to %s alone', (dialect, name, here) => {
  expect(fixTitles(`${name} 200\n`, { dialect, whatIf: false })).toEqual([`Change to ${here}`]);
});

test.each(['maxfiles', 'maxfiles_lim', 'NOFILE', 'maxuproc'])(
  '%s, a limit for one process or user, is not matched with a table for the whole system',
  (name) => {
    const beside = { mtune: 'MAX_FILE 0 100 64000\nNFILE 200 100 600\nMAX_PROC 0 50 16000\n' };
    expect(fixTitles(`${name} 200\n`, { dialect: 'openserver5', beside })).toEqual(['Delete the line']);
  },
);

test.each([
  ['unixware7', 'PANICBOOT YES', '/etc/default/init'],
  ['openserver5', 'PANICBOOT 1', '/etc/default/boot'],
  ['unixware7', 'ipforwarding 1', 'inconfig'],
  ['unixware7', 'tcp_keepidle 600', 'inconfig'],
  ['openserver5', 'in_recvspace 8192', 'inconfig'],
])('on %s, %s is sent to %s', (dialect, line, place) => {
  expect(messageOf(line, { dialect })).toContain(place);
});

test.each(['SHMMAXX 8', 'TCP_BUFS 8'])("with no mtune, %s may be a driver's, and that is said first", (line) => {
  expect(messageOf(line, { dialect: 'unixware7' })).toMatch(/tunable\. A driver may define it\..*(Did you|inconfig)/);
  expect(messageOf(line, onUnixWare)).not.toContain('driver');
});

test('a size is to be written without its unit', () => {
  expect(messageOf('CTBUFSIZE 96K', { dialect: 'openserver5' })).toMatch(/Write 96 \(96 KiB\)\.$/);
});

test.each([
  [`${'A'.repeat(31)} 0 1 2`, []],
  ['ACME -0x80000000 1 0x7FFFFFFF # ours', []],
  [`${'A'.repeat(32)} 0 1 2`, ['1 error name-too-long']],
  ['ACME 0 1 0x80000000', ['1 error invalid-number']],
  ['ACME 0 1 2\nACME 0 1 2', ['2 error duplicate-parameter']],
  ['$version 1', ['1 error comment-marker']],
  ['\f', ['1 error stray-character']],
  ['* ours', ['1 error comment-marker']],
  ['; ours', ['1 error comment-marker']],
  ['/* ours */', ['1 error comment-marker']],
  ['ACME 0 1 2 ; ours', ['1 error trailing-comment']],
])("COHERENT's mtune %j gets %j", (text, findings) => {
  expect(findingsIn(`${text}\n`, { dialect: 'coherent', path: 'mtune' })).toEqual(findings);
});

test.each([
  ['ULIMIT 2MB', ['Write 4096']],
  ['NBUF 4MB', ['Write 4096']],
  ['ULIMIT 2M', []],
  ['NBUF 4096K', []],
])('%s counts things that have a size, so it is offered %j', (line, titles) => {
  expect(fixTitles(`${line}\n`, { dialect: 'openserver5' })).toEqual(titles);
});
