// What there is to say about a tunable. Hover, completion and `explain` are made of these parts.
import { relative } from 'node:path';
import { knownFigure, movesWithMemory } from '../../catalog/curve';
import { BASIS_SOURCES, type ObsoleteTunable } from '../../catalog/tunable';
import { describeValue, inHumanUnits, withUnit } from '../../catalog/units';
import { acrossSizes, REFERENCE_SIZES, sizesNote } from '../../model/consequences';
import { COLUMNS, type Column } from '../../syntax/dialect';
import { excerpt } from '../../text/encoding';
import { spellHex } from '../../syntax/integer';
import { formatBytes, MIB } from '../../text/size';
import { isAutomatic, type Tuning } from '../../resolve/tuning';
import type { Definition } from '../../resolve/definition';
import type { Dictionary } from '../../resolve/dictionary';
import { generationOf } from '../../resolve/mentions';
import type { Paragraph } from '../../text/markup';
import { ownDescription } from './descriptions';

/** Large sizes and masks read better in hex, which is how the manuals print them. */
export function spellFigure(value: bigint, { builtIn, isAutotuned }: Definition): string {
  const isRound = value >= 0x10000n && (value % 0x10000n === 0n || (value + 1n) % 0x10000n === 0n);
  return isRound && !isAutotuned && (builtIn?.unit ?? 'bytes') === 'bytes' ? spellHex(value) : String(value);
}

function briefly(value: bigint, definition: Definition): string {
  const human = inHumanUnits(value, definition.builtIn);
  return `${spellFigure(value, definition)}${human ? ` (${human})` : ''}`;
}

function figureText(definition: Definition, column: Column, tuning: Tuning): string | undefined {
  const value = tuning.figuresOf(definition)[column];
  if (value !== undefined) return briefly(value, definition);
  if (tuning.memoryBytes !== undefined || !movesWithMemory(definition[column])) return undefined;
  const values = REFERENCE_SIZES.map((bytes) => knownFigure(definition[column], bytes / MIB));
  return values.every((figure) => figure !== undefined) ? acrossSizes(values.map(String)) : undefined;
}

function defaultText(definition: Definition, tuning: Tuning): string | undefined {
  const { default: value, min } = tuning.figuresOf(definition);
  const { dialect } = tuning.inputs.dictionary;
  if (value !== undefined && min !== undefined && value < min && isAutomatic(value, dialect))
    return `${value} (automatic)`;
  const text = figureText(definition, 'default', tuning);
  return definition.defaultFormula ? `${excerpt(definition.defaultFormula.text)}${text ? ` = ${text}` : ''}` : text;
}

function autotuningText(definition: Definition, tuning: Tuning): string | undefined {
  if (!COLUMNS.some((column) => movesWithMemory(definition[column]))) return undefined;
  const megabytes = tuning.megabytesFor(definition);
  if (megabytes === undefined) return `autotuned, ${sizesNote(REFERENCE_SIZES)}`;
  return `autotuned for ${formatBytes(megabytes * MIB)}${megabytes * MIB < (tuning.memoryBytes ?? 0) ? ' of general memory' : ''}`;
}

/** `Default 10 · range 0 to 20 · in seconds` */
export function describeFigures(definition: Definition, tuning: Tuning): string {
  if (definition.type === 'string')
    return `A string${definition.defaultText ? ` · default ${excerpt(definition.defaultText)}` : ''}`;
  const [min, max] = (['min', 'max'] as const).map((column) => figureText(definition, column, tuning));
  const range =
    min && max ? `range ${min} to ${max}` : min ? `at least ${min}` : max ? `at most ${max}` : 'no known range';
  const unit = withUnit('', definition.builtIn).trim().replace('%', 'percent');
  const parts = [
    `Default ${defaultText(definition, tuning) ?? 'not known'}`,
    range,
    unit && unit !== 'bytes' && `in ${unit}`,
    autotuningText(definition, tuning),
  ];
  return parts.filter(Boolean).join(' · ');
}

export function describeTypedValue(
  value: bigint | undefined,
  text: string,
  definition: Definition | undefined,
): string {
  return value === undefined ? excerpt(text) : describeValue(value, definition?.builtIn, excerpt(text, 80));
}

/** The catalog's words, and the tree's own where it has any. */
export function describeMeaning(definition: Definition, dictionary: Dictionary): Paragraph[] {
  const { builtIn } = definition;
  const own = ownDescription(definition, dictionary);
  if (!builtIn) return own ? [[own]] : [];
  const paragraphs: Paragraph[] = [[[builtIn.summary, builtIn.advice].filter(Boolean).join(' ')]];
  if (builtIn.risk) paragraphs.push([{ strong: 'Risk:' }, ` ${builtIn.risk}`]);
  if (own) paragraphs.push([{ strong: 'This system says:' }, ` ${excerpt(own, 200)}`]);
  return paragraphs;
}

export function describeOrigin(
  { site, builtIn, hasBuiltInFigures }: Definition,
  { tree, dialect }: Dictionary,
): string {
  if (!site || hasBuiltInFigures)
    return `Built in for ${dialect.title}, from ${BASIS_SOURCES[builtIn?.basis ?? 'name only']}.${builtIn?.note ? ` ${builtIn.note}` : ''}`;
  const file =
    site.file.path !== undefined && tree.root !== undefined
      ? excerpt(relative(tree.root, site.file.path), 80)
      : 'this file';
  const isComputed = generationOf(site) === 'computed';
  return `Defined in ${file}, line ${site.record.name.line + 1}${isComputed ? ', as the last build computed it' : ''} (${dialect.title}).`;
}

export function describeRelated({ builtIn }: Definition): string {
  return builtIn?.related?.length ? `See also ${builtIn.related.join(', ')}.` : '';
}

export function describeObsolete({ summary, successor }: ObsoleteTunable): string {
  return successor ? `${summary} Use ${successor}.` : summary;
}
