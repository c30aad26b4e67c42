// What a change breaks, and what it mends.
import type { Analysis } from '../../analysis/analyse';
import { isSerious, type Finding } from '../../rules/rule';
import { groupBy } from '../../text/group';
import { nameOnLine } from '../fixes/harm';

export interface FindingChanges {
  readonly added: readonly Finding[];
  readonly gone: readonly Finding[];
}

/**
 * A message holds the figures, so a fault that got worse is a new one. A line that only moved is not.
 * A message on the form of a line may name no tunable.
 */
function identityOf(analysis: Analysis, { code, message, scope, span }: Finding): string {
  const name = scope === 'syntax' || scope === 'lines' ? nameOnLine(analysis, span.line) : '';
  return `${code} ${name} ${message.replace(/(?<=\b[Ll]ine )\d+/g, '')}`;
}

/** The errors and warnings of `these` that `those` lack. */
export function findingsNotIn(these: Analysis, those: Analysis): Finding[] {
  const unmatched = groupBy(those.findings.filter(isSerious), (finding) => identityOf(those, finding));
  const missing: Finding[] = [];
  for (const finding of these.findings.filter(isSerious)) {
    const match = unmatched.get(identityOf(these, finding))?.pop();
    if (!match) missing.push(finding);
  }
  return missing;
}

export function findingChanges(before: Analysis, after: Analysis): FindingChanges {
  const added = findingsNotIn(after, before).filter(
    // A script that is run on the defaults has none of what was measured, so that is not new after one.
    ({ isMeasured }) => !isMeasured || !before.subject.script,
  );
  const placeOf = (analysis: Analysis, { code, span }: Finding): string => `${code} ${nameOnLine(analysis, span.line)}`;
  const persisting = new Set(added.map((finding) => placeOf(after, finding)));
  // Only a new snapshot can show that what was measured is gone.
  const gone = findingsNotIn(before, after).filter(
    (finding) => !finding.isMeasured && !persisting.has(placeOf(before, finding)),
  );
  return { added, gone };
}

const LABELS = {
  added: { error: 'New error', warning: 'New warning' },
  kept: { error: 'An error before and after', warning: 'A warning before and after' },
  gone: { error: 'No longer an error', warning: 'No longer a warning' },
} as const;

/** `New warning: SHMMAX is too low. [workload-limit]` */
export function describeFindings(kind: keyof typeof LABELS, findings: readonly Finding[]): string[] {
  return findings.map(
    ({ severity, message, code }) =>
      `${LABELS[kind][severity === 'error' ? severity : 'warning']}: ${message} [${code}]`,
  );
}
