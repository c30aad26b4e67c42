import { describe, expect, test } from 'vitest';
import { comparisonRows, runnableScenario } from '../../../src/features/panel/load-section';
import { buildReport } from '../../../src/features/panel/report';
import { perform } from '../../../src/model/load/perform';
import { simulatedIn, load } from '../../support/snippets';

const QUIET = '* tunelens: ignore-file memory-pressure what-if\n';
const STARVED = `${QUIET}SEGKMEM_BYTES 0x18000000\nSEGKMEM_PSE_BYTES 0x16000000\n`;

function simulated(text, options) {
  const analysis = simulatedIn(load(text, options));
  const comparison = perform({ kind: 'compare', scenario: runnableScenario(analysis) });
  return { comparison, report: buildReport(analysis, comparison) };
}

describe('the answer', () => {
  test('is an all-clear when all was checked, and says how far the workload can grow', () => {
    const { report } = simulated(QUIET, { memory: '1G', workload: 'build' });
    expect(report).toMatchObject({ tone: 'clean', verdict: 'No errors or warnings', isPending: false });
    expect(report.capacity.sentences[0]).toBe('The build workload runs well.');
    expect(report.outcome).toContain(report.capacity.sentences.join(' '));
    expect(report.capacity.gauges.slice(0, 4).map(({ name }) => name)).toEqual([
      'memory',
      'swap',
      'kernel-space',
      'processors',
    ]);
  });

  test('names a failing workload even with its rule silenced', () => {
    expect(simulated(`${QUIET}SHMMAX 0xC000000\n`, { memory: '256M', workload: 'database' }).report).toMatchObject({
      tone: 'warning',
      verdict: 'The workload thrashes',
      outcome: expect.stringMatching(/needs at least \d+ MiB/),
    });
  });

  test('is not green for a faultless file on a machine that cannot keep up', () => {
    expect(simulated(`${QUIET}* tunelens: scale=2\n`, { memory: '2G', workload: 'build' }).report).toMatchObject({
      tone: 'warning',
      verdict: 'The workload needs more processors',
    });
  });

  test('opens with the limit that keeps a workload from starting', () => {
    expect(simulated(QUIET, { memory: '1G', workload: 'database' }).report.outcome).toMatch(
      /^The database workload cannot start\. Raise SHMMAX/,
    );
  });

  test('shows no simulated figure where the runs miss a harm that a warning names', () => {
    const text = 'SEGMAP_BYTES 524288\nSEGMAP_PERCENT 0\nSHMMAX 0x10000000\n';
    const { report } = simulated(text, { memory: '512M', workload: 'database' });
    expect(report).toMatchObject({ tone: 'warning', isPending: false, loadChart: undefined, capacity: { gauges: [] } });
    expect(report.sections.map(({ title }) => title)).toEqual([
      'How memory is divided',
      'When paging and swapping start',
    ]);
  });

  test('gives one figure for the work done, in the answer, the finding, the table and the chart', () => {
    const text = 'SHMMAX 0x10000000\nDEDICATED_MEMORY 49152\nSEGKMEM_BYTES 0xE000000\nSEGKMEM_PSE_BYTES 0xC000000\n';
    const { outcome, problems, sections, loadChart } = simulated(text, { memory: '512M', workload: 'database' }).report;
    const { value, baseline } = sections.at(-1).rows.find(({ label }) => label === 'Work done');
    const { series, marker, limit } = loadChart;
    const [work, usualWork] = series.map(({ points }) => points.find(([x]) => x === marker.x)[1]);
    expect([value, baseline]).toEqual([`${Math.round(work)}%`, 'cannot start']);
    expect(outcome).toContain(` about ${Math.round(work)}% `);
    const { message } = problems.find(({ isEstimate }) => isEstimate);
    expect(message.match(/\d+(?=% of its work)/g).map(Number)).toEqual([work, usualWork].map(Math.round));
    expect([marker.x, limit.x < 1, limit.label]).toEqual([1, true, expect.stringMatching(/memory/i)]);
  });
});

describe('the figures', () => {
  test('each have a meaning, and only sections that differ are notable', () => {
    const { sections } = simulated(`${QUIET}LOTSFREEBYTES 25165824\n`, { memory: '4G', workload: 'build' }).report;
    expect(sections.flatMap(({ rows, charts }) => [...rows, ...charts]).filter(({ meaning }) => !meaning)).toEqual([]);
    expect(sections.filter(({ isNotable }) => isNotable).map(({ title }) => title)).toEqual([
      'When paging and swapping start',
    ]);
  });

  test('under load are charted one measure at a time, and only if they move', () => {
    const chartsOn = (memory) => simulated(STARVED, { memory, workload: 'timesharing' }).report.sections.at(-1).charts;
    const charts = chartsOn('512M');
    expect(charts.map(({ title }) => title)).toEqual(expect.arrayContaining(['Major faults', 'Page-outs']));
    expect(new Set(charts.map(({ series }) => series.length))).toEqual(new Set([2]));
    expect(chartsOn('4G').map(({ title }) => title)).not.toContain('Page-outs');
  });

  test('give useful CPU a row only where it parts from the work done', () => {
    const { baseline } = simulated(QUIET, { memory: '1G', workload: 'build' }).comparison;
    const outcome = (progressPercent, usefulCpuPercent) => ({
      run: { summary: { ...baseline.run.summary, progressPercent, usefulCpuPercent } },
    });
    const labels = (file) =>
      comparisonRows({ lowLimits: { file: [], baseline: [] } }, { file, baseline: outcome(100, 90) })
        .map(({ label }) => label)
        .filter((label) => /useful CPU/i.test(label));
    expect(labels(outcome(50, 46))).toEqual([]);
    expect(labels(outcome(50, 80))).toEqual(['Useful CPU']);
  });
});
