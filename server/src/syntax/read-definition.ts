import { slice } from '../text/positions';
import type { Column, Dialect } from './dialect';
import type { Value } from './document';
import {
  extraFields,
  missingFields,
  readName,
  readValue,
  withoutWideMarker,
  type Fields,
  type Reading,
} from './reading';

function readGroup([first, second]: Fields): Reading | undefined {
  const colon = first.text.indexOf(':', 1);
  if (colon < 0 && !second?.text.startsWith(':')) return undefined;
  return { content: { kind: 'heading', title: colon < 0 ? first : slice(first, 0, colon), level: 1 } };
}

export function readDefinition(fields: Fields, dialect: Dialect): Reading {
  const group = dialect.groupsAndTags ? readGroup(fields) : undefined;
  if (group) return group;

  const named = { kind: 'definition', ...readName(fields[0], dialect) } as const;
  const rest = withoutWideMarker(fields.slice(1), dialect);
  const isString = dialect.stringDefinitions || (dialect.quotedStrings && rest[0]?.text.startsWith('"'));
  if (rest.length === 1 && isString) return { content: { ...named, text: rest[0] } };
  if (rest.length < (dialect.optionalLimits ? 1 : dialect.columns.length))
    return { content: named, problem: missingFields(fields) };
  const problem = extraFields(rest, dialect.columns.length, dialect);
  if (problem && dialect.extraFields === 'error') return { content: named, problem };

  const columns: Partial<Record<Column, Value>> = {};
  dialect.columns.forEach((column, index) => {
    const token = rest[index];
    const meansNoLimit =
      dialect.optionalLimits && column !== 'default' && /^(?:(?:0x)?0+|[a-z_]\w*)$/i.test(token?.text ?? '');
    if (token && !meansNoLimit) columns[column] = readValue(token, dialect.formulas && column === 'default');
  });
  return { content: { ...named, columns }, problem };
}
