// Puts a verdict into words.
import { basename } from 'node:path';
import type { Gap } from '../../analysis/gap';
import type { Counts, FaultyFile, Verdict } from '../../analysis/verdict';
import { legible } from '../../text/encoding';
import { capitalise, countOf } from '../../text/english';

/** `1 error, 2 warnings`, or nothing. */
export function describeCounts({ errors, warnings }: Counts): string {
  return [errors > 0 && countOf(errors, 'error'), warnings > 0 && countOf(warnings, 'warning')]
    .filter(Boolean)
    .join(', ');
}

function describeFaultyFiles([first, ...others]: readonly FaultyFile[]): string | undefined {
  if (others.length > 0) return `${others.length + 1} other files of this tree have errors`;
  return first && `the file ${legible(basename(first.path))} of this tree has ${countOf(first.errors, 'error')}`;
}

/** What was found, with no capital or full stop. This is the only place that says "no errors or warnings". */
export function describeFound(verdict: Verdict): string {
  const { tone, serverTrouble, workloadTrouble, faultyFiles } = verdict;
  if (tone === 'clean') return 'no errors or warnings';
  const parts = [
    serverTrouble ?? (workloadTrouble && `the workload ${workloadTrouble}`),
    describeCounts(verdict),
    describeFaultyFiles(faultyFiles),
  ];
  return parts.filter(Boolean).join('; ') || 'nothing found so far';
}

/** The whole verdict in one line, with no capital or full stop. */
export function describeVerdict(verdict: Verdict): string {
  const unchecked = verdict.gaps.map(({ what }) => what).join('; ');
  return unchecked ? `${describeFound(verdict)}; not checked: ${unchecked}` : describeFound(verdict);
}

export function describeGap({ what, remedy }: Gap): string {
  return `Not checked: ${what}. ${capitalise(remedy)}.`;
}

/** `name` is the path as the reader would type it. */
export function describeFaultyFile({ errors }: FaultyFile, name: string): string {
  return `${legible(name)} has ${countOf(errors, 'error')}, and the kernel is built from it too. Check that file.`;
}
