import { printLines, splitLines, type Edit, type Position, type TextLine } from './positions';

function startOf(lines: readonly TextLine[], line: number): Position {
  const last = lines.at(-1);
  return line === lines.length && last && !last.ending
    ? { line: last.number, character: last.text.length }
    : { line, character: 0 };
}

/** One edit that covers just the lines that differ, or none. */
export function editsBetween(oldText: string, newText: string): Edit[] {
  if (oldText === newText) return [];
  const [before, after] = [splitLines(oldText), splitLines(newText)];
  const areSame = (a?: TextLine, b?: TextLine): boolean => a?.text === b?.text && a?.ending === b?.ending;
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && areSame(before[head], after[head])) head++;
  while (head + tail < shorter && areSame(before.at(-1 - tail), after.at(-1 - tail))) tail++;
  const range = { start: startOf(before, head), end: startOf(before, before.length - tail) };
  return [{ range, newText: printLines(after.slice(head, after.length - tail)) }];
}
