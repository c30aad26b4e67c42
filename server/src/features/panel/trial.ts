// A trial is a set of changes to try. The panel analyses the very text that "Apply" would write.
import { analyse } from '../../analysis/analyse';
import type { Subject } from '../../resolve/subject';
import type { Finding, Fix } from '../../rules/rule';
import { excerpt } from '../../text/encoding';
import { editsBetween } from '../../text/line-diff';
import type { Edit } from '../../text/positions';
import { Revision } from './revision';
import type { Trial, TriedFix } from './trial-data';
import { fieldEdits, fieldsOf, removalEdits, valueEdits } from './trial-edits';

export interface TrialPlan {
  readonly trial: Trial;
  readonly faults: readonly string[];
  /** The file after the trial's `fixes` alone. */
  readonly repaired: Revision;
  /** The file after the whole trial, less its faulty parts. */
  readonly result: Revision;
  readonly preview: Subject;
  /** They turn the file into the preview. */
  readonly edits: readonly Edit[];
}

/** The findings that a further fix is looked for in: those on the trial's machine, before its values. */
export function findingsToRepair({ file, subject }: Revision, trial: Trial): readonly Finding[] {
  return analyse(file.revise(subject.source, fieldsOf(trial)), { skipsNotes: true }).findings;
}

/** The fix, if it is still offered for a line that says the same. That line may have moved, unless it has a twin. */
export function findFix(revision: Revision, findings: readonly Finding[], tried: TriedFix): Fix | undefined {
  const alike = revision.file.document.lines.filter(({ text }) => text === tried.text);
  const line = alike.length === 1 ? alike[0] : alike.find(({ number }) => number + 1 === tried.line);
  if (!line) return undefined;
  return findings
    .filter(({ code, path, span }) => code === tried.code && !path && revision.fileLineOf(span.line) === line.number)
    .flatMap(({ fixes = [] }) => fixes)
    .find(({ title }) => title === tried.title);
}

function repair(file: Subject, trial: Trial, faults: string[]): Revision {
  let revision = new Revision(file);
  for (const tried of trial.fixes ?? []) {
    const fix = findFix(revision, findingsToRepair(revision, trial), tried);
    if (fix) revision = revision.after(fix.edits);
    else faults.push(`The fix "${excerpt(tried.title, 120)}" no longer fits the file. Remove it from the trial.`);
  }
  return revision;
}

/** Adds all but the trial's `fixes`, which `repaired` has already. */
export function completePlan(repaired: Revision, trial: Trial, repairFaults: readonly string[] = []): TrialPlan {
  const faults = [...repairFaults];
  const pruned = repaired.after(removalEdits(repaired.subject, trial));
  const values = valueEdits(pruned.subject, trial.values ?? {}, faults);
  const lastEdits = [...fieldEdits(pruned.subject, trial, faults), ...values];
  const result = pruned.after(lastEdits);
  const { file, subject: preview } = result;
  const edits = pruned.subject === file ? lastEdits : editsBetween(file.source.text, preview.source.text);
  return { trial, faults, repaired, result, preview, edits };
}

export function planTrial(file: Subject, trial: Trial): TrialPlan {
  const faults: string[] = [];
  return completePlan(repair(file, trial, faults), trial, faults);
}
