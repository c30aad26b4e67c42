// Applies fixes, and holds them to the promise that a fix never adds an error.
import { findRule } from '../../rules';
import { analyse, type Analysis } from '../../rules/engine/analyse';
import type { Finding, Fix } from '../../rules/rule';
import { isRecord } from '../../syntax/document';
import { applyEdits, type Edit } from '../../syntax/text';

const MOST_PASSES = 20;
const MOST_ATTEMPTS = 4;

export interface Repair {
  /** Of the repaired text. */
  readonly analysis: Analysis;
  readonly fixCount: number;
}

function reanalyse({ subject }: Analysis, fixes: readonly Fix[]): Analysis {
  const text = applyEdits(
    subject.source.text,
    fixes.flatMap((fix) => fix.edits),
  );
  const encoding = fixes.find((fix) => fix.encoding)?.encoding ?? subject.source.encoding;
  return analyse(subject.revise({ text, encoding }));
}

export function addsNoError(analysis: Analysis, fix: Fix): boolean {
  return reanalyse(analysis, [fix]).tally.error <= analysis.tally.error;
}

const isAboutWholeFile = ({ code }: Finding): boolean => findRule(code)?.isAboutWholeFile === true;

/** The tunable on a line, in a form that a fix of letter case does not change. */
function nameOnLine({ subject }: Analysis, line: number): string {
  const content = subject.document.lines[line]?.content;
  return content && isRecord(content) ? content.name.text.toUpperCase() : '';
}

/** One preferred fix for each line. Those that have to wait are found again in the next pass. */
function nextFixes(analysis: Analysis, mayFix: (analysis: Analysis, finding: Finding) => boolean): Fix[] {
  const takenLines = new Set<number>();
  const lineOf = (edit: Edit): number => edit.range.start.line;
  const fixes: Fix[] = [];
  for (const finding of analysis.findings) {
    const fix = finding.fixes?.find((candidate) => candidate.isPreferred);
    if (!fix || fix.edits.some((edit) => takenLines.has(lineOf(edit))) || !mayFix(analysis, finding)) continue;
    for (const edit of fix.edits) takenLines.add(lineOf(edit));
    fixes.push(fix);
  }
  return fixes;
}

function converge(start: Analysis, mayFix: (analysis: Analysis, finding: Finding) => boolean): Repair {
  let [analysis, fixCount] = [start, 0];
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const fixes = nextFixes(analysis, mayFix);
    if (fixes.length === 0) break;
    [analysis, fixCount] = [reanalyse(analysis, fixes), fixCount + fixes.length];
  }
  return { analysis, fixCount };
}

/** The tunables involved in errors that `after` has and `before` had not. */
function namesInNewErrors(before: Analysis, after: Analysis): string[] {
  const errorsOf = ({ findings }: Analysis): Finding[] =>
    findings.filter((finding) => finding.severity === 'error' && !isAboutWholeFile(finding));
  const keyOf = (analysis: Analysis, { code, span }: Finding): string => `${code} ${nameOnLine(analysis, span.line)}`;
  const allowance = new Map<string, number>();
  for (const error of errorsOf(before))
    allowance.set(keyOf(before, error), (allowance.get(keyOf(before, error)) ?? 0) + 1);
  return errorsOf(after).flatMap((error) => {
    const left = allowance.get(keyOf(after, error)) ?? 0;
    allowance.set(keyOf(after, error), left - 1);
    const places = left > 0 ? [] : [error, ...(error.related ?? [])];
    return places.filter(({ path }) => path === undefined).map(({ span }) => nameOnLine(after, span.line));
  });
}

/** Applies preferred fixes until none is left. Lines whose repair would end in a new error are left as they are. */
export function fixAll(start: Analysis): Repair {
  const spared = new Set<string>();
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const repair = converge(
      start,
      (analysis, finding) => isAboutWholeFile(finding) || !spared.has(nameOnLine(analysis, finding.span.line)),
    );
    const names = namesInNewErrors(start, repair.analysis);
    if (names.length === 0) return repair;
    for (const name of names) spared.add(name);
  }
  return converge(start, (_analysis, finding) => isAboutWholeFile(finding));
}
