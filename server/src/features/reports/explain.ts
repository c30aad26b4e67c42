import type { Analysis } from '../../rules/engine/analyse';
import type { Example, Rule } from '../../rules/rule';
import type { Definition } from '../../resolve/definition';
import type { RichText } from '../../text/markup';
import { describeFigures, describeMeaning, describeOrigin, describeRelated } from '../reading/facts';
import { describeYield } from '../reading/hover';

const VISIBLE: Readonly<Record<string, string>> = {
  '\r': '<CR>',
  '\ufeff': '<BOM>',
  '\u00a0': '<NBSP>',
  '\0': '<NUL>',
};

export function explainTunable(definition: Definition, analysis: Analysis): RichText {
  const { dictionary } = analysis.subject;
  const group = definition.builtIn ? ` (${definition.builtIn.group})` : '';
  return [
    [[{ strong: definition.name }, group], [describeFigures(definition, analysis.tuning)]],
    describeMeaning(definition, dictionary),
    describeYield(analysis, definition.name),
    [[describeRelated(definition)], [describeOrigin(definition, dictionary)]],
  ];
}

/** An example's text with its invisible faults spelled out. */
function visibly(text: string): string {
  const marked = Array.from(text, (character) => VISIBLE[character] ?? character).join('');
  return marked.replace(/^[ \t]+$/gm, '<blanks>').replace(/(?<!\n)$/, '<no newline>\n');
}

export interface Listing {
  readonly caption: string;
  readonly text: string;
}

export function listingsOf({ example }: Rule): Listing[] {
  if (!example) return [];
  const { path = 'stune', wrong, right, beside = {} }: Example = example;
  return [
    ...Object.entries(beside).map(([other, text]) => ({ caption: `Given ${other}`, text: visibly(text) })),
    { caption: `Reported, in ${path}`, text: visibly(wrong) },
    { caption: 'Not reported', text: visibly(right) },
  ];
}
