// The part of the what-if report that comes from the simulation.
import type { Analysis } from '../../analysis/analyse';
import type { Comparison } from '../../model/load/job';
import { isPercentage, METRIC_LABELS, toTenths, type Second, type Summary } from '../../model/simulation/run';
import { scenarioRefusal, type Scenario } from '../../model/simulation/scenario';
import { formatMetric, NOT_CALIBRATED } from '../../outcome/metrics';
import { declaredScenario } from '../../resolve/scenario';
import { capitalise } from '../../text/english';
import { MIB, PAGE_BYTES } from '../../text/size';
import type { CapacityAnswer } from '../capacity/answer';
import { loadChart } from '../capacity/chart';
import { systemTitle } from '../summary/machine';
import { MEANINGS } from './meanings';
import type { ComparisonRow, LineChart, ReportSection } from './report-data';

/** Second by second, the lines of a thrashing machine are too jagged to compare. */
const CHART_POINTS = 100;

/** One run cannot tell figures apart that are closer than these. */
const SAME_SHARE = 0.05;
const SAME_POINTS = 1;
/** Other views of the work done, which earn a row only where they tell another story. */
const VIEWS_OF_WORK: readonly Metric[] = ['usefulCpuPercent', 'priorityProgressPercent'];

type Metric = keyof Summary;

/** The metrics that a comparison shows, in order. */
const HEADLINE_METRICS: readonly Metric[] = [
  'progressPercent',
  'usefulCpuPercent',
  'priorityProgressPercent',
  'majorFaults',
  'pageOuts',
  'swapOuts',
  'swapIns',
  'lowestFreePages',
  'fileMisses',
  'lockFailures',
  'stalledSeconds',
];

export interface ChartedMeasure {
  readonly label: string;
  readonly meaning?: string;
  readonly unit: string;
  readonly measure: (second: Second) => number;
}

const TRACES: readonly ChartedMeasure[] = [
  { label: 'Useful CPU', meaning: MEANINGS.usefulCpuPercent, unit: '%', measure: (second) => second.usefulCpuPercent },
  {
    label: 'Free memory',
    meaning: 'Memory that nothing is using',
    unit: 'MiB',
    measure: ({ freePages }) => (freePages * PAGE_BYTES) / MIB,
  },
  { label: 'Major faults', meaning: MEANINGS.majorFaults, unit: 'a second', measure: (second) => second.majorFaults },
  { label: 'Page-outs', meaning: MEANINGS.pageOuts, unit: 'a second', measure: (second) => second.pageOuts },
  {
    label: 'Swapped out',
    meaning: 'Processes that are on disk and cannot run',
    unit: 'processes',
    measure: (second) => second.swappedProcesses,
  },
];

/** The traces that leave 0 in either run. */
export function eventfulTraces({ file, baseline }: Comparison): ChartedMeasure[] {
  const seconds = [...file.run.timeline, ...baseline.run.timeline];
  return TRACES.filter(({ measure }) => seconds.some((second) => measure(second) > 0));
}

/** A trace as at most `limit` points, each the mean of the seconds that end at it. */
export function averaged(
  timeline: readonly Second[],
  { measure }: ChartedMeasure,
  limit: number,
): [second: number, mean: number][] {
  const count = Math.min(limit, timeline.length);
  const edge = (index: number): number => Math.floor((index * timeline.length) / count);
  return Array.from({ length: count }, (_, index) => {
    const span = timeline.slice(edge(index), edge(index + 1));
    return [edge(index + 1), toTenths(span.reduce((sum, second) => sum + measure(second), 0) / span.length)];
  });
}

/** The scenario to simulate, or what stands in the way. `isFinal` means that the measurements are the whole answer. */
export function runnableScenario(
  { tuning, subject }: Analysis,
  seconds?: number,
): Scenario | { obstacle: string; isFinal?: boolean } {
  const { server, workload } = subject.machine;
  if (server && !workload && (!tuning.kernel || server.missing?.includes('workload'))) {
    const reason = tuning.kernel ? 'could not model this server' : `has no model of ${systemTitle(subject)}`;
    return { obstacle: `Tunelens ${reason}, so it can tell no more than what was measured.`, isFinal: true };
  }
  if (!tuning.kernel) {
    const { dialect } = subject.document;
    return {
      obstacle: dialect.hasVmModel
        ? 'The mtune defines none of the virtual memory tunables, so nothing can be simulated.'
        : `Only UnixWare 7 can be simulated, not ${dialect.title}.`,
    };
  }
  const declared = declaredScenario(tuning, subject.machine);
  const missing = [
    subject.machine.memoryBytes === undefined && 'a memory size',
    !subject.machine.workload && 'a workload',
  ].filter(Boolean);
  if (!declared) return { obstacle: `The simulation needs ${missing.join(' and ')}.` };
  const scenario = { ...declared, seconds };
  const obstacle = scenarioRefusal(scenario);
  return obstacle === undefined ? scenario : { obstacle };
}

function isNearlyEqual(metric: Metric, value: number, baseline: number): boolean {
  const tolerance = isPercentage(metric) ? SAME_POINTS : SAME_SHARE * Math.max(value, baseline);
  return Math.abs(value - baseline) <= tolerance;
}

/** Whether the file changes a metric by the same factor as it changes the work done. */
function followsWork(metric: Metric, file: Summary, baseline: Summary): boolean {
  const factorOf = (measure: Metric): number => file[measure] / (baseline[measure] || 1);
  return Math.abs(factorOf(metric) - factorOf('progressPercent')) <= SAME_SHARE;
}

export function comparisonRows({ lowLimits }: CapacityAnswer, comparison: Comparison): ComparisonRow[] {
  const [file, baseline] = [comparison.file.run.summary, comparison.baseline.run.summary];
  const repeated = VIEWS_OF_WORK.filter((metric) => followsWork(metric, file, baseline));
  return HEADLINE_METRICS.filter((metric) => !repeated.includes(metric)).map((metric) => {
    const cannotStart = (side: 'file' | 'baseline'): boolean =>
      metric === 'progressPercent' && lowLimits[side].length > 0;
    const cell = (side: 'file' | 'baseline'): string =>
      cannotStart(side) ? 'cannot start' : formatMetric(metric, comparison[side].run.summary[metric]);
    return {
      label: capitalise(METRIC_LABELS[metric]),
      meaning: MEANINGS[metric],
      value: cell('file'),
      baseline: cell('baseline'),
      isSame: cannotStart('file') === cannotStart('baseline') && isNearlyEqual(metric, file[metric], baseline[metric]),
      certainty: 'estimate',
    };
  });
}

function chart({ file, baseline }: Comparison, trace: ChartedMeasure): LineChart {
  const { label, meaning, unit } = trace;
  const series = [file, baseline].map((outcome) => ({
    label,
    isBaseline: outcome === baseline,
    points: averaged(outcome.run.timeline, trace, CHART_POINTS),
  }));
  return { title: label, meaning, certainty: 'estimate', xLabel: 'Time', yLabel: unit, xUnit: 'seconds', series };
}

export function workAgainstLoad(answer: CapacityAnswer, comparison: Comparison): LineChart {
  const { series, markers, ...words } = loadChart(answer, comparison);
  const [marker, limit] = markers;
  const lines = series.map((line) => ({ ...line, label: 'Work done' }));
  return { ...words, certainty: 'estimate', xUnit: 'times', series: lines, marker, limit };
}

export function loadSection(
  analysis: Analysis,
  answer: CapacityAnswer | undefined,
  comparison: Comparison | undefined,
): ReportSection {
  const empty = { title: 'Under load', isSimulated: true, isNotable: true, bars: [], charts: [], rows: [] };
  const scenario = runnableScenario(analysis);
  if ('obstacle' in scenario) return { ...empty, note: scenario.obstacle };
  if (!comparison || !answer)
    return { ...empty, note: analysis.outcome.failure === undefined ? 'Simulating…' : 'The simulation failed.' };
  const rows = comparisonRows(answer, comparison);
  return {
    ...empty,
    note: `The charts show one run of ${comparison.file.run.timeline.length} simulated seconds. The tables give the average of several such runs. These are estimates. ${NOT_CALIBRATED}`,
    isNotable: comparison.file.state !== 'runs' || rows.some(({ isSame }) => !isSame),
    charts: eventfulTraces(comparison).map((trace) => chart(comparison, trace)),
    rows,
  };
}
