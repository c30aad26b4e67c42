import { slice, type Token } from '../text/positions';
import type { Dialect, FileKind } from './dialect';

export interface LineParts {
  readonly fields: readonly Token[];
  readonly comment?: Token;
  readonly generatedTag?: Token;
}

/** Comment openers of this and other languages; whether one is allowed is for the rules to say. */
export const COMMENT_OPENER = /^(?:[*#;]|\/[*/])/;

const NO_FIELDS: readonly Token[] = [];
const GENERATED_TAG = /%%(?:INS|AUTO)%%$/;
const WORD = /\S+/y;
const QUOTED = /"[^"]*"(?!\S)/y;
const NUMBER_BEFORE_COMMENT = /[+-]?\d\w*(?=#|\/\*)/y;
/** In a setting, `64 MB` is one faulty number, not a number and an extra field. */
const NUMBER_AND_SIZE = /\d[\d.,]*\s+[KMGT]i?B?(?!\S)/iy;
const NUMBER_AND_UNIT = /\d[\d.,]*\s+(?:bytes|pages|ticks|ms|s|sec|seconds|%)(?!\S)/iy;
/** So is `24 * 1024`, which would otherwise be 24 and a comment. */
const ARITHMETIC =
  /\d\w*(?:(?:\s*(?:\*|<<|\/)\s*|\s+[+-]\s+)\d\w*)+(?=\s*$|\s*[#;(]|\s*\/[*/]|\s+(?:\*\s*\D|(?:ll|bytes|pages)\b))/y;
const BLANKS = /\s*/y;

function endOfMatch(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** Runs on over spaces to the closing parenthesis, so that `(A * 2)` is one faulty formula and no comment. */
function endOfFormula(text: string, start: number): number {
  let end = start;
  for (let depth = 0; end < text.length && (depth > 0 || /\S/.test(text.charAt(end))); end++) {
    if (text[end] === '(') depth++;
    if (text[end] === ')') depth--;
  }
  return end;
}

/** The patterns that can end a field, in the order they are tried. */
export function fieldPatterns(kind: FileKind, dialect: Dialect): RegExp[] {
  const units = dialect.extraFields === 'ignored' ? [NUMBER_AND_SIZE] : [NUMBER_AND_SIZE, NUMBER_AND_UNIT];
  return [
    ...(dialect.quotedStrings ? [QUOTED] : []),
    ARITHMETIC,
    ...(kind === 'stune' ? units : []),
    NUMBER_BEFORE_COMMENT,
    WORD,
  ];
}

function endOfField(text: string, start: number, dialect: Dialect, patterns: readonly RegExp[]): number {
  if (text[start] === '(' && dialect.formulas) return endOfFormula(text, start);
  for (const pattern of patterns) {
    const end = endOfMatch(pattern, text, start);
    if (end !== undefined) return end;
  }
  return text.length;
}

/** Cuts a line into fields, a comment and the tag of a generated mtune. */
export function splitFields(clean: Token, dialect: Dialect, patterns: readonly RegExp[]): LineParts {
  const trimmed = clean.text.trimEnd();
  const tagStart = trimmed.endsWith('%%') ? trimmed.search(GENERATED_TAG) : -1;
  const generatedTag = tagStart < 0 ? undefined : slice(clean, tagStart, trimmed.length);
  const text = tagStart < 0 ? trimmed : trimmed.slice(0, tagStart).trimEnd();

  const fields: Token[] = [];
  let start = endOfMatch(BLANKS, text, 0) ?? 0;
  while (start < text.length && !COMMENT_OPENER.test(text.slice(start, start + 2))) {
    const end = endOfField(text, start, dialect, patterns);
    fields.push(slice(clean, start, end));
    start = endOfMatch(BLANKS, text, end) ?? end;
  }
  const comment = start < text.length ? slice(clean, start, text.length) : undefined;
  // A pushed-to array keeps room for 17 entries, which on millions of short lines is most of the memory.
  return { fields: fields.length > 0 ? fields.slice() : NO_FIELDS, comment, generatedTag };
}
