// What there is to say about a tunable. Hover, completion and `explain` are made of these parts.
import { relative } from 'node:path';
import { knownFigure, movesWithMemory } from '../../catalog/curve';
import { BASIS_SOURCES, type ObsoleteTunable } from '../../catalog/tunable';
import { describeValue, inHumanUnits, withUnit } from '../../catalog/units';
import { acrossSizes, REFERENCE_SIZES, sizesNote } from '../../model/consequences';
import type { Definition } from '../../resolve/definition';
import type { Dictionary } from '../../resolve/dictionary';
import { generationOf } from '../../resolve/mentions';
import type { Setting } from '../../resolve/setting';
import { isAutomatic, type Tuning } from '../../resolve/tuning';
import { COLUMNS, type Column } from '../../syntax/dialect';
import { spellHex } from '../../syntax/integer';
import { excerpt } from '../../text/encoding';
import type { Paragraph } from '../../text/markup';
import { formatBytes, MIB } from '../../text/size';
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

/** A default that stands outside the limits to leave the value to the kernel. */
export function automaticDefault(definition: Definition, tuning: Tuning): string | undefined {
  const { default: value, min } = tuning.figuresOf(definition);
  const isBelowLimits = value !== undefined && min !== undefined && value < min;
  return isBelowLimits && isAutomatic(value, tuning.inputs.dictionary.dialect) ? `${value} (automatic)` : undefined;
}

function defaultText(definition: Definition, tuning: Tuning): string | undefined {
  const automatic = automaticDefault(definition, tuning);
  if (automatic) return automatic;
  const text = figureText(definition, 'default', tuning);
  if (!definition.defaultFormula) return text;
  const formula = excerpt(definition.defaultFormula.text);
  return text ? `${formula} = ${text}` : formula;
}

function autotuningText(definition: Definition, tuning: Tuning): string | undefined {
  if (!COLUMNS.some((column) => movesWithMemory(definition[column]))) return undefined;
  const megabytes = tuning.megabytesFor(definition);
  if (megabytes === undefined) return `autotuned (shown ${sizesNote(REFERENCE_SIZES)})`;
  return `autotuned for ${formatBytes(megabytes * MIB)}${megabytes * MIB < (tuning.memoryBytes ?? 0) ? ' of general memory' : ''}`;
}

function rangeText(min: string | undefined, max: string | undefined): string {
  if (min && max) return `range ${min} to ${max}`;
  if (min) return `at least ${min}`;
  return max ? `at most ${max}` : 'no known range';
}

/** `Default 10 · range 0 to 20 · in seconds` */
export function describeFigures(definition: Definition, tuning: Tuning): string {
  if (definition.type === 'string')
    return `A string${definition.defaultText ? ` · default ${excerpt(definition.defaultText)}` : ''}`;
  const [min, max] = (['min', 'max'] as const).map((column) => figureText(definition, column, tuning));
  const unit = withUnit('', definition.builtIn).trim().replace('%', 'percent');
  const parts = [
    `Default ${defaultText(definition, tuning) ?? 'not known'}`,
    rangeText(min, max),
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

/** A formula comes with its outcome. */
export function describeSetting({ record, value, definition }: Setting): string {
  const { text = '', formula } = record.value ?? {};
  return formula && value !== undefined
    ? `${excerpt(text)} = ${describeValue(value, definition?.builtIn)}`
    : describeTypedValue(value, text, definition);
}

/** What it means, in the catalog's words or else the tree's own. */
export function describeSummary(definition: Definition, dictionary: Dictionary): string | undefined {
  return definition.builtIn?.summary ?? ownDescription(definition, dictionary);
}

function labelled(label: string, clauses: readonly string[]): Paragraph[] {
  return clauses.length > 0 ? [[{ strong: `${label}:` }, ` ${clauses.join('; ')}.`]] : [];
}

function describeRelations(name: string, dictionary: Dictionary): Paragraph[] {
  const exists = (other: string): boolean => !dictionary.hasOwn || dictionary.find(other) !== undefined;
  const relations = dictionary.catalog.relations.filter(
    ({ names, unlessThereIs }) =>
      names.includes(name) && names.every(exists) && !(unlessThereIs && dictionary.isOwn(unlessThereIs)),
  );
  const statements = (isEnforced: boolean): string[] =>
    relations.filter(({ test }) => (test !== undefined) === isEnforced).map(({ statement }) => statement);
  return [...labelled('Required', statements(true)), ...labelled('Advised', statements(false))];
}

function describeSymptoms(name: string, { catalog }: Dictionary): Paragraph[] {
  const symptoms = catalog.symptoms().filter(({ tunables }) => tunables.includes(name));
  return labelled(
    'Suspect it when',
    symptoms.map(({ text }) => text),
  );
}

/** What is known of a name besides its definition, and so even where there is none. */
export function describeContext(name: string, dictionary: Dictionary): Paragraph[] {
  return [...describeRelations(name, dictionary), ...describeSymptoms(name, dictionary)];
}

/** When to change it, what that risks, and what the tree's own files add to the summary. */
export function describeAdvice(definition: Definition, dictionary: Dictionary): Paragraph[] {
  const { summary, advice, risk } = definition.builtIn ?? {};
  const own = summary && ownDescription(definition, dictionary);
  const paragraphs: Paragraph[] = advice ? [[advice]] : [];
  if (risk) paragraphs.push([{ strong: 'Risk:' }, ` ${risk}`]);
  if (own) paragraphs.push([{ strong: 'This system says:' }, ` ${excerpt(own, 200)}`]);
  return paragraphs;
}

export function describeMeaning(definition: Definition, dictionary: Dictionary): Paragraph[] {
  const summary = describeSummary(definition, dictionary);
  return [...(summary ? [[summary]] : []), ...describeAdvice(definition, dictionary)];
}

/** Why a name has no definition where the catalog is partial or empty, and what would give it one. */
export function describeGap({ catalog, dialect, hasOwn }: Dictionary): string | undefined {
  if (hasOwn || catalog.isBroad) return undefined;
  const fact =
    catalog.tunables.size > 0
      ? `The built-in ${dialect.title} table is partial.`
      : `No definitions are built in for ${dialect.title}.`;
  return `${fact} For defaults and limits, copy ${catalog.definitionsPath} from the machine into the folder of the stune.`;
}

export function describeOrigin(
  { site, builtIn, hasBuiltInFigures }: Definition,
  { tree, dialect }: Dictionary,
): string {
  if (builtIn && (!site || hasBuiltInFigures))
    return `Built in for ${dialect.title}, from ${BASIS_SOURCES[builtIn.basis]}. ${builtIn.note ?? ''}`.trim();
  if (!site) return '';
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
