// Turns the fixes of a finding into trials.
import type { Analysis } from '../../analysis/analyse';
import { once } from '../../model/memo';
import type { Subject } from '../../resolve/subject';
import type { Finding, Fix } from '../../rules/rule';
import { withHarmlessFixes } from '../fixes/harm';
import { completePlan, findFix, findingsToRepair, type TrialPlan } from './trial';
import type { OfferedFix, Trial } from './trial-data';
import { isGroupBreak } from './trial-edits';

function typedValues({ settings }: Subject): Map<string, string> {
  return new Map(settings.map(({ name, record }) => [name, record.value?.text ?? '']));
}

/** Equal for two texts that have the same lines, in any order and however they are spaced and grouped. */
function contentOf({ document }: Subject): string {
  const lines = document.lines
    .filter((line) => !isGroupBreak(line))
    .map(({ text }) => text.replace(/(?<=\S)[ \t]+(?=\S)/g, ' '));
  return lines.sort().join('\n');
}

/** The fix as values to set or to remove, if that is all it does. The user can then go on to change them. */
function asValues({ trial, repaired, result, preview }: TrialPlan, fix: Fix): Trial | undefined {
  const fixed = result.after(fix.edits).subject;
  const [before, after, inFile] = [typedValues(preview), typedValues(fixed), typedValues(repaired.subject)];
  const set = new Map([...after].filter(([name, value]) => before.get(name) !== value));
  const gone = [...before.keys()].filter((name) => !after.has(name));
  // A fix that does both renames a tunable, and its line must stay where it is.
  if (set.size > 0 === gone.length > 0) return undefined;
  const kept = Object.entries(trial.values ?? {}).filter(([name]) => !gone.includes(name));
  const removed = [...(trial.removed ?? []), ...gone].filter((name) => inFile.has(name) && !set.has(name));
  const next = { ...trial, values: Object.fromEntries([...kept, ...set]), removed };
  return contentOf(completePlan(repaired, next).preview) === contentOf(fixed) ? next : undefined;
}

/** An editor keeps the encoding and the line endings apart from the text, so "Apply" could not change them. */
function isTextEdit({ code }: Finding, { encoding }: Fix): boolean {
  return encoding === undefined && code !== 'line-endings';
}

/** The fixes of each of `findings`, which belong to `analysis`, the analysis of the plan's preview. */
export function offerFixes(analysis: Analysis, plan: TrialPlan, findings: readonly Finding[]): OfferedFix[][] {
  const { trial, repaired, result } = plan;
  const repairable = once(() => findingsToRepair(repaired, trial));
  const asRepair = ({ code, span }: Finding, { title }: Fix): Trial | undefined => {
    const line = result.file.document.lines[result.fileLineOf(span.line) ?? -1];
    const tried = line && { code, title, line: line.number + 1, text: line.text };
    return tried && findFix(repaired, repairable(), tried) && { ...trial, fixes: [...(trial.fixes ?? []), tried] };
  };

  return withHarmlessFixes(analysis, [...findings]).map((finding) =>
    (finding.path === undefined ? (finding.fixes ?? []) : [])
      .filter((fix) => isTextEdit(finding, fix))
      .flatMap((fix) => {
        const next = asValues(plan, fix) ?? asRepair(finding, fix);
        return next ? [{ title: fix.title, trial: next }] : [];
      }),
  );
}
