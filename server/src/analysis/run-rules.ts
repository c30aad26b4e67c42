import { RULES } from '../rules';
import type { Finding, Problem, Rule, RuleContext, Scope } from '../rules/rule';

/** More than a file may have lines. Only a flood of faults on one line gets this far, and it must not fill the memory. */
const MOST_FINDINGS_OF_ONE_RULE = 60_000;

export const rulesOf = (...scopes: readonly Scope[]): Rule[] => RULES.filter(({ scope }) => scopes.includes(scope));

/** The finding as it is before the user's levels apply. */
export function findingOf({ code, scope, severity: ofRule }: Rule, problem: Problem): Finding {
  const {
    path,
    span,
    message,
    harm,
    related,
    fixes,
    tunables,
    lines,
    formerly,
    causedBy,
    isProvisional,
    severity = ofRule,
  } = problem;
  return {
    path,
    span,
    message,
    harm,
    related,
    fixes,
    tunables,
    lines,
    formerly,
    causedBy,
    isProvisional,
    code,
    scope,
    severity,
    usualSeverity: severity,
  };
}

export function runRules(rules: readonly Rule[], context: RuleContext): Finding[] {
  const findings: Finding[] = [];
  for (const rule of rules) {
    const most = findings.length + MOST_FINDINGS_OF_ONE_RULE;
    for (const problem of rule.check(context)) if (findings.push(findingOf(rule, problem)) === most) break;
  }
  return findings;
}
