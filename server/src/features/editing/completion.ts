import { inHumanUnits } from '../../catalog/units';
import { RULES } from '../../rules';
import type { Analysis } from '../../rules/engine/analyse';
import { COLUMNS } from '../../syntax/dialect';
import { IGNORE_KEYWORDS, type Directive } from '../../syntax/directive';
import { CURVE_KEYWORDS, PHYS_KEYWORD, SHAPE_KEYWORDS } from '../../syntax/read-curve';
import type { Position, Span } from '../../text/positions';
import { assignmentsIn, COMMENT_FIELDS } from '../../machine/comment-layer';
import type { Definition } from '../../resolve/definition';
import { describeField } from '../../machine/schema';
import { DIALECT_CHOICES, MEMORY_CHOICES, WORKLOAD_CHOICES } from './choices';
import type { RichText } from '../../text/markup';
import { describeFigures, describeMeaning, spellFigure } from '../reading/facts';
import type { Choice } from '../reports/report-data';

export interface Suggestion {
  readonly label: string;
  readonly kind: 'name' | 'value' | 'keyword';
  readonly detail?: string;
  readonly documentation?: RichText;
}

export interface Completion {
  /** The word that a suggestion replaces. */
  readonly span: Span;
  /** In the order to show them. */
  readonly suggestions: readonly Suggestion[];
}

const COLUMN_WORDS = { default: 'default', min: 'minimum', max: 'maximum' };
const FIELD_CHOICES: ReadonlyMap<string, readonly Choice[]> = new Map([
  ['memory', MEMORY_CHOICES],
  ['dialect', DIALECT_CHOICES],
  ['workload', WORKLOAD_CHOICES],
  [
    'whatIf',
    [
      { value: 'off', label: 'no what-if notes' },
      { value: 'on', label: 'what-if notes' },
    ],
  ],
]);

const keyword = (label: string, detail?: string): Suggestion => ({ label, kind: 'keyword', detail });

function names(
  { subject: { dictionary, document }, tuning }: Analysis,
  line: number,
  skipsTaken: boolean,
): Suggestion[] {
  const taken = new Set(
    skipsTaken ? document.records.filter(({ name }) => name.line !== line).map(({ name }) => name.text) : [],
  );
  const found = dictionary
    .names()
    .filter((name) => !taken.has(name))
    .sort()
    .flatMap((name) => dictionary.find(name) ?? []);
  return found.map((definition) => ({
    label: definition.name,
    kind: 'name',
    detail: definition.builtIn?.group,
    documentation: [[[describeFigures(definition, tuning)], ...describeMeaning(definition, dictionary)]],
  }));
}

function values({ tuning }: Analysis, definition: Definition): Suggestion[] {
  if (definition.defaultText !== undefined)
    return [{ label: definition.defaultText, kind: 'value', detail: 'default' }];
  const figures = tuning.figuresOf(definition);
  const distinct = new Set(COLUMNS.map((column) => figures[column]).filter((value) => value !== undefined));
  return [...distinct].map((value) => {
    const roles = COLUMNS.filter((column) => figures[column] === value).map((column) => COLUMN_WORDS[column]);
    const human = inHumanUnits(value, definition.builtIn);
    return {
      label: spellFigure(value, definition),
      kind: 'value',
      detail: `${roles.join(' and ')}${human ? `, ${human}` : ''}`,
    };
  });
}

function inDirective({ subject }: Analysis, directive: Directive, before: string): Suggestion[] {
  const typed = before.slice(directive.marker.end);
  if (before.length < directive.marker.end || typed.includes(' -- ')) return [];
  if (directive.kind !== 'machine' && typed.trim()) return RULES.map(({ code, summary }) => keyword(code, summary));
  const field = /(\w{1,40})=$/.exec(typed.slice(-50))?.[1];
  if (field)
    return (FIELD_CHOICES.get(field) ?? []).map(({ value, label }) => ({ label: value, kind: 'value', detail: label }));
  const declared = assignmentsIn(subject.directives)
    .filter(({ value }) => value)
    .map(({ key }) => key.text);
  const keys = [...COMMENT_FIELDS, 'kernelOverhead']
    .filter((key) => !declared.includes(key))
    .map((key) => keyword(`${key}=`, describeField(key)));
  const scopes = { ignore: 'Silence a rule on the next record.', 'ignore-file': 'Silence a rule in the whole file.' };
  return typed.trim() ? keys : [...keys, ...IGNORE_KEYWORDS.map((word) => keyword(word, scopes[word]))];
}

/** `before` is the line up to the word being typed. */
function suggest(analysis: Analysis, line: number, before: string, word: string): Suggestion[] {
  const { document, directives, dictionary } = analysis.subject;
  const directive = directives.find(({ marker }) => marker.line === line);
  if (directive) return inDirective(analysis, directive, before);
  if (/^\s*[*#]/.test(before)) {
    const startsDirective = /^[*#]\s*$/.test(before) && /^tu/.test(word) && 'tunelens'.startsWith(word);
    return startsDirective ? [keyword('tunelens:', 'Declare the machine, or silence a rule.')] : [];
  }
  if (document.kind === 'dtune') return /^%\s+$/.test(before) && dictionary.hasOwn ? names(analysis, line, true) : [];

  const [name, ...others] = before.split(/[\s=]+/).filter(Boolean);
  if (document.kind === 'autotune') {
    if (name === undefined) return dictionary.hasOwn ? names(analysis, line, false) : [];
    const expected = [
      [...Object.values(CURVE_KEYWORDS), PHYS_KEYWORD],
      others[0] === PHYS_KEYWORD ? [] : SHAPE_KEYWORDS,
    ][others.length];
    return (expected ?? []).map((label) => keyword(label));
  }
  if (document.dialect.formulas && /[(+*/-]$/.test(before)) return names(analysis, line, false);
  if (document.kind === 'mtune') return [];
  if (name === undefined) return names(analysis, line, true);
  const [bareName = '', tag] = name.split(',');
  const definition = others.length === 0 ? dictionary.find(bareName, tag) : undefined;
  return definition ? values(analysis, definition) : [];
}

export function completionAt(analysis: Analysis, { line, character }: Position): Completion {
  const text = analysis.subject.document.lines[line]?.text ?? '';
  const wordCharacter = /^\s*[*#]/.test(text) ? /[\w-]/ : /\w/;
  let [start, end] = [Math.min(character, text.length), Math.min(character, text.length)];
  while (wordCharacter.test(text.charAt(start - 1))) start--;
  while (wordCharacter.test(text.charAt(end))) end++;
  return {
    span: { line, start, end },
    suggestions: suggest(analysis, line, text.slice(0, start), text.slice(start, end)),
  };
}
