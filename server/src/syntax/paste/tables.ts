// Turns a block of lines into headings and cells. What a cell means is not decided here.
import { slice, wholeLine, type Token } from '../../text/positions';
import type { Line, Paste, Row, TableForm } from '../document';
import { namesTheTunable } from './headings';

interface Layout {
  readonly form: TableForm;
  /** The cells of a line, if it has two or more in this layout. Cells keep every byte, so they are cut from the line as typed. */
  readonly split: (line: Token) => Token[] | undefined;
  /** Settings have blanks between their fields too, so such a table has to show itself by its first line. */
  readonly looksLikeSettings?: boolean;
}

export const LONGEST_LINE = 1000;
/** A rule, a border or an empty row. A spreadsheet may also name its separator. */
const NO_WORDS = /^(?:[-=_+:|,;"\s\u2500-\u257f]+|\ufeff?sep=[,;]\s*)$/;
const DASHES = /^[-=\s]*[-=]{3}[-=\s]*$/;
const BAR = '|\u2502\u2503\u2551';
const NUMBER_OR_LIMIT = /^\W*(?:\d|unlimited|at least)/i;

/** Without the ASCII blanks around it. Any other byte may be part of a letter in some code page. */
function trimmed(cell: Token): Token {
  const start = cell.text.search(/[^ \t\ufeff]|$/);
  let end = cell.text.length;
  while (end > start && ' \t'.includes(cell.text.charAt(end - 1))) end--;
  return slice(cell, start, end);
}

/** `cell` matches one cell in its first group, and then a separator in its second, or else the end of the line. */
function splitBy(cell: RegExp, line: Token): Token[] | undefined {
  const cells: Token[] = [];
  for (let match, start = 0; ; start = cell.lastIndex) {
    cell.lastIndex = start;
    if (!(match = cell.exec(line.text))) return undefined;
    cells.push(trimmed(slice(line, start, start + (match[1]?.length ?? 0))));
    if (match[2] === undefined) return cells.length > 1 ? cells : undefined;
  }
}

const cellBefore = (separators: string): RegExp => new RegExp(`([^${separators}]*)(?:([${separators}])|$)`, 'y');
const csvCell = (separator: string): RegExp =>
  new RegExp(`(\\s*"(?:[^"]|"")*"\\s*|[^${separator}]*)(?:(${separator})|$)`, 'y');
const [BARS, TABS, COMMAS, SEMICOLONS] = [cellBefore(BAR), cellBefore('\t'), csvCell(','), csvCell(';')];
const WIDE_GAPS = /(.*?)(?:(\s{2,}|\t)|$)/y;
const FIRST_GAP = /(^\S*|.*)(?:(\s+)|$)/y;

function splitAtBars(line: Token): Token[] | undefined {
  const cells = splitBy(BARS, line);
  return cells?.slice(cells[0]?.text ? 0 : 1, cells.at(-1)?.text ? undefined : -1);
}

function splitCsv(line: Token): Token[] | undefined {
  const [, separator] = /^\s*(?:"[^"]*"|[^,;"]*)\s*([,;])/.exec(line.text) ?? [];
  return separator ? splitBy(separator === ',' ? COMMAS : SEMICOLONS, line) : undefined;
}

const splitAtSpaces = (line: Token): Token[] | undefined =>
  splitBy(WIDE_GAPS, trimmed(line)) ?? splitBy(FIRST_GAP, trimmed(line));

const LAYOUTS: readonly Layout[] = [
  { form: 'bars', split: splitAtBars },
  { form: 'tabs', split: (line) => splitBy(TABS, line), looksLikeSettings: true },
  { form: 'csv', split: splitCsv },
  { form: 'spaces', split: splitAtSpaces, looksLikeSettings: true },
];

/** A cell without its quotes, its Markdown emphasis and the no-break spaces of a web page. */
export function bare(cell: Token): Token {
  const [, opening = '', inner = ''] = /^([\s\udca0]*(?:"(?=.*"$))?[\s`*]*)(.*)$/s.exec(cell.text) ?? [];
  const closing = opening.includes('"') ? /[\s`*]*"$/ : /[`*]/.test(opening) ? /[\s`*]*$/ : /[\s\udca0]*$/;
  const token = slice(cell, opening.length, opening.length + inner.search(closing));
  return { ...token, text: token.text.replace(/[\s\udca0]/g, ' ') };
}

const asTyped = (line: Line): Token => ({ ...wholeLine(line), text: line.text });
export const isName = (cell: Token | undefined): boolean => cell !== undefined && /^[a-z_]\w*$/i.test(bare(cell).text);
const hasValue = (cells: readonly Token[]): boolean => cells.some((cell) => NUMBER_OR_LIMIT.test(bare(cell).text));
const hasNameHeading = (cells: readonly Token[]): boolean => cells.some((cell) => namesTheTunable(bare(cell).text));
export const isSkipped = ({ content }: Line): boolean => content.kind === 'blank' || content.kind === 'comment';

/** The build reads the line as a setting of a number or of a quoted string. */
export function isSound({ content, problem }: Line): boolean {
  if (content.kind !== 'setting' || problem) return false;
  return /^\w+$/.test(content.name.text) && /^[-+("\d]/.test(content.value?.text ?? '');
}

function opensTable({ form }: Layout, cells: readonly Token[], line: Line, next: Line | undefined): boolean {
  const isUnderlined = next !== undefined && DASHES.test(next.text);
  if (!hasValue(cells)) return isUnderlined || hasNameHeading(cells);
  return (
    form === 'tabs' && [line, next].every((each) => each?.problem?.kind === 'extra-fields' && !each.trailingComment)
  );
}

/** A spreadsheet saves the empty columns beside a table too. */
function withoutEmptyColumns(rows: readonly Row[]): readonly Row[] {
  const isUsed = rows[0]?.map((_cell, index) => rows.some((row) => row[index]?.text !== '')) ?? [];
  return rows.map((row) => {
    const [first = row[0], ...others] = row.filter((_cell, index) => isUsed[index] ?? true);
    return [first, ...others];
  });
}

interface Block {
  /** The numbers of its lines, with the borders. */
  readonly numbers: readonly number[];
  readonly rows: readonly Row[];
}

function readBlock(layout: Layout, lines: readonly Line[], from: number): Block {
  const { split, looksLikeSettings } = layout;
  const [numbers, rows]: [number[], Row[]] = [[], []];
  for (let line, number = from; (line = lines[number]); number++) {
    // An empty row of a spreadsheet starts as a comment does.
    if (isSkipped(line) && !/^;+$/.test(line.text)) continue;
    if (line.text.length > LONGEST_LINE) break;
    if (!NO_WORDS.test(line.text)) {
      const [first, ...others] = (line.problem?.kind === 'command' ? undefined : split(asTyped(line))) ?? [];
      if (!first) break;
      const cells: Row = [first, ...others];
      // A setting with fewer fields than the headings follows the table, and is no row of it.
      const isSetting = isSound(line) && (!looksLikeSettings || cells.length < (rows[0]?.length ?? Infinity));
      const isAfterGap = looksLikeSettings && rows.length > 1 && numbers.at(-1) !== number - 1;
      if (isSetting || isAfterGap) break;
      if (rows.length === 0 && looksLikeSettings && !opensTable(layout, cells, line, lines[number + 1])) break;
      rows.push(cells);
    }
    numbers.push(number);
  }
  return { numbers, rows };
}

function asTable(form: TableForm, { numbers, rows }: Block, lines: readonly Line[]): Paste | undefined {
  const [top, ...body] = withoutEmptyColumns(rows);
  const hasNamedValue = rows.some((cells) => cells.some(isName) && hasValue(cells));
  // A sentence has commas too, and the string of a setting may have bars.
  const isTable = form === 'bars' ? rows.some(([{ line }]) => isFaulty(lines[line])) : hasNamedValue;
  if (!top || !(isTable || (body.length > 0 && hasNameHeading(top)))) return undefined;
  const hasHeadings = !hasValue(top) && (body.length > 0 || hasNameHeading(top));
  const lacksOuterBars = form === 'bars' && !numbers.some((number) => lines[number]?.text.trimStart().startsWith('|'));
  return {
    form: lacksOuterBars ? 'inner bars' : form,
    lines: numbers,
    headings: hasHeadings ? top : [],
    rows: hasHeadings ? body : [top, ...body],
  };
}

/** The build cannot read the line at all. */
export function isFaulty(line: Line | undefined): boolean {
  if (!line || isSkipped(line)) return false;
  return line.problem !== undefined || (line.content.kind === 'setting' && /\W|^set$/.test(line.content.name.text));
}

/** Gives the table that starts on a line. Of the layouts that fit, the one that accounts for most lines is taken. */
export function tableReader(lines: readonly Line[]): (from: number) => Paste | undefined {
  // A block that a layout has read is not read again from each of its later lines.
  const lastRead = new Map<Layout, number>();
  return (from) => {
    const tables = LAYOUTS.filter((layout) => from > (lastRead.get(layout) ?? -1)).flatMap((layout) => {
      const block = readBlock(layout, lines, from);
      lastRead.set(layout, block.numbers.at(-1) ?? -1);
      return asTable(layout.form, block, lines) ?? [];
    });
    return tables.toSorted((a, b) => b.lines.length - a.lines.length)[0];
  };
}
