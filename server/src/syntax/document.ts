import type { Span, TextLine, Token } from '../text/positions';
import type { Change } from './command';
import type { Column, Dialect, FileKind } from './dialect';
import type { Formula, FormulaFault } from './formula';

/** A field that may be a number. Whether it has to be one is for its definition to say. */
export interface Value extends Token {
  readonly integer?: bigint;
  readonly formula?: Formula | FormulaFault;
}

interface Named {
  readonly name: Token;
  /** IRIX: the kind of machine that the record is for. */
  readonly tag?: string;
}

/** `value` is absent where the line does not make it plain. */
export interface SettingRecord extends Named {
  readonly kind: 'setting';
  readonly value?: Value;
  /** In a script: a later call replaces this value, or whether it stays depends on how the script runs. */
  readonly standing?: 'superseded' | 'uncertain';
  /** In a script: the tool that is given the value. */
  readonly tool?: string;
}

/** A string has `text`, a number has `columns`, and a faulty line neither. */
export interface DefinitionRecord extends Named {
  readonly kind: 'definition';
  readonly columns?: Partial<Record<Column, Value>>;
  readonly text?: Token;
}

export interface PointRecord extends Named {
  readonly kind: 'point';
  readonly point?: {
    readonly column: Column;
    readonly step: boolean;
    readonly megabytes: Value;
    readonly value: Value;
  };
}

/** `NAME PHYS` in Autotune, and `% NAME` in Dtune. */
export interface MentionRecord extends Named {
  readonly kind: 'phys' | 'description';
}

export type TunableRecord = SettingRecord | DefinitionRecord | PointRecord | MentionRecord;

/** An IRIX group or a Dtune category. */
interface Heading {
  readonly kind: 'heading';
  readonly title: Token;
  readonly level: number;
}

export type Content =
  | TunableRecord
  | Heading
  | { readonly kind: 'comment'; readonly marker: Token; readonly body: string }
  | { readonly kind: 'blank' | 'version' | 'prose' | 'unreadable' };

export interface Line extends TextLine {
  readonly content: Content;
  /** The fields as typed, without a trailing comment or a generated tag. */
  readonly fields: readonly Token[];
  /** In a script, where one line can make several settings and a setting can span lines. */
  readonly calls?: readonly SettingRecord[];
  readonly trailingComment?: Token;
  /** The `%%INS%%` or `%%AUTO%%` of a generated mtune. */
  readonly generatedTag?: Token;
  readonly problem?: FieldProblem;
  readonly strays?: readonly StrayCharacter[];
}

export type TableForm = 'bars' | 'inner bars' | 'csv' | 'tabs' | 'spaces';
export type ListForm = 'colon' | 'list' | 'solaris' | 'linux' | 'commands' | 'figures' | 'terminal' | 'marker';

/** Cells as they were typed, all on one line. */
export type Row = readonly [Token, ...Token[]];

/** Lines from some other format, as a table. A list has no headings, and rows of a name and a value. */
export interface Paste {
  readonly form: TableForm | ListForm;
  /** Borders and the like are among them. */
  readonly lines: readonly number[];
  readonly headings: readonly Token[];
  readonly rows: readonly Row[];
  /** A command in it raises a value and never lowers it. */
  readonly areMinimums?: boolean;
  /** It has words that set nothing, such as a command that builds the kernel. */
  readonly hasIdleWords?: boolean;
}

export type FieldProblem =
  /** `isSound`: the build reads this line of the paste as a setting. */
  | { readonly kind: 'paste'; readonly span: Span; readonly paste: Paste; readonly isSound: boolean }
  | { readonly kind: 'missing-fields' | 'extra-fields'; readonly span: Span }
  | { readonly kind: 'wrong-keyword'; readonly span: Token; readonly expected: readonly string[] }
  | { readonly kind: 'wrong-separator'; readonly span: Span }
  /** It becomes part of a paste. `isPlain`: the changes account for every word. */
  | { readonly kind: 'command'; readonly span: Span; readonly changes: readonly Change[]; readonly isPlain: boolean };

export interface StrayCharacter extends Span {
  readonly description: string;
  readonly replacement: string;
}

export interface Document {
  readonly kind: FileKind;
  readonly dialect: Dialect;
  readonly lines: readonly Line[];
  readonly records: readonly TunableRecord[];
  readonly problems: readonly FieldProblem[];
  readonly strayCharacters: readonly StrayCharacter[];
}

export function isRecord(content: Content): content is TunableRecord {
  return 'name' in content;
}

/** The record that a place in a line belongs to. */
export function recordAt(
  { lines }: Document,
  { line, start }: Pick<Span, 'line' | 'start'>,
): TunableRecord | undefined {
  const { calls, content } = lines[line] ?? {};
  const call = calls?.findLast(({ name }) => name.line < line || name.start <= start);
  return call ?? (content && isRecord(content) ? content : undefined);
}

/** What makes two records the same tunable. */
export function keyOf(record: TunableRecord): string {
  return record.tag === undefined ? record.name.text : `${record.name.text},${record.tag}`;
}

/** The fields of a record that hold a number, or are meant to. */
export function valuesOf(record: TunableRecord): Value[] {
  if (record.kind === 'setting') return record.value ? [record.value] : [];
  if (record.kind === 'definition') return Object.values(record.columns ?? {});
  return record.kind === 'point' && record.point ? [record.point.megabytes, record.point.value] : [];
}

/** On a system that ignores further fields, they are no fault, but they may still be meant as part of the value. */
export function hasWordsAfterValue({ content, fields }: Line): boolean {
  const end = content.kind === 'setting' ? content.value?.end : undefined;
  return end !== undefined && fields.some(({ start, text }) => start >= end && !/^ll$/i.test(text));
}

export function pastesIn({ problems }: Document): Paste[] {
  return [...new Set(problems.flatMap((problem) => (problem.kind === 'paste' ? problem.paste : [])))];
}

/** The line ending to use in new text. */
export function lineEndingOf(document: Document): string {
  return document.lines[0]?.ending || '\n';
}
