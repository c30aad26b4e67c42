import type { Analysis } from '../../analysis/analyse';
import { countsOf, type Verdict } from '../../analysis/verdict';
import { describeFaultyFile, describeGap } from '../../features/summary/verdict';
import { healthOf, isTrouble } from '../../outcome/health';
import { pendingChanges } from '../../resolve/changed-settings';
import type { Subject } from '../../resolve/subject';
import { countOf } from '../../text/english';
import { displayPath } from '../session';

/** `effect` says what an answer does with the lines that have an error. */
export function errorsNote({ findings }: Analysis, effect: string, file = 'The file'): string[] {
  const { errors } = countsOf(findings);
  if (errors === 0) return [];
  return [`${file} has ${countOf(errors, 'error')}. ${effect} Run tunelens check to see why.`];
}

export function faultyFileLines({ faultyFiles }: Verdict): string[] {
  return faultyFiles.map((file) => describeFaultyFile(file, displayPath(file.path)));
}

/** All that stands in the way of an all-clear, besides the file's own findings. */
export function caveatLines(verdict: Verdict): string[] {
  return [...faultyFileLines(verdict), ...verdict.gaps.map(describeGap)];
}

/** Sizes are in bytes. */
export function serverAsJson(subject: Subject): object | undefined {
  const { server } = subject.machine;
  const health = healthOf(subject).map((reading) => ({
    part: reading.part,
    text: reading.clause,
    isTrouble: isTrouble(reading),
    isPast: reading.before !== undefined,
  }));
  return server && { ...server, health, pending: pendingChanges(subject).map(({ name }) => name) };
}

export function verdictAsJson(verdict: Verdict): object {
  const { tone, errors, warnings, faultyFiles, serverTrouble, workloadTrouble, gaps } = verdict;
  return {
    status: tone,
    errors,
    warnings,
    faultyFiles: faultyFiles.map((file) => ({ file: displayPath(file.path), errors: file.errors })),
    serverTrouble: serverTrouble ?? null,
    workloadTrouble: workloadTrouble ?? null,
    unchecked: gaps.map(({ what, remedy }) => ({ what, remedy })),
  };
}
