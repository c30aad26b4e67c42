import { describe, expect, test } from 'vitest';
import { analysed, check, findingsIn, fixed, load } from '../support/snippets';

test.each([
  ['irix', 'sysgen/stune', '', {}],
  ['irix', 'stune', '', { 'mtune/kernel': 'a 1\n' }],
  ['irix', 'stune', 'nproc = 400\nmaxup=100\n', {}],
  ['irix', 'mtune', 'limits: run\na 1\n', {}],
  ['unixware7', 'stune', 'NPROC=400\n', {}],
  ['unixware7', 'cf.d/stune', '', { 'cf.d/mtune': 'NPROC 1 0 9\t%%INS%%\n' }],
  ['unixware7', 'cf.d/stune', '', { 'cf.d/mtune': 'SEGKMEM_BYTES 1 0 9\n' }],
  ['unixware7', 'stune', 'NOFILES 200\nMAXSLP 5\nNPROC 500\n', {}],
  ['unixware7', 'Mtune', 'A 1 8 64\n', {}],
  ['coherent', 'stune', '', { mtune: 'A 1 8 64\nB 0 0 9\nC 0 0 9\n' }],
  ['openserver5', 'stune', 'NOFILES 200\nMAX_PROC 900\nSHMMAX 999999\nSEMMNI 20\nMAXUP 99\n', {}],
  ['openserver5', 'stune', '', { mtune: 'NBUF 0 24 450000\nMAX_PROC 0 50 16000\n' }],
  ['svr4', 'cf.d/stune', '', { 'cf.d/mtune': 'NPROC 200 50 400\nGPGSLO 25 0 25\n' }],
  ['svr4', 'stune', '', { mtune: 'NPROC 200 50 400\nNFILE (NPROC*2) 100 2000\n' }],
  ['coherent', 'cf.d/mtune', '', { 'cf.d/stune': '# tunelens: dialect=coherent\n' }],
  ['svr4', 'sysgen/stune', '', { 'tunelens.json': '{ "dialect": "svr4" }' }],
])('%s: %s holding %j beside %j', (dialect, path, text, beside) => {
  expect(load(text, { path, beside }).document.dialect.id).toBe(dialect);
});

describe('OpenServer 5', () => {
  const options = { dialect: 'openserver5' };

  test('automatic values, tenths of memory and strings', () => {
    expect(findingsIn('NBUF 9\nMAX_PROC 0\nNODE "my host"\n', options)).toEqual([]);
    expect(findingsIn('NBUF 10\n', options)).toEqual(['1 warning out-of-range']);
  });

  test('the partial table makes no false alarm', () => {
    expect(findingsIn('NSPTTYS 64\nNUMPBUF 100\n', options)).toEqual(['2 information unknown-parameter']);
  });
});

describe('SVR4', () => {
  const tree = {
    path: 'cf.d/stune',
    beside: { 'cf.d/mtune': 'NPROC 200 50 400 slots\nA (NPROC*2) -999 999\nB 0 -999 999\nC (B+1) -999 999\n' },
  };
  const valueOfB = (formula) => analysed(`NPROC 100\nB ${formula}\n`, tree).tuning.effectiveValue('B');

  test.each([
    ['(1+2*3)', 7n],
    ['(10-3-2)', 5n],
    ['(-7/2)', -3n],
    ['(A/NPROC)', 2n],
    ['NPROC*2+0x10', 216n],
    ['(2*-(3+010))', -22n],
  ])('%s is %i', (formula, value) => {
    expect(valueOfB(formula)).toBe(value);
  });

  test.each([
    ['(1/(NPROC-200))', 'divides by zero'],
    ['(NOPE+1)', 'uses NOPE, which is not defined'],
    ['(B+1)', 'depends on itself'],
    ['(C+1)', 'depends on itself, through C'],
    ['(1+', 'needs a number or a name at its end'],
    ['(NPROC * 2)', 'may not contain spaces'],
    ['(65536*65536)', 'overflows 32 bits'],
    [`${'('.repeat(101)}1${')'.repeat(101)}`, 'limit of 100 levels'],
  ])('%s %s', (formula, fault) => {
    const errors = analysed(`B ${formula}\n`, tree).findings.filter(({ severity }) => severity === 'error');
    expect(errors).toMatchObject([{ code: 'invalid-formula', message: expect.stringContaining(fault) }]);
  });

  test('100 levels, a long sum and a long chain of names are all evaluated', () => {
    expect(valueOfB(`${'('.repeat(100)}1${')'.repeat(100)}`)).toBe(1n);
    expect(valueOfB(`(${'0+'.repeat(50_000)}1)`)).toBe(1n);
    const chain = Array.from({ length: 20_000 }, (_, index) => `N${index} (N${index + 1}+1)\n`).join('');
    expect(analysed(`${chain}N20000 0\n`, { dialect: 'svr4' }).tuning.effectiveValue('N0')).toBe(20_000n);
  });

  test('a formula is not clamped away unasked', () => {
    expect(fixed('B (NPROC*9)\n', tree)).toBe('B (NPROC*9)\n');
  });

  test('what only SVR4.0 refuses is a warning', () => {
    expect(findingsIn('# note\n\nNPROC 300 seconds and so on\n', tree)).toEqual([
      '1 warning comment-marker',
      '2 warning whitespace-line',
    ]);
  });
});

describe('IRIX', () => {
  const mtune =
    'acme: run\nbufs 0 16 4096 /* automatic */\nspan -1 1 0 ll\nfree 5 1 /* no maximum */\nlike 5 1 bufs\nper,IP19 4 1 8\nper,IP27 16 1 32\nacme: static\n';
  const tree = { path: 'sysgen/stune', beside: { 'sysgen/mtune/acme': mtune } };

  test('stock definitions are clean', () => check(mtune, { path: 'sysgen/mtune/acme' }));

  test('settings', () =>
    check(
      `
      span=0xffffffffffffffff ll
      like = 99999
      per = 32
      per,IP19 = 32
                 ^^ error out-of-range: the first valid setting wins
      free 7
      ^^^^^^ error field-count: needs an "="
    `,
      tree,
    ));

  test('the first valid setting wins', () => {
    expect(analysed('bufs = 9000\nbufs = 32\nbufs = 64\n', tree).tuning.effectiveValue('bufs')).toBe(32n);
  });

  test('with no definitions only syntax is checked', () => {
    expect(findingsIn('anything = 5\nother = 5K\n')).toEqual(['2 error invalid-number']);
  });
});

test('COHERENT has its own column order, comment marker and negative hex', () => {
  const tree = { beside: { mtune: 'A -0x10 8 64\nB 1 2 4\n' } };
  expect(fixed('* note\nA -0x11\n', tree)).toBe('# note\nA -0x10\n');
});
