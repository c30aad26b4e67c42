// Reads a vendor's file of minimums: a list, tables, or a script of tuning calls. Every line is read, or none counts.
import { systemsThatHave } from '../../catalog';
import type { Dictionary } from '../../resolve/dictionary';
import {
  isUnclear,
  knownName,
  mayChangeValues,
  mayGiveUnit,
  readableColumns,
  readColumn,
  readWanted,
  type Unclear,
  type Wanted,
} from '../../resolve/pasted-values';
import type { Dialect } from '../../syntax/dialect';
import { pastesIn, type Document, type Line, type Paste } from '../../syntax/document';
import { parse } from '../../syntax/parse';
import type { Column } from '../../syntax/paste/columns';
import { unitsIn } from '../../syntax/paste/headings';
import { commandBehindHash } from '../../syntax/read-setting';
import { findCalls } from '../../syntax/script/calls';
import { withoutStrays } from '../../syntax/stray';
import { excerpt } from '../../text/encoding';
import { foldName, listOf } from '../../text/english';
import { splitLines } from '../../text/positions';

type Reading = readonly Wanted[] | Unclear;

const allOf = (readings: readonly (Reading | Wanted)[]): Reading =>
  readings.find(isUnclear) ?? (readings.flat() as Wanted[]);

function chooseColumn(columns: readonly Column[], heading: string | undefined, line: number): Column | Unclear {
  const named = columns.filter((column) => heading === undefined || foldName(column.heading) === foldName(heading));
  const [only] = named.length === 1 ? named : [];
  if (only && (heading !== undefined || only.role !== 'figure')) return only;
  const headings = listOf(
    columns.map((column) => `"${excerpt(column.heading)}"`),
    'and',
  );
  const fault = heading === undefined ? '' : `There is no one column of values called "${excerpt(heading)}". `;
  return { line, reason: `${fault}The table has values under ${headings}. Choose the minimums with --column.` };
}

function readPaste(document: Document, paste: Paste, dictionary: Dictionary, heading: string | undefined): Reading {
  const columns = readableColumns(document, paste);
  const [top] = paste.headings;
  const column = isUnclear(columns) ? columns : chooseColumn(columns, top && heading, top?.line ?? 0);
  return isUnclear(column) ? column : readColumn(paste, column, dictionary);
}

/** `NAME value`, `NAME = value` or `NAME >= value`. Only `#` opens a comment here, since `*` may be a factor. */
const LIST_LINE = /^\s*(?<name>[a-z_]\w*)(?:\s*=\s*|\s+|(?=>=|≥))(?<value>[^#]*?)\s*(?<comment>#.*)?$/di;

function readOtherLine(line: Line, dictionary: Dictionary): Reading | Wanted {
  const { number, content, text, problem } = line;
  if (problem?.kind === 'paste' || content.kind === 'blank') return [];
  if (mayGiveUnit(line)) return mayChangeValues(line);
  // What starts with `*` or `;` may be a bullet, a bold name or a row whose first cell is empty.
  const mayBeRow = (): boolean =>
    /\d|unlimited/i.test(text) && text.split(/\W+/).some((word) => knownName(word, dictionary));
  if (content.kind === 'comment' && (content.marker.text === '#' || !mayBeRow())) return [];
  const { name, value, comment = '' } = LIST_LINE.exec(withoutStrays(line, line.strays ?? []).text)?.groups ?? {};
  if (!name || !value || !/\d|unlimited/i.test(value) || unitsIn(comment).length > 0)
    return { line: number, reason: `"${excerpt(text.trim())}" is not just a name and a value.` };
  return readWanted(number, name, value, dictionary);
}

/** In a guide that has nothing else, `#` is root's prompt. Beside other rows, it marks a command that was left out. */
function parseMinimums(text: string, dialect: Dialect): Document {
  const asTyped = parse(splitLines(text), 'stune', dialect);
  const { lines } = asTyped;
  if (lines.some(({ fields }) => fields.length > 0) || !lines.some((line) => commandBehindHash(line, dialect)))
    return asTyped;
  const prompted = lines.map((line) => ({
    ...line,
    text: line.text.replace(/^\s*#(?=.*\b(?:idtune|configure|systune)\b)/, '$'),
  }));
  return parse(prompted, 'stune', dialect);
}

export function readMinimums(text: string, dictionary: Dictionary, heading: string | undefined): Reading {
  const document = parseMinimums(text, dictionary.dialect);
  const pastes = pastesIn(document);
  const all = allOf([
    ...pastes.map((paste) => readPaste(document, paste, dictionary, heading)),
    ...document.lines.map((line) => readOtherLine(line, dictionary)),
  ]);
  if (isUnclear(all)) return all;
  if (heading !== undefined && all.length > 0 && pastes.every(({ headings }) => headings.length === 0))
    return { line: 0, reason: 'The file has no table with headings, so --column does not apply.' };
  return all.toSorted((a, b) => a.line - b.line);
}

/** Only calls that always run, with values that can be told, are minimums. */
export function readScriptMinimums(text: string, dictionary: Dictionary): Reading {
  const { calls, unchecked, fault } = findCalls(text, (name) => systemsThatHave(name).length > 0);
  if (fault) return { line: fault.line, reason: `The script cannot be parsed here: ${fault.reason}.` };
  const unread = unchecked.map(({ span, reason }) => ({
    line: span.line,
    reason: `This command cannot be read: ${reason}.`,
  }));
  const read = calls.map(({ name, value, branches, isUncalled, limits }) => {
    const { line } = name;
    if (branches.length > 0 || isUncalled)
      return { line, reason: `Whether ${excerpt(name.text)} is set depends on how the script runs.` };
    if (!value || limits) return { line, reason: `This call does not give ${excerpt(name.text)} one plain value.` };
    return readWanted(line, name.text, value.text, dictionary);
  });
  return allOf([...unread, ...read]);
}
