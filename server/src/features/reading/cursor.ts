import { isRecord, valuesOf, type Document, type TunableRecord } from '../../syntax/document';
import { namesIn } from '../../syntax/formula';
import { touches, type Position, type Token } from '../../text/positions';

/** A record's own name, and those in its formulas. */
export function namesOn(record: TunableRecord): Token[] {
  return [record.name, ...valuesOf(record).flatMap((value) => namesIn(value.formula ?? []))];
}

export interface Target {
  readonly record: TunableRecord;
  /** The name under the cursor, or the record's where the cursor is on another of its fields. */
  readonly name: Token;
}

export function targetAt({ lines }: Document, position: Position): Target | undefined {
  const line = lines[position.line];
  if (!line || !isRecord(line.content)) return undefined;
  const record = line.content;
  const name = namesOn(record).find((token) => touches(token, position));
  return name || line.fields.some((field) => touches(field, position))
    ? { record, name: name ?? record.name }
    : undefined;
}
