// One-line summaries of a file's machine and of its findings.
import type { Analysis } from '../../rules/engine/analyse';
import type { Tally } from '../../rules/engine/findings';
import { countOf } from '../../text/english';
import { formatBytes } from '../../text/size';
import type { Subject } from '../../resolve/subject';

/** Memory bears on the VM model and on autotuned limits, and on nothing else. */
function memoryMatters({ document }: Subject): boolean {
  return document.dialect.hasVmModel === true;
}

/** `UnixWare 7 · 256 MiB · database` */
export function machineLabel(subject: Subject): string {
  const { memoryBytes, workload, scale = 1 } = subject.machine;
  const memory = memoryBytes === undefined ? 'memory not declared' : formatBytes(memoryBytes);
  const load = workload && `${workload.name}${scale === 1 ? '' : ` × ${scale}`}`;
  return [subject.document.dialect.title, ...(memoryMatters(subject) ? [memory, load] : [])]
    .filter(Boolean)
    .join(' · ');
}

/** The parts of the machine, each with where it came from. */
export function machineOrigins(subject: Subject): string[] {
  const { memoryBytes, workload, origins } = subject.machine;
  const dialect = `${subject.document.dialect.title} (${subject.dialectOrigin})`;
  if (!memoryMatters(subject)) return [dialect];
  const memory =
    memoryBytes === undefined ? 'memory not declared' : `${formatBytes(memoryBytes)} (from ${origins.memory ?? ''})`;
  return [dialect, memory, ...(workload ? [`workload ${workload.name} (from ${origins.workload ?? ''})`] : [])];
}

export function describeTally({ error, warning }: Pick<Tally, 'error' | 'warning'>): string {
  const counts = [error > 0 && countOf(error, 'error'), warning > 0 && countOf(warning, 'warning')].filter(Boolean);
  return counts.join(', ') || 'no errors or warnings';
}

export function lensTitle({ subject, tally }: Analysis): string {
  return `${machineLabel(subject)}: ${describeTally(tally)}`;
}
