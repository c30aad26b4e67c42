import { systemsThatHave } from '../../catalog';
import { declare } from '../../machine/declare';
import type { Subject } from '../../resolve/subject';
import { DIALECTS, titlesOf, type Dialect } from '../../syntax/dialect';
import { excerpt } from '../../text/encoding';
import { asSuggestion } from '../fix';
import { isOnlyIrixName } from '../names/irix-names';
import type { Dispute, Fix, Problem, Rule } from '../rule';

function declarations(subject: Subject, dialects: readonly Dialect[]): Fix[] {
  return dialects.map(({ id, title }) => ({
    title: `Declare the system: ${title}`,
    edits: declare(subject, { dialect: id }),
    isDeclaration: true,
  }));
}

/** Of the finding's own fixes, only one that keeps the meaning stays safe. */
function describeDispute(dispute: Dispute, likeliest: Dialect, declaring: readonly Fix[]): Problem {
  const { finding, rejectedBy, acceptedBy, isSurelyAccepted } = dispute;
  const { span, related, message, fixes = [] } = finding;
  const rejection = message.includes(rejectedBy.title) ? message : `On ${rejectedBy.title}: ${message}`;
  const allow = isSurelyAccepted ? (acceptedBy.length > 1 ? 'allow' : 'allows') : 'may allow';
  const isWarning = rejectedBy === likeliest || !isSurelyAccepted;
  return {
    span,
    related,
    severity: isWarning ? 'warning' : 'information',
    causedBy: finding.code,
    message: `${rejection} ${titlesOf(acceptedBy, 'and')} ${allow} this line. Declare which system this file is for.`,
    fixes: [...declaring, ...fixes.map(asSuggestion)],
  };
}

function describeUnknownSystem(subject: Subject): Problem[] {
  const unknown = subject.settings.find(({ name }) => systemsThatHave(name.toUpperCase()).length === 0);
  if (!unknown) return [];
  const hint = isOnlyIrixName(unknown.name)
    ? ` ${unknown.name} is a name from IRIX, where a setting is "name = value".`
    : '';
  const message = `Tunelens does not know ${excerpt(unknown.name)} or most other names here, so it checked only the syntax.${hint} Put the system's mtune beside this file, or name the system with --dialect.`;
  return [{ span: unknown.record.name, message, fixes: declarations(subject, Object.values(DIALECTS)) }];
}

export const needsDialect: Rule = {
  code: 'needs-dialect',
  severity: 'warning',
  scope: 'machine',
  summary: 'The system is not known, and only some of the systems that fit accept the line.',
  explanation:
    'With no mtune and no declaration, the names may fit several systems. It is a warning if the likeliest system ' +
    'rejects the line, or if no system is known to accept it. A level that you set for the rule behind it then ' +
    'applies. Otherwise it is information. The fixes declare a system. If most of the names are in no built-in table, the file gets one ' +
    'warning, and only its syntax is checked.',
  example: { wrong: 'SEMOPM 201\n', right: '* tunelens: dialect=openserver5\nSEMOPM 201\n' },
  *check({ subject, disputes = [] }) {
    if (subject.fitsNoCatalog) yield* describeUnknownSystem(subject);
    const declaring = disputes.length > 0 ? declarations(subject, subject.candidates) : [];
    for (const dispute of disputes) yield describeDispute(dispute, subject.candidates[0], declaring);
  },
};
