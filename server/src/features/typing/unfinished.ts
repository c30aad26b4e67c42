// Findings that say no more than that a line is still being typed.
import type { Analysis } from '../../analysis/analyse';
import { isAboutWholeFile, isSerious, type Finding } from '../../rules/rule';
import type { Line } from '../../syntax/document';
import type { Place, Position } from '../../text/positions';

export interface Cursor extends Position {
  /** A key was pressed a moment ago. */
  readonly isMoving: boolean;
}

/** A sign or a radix with no digit yet. */
const NUMBER_OPENING = /^(?:-|-?0x)$/i;

function isUnfinished({ content, problem, fields }: Line, cursor: number): boolean {
  if (content.kind === 'blank' || problem?.kind === 'missing-fields') return true;
  return fields.some(({ text, end }) => end === cursor && NUMBER_OPENING.test(text));
}

/** The 5 on the way to 500: the cursor ends a number whose maximum leaves room for another digit. */
function mayGrow({ subject, tuning }: Analysis, { content }: Line, cursor: number): boolean {
  if (content.kind !== 'setting' || content.value?.end !== cursor) return false;
  const definition = subject.dictionary.find(content.name.text, content.tag);
  const max = definition && tuning.figuresOf(definition).max;
  const { integer } = content.value;
  return integer !== undefined && (max === undefined || integer * 10n <= max);
}

export function prematureFindings(analysis: Analysis, cursor: Cursor): Finding[] {
  const line = analysis.subject.document.lines[cursor.line];
  if (!line) return [];
  const isOnLine = ({ path, span }: Place): boolean => path === undefined && span.line === cursor.line;
  const isLineUnfinished = isUnfinished(line, cursor.character);
  const isGrowing = cursor.isMoving && mayGrow(analysis, line, cursor.character);
  // In a comment, the last word before the cursor may be one that awaits its argument, as `ignore` does.
  const typed = line.text.slice(0, cursor.character).trimEnd();
  const lastWordStart = Math.max(typed.lastIndexOf(' '), typed.lastIndexOf('\t')) + 1;

  return analysis.findings.filter((finding) => {
    const { code, span, related = [] } = finding;
    if (code === 'final-newline') return isOnLine(finding);
    if (code === 'invalid-directive')
      return isOnLine(finding) && span.end >= lastWordStart && span.start <= cursor.character;
    const isEarly = isLineUnfinished || (isGrowing && isSerious(finding));
    return isEarly && !isAboutWholeFile(finding) && [finding, ...related].some(isOnLine);
  });
}
