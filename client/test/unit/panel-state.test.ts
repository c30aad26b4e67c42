import { describe, expect, test } from 'vitest';
import type { Report } from '../../../server/src/features/reports/report-data';
import { describeLines, powersOfTwo } from '../../src/webview/axis-text';
import { nextState } from '../../src/webview/live-state';
import { withoutBlanks } from '../../src/webview/trial';

function report(values: Record<string, string[]>): Report {
  const none = { value: '', choices: [] };
  const sections = Object.entries(values).map(([title, texts]) => ({
    title,
    bars: [],
    charts: [],
    rows: texts.map((value) => ({ label: 'row', value, baseline: '', certainty: 'documented' as const })),
  }));
  return {
    title: '',
    machine: '',
    verdict: '',
    problems: [],
    controls: { memory: none, workload: none, tunables: [] },
    sections,
  };
}

describe('a live report', () => {
  const shown = { report: report({ Instant: ['old'], Simulated: ['old'] }), pending: [] };
  const unsimulated = report({ Instant: ['new'], Simulated: [] });

  test('keeps the last simulation until the next arrives', () => {
    expect(nextState(shown, { kind: 'report', report: unsimulated, isProvisional: true })).toEqual({
      report: report({ Instant: ['new'], Simulated: ['old'] }),
      pending: ['Simulated'],
    });
  });

  test('drops it when the complete report has none', () => {
    expect(nextState(shown, { kind: 'report', report: unsimulated, isProvisional: false })).toEqual({
      report: unsimulated,
      pending: [],
    });
  });

  test('stays on screen under a notice, which the next report clears', () => {
    const failed = nextState(shown, { kind: 'unavailable', reason: 'closed' });
    expect(failed).toEqual({ ...shown, notice: 'closed' });
    expect(nextState(failed, { kind: 'report', report: unsimulated, isProvisional: true }).notice).toBeUndefined();
  });
});

test('an emptied field is no part of the trial', () => {
  expect(withoutBlanks({ memory: ' ', workload: '', values: { A: '' } })).toEqual({});
  expect(withoutBlanks({ memory: '2G ', values: { A: '', B: ' 0' } })).toEqual({ memory: '2G', values: { B: '0' } });
});

test('a memory axis has ticks at the powers of two within it', () => {
  expect(powersOfTwo(24, 256)).toEqual([32, 64, 128, 256]);
});

test('a chart is put into words for screen readers', () => {
  const points = [
    [64, 8],
    [256, 40],
    [2048, 32],
  ] as const;
  const series = [
    { label: 'Paging', isBaseline: true, points },
    { label: 'Empty', isBaseline: false, points: [] },
  ];
  expect(
    describeLines({
      title: 'Thresholds',
      certainty: 'documented',
      xLabel: 'memory',
      yLabel: 'MiB',
      xUnit: 'mebibytes',
      series,
    }),
  ).toBe('Thresholds: MiB by memory. Paging (defaults): from 8 at 64 MiB to 32 at 2 GiB, lowest 8, highest 40.');
});
