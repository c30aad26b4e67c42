import type { Analysis } from '../../analysis/analyse';
import type { Example, Rule } from '../../rules/rule';
import type { Paragraph, RichText } from '../../text/markup';
import {
  describeContext,
  describeFigures,
  describeGap,
  describeMeaning,
  describeObsolete,
  describeOrigin,
  describeRelated,
  describeSetting,
} from '../hover/facts';
import { describeYield } from '../hover/yield';

const VISIBLE: Readonly<Record<string, string>> = {
  '\r': '<CR>',
  '\ufeff': '<BOM>',
  '\u00a0': '<NBSP>',
  '\0': '<NUL>',
};

/** What a stune gives it. Nothing where no stune was named. */
export function describePresent(name: string, { subject, tuning }: Analysis): Paragraph[] {
  const isNoFile = subject.path === undefined && subject.source.text === '';
  if (isNoFile || subject.document.kind !== 'stune') return [];
  const inForce = tuning.settingOf(name);
  const setting = inForce ?? subject.settings.find((candidate) => candidate.name === name);
  if (!setting) return [['This file does not set it, so it has its default value.']];
  const line = `line ${setting.record.name.line + 1}`;
  if (!setting.record.value) return [[`This file names it on ${line}, but gives it no value.`]];
  return [
    [
      `Set to ${describeSetting(setting)} on ${line}${inForce ? '.' : '. That line has an error. Run tunelens check to see it.'}`,
    ],
  ];
}

/** Undefined if this system's catalog and tree say nothing of the name. */
export function explainTunable(name: string, analysis: Analysis): RichText | undefined {
  const { subject, tuning } = analysis;
  const { dictionary } = subject;
  const { catalog, dialect } = dictionary;
  const definition = dictionary.find(name);
  const context = describeContext(name, dictionary);
  if (definition) {
    const group = definition.builtIn ? ` (${definition.builtIn.group})` : '';
    return [
      [[{ strong: name }, group], ...describePresent(name, analysis), [describeFigures(definition, tuning)]],
      [...describeMeaning(definition, dictionary), ...context],
      describeYield(tuning, name),
      [[describeRelated(definition)], [describeOrigin(definition, dictionary)]],
    ];
  }
  const obsolete = catalog.obsolete?.get(name);
  if (obsolete) return [[[`${name} is obsolete on ${dialect.title}. ${describeObsolete(obsolete)}`]]];
  const gap = describeGap(dictionary);
  if (gap === undefined || context.length === 0) return undefined;
  return [[[{ strong: name }, ` (${dialect.title})`], ...describePresent(name, analysis)], context, [[gap]]];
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
    ...Object.entries(beside).map(([other, text]) => ({
      caption: `Suppose that ${other} contains`,
      text: visibly(text),
    })),
    { caption: `The rule reports this ${path}`, text: visibly(wrong) },
    { caption: 'The rule accepts this', text: visibly(right) },
  ];
}
