// One-line summaries of a file's machine.
import type { Subject } from '../../resolve/subject';
import { titlesOf } from '../../syntax/dialect';
import { formatBytes } from '../../text/size';
import { serverNameOf } from './server';

/** Only the VM model makes it worth saying that memory is not declared. */
function memoryMatters({ document, machine }: Subject): boolean {
  return document.dialect.hasVmModel === true || machine.memoryBytes !== undefined;
}

/** The release where it is known, and else the dialect. */
export function systemTitle({ machine, document }: Subject): string {
  return (machine.dialect === document.dialect.id ? machine.release : undefined) ?? document.dialect.title;
}

/** Where the VM model is used for another product than the one whose manual it follows. */
export function modelCaveat(subject: Subject): string[] {
  const title = systemTitle(subject);
  if (!subject.dictionary.hasVmModel || title.startsWith(subject.document.dialect.title)) return [];
  return [`The memory model was written for UnixWare 7, and ${title} may behave differently.`];
}

/** `web01 · UnixWare 7.1.4 · 256 MiB · database` */
export function machineLabel(subject: Subject, namesServer = true): string {
  const { memoryBytes, workload, scale = 1 } = subject.machine;
  const memory = memoryBytes === undefined ? 'memory not declared' : formatBytes(memoryBytes);
  const load = workload?.workload.imported
    ? scale !== 1 && `load × ${scale}`
    : workload && `${workload.name}${scale === 1 ? '' : ` × ${scale}`}`;
  return [
    namesServer && serverNameOf(subject),
    subject.candidates.length > 1 ? 'System not declared' : systemTitle(subject),
    ...(memoryMatters(subject) ? [memory, load] : []),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** The parts of the machine, each with where it came from. */
export function machineOrigins(subject: Subject): string[] {
  const { memoryBytes, workload, origins } = subject.machine;
  if (subject.fitsNoCatalog) return ['an unknown system'];
  const { candidates, dialectOrigin } = subject;
  const dialect =
    candidates.length > 1
      ? `${titlesOf(candidates, 'or')} (not declared)`
      : `${systemTitle(subject)} (${dialectOrigin})`;
  if (!memoryMatters(subject)) return [dialect];
  const memory =
    memoryBytes === undefined ? 'memory not declared' : `${formatBytes(memoryBytes)} (from ${origins.memory ?? ''})`;
  return [dialect, memory, ...(workload ? [`workload ${workload.name} (from ${origins.workload ?? ''})`] : [])];
}
