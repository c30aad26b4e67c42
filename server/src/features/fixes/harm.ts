// Holds fixes to the promise that none adds an error or starves the machine.
import { analyse, type Analysis } from '../../analysis/analyse';
import { countsOf } from '../../analysis/verdict';
import type { Subject } from '../../resolve/subject';
import { isAboutWholeFile, type Finding, type Fix } from '../../rules/rule';
import { isRecord } from '../../syntax/document';
import { groupBy } from '../../text/group';
import { applyEdits } from '../../text/positions';
import { isSelfContained } from './self-contained';

/** A fix is tried on the whole file before it is offered, so a long file gets only its first few. */
const MOST_LINES_TRIED = 10_000;

export function afterFixes({ subject }: Analysis, fixes: readonly Fix[]): Analysis {
  const edits = fixes.flatMap((fix) => fix.edits);
  const encoding = fixes.find((fix) => fix.encoding)?.encoding ?? subject.source.encoding;
  return analyse(subject.revise({ text: applyEdits(subject.source.text, edits), encoding }), { skipsNotes: true });
}

/** The tunable on a line, in a form that a fix of letter case does not change. */
export function nameOnLine({ subject }: Analysis, line: number): string {
  const content = subject.document.lines[line]?.content;
  return content && isRecord(content) ? content.name.text.toUpperCase() : '';
}

/** Besides errors: a starved kernel, and a line for a name that the system's own files do not define. */
function isHarm({ dictionary }: Subject, finding: Finding): boolean {
  const { severity, code } = finding;
  if (isAboutWholeFile(finding)) return false;
  return severity === 'error' || code === 'starved-resource' || (code === 'unknown-parameter' && dictionary.hasOwn);
}

/** By rule and tunable. Harm is harm even where the user has silenced its rule, and so is what the user made an error. */
function harmIn(analysis: Analysis): Map<string, Finding[]> {
  const { subject, reported, findings } = analysis;
  const raised = findings.filter(({ severity, usualSeverity }) => severity === 'error' && usualSeverity !== 'error');
  const harm = [...reported, ...raised].filter((finding) => isHarm(subject, finding));
  return groupBy(harm, ({ code, span }) => `${code} ${nameOnLine(analysis, span.line)}`);
}

/** The harm that `after` has and `before` had not. */
export function newHarm(before: Analysis, after: Analysis): Finding[] {
  const old = harmIn(before);
  return [...harmIn(after)].flatMap(([key, findings]) => findings.slice(old.get(key)?.length ?? 0));
}

/** The tunables involved in it. */
export function namesInNewHarm(before: Analysis, after: Analysis): string[] {
  return newHarm(before, after)
    .flatMap((finding) => [finding, ...(finding.related ?? [])])
    .filter(({ path }) => path === undefined)
    .map(({ span }) => nameOnLine(after, span.line));
}

export function isHarmless(analysis: Analysis, fix: Fix): boolean {
  if (fix.isDeclaration || isSelfContained(analysis, fix)) return true;
  const after = afterFixes(analysis, [fix]);
  const hasMoreErrors = countsOf(after.findings).errors > countsOf(analysis.findings).errors;
  return !hasMoreErrors && namesInNewHarm(analysis, after).length === 0;
}

function withFixes(finding: Finding, isKept: (fix: Fix) => boolean): Finding {
  return finding.fixes ? { ...finding, fixes: finding.fixes.filter(isKept) } : finding;
}

/** Two findings on one line may call for the same edit. It is offered once. */
function withoutRepeatedFixes(findings: readonly Finding[]): Finding[] {
  const offers = findings.flatMap(({ span, fixes = [] }) => fixes.map((fix) => ({ fix, line: span.line })));
  const byEffect = groupBy(offers, ({ fix, line }) => JSON.stringify([line, fix.edits, fix.encoding]));
  const firsts = new Set([...byEffect.values()].map(([first]) => first?.fix));
  return findings.map((finding) => withFixes(finding, (fix) => firsts.has(fix)));
}

/** The findings, less the fixes that would do harm. Past the budget for trying them, only the safe ones are kept. */
export function withHarmlessFixes(analysis: Analysis, findings = withoutRepeatedFixes(analysis.findings)): Finding[] {
  const all = findings.flatMap(({ fixes = [] }) => fixes);
  const tried = new Set(all.slice(0, MOST_LINES_TRIED / Math.max(1, analysis.subject.document.lines.length)));
  const isOffered = (fix: Fix): boolean => (tried.has(fix) ? isHarmless(analysis, fix) : fix.isSafe === true);
  return findings.map((finding) => withFixes(finding, isOffered));
}
