// Says on which memory sizes each line holds, so that none has to be guessed.
import { LAYOUT_NAMES } from '../../model/boot';
import { coversLikelySizes, intersect, withoutTinyMachines } from '../../model/memory-sizes';
import type { Finding, Rule, RuleContext, SizeLimit } from '../../rules/rule';
import { formatBytes, MIB } from '../../text/size';
import { findingOf } from '../run-rules';
import { Probe } from './probe';

function probesOf(rules: readonly Rule[], context: RuleContext): Probe[] {
  const { subject, tuning } = context;
  const firsts = new Map(subject.settings.filter(({ earlier }) => !earlier).map((setting) => [setting.name, setting]));
  const layout = tuning.kernel ? [...LAYOUT_NAMES] : [];
  return rules.flatMap((rule) =>
    (rule.readsWithMemory?.(subject) ?? []).flatMap((names) => {
      const settings = [...new Set([...layout, ...names])].flatMap((name) => firsts.get(name) ?? []);
      return settings.length > 0 ? new Probe(rule, settings, context) : [];
    }),
  );
}

/** A limit for each rule and each line that fails it at some size. */
export function surveySizes(rules: readonly Rule[], context: RuleContext): SizeLimit[] {
  return probesOf(rules, context).flatMap((probe) =>
    probe.failingSettings().flatMap(({ name, holds, megabytes }) => {
      const problem = probe.problemsAt(megabytes).get(name);
      return problem ? { finding: findingOf(probe.rule, problem), holds, megabytes } : [];
    }),
  );
}

/** The limits that a user should hear of. Each has the sizes on which its line passes every rule that it can pass. */
export function likelyLimits(limits: readonly SizeLimit[]): SizeLimit[] {
  return limits
    .filter(({ holds }) => !coversLikelySizes(holds))
    .map((limit) => {
      const { finding } = limit;
      const onLine = limits.filter((other) => other.finding.span.line === finding.span.line && other.holds.length > 0);
      const holds = withoutTinyMachines(onLine.reduce((sizes, other) => intersect(sizes, other.holds), limit.holds));
      // An error at some sizes and a warning at the rest is no certain error.
      const isMixed = limit.holds.length > 0 && onLine.some((other) => other.finding.severity !== finding.severity);
      return {
        ...limit,
        holds,
        finding: isMixed ? { ...finding, severity: 'warning', usualSeverity: 'warning' } : finding,
      };
    });
}

/** A line that holds at no size has its finding whatever the machine. A fix that writes a value would guess the size. */
export function findingsAtEverySize(limits: readonly SizeLimit[]): Finding[] {
  return likelyLimits(limits)
    .filter(({ holds }) => holds.length === 0)
    .map(({ finding, megabytes }) => ({
      ...finding,
      message: `This value fails with any amount of memory. For example, with ${formatBytes(megabytes * MIB)}: ${finding.message}`,
      fixes: finding.fixes?.filter(({ edits }) => edits.every(({ newText }) => newText === '')),
    }));
}
