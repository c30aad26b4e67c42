import { formatBytes, formatPages } from '../../text/size';
import { isPercentage, METRIC_LABELS, type Summary } from '../simulation/run';
import type { Effect, Shortfall } from './assessment';

export const NOT_CALIBRATED = 'An estimate: the simulation is not calibrated against a real kernel.';

/** The metrics that a comparison shows, in order. */
export const HEADLINE_METRICS: readonly (keyof Summary)[] = [
  'usefulCpuPercent',
  'progressPercent',
  'majorFaults',
  'pageOuts',
  'swapOuts',
  'swapIns',
  'lowestFreePages',
  'fileMisses',
  'lockFailures',
  'stalledSeconds',
];

export function formatMetric(metric: keyof Summary, value: number): string {
  if (metric.endsWith('FreePages')) return formatPages(Math.round(value));
  return isPercentage(metric) ? `${Number(value.toFixed(1))}%` : String(Math.round(value));
}

/** Two significant digits, as more would claim a precision that the model lacks. */
function formatRoughly(metric: keyof Summary, value: number): string {
  return formatMetric(metric, isPercentage(metric) ? value : Number(value.toPrecision(2)));
}

/** `major faults 1200 instead of 300` */
export function describeEffect({ metric, withLine, withoutLine }: Effect): string {
  const format = formatRoughly(metric, withLine) === formatRoughly(metric, withoutLine) ? formatMetric : formatRoughly;
  return `${METRIC_LABELS[metric]} ${format(metric, withLine)} instead of ${format(metric, withoutLine)}`;
}

export function describeShortfall({ symptom, neededBytes }: Shortfall, workload: string, memoryBytes: number): string {
  const need =
    neededBytes === undefined ? 'no memory size up to 64 GiB cures that' : `it needs about ${formatBytes(neededBytes)}`;
  return `the ${workload} workload ${symptom} on ${formatBytes(memoryBytes)} even with default tunables; ${need}`;
}
