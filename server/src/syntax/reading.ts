// What the readers of the four kinds of file share.
import { slice, spanning, type Token } from '../text/positions';
import type { Dialect } from './dialect';
import type { Content, FieldProblem, Value } from './document';
import { looksLikeFormula, parseFormula } from './formula';
import { parseInteger } from './integer';

export type Fields = readonly [Token, ...Token[]];

export interface Reading {
  readonly content: Content;
  readonly problem?: FieldProblem;
}

export function readValue(token: Token, mayBeFormula = false): Value {
  const { text, line, start, end } = token;
  const integer = parseInteger(text);
  const formula = mayBeFormula && integer === undefined && looksLikeFormula(text) ? parseFormula(token) : undefined;
  return { text, line, start, end, integer, formula };
}

export function readName(token: Token, dialect: Dialect): { name: Token; tag?: string } {
  const comma = dialect.groupsAndTags ? token.text.indexOf(',') : -1;
  return comma > 0 ? { name: slice(token, 0, comma), tag: token.text.slice(comma + 1) } : { name: token };
}

/** Drops IRIX's `ll`, which marks 64 bits; values here are exact at any width. */
export function withoutWideMarker(values: readonly Token[], dialect: Dialect): readonly Token[] {
  return dialect.groupsAndTags && values.length > 1 && values.at(-1)?.text.toLowerCase() === 'll'
    ? values.slice(0, -1)
    : values;
}

export function missingFields(fields: Fields): FieldProblem {
  return { kind: 'missing-fields', span: spanning(fields[0], fields.at(-1) ?? fields[0]) };
}

export function extraFields(fields: readonly Token[], expected: number, dialect: Dialect): FieldProblem | undefined {
  const [first, last] = [fields[expected], fields.at(-1)];
  return first && last && dialect.extraFields !== 'ignored'
    ? { kind: 'extra-fields', span: spanning(first, last) }
    : undefined;
}
