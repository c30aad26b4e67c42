import type { Document, FieldProblem, Line } from '../../syntax/document';
import { lineAt, settingLine } from '../../syntax/edits';
import { excerpt } from '../../text/encoding';
import { countOf, listOf } from '../../text/english';
import { replace, spanning } from '../../text/positions';
import { nearest } from '../../text/suggest';
import type { Problem, Rule } from '../rule';
import { onEveryLine, pasteProblems } from './pasted-text';

function expectedShape({ kind, dialect }: Document): string {
  if (kind === 'stune') return dialect.assignments ? 'a setting is "name = value"' : 'a setting is "NAME value"';
  if (kind === 'autotune') return 'a line is "NAME DEF|MIN|MAX LINEAR|STEP megabytes value" or "NAME PHYS"';
  if (kind === 'dtune') return 'a name or a title must follow the %';
  if (dialect.optionalLimits) return 'a definition is "name default [min [max]]"';
  return `a definition is "NAME ${dialect.columns.join(' ')}"${dialect.stringDefinitions ? ' or "NAME string"' : ''}`;
}

function wrongSeparator(document: Document, { span }: FieldProblem, line: Line): Problem {
  const { assignments, title } = document.dialect;
  const separator = settingLine(document, '', '', line);
  // In lower case, `name = value` may be a sound line of a file that is not for this system at all.
  const isSafe = assignments === true || !/^[a-z]/.test(line.fields[0]?.text ?? '');
  const fix = { title: assignments ? 'Add the "="' : 'Remove the "="', edits: [replace(span, separator)], isSafe };
  // In `NPROC>=900` or `NPROC+=100`, the "=" is part of another sign.
  const followsName = /\w$/.test(line.text.slice(0, span.start));
  return {
    span: spanning(line.fields[0] ?? span, line.fields.at(-1) ?? span),
    message: `${title} ${assignments ? 'needs an "="' : 'needs a space or a tab, not "=",'} between the name and the value, so ${document.dialect.onBadSetting}.`,
    fixes: followsName ? [fix] : [],
  };
}

function describe(document: Document, problem: Exclude<FieldProblem, { kind: 'paste' | 'command' }>): Problem {
  const { span } = problem;
  switch (problem.kind) {
    case 'wrong-separator':
      return wrongSeparator(document, problem, lineAt(document, span));
    case 'missing-fields':
      return {
        span,
        message: `A field is missing: ${expectedShape(document)}.`,
        severity: document.kind === 'dtune' ? 'warning' : 'error',
      };
    case 'extra-fields':
      return {
        span,
        message: `Too many fields for ${document.dialect.title}: ${expectedShape(document)}.`,
        severity: document.dialect.extraFields === 'error' ? 'error' : 'warning',
      };
    case 'wrong-keyword': {
      const typed = problem.span.text;
      const fixes = nearest(typed, problem.expected).map((keyword) => ({
        title: `Change to ${keyword}`,
        edits: [replace(span, keyword)],
        isSafe: keyword === typed.toUpperCase(),
      }));
      return { span, message: `This field must be ${listOf(problem.expected, 'or')}, not "${excerpt(typed)}".`, fixes };
    }
  }
}

/** Lines in a row with one wrong separator were pasted together, and are one mistake. */
function asOne(run: readonly Problem[]): Problem[] {
  const [first] = run;
  if (!first || run.length === 1) return [...run];
  const fixes = run.flatMap((problem) => problem.fixes ?? []);
  const whole = { edits: fixes.flatMap(({ edits }) => edits), isSafe: fixes.every(({ isSafe }) => isSafe) };
  return [
    {
      ...onEveryLine(run.map(({ span }) => span)),
      formerly: 'field-count',
      message: `${first.message} There are ${run.length} such lines in a row.`,
      fixes: fixes
        .slice(0, 1)
        .map(({ title }) => ({ ...whole, title: `${title} on ${countOf(fixes.length, 'line')}` })),
    },
  ];
}

export const fieldCount: Rule = {
  code: 'field-count',
  severity: 'error',
  scope: 'syntax',
  summary: 'A line does not have the fields its file calls for.',
  explanation:
    'A field is missing, extra or not the expected keyword. Or the lines are NAME=value, pasted idtune, ' +
    'configure or systune commands, or a table with no commas or outer bars. Such a paste gets one finding. If ' +
    'its meaning is plain, it is still checked as it was meant, and the fix rewrites it. SVR4 ignores extra fields. On a system whose behaviour is not known, they get a warning.',
  example: { wrong: 'idtune MAXSLP 5\nIO_WEIGHT=2\n', right: 'MAXSLP 5\nIO_WEIGHT 2\n' },
  *check({ subject }) {
    const { document } = subject;
    const runs: Problem[][] = [];
    for (const problem of document.problems) {
      if (problem.kind === 'paste' || problem.kind === 'command') continue;
      const described = describe(document, problem);
      const last = runs.at(-1);
      if (problem.kind !== 'wrong-separator') yield described;
      else if (last?.at(-1)?.span.line === problem.span.line - 1) last.push(described);
      else runs.push([described]);
    }
    yield* runs.flatMap(asOne);
    yield* pasteProblems(subject, 'field-count');
  },
};
