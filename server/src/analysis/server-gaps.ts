import { WITHOUT_PART } from '../model/measured/missing';
import { isTrouble, isStanding, measuredServerOf } from '../outcome/health';
import { declaredWorkload } from '../resolve/declared-workload';
import type { Analysis } from './analyse';
import type { Gap } from './gap';

/** What a snapshot could not show, and the changes whose effect only a new one can show. */
export function serverGaps({ subject, outcome }: Analysis): Gap[] {
  const { workload, memoryBytes, scale = 1 } = subject.machine;
  const server = measuredServerOf(subject);
  if (!server) return [];
  const missing = (server.missing ?? []).filter((part) => part !== 'workload' || !workload);
  const remedy = 'take a new snapshot when the change is running';
  const gaps: Gap[] = [
    ...missing.map((part) => WITHOUT_PART[part]),
    ...outcome.health
      .filter((reading) => isTrouble(reading) && !isStanding(reading))
      .map(({ label }) => ({ what: `whether the change is enough, since ${label}`, remedy })),
  ];
  if (declaredWorkload(subject)) return gaps;
  if (scale > 1)
    gaps.push({
      what: `memory and processors at ${scale} times the load`,
      remedy: 'this server cannot be simulated, so use the measured figures to decide',
    });
  if (memoryBytes === undefined)
    return [...gaps, { what: 'whether the settings fit in memory', remedy: 'declare the memory', field: 'memory' }];
  return memoryBytes < (server.memory ?? 0)
    ? [...gaps, { what: 'how the server runs with less memory', remedy }]
    : gaps;
}
