import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Simulator } from '../../src/host/simulator';
import { applyEdits } from '../../src/text/positions';
import { at, eventually, startEditor } from '../support/editor';
import { ROOT } from '../support/folder';
import { analysed } from '../support/snippets';

const URI = 'untitled:stune';
const THRASHING = '* tunelens: memory=512M workload=timesharing\nDEDICATED_MEMORY 98304\n';
/** Far more work than any test waits for. */
const ENDLESS =
  '* tunelens: memory=1G workload=timesharing scale=25\nMAXSLP 5\nIO_WEIGHT 2\nCPU_WEIGHT 9\nMAXRSS 999\nDEFICIT_AGE 9\nSWAP_WEIGHT 2\n';

const codesByVersion = ({ published }) =>
  published.map(({ version, diagnostics }) => `${version} ${diagnostics.map(({ code }) => code)}`);

test('findings come at once, the simulated ones follow, and an equal configuration has them from the cache', async () => {
  const editor = await startEditor();
  await editor.open(URI, THRASHING);
  await editor.expectCodes(URI, ['memory-pressure']);
  await editor.change(URI, `* moved\n${THRASHING.replace('98304', '0x18000')}`);
  await eventually(() =>
    expect(codesByVersion(editor)).toEqual(['1 what-if', '1 memory-pressure', '2 memory-pressure']),
  );
  expect(editor.diagnostics(URI)[0].range.start.line).toBe(2);
});

test('a long simulation reports progress, leaves hover free, and is cancelled by a newer edit', async () => {
  const editor = await startEditor({
    capabilities: { window: { workDoneProgress: true } },
    handlers: { 'window/workDoneProgress/create': () => null },
  });
  const progress = () => editor.notifications.map(({ payload }) => payload.kind);
  await editor.open(URI, ENDLESS);
  await eventually(() => expect(progress()).toContain('report'));
  expect((await editor.ask('hover', URI, at(1, 2))).contents.value).toContain('MAXSLP');
  expect(progress()).not.toContain('end');

  await editor.change(URI, THRASHING);
  await editor.expectCodes(URI, ['memory-pressure']);
  expect(progress()).toContain('end');
  expect(editor.published.map(({ version }) => version)).toEqual([1, 2, 2]);
});

test('a cancelled job stops early, and leaves nothing in the cache', async () => {
  const [simulator, controller] = [new Simulator({ workerPath: join(ROOT, 'dist/worker.js') }), new AbortController()];
  const job = analysed(ENDLESS).pendingJob;
  expect(await simulator.run(job, { signal: controller.signal, onProgress: () => controller.abort() })).toBeUndefined();
  expect(simulator.cached(job)).toBeUndefined();
});

test('a trial changes the report and not the file, until its edit is applied', async () => {
  const editor = await startEditor();
  await editor.open(URI, THRASHING);
  const trial = { memory: '1G', values: { MAXSLP: '5' } };
  const [plain, tried] = [
    await editor.request('tunelens/report', { uri: URI }),
    await editor.request('tunelens/report', { uri: URI, trial }),
  ];
  expect([plain.verdict, tried.verdict]).toEqual(['1 warning', 'No errors or warnings']);
  expect(tried.sections.map(({ title, bars, charts }) => [title, bars.length, charts.length])).toEqual([
    ['Memory', 2, 0],
    ['Thresholds', 0, 1],
    ['Under load', 0, 3],
  ]);
  expect(tried.sections[0].bars.map(({ rows }) => rows[0].parts.reduce((sum, { bytes }) => sum + bytes, 0))).toEqual([
    2 ** 30,
    2 ** 32,
  ]);
  expect((await editor.request('tunelens/machine', { uri: URI })).label).toBe('UnixWare 7 · 512 MiB · timesharing');

  const { changes } = await editor.request('tunelens/trialEdit', { uri: URI, trial });
  expect(applyEdits(THRASHING, changes[URI])).toBe(`${THRASHING.replace('512M', '1G')}MAXSLP 5\n`);
  await expect(editor.request('tunelens/trialEdit', { uri: URI, trial: { memory: '1' } })).rejects.toThrow('ambiguous');
  expect(await editor.request('tunelens/report', { uri: 'untitled:closed' })).toBeNull();
});
