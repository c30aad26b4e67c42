/** Lines and characters count from 0, in UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Edit {
  readonly range: Range;
  readonly newText: string;
}

/** A part of one line. */
export interface Span {
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

export interface Place {
  /** Absent for the file being checked. */
  readonly path?: string;
  readonly span: Span;
}

export interface Token extends Span {
  readonly text: string;
  /** The column of each character, where stray characters were left out of `text`. */
  readonly columns?: readonly number[];
}

export interface TextLine {
  readonly number: number;
  readonly text: string;
  /** Empty on a last line that is not ended. */
  readonly ending: string;
}

export function splitLines(text: string): TextLine[] {
  const lines: TextLine[] = [];
  const hasCarriageReturn = text.includes('\r');
  const parts = text.split(hasCarriageReturn ? /(\r\n?|\n)/ : '\n');
  for (let index = 0; index < parts.length; index += hasCarriageReturn ? 2 : 1) {
    const ending = index === parts.length - 1 ? '' : hasCarriageReturn ? (parts[index + 1] ?? '') : '\n';
    const content = parts[index] ?? '';
    if (content || ending) lines.push({ number: lines.length, text: content, ending });
  }
  return lines;
}

export function printLines(lines: readonly TextLine[]): string {
  return lines.map((line) => line.text + line.ending).join('');
}

export function rangeOf({ line, start, end }: Span): Range {
  return { start: { line, character: start }, end: { line, character: end } };
}

export function wholeLine(line: TextLine): Span {
  return { line: line.number, start: 0, end: line.text.length };
}

export function endOfLine({ number, text }: TextLine): Span {
  return { line: number, start: text.length, end: text.length };
}

export function spanning(first: Span, last: Span): Span {
  return { line: first.line, start: first.start, end: last.end };
}

/** Part of a token, by offsets into its text. */
export function slice({ text, line, start, columns }: Token, from: number, to = text.length): Token {
  const [first, last] = [columns?.[from] ?? start + from, columns?.[to - 1] ?? start + to - 1];
  return { text: text.slice(from, to), line, start: first, end: last + 1, columns: columns?.slice(from, to) };
}

export function touches(span: Span, position: Position): boolean {
  return span.line === position.line && span.start <= position.character && position.character <= span.end;
}

export const FILE_START: Span = { line: 0, start: 0, end: 0 };

export function replace(span: Span, newText: string): Edit {
  return { range: rangeOf(span), newText };
}

/** Replaces a line's ending, and its text from column `from` on. */
export function replaceThroughEnding(line: TextLine, from: number, newText: string): Edit {
  const end = line.ending
    ? { line: line.number + 1, character: 0 }
    : { line: line.number, character: line.text.length };
  return { range: { start: { line: line.number, character: from }, end }, newText };
}

/** Applies edits that do not overlap. Insertions at one place keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const lineStarts = [0];
  for (const match of text.matchAll(/\r\n?|\n/g)) lineStarts.push(match.index + match[0].length);
  const offsetOf = ({ line, character }: Position): number => (lineStarts[line] ?? text.length) + character;
  const parts: string[] = [];
  let copied = 0;
  for (const { range, newText } of edits.toSorted((a, b) => offsetOf(a.range.start) - offsetOf(b.range.start))) {
    parts.push(text.slice(copied, offsetOf(range.start)), newText);
    copied = offsetOf(range.end);
  }
  return parts.join('') + text.slice(copied);
}
