// Checks the values and the syntax of a file as one system reads it.
import { tuningOf, type Subject } from '../resolve/subject';
import { Tuning } from '../resolve/tuning';
import { RULE_CODES } from '../rules';
import type { Finding, SizeLimit } from '../rules/rule';
import { recordAt } from '../syntax/document';
import { rulesOf, runRules } from './run-rules';
import { checkAppendedText } from './script-appends';
import { findingsAtEverySize, surveySizes } from './sizes/survey';

export interface SystemResult {
  readonly subject: Subject;
  /** Without the values that have an error. */
  readonly tuning: Tuning;
  /** Before the user's levels and comments apply. */
  readonly reported: readonly Finding[];
  /** For each rule and line. Empty where memory is declared. */
  readonly sizeLimits: readonly SizeLimit[];
}

const [VALUE_RULES, SYNTAX_RULES] = [rulesOf('values'), rulesOf('syntax')];

function withoutErrors(tuning: Tuning, findings: readonly Finding[], { document }: Subject): Tuning {
  const faulty = new Set(
    findings.filter(({ severity }) => severity === 'error').map(({ span }) => recordAt(document, span)),
  );
  const rejected = faulty.size > 0 ? tuning.settingsInForce.filter(({ record }) => faulty.has(record)) : [];
  return rejected.length > 0 ? tuning.with({ rejected: new Set(rejected) }) : tuning;
}

export function checkOnOneSystem(subject: Subject): SystemResult {
  const { memoryBytes } = subject.machine;
  const context = { subject, tuning: tuningOf(subject, memoryBytes), ruleCodes: RULE_CODES };
  const valueRules = subject.fitsNoCatalog ? [] : VALUE_RULES;
  const onValues = runRules(valueRules, context);
  const sizeLimits = memoryBytes === undefined ? surveySizes(valueRules, context) : [];
  return {
    subject,
    tuning: withoutErrors(context.tuning, onValues, subject),
    reported: [
      ...onValues,
      ...findingsAtEverySize(sizeLimits),
      ...runRules(SYNTAX_RULES, context),
      ...checkAppendedText(context),
    ],
    sizeLimits,
  };
}
