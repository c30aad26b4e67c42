// What `simulate` prints: what was measured, the answer, how much of each resource is needed, and the runs beside those of the defaults.
import sparkly from 'sparkly';
import type { Analysis } from '../../analysis/analyse';
import { verdictOf } from '../../analysis/verdict';
import type { CapacityAnswer } from '../../features/capacity/answer';
import type { Gauge } from '../../features/capacity/capacity-data';
import { averaged, comparisonRows, eventfulTraces, type ChartedMeasure } from '../../features/panel/load-section';
import { machineLabel } from '../../features/summary/machine';
import { describeServer } from '../../features/summary/server';
import { describeCounts } from '../../features/summary/verdict';
import type { Comparison } from '../../model/load/job';
import { NOT_CALIBRATED } from '../../outcome/metrics';
import { legible } from '../../text/encoding';
import type { Colours } from '../terminal';
import { table } from './table';
import { caveatLines } from './verdict-lines';

const SPARKLINE_WIDTH = 50;
const BAR_WIDTH = 10;

/** Both lines share a scale that starts at 0, so that they can be compared by eye. */
function sparklineRows({ file, baseline }: Comparison, trace: ChartedMeasure): string[][] {
  const lines = [file, baseline].map(({ run }) =>
    averaged(run.timeline, trace, SPARKLINE_WIDTH).map(([, value]) => value),
  );
  const maximum = Math.max(...lines.flat()) || 1;
  const unit = trace.unit === '%' ? '%' : ` ${trace.unit}`;
  return lines.map((points, index) => {
    const extent = [Math.min(...points), Math.max(...points)].map(Math.round);
    return [
      index ? '' : trace.label,
      index ? 'defaults' : 'this file',
      sparkly(points, { minimum: 0, maximum }),
      `${[...new Set(extent)].join(' to ')}${unit}`,
    ];
  });
}

function gaugeRow({ label, percent, text, meaning, isOver }: Gauge): string[] {
  const bar = '█'.repeat(Math.min(BAR_WIDTH, Math.round((BAR_WIDTH * percent) / 100))).padEnd(BAR_WIDTH, '·');
  return [label, `${bar} ${isOver ? 'not enough' : `${percent}%`.padStart(4)}`, text, meaning];
}

/** A workload that runs well must not be taken for a sound file. */
export function verdictLines(analysis: Analysis): string[] {
  const verdict = verdictOf(analysis);
  const counts = describeCounts(verdict);
  return [...(counts ? [`The file has ${counts}. Run tunelens check for the details.`] : []), ...caveatLines(verdict)];
}

export interface SimulationResult {
  readonly analysis: Analysis;
  readonly comparison: Comparison;
  readonly answer: CapacityAnswer;
  readonly seed?: number;
}

function comparisonLines({ analysis, comparison, answer, seed }: SimulationResult, colours: Colours): string[] {
  const isHealthy = analysis.outcome.troubles.length === 0 && seed === undefined;
  // A note has said so already, if the defaults cannot start.
  const rows = comparisonRows(isHealthy ? { ...answer, lowLimits: { file: [], baseline: [] } } : answer, comparison)
    .filter(({ isSame }) => !isHealthy || !isSame)
    .map(({ label, value, baseline, meaning = '' }) => [label, value, baseline, meaning]);
  if (rows.length === 0) return ['It runs as it would with the default memory settings.', ''];
  const sparklines = eventfulTraces(comparison).flatMap((trace) => sparklineRows(comparison, trace));
  const runs = `${comparison.file.run.timeline.length} simulated seconds${seed === undefined ? '' : ` on seed ${seed}`}`;
  return [
    ...table([[`In ${runs}`, 'This file', 'Defaults'], ...rows], colours),
    '',
    ...table([['Over time'], ...sparklines], colours),
    '',
  ];
}

function figureLines(result: SimulationResult, colours: Colours): string[] {
  const gauges = table([['Resource', 'Share needed'], ...result.answer.gauges.map(gaugeRow)], colours);
  return [...gauges, '', ...comparisonLines(result, colours)];
}

export function measuredLines({ subject }: Analysis, colours: Colours): string[] {
  const sentences = describeServer(subject);
  return sentences.length > 0 ? [colours.bold(sentences.join(' ')), ''] : [];
}

export function simulationLines(result: SimulationResult, colours: Colours): string[] {
  const { analysis, answer } = result;
  const { description } = analysis.subject.machine.workload?.workload ?? {};
  return [
    ...measuredLines(analysis, colours),
    colours.bold(legible(answer.sentences.join(' '))),
    ...answer.notes,
    ...verdictLines(analysis),
    '',
    machineLabel(analysis.subject),
    ...(description ? [legible(description)] : []),
    '',
    ...(answer.hidesRuns ? [] : figureLines(result, colours)),
    `These are estimates. ${NOT_CALIBRATED}`,
  ];
}
