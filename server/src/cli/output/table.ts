import { hasContent, type Section } from '../../text/page';
import type { Colours } from '../terminal';

/** Columns padded to line up, the first row as a heading. */
export function table(rows: readonly (readonly string[])[], colours: Colours): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  return rows.map((row, index) => {
    const line = row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('   ')
      .trimEnd();
    return index === 0 ? colours.bold(line) : line;
  });
}

/** The sections that have anything to show, with an empty line between them. */
export function sectionLines(sections: readonly Section[], colours: Colours): string[] {
  return sections
    .filter(hasContent)
    .flatMap(({ heading, table: rows = [], sentences = [] }) => [
      '',
      ...(heading === undefined ? [] : [colours.bold(heading)]),
      ...(rows.length > 1 ? table(rows, colours) : []),
      ...sentences,
    ])
    .slice(1);
}
