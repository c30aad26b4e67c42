// The text that a script appends to stune is held to the rules for a stune's text.
import type { Finding, RuleContext } from '../rules/rule';
import { parse } from '../syntax/parse';
import { PLAIN } from '../text/encoding';
import { printLines, slice } from '../text/positions';
import { rulesOf, runRules } from './run-rules';

const TEXT_RULES = rulesOf('syntax', 'file', 'lines');

export function checkAppendedText(context: RuleContext): Finding[] {
  const { subject } = context;
  const appended = [...(subject.script?.appended.values() ?? [])].flat();
  if (appended.length === 0) return [];
  // A command between backquotes stands as it was typed, which may be on several lines.
  const lines = appended.map(({ text }, number) => ({ number, text: text.replaceAll('\n', ' '), ending: '\n' }));
  // The names, the values and the tunelens: comments are checked with the rest of the script.
  const stune = {
    ...subject,
    script: undefined,
    source: { text: printLines(lines), encoding: PLAIN },
    document: { ...parse(lines, 'stune', subject.document.dialect), records: [] },
    settings: [],
    directives: [],
    commentLayer: { ...subject.commentLayer, faults: [] },
  };
  return runRules(TEXT_RULES, { ...context, subject: stune }).flatMap((finding) => {
    const { line, start, end } = finding.span;
    const typed = appended[line];
    if (!typed) return [];
    const span = end > start ? slice(typed, start, end) : typed;
    return { ...finding, span, lines: undefined, related: [], fixes: [] };
  });
}
