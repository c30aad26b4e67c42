// Applies fixes, and holds them to the promise that a fix never adds an error.
import { RULES } from '../../rules';
import { analyse, type Analysis } from '../../rules/engine/analyse';
import type { Finding, Fix } from '../../rules/rule';
import { isRecord } from '../../syntax/document';
import { applyEdits, type Edit } from '../../text/positions';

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

const WHOLE_FILE_CODES = new Set(RULES.filter((rule) => rule.isAboutWholeFile).map((rule) => rule.code));
export const isAboutWholeFile = ({ code }: Finding): boolean => WHOLE_FILE_CODES.has(code);

/** The tunable on a line, in a form that a fix of letter case does not change. */
function nameOnLine({ subject }: Analysis, line: number): string {
  const content = subject.document.lines[line]?.content;
  return content && isRecord(content) ? content.name.text.toUpperCase() : '';
}

/** The tunables that a fix is for, rewrites or adds a line for. */
function namesTouched(analysis: Analysis, { span }: Finding, { edits }: Fix): string[] {
  const added = edits.flatMap(({ newText }) => /^[\r\n]+(\w+)/.exec(newText)?.[1]?.toUpperCase() ?? []);
  return [span.line, ...edits.map(({ range }) => range.start.line)]
    .map((line) => nameOnLine(analysis, line))
    .concat(added);
}

type MayFix = (analysis: Analysis, finding: Finding, fix: Fix) => boolean;

/** One preferred fix for each line. Those that have to wait are found again in the next pass. */
function nextFixes(analysis: Analysis, mayFix: MayFix): Map<Finding, Fix> {
  const takenLines = new Set<number>();
  const lineOf = (edit: Edit): number => edit.range.start.line;
  const fixes = new Map<Finding, Fix>();
  // Stray characters and line endings go first, so that the other fixes meet clean text.
  for (const finding of analysis.findings.toSorted(
    (a, b) => Number(isAboutWholeFile(b)) - Number(isAboutWholeFile(a)),
  )) {
    const fix = finding.fixes?.find((candidate) => candidate.isSafe);
    if (!fix || fix.edits.some((edit) => takenLines.has(lineOf(edit))) || !mayFix(analysis, finding, fix)) continue;
    for (const edit of fix.edits) takenLines.add(lineOf(edit));
    fixes.set(finding, fix);
  }
  return fixes;
}

/** `unsettled` names the tunables whose fixes undo one another, as when a limit is raised past its own maximum. */
function converge(start: Analysis, mayFix: MayFix): Repair & { readonly unsettled: readonly string[] } {
  let [analysis, fixCount] = [start, 0];
  const texts = [start.subject.source.text];
  for (;;) {
    const fixes = nextFixes(analysis, mayFix);
    const isCircling = texts.length > 2 && texts.at(-1) === texts.at(-3);
    if (fixes.size === 0 || isCircling || texts.length > MOST_PASSES) {
      const current = analysis;
      return { analysis, fixCount, unsettled: [...fixes.keys()].map(({ span }) => nameOnLine(current, span.line)) };
    }
    [analysis, fixCount] = [reanalyse(analysis, [...fixes.values()]), fixCount + fixes.size];
    texts.push(analysis.subject.source.text);
  }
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

/** Lines whose repair would end in a new error, or never end, are left as they are. */
function fixSafely(start: Analysis): Repair {
  const spared = new Set<string>();
  const mayFix: MayFix = (analysis, finding, fix) =>
    isAboutWholeFile(finding) || !namesTouched(analysis, finding, fix).some((name) => spared.has(name));
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const repair = converge(start, mayFix);
    const names = [...repair.unsettled, ...namesInNewErrors(start, repair.analysis)];
    if (names.length === 0) return repair;
    for (const name of names) spared.add(name);
  }
  return converge(start, (_analysis, finding) => isAboutWholeFile(finding));
}

/** Applies preferred fixes until a further run would change nothing. */
export function fixAll(start: Analysis): Repair {
  let repair: Repair = { analysis: start, fixCount: 0 };
  for (let round = 0; round < MOST_ATTEMPTS; round++) {
    const { analysis, fixCount } = fixSafely(repair.analysis);
    if (fixCount === 0) break;
    repair = { analysis, fixCount: repair.fixCount + fixCount };
  }
  return repair;
}
