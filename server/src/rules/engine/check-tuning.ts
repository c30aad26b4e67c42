import type { Tuning } from '../../resolve/tuning';
import type { Subject } from '../../resolve/subject';
import { RULES } from '..';
import { isSerious, type Finding } from '../rule';
import { MOST_FINDINGS } from './findings';
import type { Gate } from './gate';

export interface TuningCheck {
  /** Without the lines that were found to have an error. */
  readonly tuning: Tuning;
  readonly findings: readonly Finding[];
}

/** Runs the rules that relate values to one another. One mistake gives one finding, so a line is flagged once. */
export function checkTuning(initial: Tuning, subject: Subject, gate: Gate): TuningCheck {
  let tuning = initial;
  const findings: Finding[] = [];
  const flaggedLines = new Set<number>();
  for (const rule of RULES) {
    if (!rule.checkTuning) continue;
    const errorLines = new Set<number>();
    for (const problem of rule.checkTuning(tuning, subject)) {
      const { line } = problem.span;
      const finding = flaggedLines.has(line) ? undefined : gate.admit(rule, problem);
      if (!finding) continue;
      findings.push(finding);
      if (isSerious(finding)) flaggedLines.add(line);
      if ((problem.severity ?? rule.severity) === 'error') errorLines.add(line);
      if (errorLines.size > MOST_FINDINGS) break;
    }
    const rejected =
      errorLines.size > 0 ? tuning.settingsInForce.filter(({ record }) => errorLines.has(record.name.line)) : [];
    if (rejected.length > 0)
      tuning = tuning.with({
        rejected: new Set([...(tuning.inputs.rejected ?? []), ...rejected]),
      });
  }
  return { tuning, findings };
}
