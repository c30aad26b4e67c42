// A pasted report of sar names every column, so only the columns whose figures are bad may count as symptoms.

const ROW_START = /\b(?:\d\d:\d\d:\d\d|Average)\b/;
const HEADING = /^%[a-z]+$|^[a-z]+(?:-sz|\/s)$/;
const FIGURE = /^[\d./]+$/;

/** The hit rates, in percent, under which SCO's Performance Guide takes the buffer cache to be too small. */
const LEAST_HIT_RATES: Readonly<Record<string, number>> = { '%rcache': 90, '%wcache': 65 };

/** A size is `61/127`, of which the first figure is in use. Any other column that has a symptom counts failures. */
function isBad(heading: string, cell: string): boolean {
  const [figure = 0, size] = cell.split('/').map(Number);
  if (heading.endsWith('-sz')) return size !== undefined && size > 0 && figure >= size;
  return heading.startsWith('%') ? figure < (LEAST_HIT_RATES[heading] ?? 0) : figure > 0;
}

/** The text with the headings of its bad columns in the place of the report, if it holds one. */
export function withoutHealthyColumns(text: string): string {
  const parts = text.replace(/(?<=\d) *\/ *(?=\d)/g, '/').split(ROW_START);
  const rows = parts.map((part) => part.trim().split(/\s+/));
  const isRow = ([first = '']: readonly string[]): boolean => FIGURE.test(first);
  const isHeadings = ([first = '']: readonly string[], at: number): boolean =>
    HEADING.test(first) && isRow(rows[at + 1] ?? []);
  if (!rows.some(isHeadings)) return text;
  let headings: readonly string[] = [];
  const words = rows.flatMap((row, at) => {
    if (!isHeadings(row, at) && !isRow(row)) return row;
    if (!isRow(row)) headings = row;
    const cells = isRow(row) ? row.slice(0, headings.length) : [];
    // The `ov` after a size counts that table's overflows.
    const bad = cells.flatMap((cell, column) => {
      const heading = headings[column] ?? '';
      return isBad(heading, cell) ? (/^(?:ov|fail)$/.test(heading) ? (headings[column - 1] ?? []) : heading) : [];
    });
    return [...bad, ...row.slice(headings.length)];
  });
  return words.join(' ').replace(/\bsar +-\w+/g, '');
}
