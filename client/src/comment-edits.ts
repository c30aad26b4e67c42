/** Replaces the first `remove` characters of a line. */
export interface PrefixEdit {
  readonly line: number;
  readonly remove: number;
  readonly insert: string;
}

const COMMENT_PREFIX = /^[*#] ?/;

/** Systems differ in the marker they accept, so follow the file. `#ident` stands in files of either kind. */
function markerOf(lines: readonly string[]): string {
  const stars = lines.filter((line) => line.startsWith('*')).length;
  const hashes = lines.filter((line) => /^#(?!ident)/.test(line)).length;
  return hashes > stars ? '#' : '*';
}

/** Comments the selected lines in column 1, or uncomments them if all are comments. */
export function commentEdits(lines: readonly string[], selected: ReadonlySet<number>): PrefixEdit[] {
  const rows = [...selected].map((line) => ({ line, text: lines[line] ?? '' }));
  const filled = rows.filter(({ text }) => text.trim() !== '');
  if (filled.length > 0 && filled.every(({ text }) => COMMENT_PREFIX.test(text))) {
    return filled.map(({ line, text }) => {
      const rest = text.replace(COMMENT_PREFIX, '');
      // A line left with only blanks would fail the build.
      return { line, remove: rest.trim() === '' ? text.length : text.length - rest.length, insert: '' };
    });
  }
  const insert = `${markerOf(lines)} `;
  return (filled.length > 0 ? filled : rows).map(({ line }) => ({ line, remove: 0, insert }));
}
