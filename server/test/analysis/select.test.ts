import { describe, expect, test } from 'vitest';
import { verdictOf } from '../../src/analysis/verdict';
import { RULE_CODES } from '../../src/rules';
import { OVERLAPS } from '../../src/rules/overlaps';
import { analysed, findingsIn } from '../support/snippets';

const UNIXWARE = { dialect: 'unixware7' };

test('the table of overlaps names only rules that exist', () => {
  const named = OVERLAPS.flatMap(({ by, explains }) => [by, explains].filter(Array.isArray).flat());
  expect(named.filter((code) => !RULE_CODES.includes(code))).toEqual([]);
});

describe('of two findings with one cause', () => {
  const text = 'DEDICATED_MEMORY 60000\n';
  const machine = { memory: '256M', workload: 'timesharing' };

  test.each([
    [{}, '1 warning unused-dedicated-memory'],
    [{ 'general-memory-safety-net': 'error' }, '1 error general-memory-safety-net'],
    [{ 'unused-dedicated-memory': 'error' }, '1 error unused-dedicated-memory'],
    [{ 'unused-dedicated-memory': 'hint' }, '1 warning general-memory-safety-net'],
    [{ 'unused-dedicated-memory': 'off' }, '1 warning general-memory-safety-net'],
  ])('the graver one stands, with the levels %j', (rules, finding) => {
    expect(findingsIn(text, { ...machine, rules })).toEqual([finding]);
  });

  test('an ignored one explains nothing', () => {
    expect(findingsIn(`* tunelens: ignore unused-dedicated-memory\n${text}`, machine)).toEqual([
      '2 warning general-memory-safety-net',
    ]);
    expect(findingsIn('* tunelens: ignore out-of-range\nMAXSLP 050\n')).toEqual(['2 warning octal-number']);
  });

  test('the same holds with no memory declared', () => {
    const rules = { 'starved-resource': 'error' };
    expect(findingsIn('ZBM_LGMAP_PERCENT 0\n', { rules })).toEqual(['1 error starved-resource']);
  });
});

describe('a rule that was split from another', () => {
  const IGNORE = '* tunelens: ignore field-count\n';

  test.each([
    [{ 'field-count': 'off' }, []],
    [{ 'field-count': 'warning' }, ['1 warning pasted-text']],
    [{ 'field-count': 'off', 'pasted-text': 'error' }, ['1 error pasted-text']],
    [{ 'field-count': 'error', 'pasted-text': 'off' }, []],
  ])("takes that rule's level unless it has its own: %j", (rules, findings) => {
    expect(findingsIn('SEMMSL,100\n', { ...UNIXWARE, rules })).toEqual(findings);
  });

  test.each([
    [`${IGNORE}SEMMSL,100\n${IGNORE}SEMMNI,100\n`, []],
    ['* tunelens: ignore-file field-count\nSEMMSL,100\nSEMMNI,100\n', []],
    ['* tunelens: ignore pasted-text\nSEMMSL,100\nSEMMNI,100\n', []],
    [`${IGNORE}SEMMSL,100\nSEMMNI,100\n`, ['2 error pasted-text']],
    [`${IGNORE}SEMMSL: 100\n`, ['2 error pasted-text']],
    [`SEMMSL,100\n${IGNORE}SEMMNI,100\n`, ['1 error pasted-text']],
  ])('is ignored only if every one of its lines is: %j', (text, findings) => {
    expect(findingsIn(text, UNIXWARE)).toEqual(findings);
  });
});

test.each([
  ['SHMMAX 64MB\n', 'invalid-number', 'the value of SHMMAX'],
  ['SHMMAXX 900000\n', 'unknown-parameter', 'the range of SHMMAXX'],
  ['DEDICATED_MEMORY 1048576\n', 'general-memory-safety-net', 'the lines that depend on memory size'],
])('silencing the finding on %j leaves the gap', (text, code, what) => {
  for (const rules of [{}, { [code]: 'off' }])
    expect(verdictOf(analysed(text, { ...UNIXWARE, rules })).gaps).toMatchObject([{ what }]);
});

test('a value with an error stays out of the model when its rule is off, and the workload is told', () => {
  const machine = { memory: '4G', workload: 'build', rules: { 'kernel-space-exhausted': 'off' } };
  const analysis = analysed('UVIRT_EXTENSION 253952\n', machine);
  expect(analysis.tuning.kernel.settings).toEqual({});
  expect(verdictOf(analysis).workloadTrouble).toBe('cannot start');
  expect(analysis.findings.map(({ severity }) => severity)).toContain('warning');
});
