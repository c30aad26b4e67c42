// Edits that match the style of the file they go into.
import { BYTE_ORDER_MARK } from '../text/encoding';
import { endOfLine, replace, replaceThroughEnding, type Edit, type Span } from '../text/positions';
import { readDirective } from './directive';
import { lineEndingOf, type Document, type Line } from './document';

export function lineAt({ lines }: Document, { line }: Span): Line {
  const found = lines[line];
  if (!found) throw new RangeError(`no line ${line + 1}`);
  return found;
}

export function deleteLine(line: Line): Edit {
  return replaceThroughEnding(line, 0, '');
}

/** Deletes a record with the `ignore` comments that are meant for it. Left behind, they would silence the next record. */
export function deleteRecord({ lines }: Document, line: Line): Edit[] {
  const edits = [deleteLine(line)];
  for (let above, number = line.number - 1; (above = lines[number]); number--) {
    if (above.content.kind !== 'comment' && above.content.kind !== 'blank') break;
    if (readDirective(above)?.kind === 'ignore') edits.unshift(deleteLine(above));
  }
  return edits;
}

/** Adds records at the end of the file, but above an `ignore` comment that no record follows. */
export function appendRecords(document: Document, records: readonly string[]): Edit[] {
  if (records.length === 0) return [];
  const { lines } = document;
  const [last, ending] = [lines.at(-1), lineEndingOf(document)];
  const tail = lines.slice(lines.findLastIndex(({ fields }) => fields.length > 0) + 1);
  const ignore = tail.find((line) => readDirective(line)?.kind === 'ignore');
  const text = records.join(ending);
  if (ignore || !last || last.ending) return [insertAbove(document, ignore?.number ?? lines.length, text)];
  return [replace(endOfLine(last), ending + text + ending)];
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

const widthOf = (text: string): number =>
  text.split('\t').reduce((width, part) => (Math.floor(width / 8) + 1) * 8 + part.length, -8);

/** The name of a sound setting with the blanks after it, if they pad it to a column. */
export function paddedName(line: Line | undefined): string | undefined {
  return line?.content.kind === 'setting' && !line.problem ? /^\w+(?:[ \t]{2,}|\t)/.exec(line.text)?.[0] : undefined;
}

/** A stune record, separated by a tab if the line it will stand beside is, and aligned with that line if it is padded. */
export function settingLine({ dialect }: Document, name: string, value: string, neighbour?: Line): string {
  const padded = paddedName(neighbour);
  const blank = (padded ?? (dialect.assignments ? '' : neighbour?.text))?.includes('\t') ? '\t' : ' ';
  let start = name + blank;
  while (widthOf(start) < widthOf(padded ?? '')) start += blank;
  return start + (dialect.assignments ? '= ' : '') + value;
}
