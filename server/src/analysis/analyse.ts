import type { AssessJob, RoomJob } from '../model/load/job';
import { outcomeOf, type Outcome, type Simulated } from '../outcome/outcome';
import { assessJobOf } from '../resolve/scenario';
import type { Subject } from '../resolve/subject';
import { RULE_CODES } from '../rules';
import { isSerious, type Finding, type Rule } from '../rules/rule';
import { checkOnEverySystem, type ComparedResult } from './compare-systems';
import { rulesOf, runRules } from './run-rules';
import { placeFindings } from './script-placement';
import { selectFindings } from './select';
import { likelyLimits } from './sizes/survey';

export interface Analysis extends ComparedResult {
  readonly outcome: Outcome;
  /** Those of `reported` that are shown, at the user's levels. */
  readonly findings: readonly Finding[];
  /** A simulation whose result would add to the findings. */
  readonly pendingJob?: AssessJob;
  /** Once that has ended, the search for the room to grow, if its result is not in the outcome yet. */
  readonly roomJob?: RoomJob;
}

export interface AnalysisOptions {
  /** The analysis never waits for a simulation. */
  readonly simulated?: (job: AssessJob) => Simulated;
  /** For a caller that needs only the errors and warnings. */
  readonly skipsNotes?: boolean;
}

const LATER_RULES = rulesOf('lines', 'file', 'setup', 'machine');

function byPosition(a: Finding, b: Finding): number {
  if (a.path !== b.path) return (a.path ?? '') < (b.path ?? '') ? -1 : 1;
  return a.span.line - b.span.line || a.span.start - b.span.start;
}

/** While the tree contradicts the declared system, a fix may be for the wrong one. So none runs unattended. */
function withAttendedFixes(finding: Finding): Finding {
  return { ...finding, fixes: finding.fixes?.map((fix) => ({ ...fix, isSafe: false, isClamp: false })) };
}

export function analyse(subject: Subject, { simulated, skipsNotes }: AnalysisOptions = {}): Analysis {
  const { document, machine, script } = subject;
  const { tuning, sizeLimits, disputes, isUncheckedElsewhere, reported: onSystems } = checkOnEverySystem(subject);
  const job = document.kind === 'stune' && !subject.fitsNoCatalog ? assessJobOf(tuning, subject) : undefined;
  const outcome = outcomeOf(subject, tuning, job && simulated?.(job));

  // Nothing rests on a note, so one that would not be shown is not worked out.
  const isNeedless = ({ code, severity }: Rule): boolean =>
    !isSerious({ severity }) && (machine.ruleLevels.get(code) ?? (skipsNotes && 'off')) === 'off';
  const context = { subject, tuning, disputes, outcome, sizeLimits: likelyLimits(sizeLimits), ruleCodes: RULE_CODES };
  const reported = onSystems.concat(
    runRules(
      LATER_RULES.filter((rule) => !isNeedless(rule)),
      context,
    ),
  );

  const shown = selectFindings(subject.contradiction ? reported.map(withAttendedFixes) : reported, subject);
  const ofBase = script?.base ? analyse(script.base, { skipsNotes: true }).findings : [];
  const hasEnded = outcome.assessment?.isPartial === false;
  return {
    subject,
    tuning,
    sizeLimits,
    disputes,
    isUncheckedElsewhere,
    outcome,
    reported,
    findings: (script ? placeFindings(shown, script, ofBase) : shown).sort(byPosition),
    pendingJob: hasEnded || outcome.failure !== undefined ? undefined : job,
    roomJob: job && hasEnded && !outcome.capacity ? { kind: 'room', scenario: job.scenario } : undefined,
  };
}
