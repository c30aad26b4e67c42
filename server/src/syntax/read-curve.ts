import type { Token } from '../text/positions';
import type { Column, Dialect } from './dialect';
import type { FieldProblem } from './document';
import { extraFields, missingFields, readValue, type Fields, type Reading } from './reading';

export const CURVE_KEYWORDS: Readonly<Record<Column, string>> = { default: 'DEF', min: 'MIN', max: 'MAX' };
export const SHAPE_KEYWORDS: readonly string[] = ['LINEAR', 'STEP'];
export const PHYS_KEYWORD = 'PHYS';

const COLUMN_OF = new Map(Object.entries(CURVE_KEYWORDS).map(([column, keyword]) => [keyword, column as Column]));

function wrongKeyword(span: Token, expected: readonly string[]): FieldProblem | undefined {
  return expected.includes(span.text) ? undefined : { kind: 'wrong-keyword', span, expected };
}

export function readCurvePoint(fields: Fields, dialect: Dialect): Reading {
  const [name, keyword, shape, megabytes, value] = fields;
  if (keyword?.text.toUpperCase() === PHYS_KEYWORD) {
    return {
      content: { kind: 'phys', name },
      problem: wrongKeyword(keyword, [PHYS_KEYWORD]) ?? extraFields(fields, 2, dialect),
    };
  }
  if (!keyword || !shape || !megabytes || !value)
    return { content: { kind: 'point', name }, problem: missingFields(fields) };
  const column = COLUMN_OF.get(keyword.text);
  const problem =
    wrongKeyword(keyword, [...COLUMN_OF.keys()]) ??
    wrongKeyword(shape, SHAPE_KEYWORDS) ??
    extraFields(fields, 5, dialect);
  if (problem || !column) return { content: { kind: 'point', name }, problem };
  const point = { column, step: shape.text === 'STEP', megabytes: readValue(megabytes), value: readValue(value) };
  return { content: { kind: 'point', name, point } };
}
