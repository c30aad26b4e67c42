import { basename } from 'node:path';
import type { Analysis } from '../../analysis/analyse';
import type { Gap } from '../../analysis/gap';
import type { Comparison } from '../../model/load/job';
import { capacityAnswer, type CapacityAnswer } from '../capacity/answer';
import type { CapacityText } from '../capacity/capacity-data';
import { machineLabel } from '../summary/machine';
import { serverNameOf, describeServer } from '../summary/server';
import { answerOf } from './answer';
import { bootSections } from './boot-sections';
import { controlsOf } from './controls';
import { describeWorkload, listedLines, unlistedSettings } from './inputs';
import { loadSection, workAgainstLoad } from './load-section';
import { problemLines } from './problems';
import type { Report } from './report-data';
import { titleOf } from './title';
import type { TrialPlan } from './trial';

interface ReportOptions {
  /** The analysis is that of its preview, and the findings then come with fixes to try. */
  readonly plan?: TrialPlan;
  readonly editorGaps?: readonly Gap[];
  /** Takes the place of the one that says nothing of where the file is. */
  readonly title?: string;
}

function textOf({ sentences, notes, short, gauges, hidesRuns }: CapacityAnswer): CapacityText {
  return { sentences, notes, short, gauges: hidesRuns ? [] : gauges };
}

/** The what-if view of a stune. `comparison` is absent while the simulation runs, or where it cannot run. */
export function buildReport(
  analysis: Analysis,
  comparison?: Comparison,
  { plan, editorGaps = [], title }: ReportOptions = {},
): Report {
  const answer = capacityAnswer(analysis);
  const capacity = answer && textOf(answer);
  const hidesRuns = answer?.hidesRuns ?? false;
  const { subject, tuning } = analysis;
  const settings = listedLines(analysis, problemLines(analysis, plan), plan?.result);
  return {
    title: title ?? titleOf(basename(subject.path ?? 'stune'), '', serverNameOf(subject)),
    machine: machineLabel(subject, false),
    measured: describeServer(subject),
    ...answerOf(analysis, { capacity, awaitsComparison: !comparison && !hidesRuns, plan, editorGaps }),
    controls: controlsOf(analysis, plan),
    loadChart: answer && comparison && !hidesRuns ? workAgainstLoad(answer, comparison) : undefined,
    sections: [
      ...(tuning.kernel ? bootSections(tuning.kernel, tuning) : []),
      ...(hidesRuns ? [] : [loadSection(analysis, answer, comparison)]),
    ],
    settings,
    unlistedSettings: unlistedSettings(analysis, settings),
    workload: describeWorkload(analysis),
  };
}
