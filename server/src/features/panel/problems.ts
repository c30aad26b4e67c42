// The errors and warnings that a report lists.
import { basename, dirname, relative } from 'node:path';
import type { Analysis } from '../../analysis/analyse';
import { isSerious, type Finding } from '../../rules/rule';
import { legible } from '../../text/encoding';
import { offerFixes } from './offers';
import type { ReportProblem } from './report-data';
import { Revision } from './revision';
import type { TrialPlan } from './trial';

/** The panel tries the fixes of each problem, which is slow. A page has no fixes, and must stand without the editor. */
const MOST_PROBLEMS = { panel: 20, page: 500 };

/** Errors come first, so that only warnings are left out where that is enough. */
function listedFindings({ findings }: Analysis, plan: TrialPlan | undefined): Finding[] {
  const serious = findings.filter(isSerious);
  const isError = ({ severity }: Finding): boolean => severity === 'error';
  const most = MOST_PROBLEMS[plan ? 'panel' : 'page'];
  return [...serious.filter(isError), ...serious.filter((finding) => !isError(finding))].slice(0, most);
}

/** The lines, from 0, that the listed problems stand on. */
export function problemLines(analysis: Analysis, plan: TrialPlan | undefined): number[] {
  return listedFindings(analysis, plan).flatMap(({ path, span }) => (path === undefined ? span.line : []));
}

/** A trial can move lines, and the reader sees only the file. So a message names its related lines by the file's numbers. */
function withFileLines({ message, related = [] }: Finding, { fileLineOf }: Revision): string {
  const lines = new Set(related.flatMap(({ path, span }) => (path === undefined ? span.line : [])));
  return message.replace(/(?<=\b[Ll]ine )\d+/g, (digits) => {
    const line = Number(digits) - 1;
    return lines.has(line) ? String((fileLineOf(line) ?? line) + 1) : digits;
  });
}

function toProblem(revision: Revision, finding: Finding): ReportProblem {
  const { code, span, message, path } = finding;
  const severity = finding.severity === 'error' ? 'error' : 'warning';
  if (path === undefined) {
    const inFile = revision.fileLineOf(span.line);
    const line = inFile === undefined ? undefined : inFile + 1;
    return {
      severity,
      code,
      message: withFileLines(finding, revision),
      isEstimate: code === 'memory-pressure' && !finding.isMeasured,
      line,
    };
  }
  const stune = revision.file.path;
  const elsewhere = stune === undefined ? undefined : { file: relative(dirname(stune), path), line: span.line + 1 };
  return { severity, code, message: `${legible(basename(path))}: ${message}`, elsewhere };
}

export function problemsOf(analysis: Analysis, plan: TrialPlan | undefined): ReportProblem[] {
  const findings = listedFindings(analysis, plan);
  const revision = plan?.result ?? new Revision(analysis.subject);
  const fixes = plan && offerFixes(analysis, plan, findings);
  return findings.map((finding, index) => ({ ...toProblem(revision, finding), fixes: fixes?.[index] }));
}
