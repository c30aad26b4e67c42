// Edits that match the style of the file they go into.
import { BYTE_ORDER_MARK } from '../text/encoding';
import { endOfLine, replace, replaceThroughEnding, type Edit, type Span } from '../text/positions';
import { lineEndingOf, type Document, type Line } from './document';

export function lineAt({ lines }: Document, { line }: Span): Line {
  const found = lines[line];
  if (!found) throw new RangeError(`no line ${line + 1}`);
  return found;
}

export function deleteLine(line: Line): Edit {
  return replaceThroughEnding(line, 0, '');
}

export function insertAbove(document: Document, line: number, text: string): Edit {
  const start = document.lines[line]?.text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
  return replace({ line, start, end: start }, text + lineEndingOf(document));
}

export function insertBelow(document: Document, line: Line, text: string): Edit {
  return replace(endOfLine(line), lineEndingOf(document) + text);
}

export function commentLine({ dialect }: Document, text: string): string {
  return `${dialect.commentMarkers[0]} ${text}`;
}

/** A stune record, separated by a tab if the line it will stand beside is. */
export function settingLine({ dialect }: Document, name: string, value: string, neighbour?: Line): string {
  return name + (dialect.assignments ? ' = ' : neighbour?.text.includes('\t') ? '\t' : ' ') + value;
}
