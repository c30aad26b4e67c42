import { describe, expect, test } from 'vitest';
import { steadyFindings } from '../../../src/features/typing/steady';
import { perform } from '../../../src/model/load/perform';
import { RunCache } from '../../../src/model/load/run-cache';
import { analyse } from '../../../src/analysis/analyse';
import { applyEdits } from '../../../src/text/positions';
import { SLEEPERS } from '../../model/simulation/scenarios';
import { analysed, brief, findingsIn, load } from '../../support/snippets';

const cache = new RunCache();
const declare = (machine) => `* tunelens: ${machine} runSeconds=60\n`;
const LARGE_PAGES = 'SEGKMEM_BYTES 0x18000000\nSEGKMEM_PSE_BYTES 0x16000000\n';

/** The analyses that an editor shows one after another. The last is the command line's. */
function stagesOf(text, options, runCache = cache) {
  const subject = load(text, options);
  const results = [];
  const onPartial = (partial) => results.push(partial);
  results.push(perform(analyse(subject).pendingJob, { cache: runCache, onPartial }));
  return results.map((result) => analyse(subject, { simulated: () => ({ assessment: result }) }));
}

const pressureIn = ({ findings }) => findings.filter(({ code }) => code === 'memory-pressure');
const pressure = (text, options) => pressureIn(stagesOf(text, options).at(-1));

test('the responsible lines are named, and the value offered clears the warning', () => {
  const text = `${declare('memory=512M workload=timesharing')}MAXSLP 9\n${LARGE_PAGES}`;
  const findings = pressure(text);
  expect(findings.map(brief)).toEqual(['4 warning memory-pressure']);
  const [{ message, fixes }] = findings;
  expect(message).toMatch(
    /^Estimate: with this line and SEGKMEM_BYTES, the timesharing workload thrashes, and gets about \d+% of its work done\. With the default memory settings, it gets about \d+% /,
  );
  expect(message).toContain(`${fixes[0].title.replace('Set', 'set')} (`);
  expect(fixes[0].title).toContain('0x');
  expect(fixes[0].isSafe).toBeFalsy();
  expect(pressure(applyEdits(text, fixes[0].edits))).toEqual([]);
  expect(pressure(applyEdits(text, fixes[0].edits), { scale: 1.1 })).toEqual([]);
});

test.each([
  ['timesharing', 'thrashes'],
  ['database', 'cannot lock its memory'],
])('%s on too small a machine is a warning that says how much it needs', (workload, words) => {
  const findings = pressure(declare(`memory=128M workload=${workload}`));
  expect(findings.map(brief)).toEqual(['1 warning memory-pressure']);
  expect(findings[0].message).toMatch(
    new RegExp(`on 128 MiB, .* ${words}, even with default tunables. It needs at least \\d+ MiB of memory`),
  );
});

test('a warning about the machine does not cost the first line its note', () => {
  const { findings } = stagesOf('MAXSLP 5\n', { memory: '128M', workload: 'build' }).at(-1);
  expect(findings.map(brief)).toEqual(['1 warning memory-pressure', '1 information what-if']);
});

test('a file that makes a bad case much worse gets a finding too, which promises no cure', () => {
  const lines = 'MAXSLP 9\nSEGKMEM_BYTES 0x6000000\nSEGKMEM_PSE_BYTES 0x5000000\n';
  const [machine, file] = pressure(declare('memory=176M workload=timesharing') + lines);
  expect([machine, file].map(brief)).toEqual(['1 warning memory-pressure', '4 warning memory-pressure']);
  expect(machine.message).toMatch(/even without SEGKMEM_PSE_BYTES\. It needs at least/);
  expect(file.message).toMatch(
    /Remove SEGKMEM_PSE_BYTES from the file\. That helps, but this machine is too small even then\.$/,
  );
});

test('a line that no value reliably cures is told to go', () => {
  const text = `${declare('memory=224M workload=timesharing')}SEGKMEM_BYTES 0x6000000\nSEGKMEM_PSE_BYTES 0x5000000\n`;
  const [{ message, fixes = [] }] = pressure(text);
  expect(message).toMatch(/To cure that, remove SEGKMEM_PSE_BYTES from the file\.$/);
  expect(pressure(applyEdits(text, fixes[0].edits))).toEqual([]);
});

test('a workload that is only slowed, and not by the file, is information', () => {
  const workload = {
    processes: [{ name: 'backup', size: '1M', workingSet: '1M' }],
    fileIo: { data: '2G', perSecond: '2M' },
  };
  const beside = { 'tunelens.json': JSON.stringify({ memory: '256M', workload }) };
  expect(pressure('MAXSLP 5\n', { beside })).toMatchObject([
    { severity: 'information', message: expect.stringContaining('is slowed by reading files') },
  ]);
});

test('an oversized workload is refused with the limit', () => {
  const machine = { memory: '512M', workload: 'timesharing', scale: 1000 };
  expect(findingsIn('MAXSLP 5\n', machine)).toContain('1 warning memory-pressure');
  expect(pressureIn(analysed('MAXSLP 5\n', machine))[0].message).toContain('the limit is 5000');
});

test('the one warning on a line that makes the machine thrash says so', () => {
  const text = `${declare('memory=512M workload=timesharing')}DEDICATED_MEMORY 90000\n`;
  expect(stagesOf(text).at(-1).findings).toMatchObject([
    { code: 'memory-pressure', message: expect.stringContaining('thrashes') },
  ]);
  const silenced = stagesOf(text, { rules: { 'memory-pressure': 'off' } }).at(-1);
  expect(silenced.findings.map(brief)).toEqual(['2 warning unused-dedicated-memory']);
});

describe('the cure matches the cause', () => {
  const running = (workload) => ({ beside: { 'tunelens.json': JSON.stringify({ memory: '512M', workload }) } });
  const text = '* tunelens: dialect=unixware7 runSeconds=30\n';

  test('swap for a lack of swap, and it says if the size was assumed', () => {
    const [declared] = pressure(text, running(SLEEPERS));
    expect(declared.message).toMatch(/It needs 25\d\d MiB of swap and has 512 MiB\. Raise swap to 3\.25 GiB\.$/);
    expect(pressure(text, running({ ...SLEEPERS, swap: [{ size: '3.25G' }] }))).toEqual([]);
    expect(pressure(text, running({ ...SLEEPERS, swap: undefined }))[0].message).toContain('1 GiB was assumed');
  });

  test('a process that is too large has the finding of its limit alone, unless that rule is off', () => {
    const machine = running({ processes: [{ name: 'huge', size: '3200M', workingSet: '1M' }] });
    expect(pressure(text, machine)).toEqual([]);
    expect(pressure(text, { ...machine, rules: { 'workload-limit': 'off' } })).toHaveLength(1);
  });

  test('a tunable for a lack of kernel space', () => {
    const machine = running({ processes: [{ name: 'a', size: '1M', workingSet: '1M' }], kernel: { modules: '400M' } });
    const [{ message, fixes }] = pressure(text, machine);
    expect(message).toMatch(/Kernel space runs out\. Raise SEGKMEM_BYTES to \d+ \(\d+ MiB\)\.$/);
    expect(stagesOf(applyEdits(text, fixes[0].edits), machine).at(-1).findings.map(brief)).toEqual([
      '2 information what-if',
    ]);
  });
});

describe('in stages', () => {
  const machine = declare('memory=512M workload=timesharing');
  const freshStages = (text) => stagesOf(text, {}, new RunCache());

  test('the finding stands on the workload until the line is found, and nothing is denied before the end', () => {
    const stages = freshStages(`${machine}MAXSLP 9\n${LARGE_PAGES}`);
    const shown = stages.map((stage) => pressureIn(stage).map(({ span, fixes = [] }) => [span.line + 1, fixes.length]));
    expect(shown).toEqual([[[1, 0]], [[4, 0]], [[4, 1]]]);
    expect(stages.map(({ pendingJob }) => pendingJob !== undefined)).toEqual([true, true, false]);
    expect(pressureIn(stages[0])[0].message).toContain('with this file');
    expect(pressureIn(stages[1])[0].message).not.toMatch(/cure|remove/i);
  });

  test.each([
    ['starves the kernel', 'MAXSLP 9\nINVLPG_MAX 0\nZBM_LGMAP_PERCENT 0\n'],
    ['is ignored', `MAXSLP 9\n${LARGE_PAGES.replace('\n', '\n* tunelens: ignore memory-pressure\n')}`],
  ])('nothing shows at any stage where the harmful line %s', (_why, lines) => {
    const stages = freshStages(machine + lines);
    expect(stages.length).toBeGreaterThan(1);
    expect(stages.map((stage) => steadyFindings(stage)).flatMap(pressureIn)).toEqual([]);
  });
});
