// What the cells of a paste ask for. Every word is accounted for, or the reading stops and says what is unclear.
import type { Document, Line, Paste, Row } from '../syntax/document';
import { parseInteger, radixOf } from '../syntax/integer';
import { cellOf, columnsOf, nameColumn, valueColumns, type Column } from '../syntax/paste/columns';
import { unitsIn } from '../syntax/paste/headings';
import { isShell } from '../syntax/paste/lists';
import { bare, isName, isSound } from '../syntax/paste/tables';
import { excerpt } from '../text/encoding';
import { countOf } from '../text/english';
import type { Dictionary } from './dictionary';
import { readIntent } from './intent';

export interface Wanted {
  readonly line: number;
  readonly name: string;
  readonly value: bigint;
  /** As a stune would have it. */
  readonly spelling: string;
  readonly isMinimum?: boolean;
  /** The row's descriptions, byte for byte. */
  readonly notes?: readonly string[];
}

export interface Unclear {
  readonly line: number;
  /** Whole sentences, which advise no value. */
  readonly reason: string;
}

const AT_LEAST = /^(?:at least|min(?:imum|\.)?|>=|≥)\s*|\s+or (?:more|higher|greater|larger)$/i;

export const isUnclear = (reading: object): reading is Unclear => 'reason' in reading;
const quoted = (text: string): string => `"${excerpt(text.trim())}"`;

/** The name as the system spells it. Vendors often print names in lower case. */
export function knownName(typed: string, dictionary: Dictionary): string | undefined {
  return [typed, typed.toUpperCase()].find((name) => dictionary.find(name));
}

export function readWanted(line: number, typedName: string, text: string, dictionary: Dictionary): Wanted | Unclear {
  const name = knownName(typedName, dictionary) ?? typedName;
  const amount = text.replace(AT_LEAST, '');
  const intent = readIntent(amount, dictionary.find(name)?.builtIn);
  const spelling = parseInteger(amount) === undefined && intent?.isPlain ? intent.spelling : amount;
  const value = parseInteger(spelling);
  if (value === undefined) return { line, reason: `${quoted(text)} is not one whole number for ${excerpt(name)}.` };
  if (radixOf(spelling) === 8 && BigInt(spelling) !== value)
    return { line, reason: `${quoted(text)} has a leading zero, so it may be octal or decimal.` };
  return { line, name, value, spelling, isMinimum: amount !== text };
}

function readRow(row: Row, columns: readonly Column[], chosen: Column, dictionary: Dictionary): Wanted | Unclear {
  const [{ line, text }] = row;
  const [name, value] = [cellOf(row, nameColumn(columns)), cellOf(row, chosen)];
  if (row.length === 1) return { line, reason: `${quoted(text)} is not just a name and a value.` };
  if (row.length !== columns.length) {
    const expected = chosen.heading ? `there are ${columns.length} headings` : 'no headings say what they are';
    return { line, reason: `A row has ${countOf(row.length, 'cell')}, but ${expected}.` };
  }
  if (!name || !value || !isName(name)) return { line, reason: `${quoted(name?.text ?? '')} is not a name.` };
  const wanted = readWanted(line, name.text, value.text, dictionary);
  if (isUnclear(wanted)) return wanted;

  const cellsOf = (role: Column['role']): string[] =>
    columns.flatMap((column) => (column.role === role ? (row[column.index]?.text ?? '') : [])).filter(Boolean);
  const notes = cellsOf('description').map((note) => /^"(.*)"$/s.exec(note)?.[1]?.replaceAll('""', '"') ?? note);
  const units = [...cellsOf('unit').map((unit) => bare({ ...name, text: unit }).text), ...notes.flatMap(unitsIn)];
  const ownUnit = dictionary.find(wanted.name)?.builtIn?.unit?.toLowerCase();
  const other = units.find((unit) => unit.toLowerCase() !== ownUnit);
  if (other === undefined) return { ...wanted, notes: notes.filter(Boolean) };
  return {
    line,
    reason: `The row for ${excerpt(wanted.name)} also says ${quoted(other)}, which may be the unit of its value.`,
  };
}

/** A comment such as `All sizes in KB`. A unit that follows a number belongs to that number. */
export const mayGiveUnit = ({ content, text }: Line): boolean =>
  content.kind === 'comment' && unitsIn(text.replace(/\d\s*\w+/g, '')).length > 0;

export const mayChangeValues = ({ number, text }: Line): Unclear => ({
  line: number,
  reason: `${quoted(text)} may change what the values mean.`,
});

/** A comment above or within a paste may give its unit, and a sentence beside it may say anything. */
function unclearBeside({ lines }: Document, paste: Paste): Unclear | undefined {
  const [first = 0, last = 0] = [paste.lines[0], paste.lines.at(-1)];
  const isOutside = ({ content, problem }: Line): boolean => content.kind !== 'blank' && problem?.kind !== 'paste';
  const [above, below] = [lines.slice(0, first).findLast(isOutside), lines.slice(last).find(isOutside)];
  const isSentence = (line?: Line): boolean => line !== undefined && line.fields.length > 2 && !isSound(line);
  const unclear =
    [above ?? [], lines.slice(first, last)].flat().find(mayGiveUnit) ??
    (isShell(paste.form) ? undefined : [above, below].find(isSentence));
  return unclear && mayChangeValues(unclear);
}

/** The columns of values, or why none of them can be trusted. */
export function readableColumns(document: Document, paste: Paste): Column[] | Unclear {
  const columns = columnsOf(paste);
  const line = paste.headings[0]?.line ?? paste.lines[0] ?? 0;
  const unknown = columns.find(({ role }) => role === 'unknown');
  if (unknown?.heading === '') return { line, reason: 'A column has no heading.' };
  if (unknown) return { line, reason: `The heading ${quoted(unknown.heading)} may change what the values mean.` };
  if (!nameColumn(columns)) return { line, reason: 'No heading says which column has the names.' };
  const values = valueColumns(columns);
  if (values.length === 0) return { line, reason: 'No heading says which column has the values.' };
  return (paste.rows.length > 0 ? unclearBeside(document, paste) : undefined) ?? values;
}

/** What each row asks for in one column, or the first thing that is unclear. */
export function readColumn(paste: Paste, chosen: Column, dictionary: Dictionary): Wanted[] | Unclear {
  const columns = columnsOf(paste);
  const rows = paste.rows.map((row) => readRow(row, columns, chosen, dictionary));
  return rows.find(isUnclear) ?? (rows as Wanted[]);
}
