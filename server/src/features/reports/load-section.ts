// The part of the what-if report that comes from the simulation.
import type { Comparison } from '../../model/load/job';
import { describeShortfall, formatMetric, HEADLINE_METRICS, NOT_CALIBRATED } from '../../model/load/wording';
import { METRIC_LABELS, toTenths, type Second } from '../../model/simulation/run';
import { scenarioRefusal, type Scenario } from '../../model/simulation/scenario';
import type { Analysis } from '../../rules/engine/analyse';
import { capitalise } from '../../text/english';
import { MIB, PAGE_BYTES } from '../../text/size';
import { declaredScenario } from '../../resolve/scenario';
import type { Machine } from '../../machine/machine';
import type { ComparisonRow, LineChart, ReportSection } from './report-data';

/** Second by second, the lines of a thrashing machine are too jagged to compare. */
const CHART_POINTS = 100;

export interface Trace {
  readonly label: string;
  readonly measure: (second: Second) => number;
}

export const TRACES = {
  free: { label: 'Free memory', measure: ({ freePages }) => (freePages * PAGE_BYTES) / MIB },
  faults: { label: 'Major faults', measure: (second) => second.majorFaults },
  pageOuts: { label: 'Page-outs', measure: (second) => second.pageOuts },
  swapped: { label: 'Swapped out', measure: (second) => second.swappedProcesses },
  cpu: { label: 'Useful CPU', measure: (second) => second.usefulCpuPercent },
} satisfies Record<string, Trace>;

/** A trace as at most `limit` points, each the mean of the seconds that end at it. */
export function averaged(
  timeline: readonly Second[],
  { measure }: Trace,
  limit: number,
): [second: number, mean: number][] {
  const count = Math.min(limit, timeline.length);
  const edge = (index: number): number => Math.floor((index * timeline.length) / count);
  return Array.from({ length: count }, (_, index) => {
    const span = timeline.slice(edge(index), edge(index + 1));
    return [edge(index + 1), toTenths(span.reduce((sum, second) => sum + measure(second), 0) / span.length)];
  });
}

/** The scenario to simulate, or what stands in the way. */
export function runnableScenario({ tuning, subject }: Analysis, seconds?: number): Scenario | { obstacle: string } {
  if (!tuning.kernel) {
    const { dialect } = subject.document;
    return {
      obstacle: dialect.hasVmModel
        ? 'This tree defines none of the VM tunables, so the model does not apply.'
        : `The VM model describes UnixWare 7, not ${dialect.title}.`,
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

export function describeOutcome(
  { file, baseline, neededBytes }: Comparison,
  { workload, memoryBytes = 0 }: Machine,
): string {
  const name = workload?.name ?? '';
  if (file.symptom && baseline.symptom)
    return `${capitalise(describeShortfall({ symptom: baseline.symptom, neededBytes }, name, memoryBytes))}.`;
  if (file.symptom) return `With this file the ${name} workload ${file.symptom}; with the defaults it does not.`;
  return `With this file the ${name} workload fits${baseline.symptom ? `; with the defaults it ${baseline.symptom}` : ', as it does with the defaults'}.`;
}

export function comparisonRows({ file, baseline }: Comparison): ComparisonRow[] {
  return HEADLINE_METRICS.map((metric) => ({
    label: capitalise(METRIC_LABELS[metric]),
    value: formatMetric(metric, file.run.summary[metric]),
    baseline: formatMetric(metric, baseline.run.summary[metric]),
    certainty: 'estimate',
  }));
}

function chart({ file, baseline }: Comparison, title: string, yLabel: string, traces: readonly Trace[]): LineChart {
  const series = [file, baseline].flatMap((outcome) =>
    traces.map((trace) => ({
      label: trace.label,
      isBaseline: outcome === baseline,
      points: averaged(outcome.run.timeline, trace, CHART_POINTS),
    })),
  );
  return { title, certainty: 'estimate', xLabel: 'Time', yLabel, xUnit: 'seconds', series };
}

export function loadSection(analysis: Analysis, comparison: Comparison | undefined): ReportSection {
  const empty = { title: 'Under load', bars: [], charts: [], rows: [] };
  const scenario = runnableScenario(analysis);
  if (!comparison) return { ...empty, note: 'obstacle' in scenario ? scenario.obstacle : 'Simulating…' };
  return {
    ...empty,
    note: `${describeOutcome(comparison, analysis.subject.machine)} ${NOT_CALIBRATED}`,
    charts: [
      chart(comparison, 'Free memory', 'MiB', [TRACES.free]),
      chart(comparison, 'Paging', 'Pages a second', [TRACES.faults, TRACES.pageOuts]),
      chart(comparison, 'Swapping', 'Processes', [TRACES.swapped]),
    ],
    rows: comparisonRows(comparison),
  };
}
