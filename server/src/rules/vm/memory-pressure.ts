import { listOf } from '../../text/english';
import { describeValue } from '../../catalog/units';
import type { Pressure } from '../../model/load/assessment';
import { SYMPTOM_METRICS } from '../../model/load/symptom';
import { describeEffect, describeShortfall } from '../../model/load/wording';
import { scenarioRefusal } from '../../model/simulation/scenario';
import { FILE_START, wholeLine, type Span } from '../../text/positions';
import { assignmentsIn } from '../../machine/comment-layer';
import { declaredScenario } from '../../resolve/scenario';
import type { Subject } from '../../resolve/subject';
import { blame } from '../values/blame';
import { setTo } from '../fix';
import type { Problem, Review, Rule } from '../rule';

/** Where to say something of the workload as a whole. */
function workloadSpan({ directives, document }: Subject): Span {
  const declared = assignmentsIn(directives).find(({ key }) => key.text === 'workload')?.value;
  return declared ?? (document.lines[0] ? wholeLine(document.lines[0]) : FILE_START);
}

function describePressure({ tuning, subject }: Review, pressure: Pressure, workload: string): Problem | undefined {
  const { symptom, culprit, accomplices, summary, baseline, remedy } = pressure;
  const blamed = blame(tuning, [culprit, ...accomplices]);
  if (!blamed) return undefined;
  const effects = SYMPTOM_METRICS[symptom].map((metric) => ({
    metric,
    withLine: summary[metric],
    withoutLine: baseline[metric],
  }));
  const evidence = effects.filter((effect) => effect.withLine !== effect.withoutLine).map(describeEffect);
  const cause = accomplices.length > 0 ? `this line and ${listOf(accomplices, 'and')}` : 'this line';
  const cure =
    remedy === undefined
      ? 'No value of this line alone cures it.'
      : `A re-run was clear with ${describeValue(BigInt(remedy), blamed.setting.definition?.builtIn)}.`;
  return {
    span: blamed.span,
    related: blamed.related,
    message: `Estimate: with ${cause} the ${workload} workload ${symptom}, as it does not with the defaults (${evidence.join(', ')}). ${cure}`,
    fixes: remedy === undefined ? [] : [setTo(subject, blamed.setting, culprit, remedy, 'Set')],
  };
}

export const memoryPressure: Rule = {
  code: 'memory-pressure',
  severity: 'warning',
  summary: 'The declared workload thrashes, stalls or fails to lock memory where it would not with the defaults.',
  explanation:
    'The simulation takes lines away to find the one responsible, searches for a value that cures it, and confirms that ' +
    'on fresh seeds. Where the workload does not fit even with the defaults, this is information and says how much memory ' +
    'it needs. All of it is an estimate.',
  example: {
    wrong: '* tunelens: memory=512M workload=timesharing\nDEDICATED_MEMORY 98304\n',
    right: '* tunelens: memory=512M workload=timesharing\nDEDICATED_MEMORY 4096\n',
  },
  *review(review) {
    const { subject, tuning, load } = review;
    const scenario = subject.document.kind === 'stune' ? declaredScenario(tuning, subject.machine) : undefined;
    if (!scenario) return;
    const workload = subject.machine.workload?.name ?? '';
    const refusal = scenarioRefusal(scenario);
    if (refusal) yield { span: workloadSpan(subject), message: `The workload was not simulated. ${refusal}` };
    const problem = load?.pressure && describePressure(review, load.pressure, workload);
    if (problem) yield problem;
    if (load?.shortfall) {
      const message = `Estimate: ${describeShortfall(load.shortfall, workload, scenario.memoryBytes)}.`;
      yield { span: workloadSpan(subject), severity: 'information', message };
    }
  },
};
