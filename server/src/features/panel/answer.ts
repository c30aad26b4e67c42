// What a report opens with: the verdict, the capacity answer, the findings, and what was not checked.
import { basename } from 'node:path';
import type { Analysis } from '../../analysis/analyse';
import type { Gap } from '../../analysis/gap';
import { verdictOf } from '../../analysis/verdict';
import { awaitsSimulation } from '../../analysis/workload-gaps';
import { capitalise } from '../../text/english';
import type { CapacityText } from '../capacity/capacity-data';
import { describeFaultyFile, describeGap, describeVerdict } from '../summary/verdict';
import { runnableScenario } from './load-section';
import { problemsOf } from './problems';
import type { Answer, ReportProblem } from './report-data';
import type { TrialPlan } from './trial';

const FAULTY_TRIAL: Gap = { what: 'the faulty part of the trial', remedy: 'correct it' };

interface Grounds {
  readonly capacity: CapacityText | undefined;
  /** The runs with the defaults are wanted, and have not ended. */
  readonly awaitsComparison: boolean;
  readonly plan: TrialPlan | undefined;
  readonly editorGaps: readonly Gap[];
}

export function answerOf(analysis: Analysis, { capacity, awaitsComparison, plan, editorGaps }: Grounds): Answer {
  const canRun = !('obstacle' in runnableScenario(analysis)) && analysis.outcome.failure === undefined;
  const isPending = canRun && (awaitsComparison || analysis.pendingJob !== undefined);
  const faults = (plan?.faults ?? []).map((message): ReportProblem => ({ severity: 'error', message }));
  const passingGaps = [...editorGaps, ...(faults.length > 0 ? [FAULTY_TRIAL] : [])];
  const verdict = verdictOf(analysis, passingGaps);
  const lastingGaps = verdict.gaps.filter((gap) => !passingGaps.includes(gap) && !awaitsSimulation(gap));

  const problems = problemsOf(analysis, plan);
  return {
    verdict: capitalise(describeVerdict(verdict)),
    tone: verdict.tone,
    isPending,
    awaitsFindings: isPending && analysis.pendingJob !== undefined,
    problems: [...faults, ...problems],
    unlistedProblems: verdict.errors + verdict.warnings - problems.length,
    capacity,
    outcome: capacity && [...capacity.sentences, ...capacity.notes].join(' '),
    nextSteps: [
      ...verdict.faultyFiles.map((file) => describeFaultyFile(file, basename(file.path))),
      ...lastingGaps.map(describeGap),
    ],
  };
}
