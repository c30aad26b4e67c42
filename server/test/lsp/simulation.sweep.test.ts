import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Simulator } from '../../src/host/simulator';
import { at, eventually, startEditor } from '../support/editor';
import { ROOT } from '../support/folder';
import { analysed } from '../support/snippets';

const URI = 'untitled:stune';
const HARMFUL = '* tunelens: memory=256M workload=build\nMAXRSS 512\n';
/** Far more work than any test waits for. */
const ENDLESS =
  '* tunelens: memory=1G workload=timesharing scale=25\nMAXSLP 5\nIO_WEIGHT 2\nCPU_WEIGHT 9\nMAXRSS 999\nDEFICIT_AGE 9\nSWAP_WEIGHT 2\n';

const codesByVersion = ({ published }) =>
  published.map(({ version, diagnostics }) => `${version} ${diagnostics.map(({ code }) => code)}`);

test('findings come at once, the simulated ones follow, and an equal configuration has them from the cache', async () => {
  const editor = await startEditor();
  await editor.open(URI, HARMFUL);
  await editor.expectCodes(URI, ['memory-pressure']);
  await eventually(() => expect(editor.diagnostics(URI)[0].message).toContain('To cure that'));
  await editor.request('tunelens/report', { uri: URI }); // It waits for the whole result.
  await editor.change(URI, `* moved\n${HARMFUL.replace('512', '0x200')}`);
  await eventually(() => expect(codesByVersion(editor)).toContain('2 memory-pressure'));
  expect([...new Set(codesByVersion(editor))]).toEqual(['1 what-if', '1 memory-pressure', '2 memory-pressure']);
  expect(editor.diagnostics(URI)[0].range.start.line).toBe(2);
});

test('the harm is published before its line and its cure, and stays', async () => {
  const editor = await startEditor();
  await editor.open(URI, `${HARMFUL}MAXSLP 5\nINVLPG_MAX 0\n`);
  const shown = () =>
    editor.published.slice(1).map(({ diagnostics }) => {
      const verdicts = diagnostics.filter(({ code }) => code === 'memory-pressure');
      return verdicts.map(({ range, message }) => `${range.start.line} ${message.includes('To cure that')}`).join();
    });
  await eventually(() => expect([...new Set(shown())]).toEqual(['0 false', '1 false', '1 true']));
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

  await editor.change(URI, HARMFUL);
  await editor.expectCodes(URI, ['memory-pressure']);
  expect(progress()).toContain('end');
  const versions = editor.published.map(({ version }) => version);
  expect(versions).toEqual(versions.toSorted());
});

test('a cancelled job stops early, and leaves nothing in the cache', async () => {
  const [simulator, controller] = [new Simulator({ workerPath: join(ROOT, 'dist/worker.js') }), new AbortController()];
  const job = analysed(ENDLESS).pendingJob;
  expect(await simulator.run(job, { signal: controller.signal, onProgress: () => controller.abort() })).toBeUndefined();
  expect(simulator.cached(job)).toBeUndefined();
});

test('an assessment goes before a search that is under way, which then ends as it would have', async () => {
  const start = () => new Simulator({ workerPath: join(ROOT, 'dist/worker.js') });
  const simulator = start();
  const assessment = analysed('* tunelens: memory=1G workload=build runSeconds=10\n').pendingJob;
  const search = { kind: 'room', scenario: { ...assessment.scenario, seconds: 300 } };
  const ended = [];
  let urgent;
  const onProgress = () => (urgent ??= simulator.run(assessment).then(() => ended.push('assessment')));
  const room = await simulator.run(search, { onProgress }).finally(() => ended.push('search'));
  expect(ended).toEqual(['assessment', 'search']);
  expect(room).toEqual(await start().run(search));
});
