import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../../src/text/positions';
import { analysed, check, findingsIn, fixed, fixTitles } from '../../support/snippets';

const UNIXWARE = { dialect: 'unixware7' };

describe('fields', () => {
  test('missing and extra', () =>
    check(`
      MAXSLP
      ^^^^^^ error field-count: "NAME value"
      IO_WEIGHT 2 3 4
                  ^^^ error field-count: Too many
    `));

  test.each([
    ['MAXSLP=5\n', 'MAXSLP 5\n'],
    ['MAXSLP = 5\n', 'MAXSLP 5\n'],
    ['MAXSLP\t=\t5\n', 'MAXSLP\t5\n'],
    ['idtune MAXSLP 5\n', 'MAXSLP 5\n'],
    ['/etc/conf/bin/idtune -f -c MAXSLP "5"\n', 'MAXSLP 5\n'],
    ["$ idtune -f MAXSLP '5'\n", 'MAXSLP 5\n'],
    ['ROOT=/ /bin/sh /etc/conf/bin/idtune -f MAXSLP 5 >/dev/null 2>&1\n', 'MAXSLP 5\n'],
    ['./configure SHMMAX=831176\n', 'SHMMAX 831176\n'],
    ['/etc/conf/cf.d/configure SEMMAP=20 SEMMNI=20\n', 'SEMMAP 20\nSEMMNI 20\n'],
    ['systune -b ncargs 262144\n', 'ncargs = 262144\n'],
  ])('%j is one finding, and is rewritten', (typed, clean) => {
    expect(findingsIn(typed)).toEqual(['1 error field-count']);
    expect(fixed(typed)).toBe(clean);
  });

  test('a pasted line is still checked as meant', () => {
    expect(findingsIn('MAXSLP=50\n')).toEqual(['1 error field-count', '1 error out-of-range']);
    expect(findingsIn('SEGKMEM_BYTES=0x4000000\nSEGKMEM_PSE_BYTES 0x2800000\n', { memory: '1G' })).toEqual([
      '1 error field-count',
    ]);
  });

  test.each([
    'idtune -d MAXSLP\n',
    'idtune -g MAXSLP\n',
    '/etc/conf/bin/idbuild -B\n',
    'idtune MAXSLP $N\n',
    'idtune MAXSLP 5 >log; idtune NPROC 500\n',
  ])('%j has no plain meaning', (typed) => {
    expect(findingsIn(typed)).toEqual(['1 error field-count']);
    expect(fixed(typed)).toBe(typed);
  });
});

describe('comments and blanks', () => {
  test.each([
    ['MAXSLP 5#quicker\n', '#quicker\nMAXSLP 5\n', 'trailing-comment'],
    ['MAXSLP 5\t/* quicker */\n', '* quicker\nMAXSLP 5\n', 'trailing-comment'],
    ['\t# quicker\n', '# quicker\n', 'comment-marker'],
    ['// quicker\n', '* quicker\n', 'comment-marker'],
  ])('%j', (typed, clean, code) => {
    expect(findingsIn(typed, UNIXWARE)).toEqual([`1 error ${code}`]);
    expect(fixed(typed)).toBe(clean);
  });

  test('stock oddities are fine', () => check('#ident "@(#)stune 1.2"\n$version 0\n\n*\nMAXSLP\t5  \n'));

  test('a line of blanks matters everywhere but in Autotune', () => {
    expect(findingsIn(' \t\n', UNIXWARE)).toEqual(['1 warning whitespace-line']);
    expect(findingsIn(' \t\n', { path: 'Autotune' })).toEqual([]);
  });

  test('indentation is pointed out but not changed unasked', () => {
    expect(findingsIn('  MAXSLP 5\n')).toEqual(['1 information indented-record']);
    expect(fixed('  MAXSLP 50\n')).toBe('  MAXSLP 20\n');
  });

  test('lengths are inclusive, and lines are measured in bytes', () => {
    expect(findingsIn(`${'*'.repeat(510)}\n`, UNIXWARE)).toEqual([]);
    expect(findingsIn(`${'*'.repeat(509)}é\n`, UNIXWARE)).toEqual(['1 error line-too-long']);
    expect(findingsIn(`${'A'.repeat(20)} 1 0 1\n${'B'.repeat(21)} 1 0 1\n`, { path: 'Mtune' })).toEqual([
      '2 error name-too-long',
    ]);
    expect(findingsIn(`${'B'.repeat(21)} 1\n`, UNIXWARE)).toEqual(['1 error name-too-long']);
  });
});

describe('numbers', () => {
  test('the message says what the build would read', () =>
    check(`
      SEGKMEM_BYTES 64MB
                    ^^^^ error invalid-number: would read it as 64. Write 67108864 (64 MiB).
      NPROC 1,000
            ^^^^^ error invalid-number: would read it as 1.
      MAXSLP soon
             ^^^^ error invalid-number: would read it as 0.
    `));

  test.each([
    ['SEGKMEM_BYTES', '64 MB', '67108864'],
    ['SEGKMEM_BYTES', 'Ox4000000', '0x4000000'],
    ['MAXRSS', '1.5G', '393216'],
    ['BUFHWM', '4M', '4096'],
    ['NPROC', '1,000', '1000'],
    ['MAXSLP', '08', '8'],
    ['MAXSLP', '"5"', '5'],
    ['MAXSLP', '5s', '5'],
    ['MAX_AGEQUANTUM', '700ms', '70'],
    ['SEGMAP_PERCENT', '20%', '20'],
    ['RSTCHOWN', 'yes', '1'],
    ['HFSZLIM', 'unlimited', '0x7FFFFFFF'],
    ['LOTSFREEBYTES', 'Ox1800000', '25165824'],
  ])('%s %s means %s', (name, typed, meant) => {
    expect(fixed(`${name} ${typed}\n`, { memory: '256M' })).toBe(`${name} ${meant}\n`);
  });

  test('a guess is offered but not applied', () => {
    expect(fixTitles('NPROC 2K\n')).toEqual(['Write 2048']);
    expect(fixTitles('MAXSLP unlimited\n')).toEqual([]);
  });

  test('octal offers both readings, and only where it changes the value', () => {
    expect(fixTitles('MAXSLP 015\n')).toEqual(['Write 15, as it looks', 'Write 13, as the build reads it']);
    expect(findingsIn('MAXSLP 07\nSLEEP_WEIGHT 00\n')).toEqual([]);
    expect(findingsIn('CMASK 022 0 0777\n', { path: 'Mtune' })).toEqual([]);
  });

  test('octal that falls out of range is one mistake', () => {
    check(`
      SEMMSL 030
             ^^^ error out-of-range: The leading zero makes it octal.
    `);
    expect(fixed('SEMMSL 030\n')).toBe('SEMMSL 030\n');
  });

  test('strings are no numbers', () => check('ROOTFSTYPE vxfs\nINITCLASS ""\n'));

  test('values past 2^53 stay exact', () => {
    const beside = { mtune: 'ACME 0 0 9007199254740992\n' };
    expect(fixed('ACME 9007199254740993\n', { beside })).toBe('ACME 9007199254740992\n');
  });
});

describe('a C comment that does not end with its line', () => {
  test.each(['/* off\nMAXSLP 5\n*/\n', 'NPROC 900 /* off\nMAXSLP 5\n*/\n', '/* on */ MAXSLP 5\n'])(
    'in %j is left for the user',
    (text) => expect(fixed(text, UNIXWARE)).toBe(text),
  );

  test.each([
    ['/* off\nMAXSLP 5\n*/\nMAXUP 90\n', '* off\n* MAXSLP 5\n*/\nMAXUP 90\n'],
    ['NPROC 900 /* off\nMAXSLP 5 */\n', '* off\nNPROC 900\n* MAXSLP 5 */\n'],
  ])('in %j has a fix that switches no setting on', (text, expected) => {
    expect(applyEdits(text, analysed(text, UNIXWARE).findings[0].fixes[0].edits)).toBe(expected);
  });

  test('has each of its lines in one fix only, however often it opens again', () => {
    const { findings } = analysed(`${'/* off\nMAXSLP 5\n'.repeat(3)}*/\n`, UNIXWARE);
    const openings = findings.filter(({ code }) => code === 'comment-marker');
    expect(openings.map(({ fixes }) => fixes[0].edits.length)).toEqual([4, 1, 1]);
  });
});
