import { describe, expect, test } from 'vitest';
import { buildReport } from '../../../src/features/panel/report';
import { planTrial } from '../../../src/features/panel/trial';
import { isSerious } from '../../../src/rules/rule';
import { analysed } from '../../support/snippets';

describe('the verdict', () => {
  test.each([
    ['the simulation is pending', { memory: '1G', workload: 'build' }],
    ['the workload has no memory to run in', { workload: 'build' }],
    ['the system has no catalog', { dialect: 'coherent' }],
  ])('is no all-clear while %s', (_, options) => {
    expect(buildReport(analysed('MAXSLP 5\n', options))).toMatchObject({
      tone: 'unsure',
      verdict: expect.stringMatching(/^Nothing found so far; not checked: /),
    });
  });
});

test('errors come first, those past the cut are counted, and each has its line in the listing', () => {
  const text = `${'MAXSLP 5 \n'.repeat(600)}MAXSLP\n`;
  const analysis = analysed(`NPROCC 1\n${text}`, { dialect: 'unixware7' });
  const { problems, unlistedProblems, settings, unlistedSettings } = buildReport(analysis);
  expect(problems.map(({ severity }) => severity)).toEqual(Array(500).fill('error'));
  expect(buildReport(analysis, undefined, { plan: planTrial(analysis.subject, {}) }).problems).toHaveLength(20);
  expect(problems.length + unlistedProblems).toBe(analysis.findings.filter(isSerious).length);
  expect(settings.length + unlistedSettings).toBe(602);

  const late = buildReport(analysed(`${'* A comment\n'.repeat(600)} * indented\n`, { dialect: 'unixware7' }));
  expect([late.problems[0].line, late.settings]).toMatchObject([601, [{ line: 601, label: ' * indented' }]]);
});

test('the report lists the settings and describes the workload at its scale', () => {
  const options = { memory: '1G', workload: 'database', scale: 2 };
  const { settings, workload } = buildReport(analysed('* Paging\nMAXSLP 10\nDEDICATED_MEMORY 4096\n', options));
  expect(settings.filter(({ value }) => value)).toMatchObject([
    { line: 2, label: 'MAXSLP', isSame: true },
    { line: 3, label: 'DEDICATED_MEMORY', value: '4096 pages (16 MiB)', baseline: '0 pages', isSame: false },
  ]);
  expect(workload.join(' ')).toMatch(/servers \(120 × 4 MiB\).*384 MiB of shared memory/);
});
