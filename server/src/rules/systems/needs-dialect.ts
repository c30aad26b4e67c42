import { systemsThatHave } from '../../catalog';
import { declare } from '../../machine/declare';
import type { Subject } from '../../resolve/subject';
import { DIALECTS, type Dialect } from '../../syntax/dialect';
import { excerpt } from '../../text/encoding';
import { listOf } from '../../text/english';
import { asSuggestion } from '../fix';
import type { Finding, Fix, Problem, Rule } from '../rule';

export function titlesOf(dialects: readonly Dialect[], conjunction: 'and' | 'or'): string {
  return listOf(
    dialects.map(({ title }) => title),
    conjunction,
  );
}

function declarations(subject: Subject, dialects: readonly Dialect[]): Fix[] {
  return dialects.map(({ id, title }) => ({
    title: `Declare the system: ${title}`,
    edits: declare(subject, { dialect: id }),
    isDeclaration: true,
  }));
}

/** A finding that `accuser` makes and `excusers` do not. Only a fix that keeps the meaning stays safe. */
export function dependsOnSystem(
  subject: Subject,
  finding: Finding,
  accuser: Dialect,
  excusers: readonly Dialect[],
): Problem {
  const { span, related, message, fixes = [] } = finding;
  const repairs = fixes.map(asSuggestion);
  return {
    span,
    related,
    message: `This ${excusers.every(({ isFamily }) => isFamily) ? 'may hold' : 'holds'} on ${titlesOf(excusers, 'and')}, but not on ${accuser.title}: ${message}`,
    fixes: [...declarations(subject, subject.candidates), ...repairs],
  };
}

export const needsDialect: Rule = {
  code: 'needs-dialect',
  severity: 'information',
  summary: 'The system is not known, and the line is sound on only some of those that fit.',
  explanation:
    'With no mtune and no declaration, the names may fit several systems. A finding stands if they all agree on it; ' +
    'otherwise this says where the line holds, and the fix declares a system. If most of the names are in no built-in ' +
    'table, it is one warning, and only the syntax is checked.',
  example: { wrong: 'SEMMSL 250\n', right: '* tunelens: dialect=unixware7\nSEMMSL 250\n' },
  *checkFile(subject) {
    if (!subject.fitsNoCatalog) return;
    const strangers = subject.settings.filter(({ name }) => systemsThatHave(name.toUpperCase()).length === 0);
    const [first] = strangers;
    if (!first) return;
    yield {
      span: first.record.name,
      severity: 'warning',
      message: `${excerpt(first.name)} and most other names here are in no built-in table, so only the syntax was checked. Put the system's mtune beside this file, or name the system with --dialect.`,
      fixes: declarations(subject, Object.values(DIALECTS)),
    };
  },
};
