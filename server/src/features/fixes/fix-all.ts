// Applies the fixes that may run unattended.
import type { Analysis } from '../../analysis/analyse';
import { isAboutWholeFile, type Finding, type Fix } from '../../rules/rule';
import { hasWordsAfterValue, type Line } from '../../syntax/document';
import { afterFixes, nameOnLine, namesInNewHarm } from './harm';

const MOST_PASSES = 20;
const MOST_ATTEMPTS = 12;

export interface Repair {
  /** Of the repaired text, without its notes. */
  readonly analysis: Analysis;
  readonly fixCount: number;
}

/** A far clamp runs unattended only on request, and only where no other meaning is likelier. */
export function unattendedFix({ fixes = [] }: Finding, takesFarClamps: boolean): Fix | undefined {
  const [likeliest] = fixes;
  return fixes.find(({ isSafe }) => isSafe) ?? (takesFarClamps && likeliest?.isClamp ? likeliest : undefined);
}

/** The tunables that a fix is for, rewrites or adds a line for. */
function namesTouched(analysis: Analysis, { span }: Finding, { edits }: Fix): string[] {
  const added = edits.flatMap(({ newText }) => /^[\r\n]+(\w+)/.exec(newText)?.[1]?.toUpperCase() ?? []);
  const lines = [span.line, ...edits.map(({ range }) => range.start.line)];
  return [...lines.map((line) => nameOnLine(analysis, line)), ...added];
}

/** The build would read the line as a name and a value, and nothing else on it could be meant as part of the value. */
function hasOneReading(line: Line): boolean {
  const { content, problem, trailingComment } = line;
  return (
    content.kind !== 'setting' ||
    !(problem ?? (trailingComment?.text.startsWith('*') === true || hasWordsAfterValue(line)))
  );
}

/** A value is changed only on a line that has one reading. Any other must first be rewritten by the fix for its form. */
function mayRun({ subject: { document } }: Analysis, finding: Finding, { edits }: Fix): boolean {
  const isAboutValue = finding.scope === 'values' || finding.code === 'invalid-number' || finding.scope === 'lines';
  const lines = [finding.span.line, ...edits.map(({ range }) => range.start.line)];
  return !isAboutValue || lines.flatMap((line) => document.lines[line] ?? []).every(hasOneReading);
}

/** One fix for each line. Those that have to wait are found again in the next pass. */
function nextFixes(analysis: Analysis, takesFarClamps: boolean, spared: ReadonlySet<string>): Map<Finding, Fix> {
  const takenLines = new Set<number>();
  const fixes = new Map<Finding, Fix>();
  // Stray characters and line endings go first, so that the other fixes meet clean text.
  const ordered = analysis.findings.toSorted((a, b) => Number(isAboutWholeFile(b)) - Number(isAboutWholeFile(a)));
  for (const finding of ordered) {
    const fix = unattendedFix(finding, takesFarClamps);
    if (!fix || !mayRun(analysis, finding, fix)) continue;
    const lines = fix.edits.map(({ range }) => range.start.line);
    const isSpared =
      !isAboutWholeFile(finding) && namesTouched(analysis, finding, fix).some((name) => spared.has(name));
    if (isSpared || lines.some((line) => takenLines.has(line))) continue;
    for (const line of lines) takenLines.add(line);
    fixes.set(finding, fix);
  }
  return fixes;
}

/** Fixes until nothing is left. `harmed` names the tunables that end with new harm, or whose fixes undo one another. */
function attempt(start: Analysis, takesFarClamps: boolean, spared: ReadonlySet<string>): Repair & { harmed: string[] } {
  let [analysis, fixCount] = [start, 0];
  let fixes = nextFixes(analysis, takesFarClamps, spared);
  for (let pass = 0; pass < MOST_PASSES && fixes.size > 0; pass++) {
    fixCount += fixes.size;
    analysis = afterFixes(analysis, [...fixes.values()]);
    fixes = nextFixes(analysis, takesFarClamps, spared);
  }
  const unsettled = [...fixes.keys()].map(({ span }) => nameOnLine(analysis, span.line));
  return { analysis, fixCount, harmed: [...unsettled, ...namesInNewHarm(start, analysis)] };
}

/** An attempt that does harm is thrown away, and the next leaves those tunables alone. It ends when nothing more changes. */
export function fixAll(start: Analysis, takesFarClamps = false): Repair {
  let repair: Repair = { analysis: start, fixCount: 0 };
  let spared = new Set<string>();
  for (let count = 0; count < MOST_ATTEMPTS; count++) {
    const { analysis, fixCount, harmed } = attempt(repair.analysis, takesFarClamps, spared);
    if (fixCount === 0) break;
    if (harmed.length === 0) repair = { analysis, fixCount: repair.fixCount + fixCount };
    // If sparing the harmed ones was not enough, only the faults of the whole file are mended.
    const isStuck = harmed.every((name) => spared.has(name));
    const everyName = repair.analysis.findings.map(({ span }) => nameOnLine(repair.analysis, span.line));
    spared = new Set(harmed.length === 0 ? [] : [...spared, ...(isStuck ? everyName : harmed)]);
  }
  return repair;
}
