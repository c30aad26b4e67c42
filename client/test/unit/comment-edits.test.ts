import { expect, test } from 'vitest';
import { commentEdits } from '../../src/comment-edits';

function toggle(text: string, ...selected: number[]) {
  const lines = text.split('\n');
  for (const { line, remove, insert } of commentEdits(lines, new Set(selected))) {
    lines[line] = insert + lines[line].slice(remove);
  }
  return lines.join('\n');
}

test.each([
  ['puts a star in column 1 of an indented line', '  MAXSLP 5', [0], '*   MAXSLP 5'],
  ['follows a file that uses hashes', '# COHERENT\nNBUF 0', [1], '# COHERENT\n# NBUF 0'],
  ['takes no lead from #ident', '#ident "x"\nNBUF 0', [1], '#ident "x"\n* NBUF 0'],
  ['removes either marker', '* A 1\n#B 2', [0, 1], 'A 1\nB 2'],
  ['comments a mixed selection, leaving empty lines', '* why\n\nA 1', [0, 1, 2], '* * why\n\n* A 1'],
  ['leaves no line of only blanks', '*   ', [0], ''],
  ['starts a comment on an empty line', '', [0], '* '],
])('%s', (_, before, selected, after) => {
  expect(toggle(before, ...selected)).toBe(after);
});
