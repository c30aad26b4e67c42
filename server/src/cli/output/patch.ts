import { FILE_HEADERS_ONLY, formatPatch, structuredPatch, type StructuredPatch } from 'diff';
import { BYTE_ORDER_MARK, encode, legible, PLAIN, type Source } from '../../text/encoding';
import type { Rewrite } from '../rewrite';
import { print, type Colours } from '../terminal';

/** Past this many changed lines, finding the shortest patch takes too long, and the whole file is replaced. */
const LONGEST_EDIT = 2000;

function textOf({ text, encoding }: Source): string {
  return encoding.hasByteOrderMark && encoding.charset === 'UTF-8' ? BYTE_ORDER_MARK + text : text;
}

function wholeFilePatch(name: string, before: string, after: string): StructuredPatch {
  const [removal, addition] = [structuredPatch(name, name, before, ''), structuredPatch(name, name, '', after)];
  const hunks = removal.hunks.map((hunk) => ({
    ...hunk,
    newLines: addition.hunks[0]?.newLines ?? 0,
    lines: [...hunk.lines, ...(addition.hunks[0]?.lines ?? [])],
  }));
  return { ...removal, hunks };
}

/** A unified diff. Into a pipe it keeps the file's own bytes, so that `patch` can apply it. */
export function printPatch({ input: { name }, before, after }: Rewrite, colours: Colours): void {
  const [oldText, newText] = [textOf(before), textOf(after)];
  const patch = structuredPatch(name, name, oldText, newText, undefined, undefined, {
    context: 3,
    maxEditLength: LONGEST_EDIT,
  });
  const conversion =
    before.encoding.charset === after.encoding.charset
      ? ''
      : `${name}: converted from ${before.encoding.charset} to UTF-8\n`;
  const text = conversion + formatPatch(patch ?? wholeFilePatch(name, oldText, newText), FILE_HEADERS_ONLY);
  const painters: Partial<Record<string, Colours['red']>> = { '+': colours.green, '-': colours.red, '@': colours.cyan };
  const paint = (line: string): string => painters[line.charAt(0)]?.(line) ?? line;
  const isForPeople = process.stdout.isTTY || colours.isColorSupported;
  print(isForPeople ? text.split('\n').map(legible).map(paint).join('\n') : encode({ text, encoding: PLAIN }));
}
