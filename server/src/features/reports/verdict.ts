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

/** Something that could not be checked, and what would let it be. */
export interface Gap {
  /** Fits "not checked: …". */
  readonly what: string;
  /** An instruction, with no capital or full stop. */
  readonly remedy: string;
}

export function gapsIn({ subject, tuning }: Analysis): Gap[] {
  const { document, dictionary, machine } = subject;
  if (document.kind !== 'stune' || subject.settings.length === 0) return [];
  if (dictionary.names().length === 0)
    return [{ what: 'names and ranges', remedy: "put the system's mtune beside this file" }];
  const needsMemory = tuning.kernel && machine.memoryBytes === undefined;
  return needsMemory ? [{ what: 'the fit to this machine', remedy: 'declare its memory' }] : [];
}

export function describeTally({ error, warning }: Pick<Tally, 'error' | 'warning'>): string {
  const counts = [error > 0 && countOf(error, 'error'), warning > 0 && countOf(warning, 'warning')].filter(Boolean);
  return counts.join(', ') || 'no errors or warnings';
}

/** "No errors or warnings" is a promise, so it is not made while there is a gap. */
export function describeVerdict(tally: Pick<Tally, 'error' | 'warning'>, gaps: readonly Gap[]): string {
  if (gaps.length === 0) return describeTally(tally);
  const found = tally.error + tally.warning > 0 ? describeTally(tally) : 'nothing found so far';
  return `${found}; not checked: ${gaps.map(({ what }) => what).join('; ')}`;
}

export function lensTitle(analysis: Analysis): string {
  return `${machineLabel(analysis.subject)}: ${describeVerdict(analysis.tally, gapsIn(analysis))}`;
}
