// Findings from what was measured on the server. They need no simulation.
import { HEALTH_THRESHOLDS } from '../../catalog/system-v/health';
import { type Reading, isStanding, dated, memoryForSegments, segmentBytes } from '../../outcome/health';
import { FILE_START } from '../../text/positions';
import { formatBytes } from '../../text/size';
import type { RuleContext, Problem, Rule } from '../rule';
import { placeAmong } from '../values/placement';
import { declaredAt } from './declared-at';

export function reportReadings(
  { subject, tuning, outcome }: RuleContext,
  ...parts: readonly Reading['part'][]
): Problem[] {
  const readings = outcome?.health.filter((reading) => isStanding(reading) && parts.includes(reading.part)) ?? [];
  return readings.map(({ clause, advice = '', limits = [] }) => ({
    span: placeAmong(tuning, limits)?.span ?? FILE_START,
    message: `${dated(subject, clause)}. ${advice}`,
    tunables: limits,
    isMeasured: true,
  }));
}

export function reportSegments({ subject }: RuleContext): Problem[] {
  const { memoryBytes = Infinity } = subject.machine;
  const bytes = segmentBytes(subject.machine);
  if (subject.document.kind !== 'stune' || memoryBytes >= memoryForSegments(subject.machine)) return [];
  const message = `The server has ${formatBytes(bytes)} in shared segments, but only ${formatBytes(memoryBytes)} of memory is declared. It would page all the time. Give it more memory, or make the segments smaller.`;
  return [{ span: declaredAt(subject, 'memory'), message, isMeasured: true }];
}

export const busyProcessors: Rule = {
  code: 'busy-processors',
  severity: 'warning',
  scope: 'machine',
  summary: 'The processors of the server were never idle when its snapshot was taken.',
  explanation:
    `sar showed at most ${HEALTH_THRESHOLDS.idlePercent.value}% idle time, and at most ${HEALTH_THRESHOLDS.waitPercent.value}% waiting for disks. ` +
    'The sample is eight seconds long, so one batch job can cause this. Take another snapshot to be sure.',
  check: (context) => reportReadings(context, 'processors'),
};
