// The simulation's figures in words.
import type { Effect } from '../model/load/effects';
import { isPercentage, METRIC_LABELS, type Summary } from '../model/simulation/run';
import { formatPages } from '../text/size';

export const NOT_CALIBRATED = 'The simulation is not calibrated against a real kernel.';

export function formatMetric(metric: keyof Summary, value: number): string {
  if (metric.endsWith('FreePages')) return formatPages(Math.round(value));
  return isPercentage(metric) ? `${Math.round(value)}%` : String(Math.round(value));
}

/** `work done is about 70% (default: 99%)`, where `otherSide` is `default`. */
export function describeEffect({ metric, withLine, withoutLine }: Effect, otherSide: string): string {
  const label = METRIC_LABELS[metric];
  const value = formatMetric(metric, withLine);
  const isCount = !isPercentage(metric) && !metric.endsWith('FreePages');
  const fact = isCount ? `there are ${value} ${label}` : `${label} is about ${value}`;
  return `${isCount && withLine === 1 ? `the count of ${label} is 1` : fact} (${otherSide}: ${formatMetric(metric, withoutLine)})`;
}
