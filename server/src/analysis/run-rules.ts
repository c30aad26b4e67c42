import { RULES } from '../rules';
import type { Finding, Problem, Rule, RuleContext, Scope } from '../rules/rule';

/** More than a file may have lines. Only a flood of faults on one line gets this far, and it must not fill the memory. */
const MOST_FINDINGS_OF_ONE_RULE = 60_000;

export const rulesOf = (...scopes: readonly Scope[]): Rule[] => RULES.filter(({ scope }) => scopes.includes(scope));

/** The finding before the user's levels apply. Fields are copied by name, so that all findings have one shape. */
export function findingOf({ code, scope, severity: ofRule }: Rule, problem: Problem): Finding {
  const severity = problem.severity ?? ofRule;
  return {
    path: problem.path,
    span: problem.span,
    message: problem.message,
    harm: problem.harm,
    related: problem.related,
    fixes: problem.fixes,
    tunables: problem.tunables,
    lines: problem.lines,
    formerly: problem.formerly,
    causedBy: problem.causedBy,
    isMeasured: problem.isMeasured,
    isProvisional: problem.isProvisional,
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
