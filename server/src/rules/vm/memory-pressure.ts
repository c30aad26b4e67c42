import { usableDedicatedBytes } from '../../model/demands';
import type { Pressure } from '../../model/load/assessment';
import { MORE_LOAD_PERCENT } from '../../model/load/doubts';
import { describeDiagnosis, formatMetric } from '../../model/load/wording';
import { scenarioRefusal } from '../../model/simulation/scenario';
import { toPages } from '../../model/simulation/units';
import { declaredWorkload } from '../../resolve/declared-workload';
import { declaredScenario } from '../../resolve/scenario';
import { workloadPhrase } from '../../resolve/workload-phrase';
import { listOf } from '../../text/english';
import { setTo } from '../fix';
import type { Problem, RuleContext, Rule } from '../rule';
import { placeAmong } from '../values/placement';
import { declaredAt } from './declared-at';
import { describeNewValue } from './raise-limit';
import { reportShortfall } from './shortfall';

const CODE = 'memory-pressure';
const LIMIT_CODE = 'workload-limit';
const DEDICATED = 'DEDICATED_MEMORY';

/** These rules have said already that the machine will not run. */
export const CONDEMNING_CODES: readonly string[] = [
  'starved-resource',
  'kernel-space-exhausted',
  'reserves-exceed-memory',
];

function isAnyFlagged(context: RuleContext, names: readonly string[], codes = CONDEMNING_CODES): boolean {
  const settings = names.flatMap((name) => context.tuning.settingOf(name) ?? []);
  return settings.some(({ record }) => context.isFlagged(record.name.line, codes));
}

/** The value that `unused-dedicated-memory` has offered, unless the user gave this rule a level, and so wants its finding. */
function dedicationOffered(context: RuleContext): number | undefined {
  const { subject } = context;
  const isOffered = isAnyFlagged(context, [DEDICATED], ['unused-dedicated-memory']);
  const declared = isOffered && !subject.machine.ruleLevels.has(CODE) ? declaredWorkload(subject) : undefined;
  return declared && toPages(usableDedicatedBytes(declared.workload));
}

function isIgnoredSomewhere({ subject }: RuleContext, code: string): boolean {
  return subject.directives.some(
    (directive) => directive.kind === 'ignore' && directive.codes.some(({ text }) => text === code),
  );
}

/** Whether `workload-limit` has said it already, and the user has not told the two rules apart. */
function isLimitReported(context: RuleContext): boolean {
  const hasLevel = [CODE, LIMIT_CODE].some((code) => context.subject.machine.ruleLevels.has(code));
  return (
    context.load?.shortfall?.shortage === 'UVIRT_EXTENSION' && !hasLevel && !isIgnoredSomewhere(context, LIMIT_CODE)
  );
}

/** Whether the blame may yet fall on a line where nothing is to be said. A verdict shown meanwhile would flicker. */
function mayBeSilenced(context: RuleContext): boolean {
  const lines = Object.keys(context.tuning.kernel?.settings ?? {});
  return isIgnoredSomewhere(context, CODE) || isAnyFlagged(context, lines) || dedicationOffered(context) !== undefined;
}

function describeHarm(pressure: Pressure, cause: string, workload: string): string {
  const { defaultsFailToo, summary, baseline } = pressure;
  const harm = defaultsFailToo ? 'does much worse than with the defaults' : describeDiagnosis(pressure);
  const [work, usualWork] = [summary, baseline].map((run) => formatMetric('progressPercent', run.progressPercent));
  // No work is counted while the workload is refused something, so the figure would say nothing.
  const evidence =
    summary.progressPercent > 0
      ? ` It gets ${work} of its work done (with the defaults: ${usualWork}).`
      : defaultsFailToo
        ? ''
        : ' That does not happen with the defaults.';
  return `Estimate: with ${cause}, ${workload} ${harm}.${evidence}`;
}

function reportPressure(context: RuleContext, pressure: Pressure, workload: string): Problem | undefined {
  const { subject, tuning, load } = context;
  const guilty = pressure.blame ? [pressure.blame.culprit, ...pressure.blame.accomplices] : [];
  const placed = placeAmong(tuning, guilty);
  if (!placed) {
    if (load?.isPartial && mayBeSilenced(context)) return undefined;
    return { span: declaredAt(subject, 'workload'), message: describeHarm(pressure, 'this file', workload) };
  }
  if (isAnyFlagged(context, guilty)) return undefined;
  const { remedy } = pressure;
  const offered = guilty[0] === DEDICATED ? dedicationOffered(context) : undefined;
  if (offered !== undefined && (remedy === undefined ? load?.isPartial : remedy >= offered)) return undefined;

  const { span, related, setting } = placed;
  const harm = describeHarm(pressure, listOf(['this line', ...guilty.slice(1)], 'and'), workload);
  const { definition } = setting;
  if (remedy === undefined || !definition) {
    const lines = guilty.length > 1 ? 'these lines' : 'this line';
    const advice = ` No value for this line alone is a reliable cure. Try the file without ${lines}.`;
    return { span, related, message: load?.isPartial ? harm : harm + advice };
  }
  const change = describeNewValue(subject, { definition, value: BigInt(remedy) });
  return {
    span,
    related,
    message: `${harm} Set ${change}. That undoes the harm, even with ${MORE_LOAD_PERCENT}% more load.`,
    fixes: [setTo(subject, setting, setting.name, remedy, 'Set')],
  };
}

export const memoryPressure: Rule = {
  code: CODE,
  severity: 'warning',
  scope: 'outcome',
  summary: 'The declared workload thrashes, stalls, cannot lock its memory, or is slowed.',
  explanation:
    'This is an estimate from the simulation. If the workload does much worse with your file than with the defaults, the ' +
    'finding is on the line that causes it. A new value is offered only if it still works with more load, and with the ' +
    'main assumptions halved and doubled. A line that already has a warning for the same harm gets no second one. If the ' +
    'machine is too small, the finding says how much memory, swap or kernel space the workload needs. That finding is ' +
    'information, not a warning, if the workload is only slowed.',
  example: {
    wrong: '* tunelens: memory=256M workload=build\nMAXRSS 512\n',
    right: '* tunelens: memory=256M workload=build\nMAXRSS 4096\n',
  },
  *check(context) {
    const { subject, tuning, load, loadFailure } = context;
    const scenario = subject.document.kind === 'stune' ? declaredScenario(tuning, subject.machine) : undefined;
    if (!scenario) return;
    const workload = workloadPhrase(subject);
    const refusal = loadFailure === undefined ? scenarioRefusal(scenario) : `The simulation failed (${loadFailure}).`;
    if (refusal) yield { span: declaredAt(subject, 'workload'), message: `The workload was not simulated. ${refusal}` };
    const problem = load?.pressure && reportPressure(context, load.pressure, workload);
    if (problem) yield problem;
    if (load?.shortfall && !isLimitReported(context)) yield reportShortfall(context, scenario, load.shortfall);
  },
};
