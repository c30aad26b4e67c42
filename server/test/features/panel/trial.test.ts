import { describe, expect, test } from 'vitest';
import { analyse } from '../../../src/analysis/analyse';
import { buildReport } from '../../../src/features/panel/report';
import { planTrial } from '../../../src/features/panel/trial';
import { applyEdits } from '../../../src/text/positions';
import { load } from '../../support/snippets';

const MACHINE = '* tunelens: dialect=unixware7 memory=1G\n';

function tried(text, trial = {}, options = {}) {
  const plan = planTrial(load(text, options), trial);
  return { ...buildReport(analyse(plan.preview), undefined, { plan }), written: applyEdits(text, plan.edits) };
}

/** The trial after a press on the fix with that title. */
function pressing(title, text, trial) {
  return tried(text, trial)
    .problems.flatMap(({ fixes = [] }) => fixes)
    .find((fix) => title.test(fix.title)).trial;
}

describe('a tried value', () => {
  test('is objected to for its own faults and errors, and not for those of the file', () => {
    const objections = (values) => tried(`${MACHINE}CPU_WEIGHT 500\nMAXSLP 5\n`, { values }).controls.objections;
    expect(objections({ MAXSLP: '6' })).toEqual([]);
    expect(objections({ MAXSLP: 'six' })).toEqual(['MAXSLP: "six" is not a number.']);
    expect(objections({ MAXSLP: '50' })).toEqual([expect.stringContaining('maximum')]);
  });

  test('that cannot be read gets no all-clear', () => {
    expect(tried(MACHINE, { values: { MAXSLP: 'six' } }).tone).toBe('unsure');
  });

  test.each(['', 'CPU_WEIGHT 5\n', 'CPU_WEIGHT 5'])('links to no line that %j lacks', (text) => {
    const { problems, settings } = tried(MACHINE + text, { values: { MAXSLP: '50' } });
    expect([problems.length, problems[0].line, settings.at(-1).line]).toEqual([1, undefined, undefined]);
  });
});

describe('a new line', () => {
  const added = (text, values, options) => {
    const { written, problems } = tried(text, { values }, { dialect: 'unixware7', ...options });
    expect(problems.filter(({ code }) => code !== 'line-endings')).toEqual([]);
    return written.slice(text.length);
  };

  test.each([
    ['MAXSLP 5\n', 'NPROC 500\n'],
    ['MAXSLP\t5\n', 'NPROC\t500\n'],
    ['CPU_WEIGHT\t5\n', 'NPROC\t\t500\n'],
    ['MAXSLP      5\nCPU_WEIGHT 5\n', 'NPROC       500\n'],
    ['MAXSLP\t\t5\nCPU_WEIGHT\t5\n', 'NPROC\t\t500\n'],
    ['* Paging\nMAXSLP 5\n', '\nNPROC 500\n'],
    ['* Paging\nMAXSLP 5\n\n', 'NPROC 500\n'],
    ['* Paging\nMAXSLP 5\n*\nCPU_WEIGHT 5\n', 'NPROC 500\n'],
    ['* Paging\r\nMAXSLP 5\r\n', '*\r\nNPROC 500\r\n'],
  ])('after %j is %j', (text, expected) => {
    expect(added(text, { NPROC: '500' })).toBe(expected);
  });

  test('is set apart with no empty line on SVR4, and aligned by its "=" on IRIX', () => {
    expect(added('* Users\nMAXUP 30\n', { NPROC: '200' }, { dialect: 'svr4' })).toBe('*\nNPROC 200\n');
    const beside = { 'mtune/kernel': 'numproc: static\nmaxup 150 15 9000\nnproc 400 30 9000\n' };
    expect(added('maxup    = 200\n', { nproc: '500' }, { dialect: 'irix', beside })).toBe('nproc    = 500\n');
  });
});

describe('the workload of tunelens.json', () => {
  const processes = [{ name: 'backup', count: 2, size: '8M', workingSet: '2M', cpuPercent: 20 }];
  const beside = {
    'tunelens.json': '{ "memory": "1000M", "workload": "night.json" }',
    'night.json': JSON.stringify({ processes }),
  };

  test.each([
    ['* tunelens: workload=build\n', ''],
    ['* tunelens: memory=1G workload=build scale=2\n', '* tunelens: memory=1G scale=2\n'],
    ['* tunelens: workload="build" -- for now\n', '* -- for now\n'],
  ])('stays on offer under %j, and is had by taking that out', (comment, left) => {
    const options = { path: 'cf.d/stune', beside };
    const { memory, workload } = tried(`${comment}MAXSLP 5\n`, {}, options).controls;
    expect([memory.choices[0].value, workload.choices[0].value]).toEqual(['1000M', 'night.json']);
    const { written, controls, problems } = tried(`${comment}MAXSLP 5\n`, { workload: 'night.json' }, options);
    expect([written, controls.workload.value, problems]).toEqual([`${left}MAXSLP 5\n`, 'night.json', []]);
  });
});

describe('a tried machine', () => {
  test('is faulted by the names of the fields in the panel', () => {
    expect(tried(MACHINE, { scale: 'twice', swap: '3', memory: '"' }).controls.objections).toEqual([
      expect.stringMatching(/^Memory: /),
      expect.stringMatching(/^Load: expected a number/),
      expect.stringMatching(/^Swap: /),
    ]);
  });

  test("is written as a comment, and the problems keep the file's line numbers", () => {
    const trial = { dialect: 'unixware7', memory: '1G', workload: 'build', scale: '2', swap: '3G' };
    const { written, problems, controls } = tried('MAXSLP 50\n', trial);
    expect(written).toBe('* tunelens: memory=1G dialect=unixware7 workload=build scale=2 swap=3G\nMAXSLP 50\n');
    expect(problems[0].line).toBe(1);
    expect(controls).toMatchObject({
      scale: { value: '2', untried: '1' },
      swap: { value: '3G' },
      memory: { untried: '' },
    });
  });

  test.each([{ scale: '0' }, { scale: 'lots' }, { swap: '12' }])('%j is objected to, and writes nothing', (trial) => {
    const { controls, written } = tried(MACHINE, trial);
    expect([controls.objections.length, written]).toEqual([1, MACHINE]);
  });
});

describe('a fix', () => {
  test('that sets a value joins the other values, where it can be changed', () => {
    const trial = pressing(/MAXSLP/, `${MACHINE}MAXSLP 50\n`, { values: { CPU_WEIGHT: '5' } });
    expect(trial.values).toEqual({ CPU_WEIGHT: '5', MAXSLP: '20' });
  });

  test('that renames a line follows that line, and is refused once the line has changed', () => {
    const text = `${MACHINE}MAXSLEEP 5\n`;
    const trial = pressing(/MAXSLP/, text);
    expect(tried(`* Moved\n${text}`, trial).written).toBe(`* Moved\n${MACHINE}MAXSLP 5\n`);
    const { controls, written } = tried(text.replace('5', '6'), trial);
    expect([controls.objections, written]).toEqual([
      [expect.stringContaining('no longer fits')],
      text.replace('5', '6'),
    ]);
  });

  test('is not offered in a report that stands alone', () => {
    expect(buildReport(analyse(load(`${MACHINE}MAXSLP 50\n`))).problems[0].fixes).toBeUndefined();
  });
});

test('the tunables start with those that the problems name, then those that the file sets', () => {
  const { tunables } = tried(`${MACHINE}CPU_WEIGHT 5\nSDATLIM 0x20000000\nHDATLIM 0x10000000\n`).controls;
  expect(tunables.slice(0, 3).map(({ name, isNamed }) => [name, isNamed])).toEqual([
    [expect.stringMatching(/DATLIM/), true],
    [expect.stringMatching(/DATLIM/), true],
    ['CPU_WEIGHT', false],
  ]);
  expect(tunables.map(({ name }) => name)).toContain('SHMMAX');
});
