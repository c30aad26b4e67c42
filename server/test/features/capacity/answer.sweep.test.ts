import { expect, test } from 'vitest';
import { analyse } from '../../../src/analysis/analyse';
import { verdictOf } from '../../../src/analysis/verdict';
import { capacityAnswer } from '../../../src/features/capacity/answer';
import { loadChart } from '../../../src/features/capacity/chart';
import { lensText } from '../../../src/features/summary/lens';
import { perform } from '../../../src/model/load/perform';
import { RunCache } from '../../../src/model/load/run-cache';
import { SLEEPERS } from '../../model/simulation/scenarios';
import { simulatedIn, load } from '../../support/snippets';

const STARVED = 'SEGMAP_BYTES 524288\nSEGMAP_PERCENT 0\n';
const cache = new RunCache();
const run = (job) => perform(job, { cache });
const app = (fields) => ({
  processes: [{ name: 'app', count: 10, size: '8M', workingSet: '4M', cpuPercent: 2, ...fields }],
});

function answered(memory, workload, lines = '', config = {}, seconds = 30) {
  const beside = { 'tunelens.json': JSON.stringify({ dialect: 'unixware7', memory, workload, ...config }) };
  const subject = load(`* tunelens: runSeconds=${seconds}\n${lines}`, { beside });
  const analysis = simulatedIn(subject, cache);
  const answer = capacityAnswer(analysis);
  const lens = lensText(analysis, verdictOf(analysis));
  return { ...answer, analysis, lens, text: answer.sentences.join(' ') };
}

test.each([
  [
    /^The custom workload runs well\. It can grow to about [\d.]+ times its size; then memory runs out\. The first kernel limit is NPROC, .*\. It needs at least \d+ MiB of memory\.$/,
    /: no errors or warnings\. Can grow to [\d.]+ times its size; then memory runs out$/,
    ['128M', app()],
  ],
  [
    /grow to about 2 times its size; then it needs a higher NPROC\./,
    /then it needs a higher NPROC$/,
    ['4G', app({ count: 25, cpuPercent: 1 }), 'NPROC 50\nMAXUP 30\n'],
  ],
  [
    /almost no room to grow: with more load, the processors/,
    /No room to grow/,
    ['1G', app({ count: 1, cpuPercent: 90 })],
  ],
  [
    /too much work for 1 processor\. .* can carry about \d+% of the load\.$/,
    /cannot keep up$/,
    ['1G', app({ cpuPercent: 20 })],
  ],
  [
    /^The database workload cannot start\. Raise SHMMAX to 251658240 \(240 MiB\)\. After that, it runs well\./,
    /: the workload cannot start; 1 warning\. Raise SHMMAX$/,
    ['2G', 'database'],
  ],
  [
    /cannot start, because it has a shared segment of 2\.5 GiB\. .* \(DSHM\)\.$/,
    /No SHMMAX is high enough$/,
    ['4G', { ...app(), sharedMemory: [{ size: '2560M', usedBy: 'app' }] }],
  ],
  [
    /segment of 5 GiB\. [^.]*\. Use dynamically mapped shared memory \(DSHM\), because/,
    /No SHMMAX is high enough$/,
    ['8G', { ...app(), sharedMemory: [{ size: '5G', usedBy: 'app' }] }],
  ],
  [
    /cannot start all its processes\. .* Raise swap to 3\.25 GiB\. As it is, /,
    /Raise swap to 3\.25 GiB$/,
    ['512M', SLEEPERS],
  ],
  [
    / thrashes, and gets about \d+% of its work done\. It needs at least \d+ MiB of memory\. As it is, this machine can carry/,
    /Needs at least/,
    ['48M', app()],
  ],
  [
    /workload uses more and more memory\. .* reaches SDATLIM \(128 MiB\) after about 2 minutes\.$/,
    /the workload grows until it reaches a limit; 1 warning\. Reaches SDATLIM after about 2 minutes$/,
    ['1G', app({ count: 1, growthPerMinute: '60M' })],
  ],
  [
    /may hang or crawl, because this file .*\. Correct SEGMAP_BYTES first\.$/,
    /Correct SEGMAP_BYTES first$/,
    ['1G', app(), STARVED],
  ],
  [
    /Raise SHMMAX to 0xF000000 \(240 MiB\)\. After that, it cannot lock its memory\./,
    /Raise SHMMAX$/,
    ['128M', 'database', 'SHMMAX 0x100000\n'],
  ],
  [
    /cannot start\. Raise UVIRT_EXTENSION to \d+ pages [^ ]+ MiB\)\.$/,
    /Raise UVIRT_EXTENSION$/,
    [
      '4G',
      { ...app({ count: 1, size: '100M' }), sharedMemory: Array(2).fill({ size: '1500M', usedBy: 'app' }) },
      'SHMMAX 0x7FFFFFFF\n',
    ],
  ],
])('the answer %s', (sentences, lens, machine) => {
  const answer = answered(...machine);
  expect(answer.text).toMatch(sentences);
  expect(answer.lens).toMatch(lens);
});

test('swapping is not passed over, though the work gets done', () => {
  expect(answered('256M', 'build', '', {}, 120).text).toMatch(
    /^The build workload runs, but memory is tight \(\d+ swap-outs\)\./,
  );
});

test('the finding, the answer and the memory row have the same figures', () => {
  const { analysis, sentences, gauges, capacity } = answered('48M', app());
  expect(analysis.findings[0].message).toContain(sentences[1]);
  expect(gauges[0]).toMatchObject({
    text: `${capacity.leastMemoryBytes / 2 ** 20} MiB needed, 48 MiB present`,
    isOver: true,
  });

  const harmed = answered('128M', app(), 'SEGKMEM_BYTES 0x6000000\nSEGKMEM_PSE_BYTES 0x5000000\n');
  const { message, fixes } = harmed.analysis.findings.find(({ code }) => code === 'memory-pressure');
  expect(message).toContain(/gets about \d+% of its work/.exec(harmed.text)[0]);
  expect(harmed.text).toContain(fixes[0].title.replace('Set', 'set'));
});

test('where the file and the machine are both causes, the answer asks for the memory that the finding does', () => {
  const { analysis, sentences } = answered(
    '160M',
    'timesharing',
    'DESFREEBYTES 50000000\nDESFREEFRACT 2\nMAXRSS 512\n',
  );
  expect(sentences.at(-1)).toMatch(/^It needs at least/);
  expect(analysis.findings.map(({ message }) => message).join()).toContain(sentences.at(-1));
});

test('runs that miss the harm of a starved kernel are said to', () => {
  const { notes, capacity } = answered('1G', app(), STARVED);
  expect([capacity.missesHarm, capacity.runs, notes[0]]).toEqual([
    true,
    false,
    expect.stringContaining('does not show this harm'),
  ]);
  const shown = answered('512M', 'timesharing', STARVED);
  expect([shown.capacity.missesHarm, shown.text]).toEqual([
    false,
    expect.stringMatching(/is slowed .* Correct SEGMAP_BYTES first/),
  ]);
});

test('a workload that cannot start is never clean, even with its rule off', () => {
  const { analysis, capacity, notes } = answered('2G', 'database', '', { rules: { 'workload-limit': 'off' } });
  expect([verdictOf(analysis).tone, capacity.runs]).toEqual(['warning', false]);
  expect(notes).toEqual(['The other figures assume that SHMMAX is high enough.']);
});

test('only the limits that the workload uses have a row, and an assumed swap size is said to be', () => {
  const { gauges, notes } = answered('128M', app());
  expect(gauges.map(({ name }) => name).join(' ')).toBe(
    'memory swap kernel-space processors SDATLIM NPROC UVIRT_EXTENSION',
  );
  expect(notes).toEqual(['No swap is declared, so 1 GiB was assumed.']);
});

test('the chart rises to the first limit, and marks it and the present load', () => {
  const answer = answered('128M', app());
  const { series, markers } = loadChart(
    answer,
    run({ scenario: analyse(answer.analysis.subject).pendingJob.scenario, kind: 'compare' }),
  );
  const { maxScale } = answer.capacity;
  expect(markers).toEqual([
    { x: 1, label: 'Present load' },
    { x: maxScale, label: 'First limit: Memory' },
  ]);
  const work = new Map(series[0].points);
  expect(work.get(maxScale)).toBeGreaterThan(0.85 * 100 * maxScale);
  expect(series[0].points.at(-1)[1]).toBeLessThan(work.get(maxScale));
});

const FILE_READER = { ...app(), fileIo: { data: '400M', perSecond: '2200K' } };

test.each([
  ['200M', 'timesharing', 'thrashes'],
  ['208M', 'timesharing', 'is short of memory'],
  ['216M', 'timesharing', 'is short of memory'],
  ['224M', 'timesharing', undefined],
  ['100M', FILE_READER, 'is slowed by its disks'],
  ['220M', FILE_READER, undefined],
  ['1G', app({ cpuPercent: 11 }), undefined],
  ['1G', app({ cpuPercent: 12 }), 'needs more processors'],
])('the verdict is an all-clear only if the machine carries the whole load: case %#', (memory, workload, trouble) => {
  const { analysis, capacity } = answered(memory, workload, '', {}, 120);
  const { tone, workloadTrouble } = verdictOf(analysis);
  expect([workloadTrouble, tone === 'clean', capacity.maxScale >= 1]).toEqual([trouble, !trouble, !trouble]);
});

test('a line that costs too little work for a finding is still named, in place of more memory', () => {
  const lines = `MAXSLP 9\nSEGKMEM_BYTES 0x18000000\nSEGKMEM_PSE_BYTES ${316 * 2 ** 20}\n`;
  const { analysis, text } = answered('512M', 'timesharing', lines, {}, 120);
  expect(verdictOf(analysis)).toMatchObject({ warnings: 0, workloadTrouble: 'is short of memory' });
  expect(text).toMatch(
    / of its work done\. The cause is SEGKMEM_PSE_BYTES and SEGKMEM_BYTES\. To cure that, set .* MiB\)\.$/,
  );
});

test('a harmless line is not named on a machine that is a little too small', () => {
  expect(answered('208M', 'timesharing', 'MAXSLP 9\n', {}, 120).text).toMatch(/ It needs at least 224 MiB of memory\./);
});

test('whenever the gauge says that there is not enough swap, the answer speaks of swap', () => {
  const swapping = {
    memory: '32M',
    freeMemory: '100K',
    pagingThreshold: '2M',
    pageIns: 300,
    pageOuts: 200,
    swapOuts: 5,
  };
  const swap = [{ size: '8M' }];
  const short = ['', 'SDATLIM 0x100000\n', STARVED]
    .flatMap((lines) => ['32M', '48M'].map((memory) => answered(memory, app(), lines, { swap })))
    .concat(answered('32M', { ...app(), imported: true }, '', { swap, server: swapping }))
    .filter(({ gauges }) => gauges.some(({ name, isOver }) => name === 'swap' && isOver));
  expect(short).toHaveLength(7);
  for (const { text } of short) expect(text).toMatch(/of swap|swap to \d/);
});
