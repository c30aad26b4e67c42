// The one answer about a file, or about many. Every surface only puts it into words.
import { isStanding } from '../outcome/health';
import { describeTrouble } from '../outcome/wording';
import { declaredWorkload } from '../resolve/declared-workload';
import type { Finding } from '../rules/rule';
import type { Analysis } from './analyse';
import { unreadableFileGap, type Gap } from './gap';
import { gapsIn } from './gaps';
import { checkOtherFiles, type CheckedSibling } from './other-files';
import type { Tone } from './tone';

export interface Counts {
  readonly errors: number;
  readonly warnings: number;
}

export interface FaultyFile {
  readonly path: string;
  readonly errors: number;
}

export interface Verdict extends Counts {
  readonly tone: Tone;
  /** The other files of the tree that have errors. */
  readonly faultyFiles: readonly FaultyFile[];
  /** What the snapshot showed to be wrong, whether or not a finding reports it: `the server was swapping`. */
  readonly serverTrouble?: string;
  /** What is wrong with the workload, whether or not a finding reports it: `thrashes`, `cannot start`. */
  readonly workloadTrouble?: string;
  /** What was not checked. */
  readonly gaps: readonly Gap[];
}

export function countsOf(findings: readonly Pick<Finding, 'severity'>[]): Counts {
  const count = (wanted: string): number => findings.filter(({ severity }) => severity === wanted).length;
  return { errors: count('error'), warnings: count('warning') };
}

function withTone(
  { errors, warnings }: Counts,
  faultyFiles: readonly FaultyFile[],
  { serverTrouble, workloadTrouble }: Pick<Verdict, 'serverTrouble' | 'workloadTrouble'>,
  gaps: readonly Gap[],
): Verdict {
  const mildTone = warnings > 0 || serverTrouble || workloadTrouble ? 'warning' : gaps.length > 0 ? 'unsure' : 'clean';
  return {
    errors,
    warnings,
    faultyFiles,
    serverTrouble,
    workloadTrouble,
    gaps,
    tone: errors > 0 || faultyFiles.length > 0 ? 'error' : mildTone,
  };
}

/** `frontEndGaps` are what only the caller knows, such as a line that is still being typed. */
export function verdictOf(
  analysis: Analysis,
  frontEndGaps: readonly Gap[] = [],
  otherFiles: readonly CheckedSibling[] = checkOtherFiles(analysis.subject),
): Verdict {
  const { subject, findings, outcome } = analysis;
  const [trouble] = declaredWorkload(subject) ? outcome.troubles : [];
  const unread = otherFiles.filter((file) => !file.findings).map(({ path }) => unreadableFileGap(path));
  const faultyFiles = otherFiles
    .map(({ path, findings = [] }) => ({ path, errors: countsOf(findings).errors }))
    .filter(({ errors }) => errors > 0);
  const gaps = [...frontEndGaps, ...gapsIn(analysis), ...unread];
  const troubles = {
    serverTrouble: outcome.health.find(isStanding)?.label,
    workloadTrouble: trouble && describeTrouble(analysis, trouble).label,
  };
  return withTone(countsOf(findings), faultyFiles, troubles, gaps);
}

/** The verdict on several files. They may share findings, so the caller counts those. */
export function joinVerdicts(verdicts: readonly Verdict[], counts: Counts, frontEndGaps: readonly Gap[]): Verdict {
  const faultyFiles = new Map(verdicts.flatMap((verdict) => verdict.faultyFiles.map((file) => [file.path, file])));
  const gaps = new Map(verdicts.flatMap((verdict) => verdict.gaps.map((gap) => [`${gap.what} ${gap.remedy}`, gap])));
  const troubles = {
    serverTrouble: verdicts.find((verdict) => verdict.serverTrouble)?.serverTrouble,
    workloadTrouble: verdicts.find((verdict) => verdict.workloadTrouble)?.workloadTrouble,
  };
  return withTone(counts, [...faultyFiles.values()], troubles, [...gaps.values(), ...frontEndGaps]);
}
