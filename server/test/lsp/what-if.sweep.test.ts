import { expect, test } from 'vitest';
import { applyEdits } from '../../src/text/positions';
import { startEditor } from '../support/editor';

const URI = 'untitled:what-if';
const THRASHING =
  '* tunelens: memory=512M workload=timesharing\nSEGKMEM_BYTES 0x18000000\nSEGKMEM_PSE_BYTES 0x16000000\n';

test('a trial changes the report and not the file, until its edit is applied', async () => {
  const editor = await startEditor();
  await editor.open(URI, THRASHING);
  const trial = { memory: '2G', values: { MAXSLP: '5' } };
  const report = (rest) => editor.request('tunelens/report', { uri: URI, ...rest });

  expect(await report({ trial, simulate: false })).toMatchObject({ tone: 'unsure', isPending: true });
  const charted = await report({ trial, simulate: 'runs' });
  expect(charted).toMatchObject({ outcome: expect.stringContaining('runs well') });
  const tried = await report({ trial });
  expect(tried).toMatchObject({ verdict: 'No errors or warnings', tone: 'clean', isPending: false });
  const totals = tried.sections[0].bars.map(({ rows }) => rows[0].parts.reduce((sum, { bytes }) => sum + bytes, 0));
  expect(totals).toEqual([2 ** 31, 2 ** 32]);
  expect(await report({ trial: {} })).toMatchObject({
    verdict: 'The workload thrashes; 1 warning',
    problems: [{ code: 'memory-pressure' }],
    isPending: false,
  });

  const { changes } = await editor.request('tunelens/trialEdit', { uri: URI, trial });
  expect(applyEdits(THRASHING, changes[URI])).toBe(`${THRASHING.replace('512M', '2G')}MAXSLP 5\n`);
});

test('the verdict comes first, then the capacity answer, then the charts', async () => {
  const editor = await startEditor();
  await editor.open(URI, THRASHING);
  const stages = [];
  for (const simulate of [false, 'findings', 'capacity', true]) {
    const report = await editor.request('tunelens/report', { uri: URI, trial: { memory: '2G' }, simulate });
    stages.push([report.tone, 'capacity' in report, 'loadChart' in report, report.isPending]);
  }
  expect(stages).toEqual([
    ['unsure', false, false, true],
    ['clean', false, false, true],
    ['clean', true, false, true],
    ['clean', true, true, false],
  ]);
});
