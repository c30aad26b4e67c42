import type { LineTrouble, MachineTrouble } from '../../model/load/assess';
import { isWorse } from '../../model/load/diagnosis';
import { declaredSwap } from '../../model/load/usage';
import { MORE_LOAD_PERCENT } from '../../model/load/variants';
import { scenarioRefusal, type Scenario } from '../../model/simulation/scenario';
import { memoryThatWasShort, lacks } from '../../outcome/health';
import { troubleOf } from '../../outcome/outcome';
import {
  describeAssumedSwap,
  describeDiagnosis,
  describeTrouble,
  describeWorkDone,
  type Scene,
  isWorstCase,
} from '../../outcome/wording';
import { declaredScenario } from '../../resolve/scenario';
import { workloadPhrase } from '../../resolve/workload-phrase';
import { capitalise, listOf } from '../../text/english';
import { formatBytes } from '../../text/size';
import { resetAll, setAll } from '../fix';
import type { Problem, Rule } from '../rule';
import { placeAmong, spanOf } from '../values/placement';
import { declaredAt } from './declared-at';
import { reportSegments, reportReadings } from './measured';

/** A server that was short of memory is taken to stay short until it has this many times as much. */
const LEAST_UPGRADE = 1.25;

/** Until the harmful lines are found, it stands on the declaration of the workload. */
function reportLines(scene: Scene, trouble: LineTrouble): Problem {
  const { subject, tuning } = scene;
  const { withDefaults, names, cure = [] } = trouble;
  const placed = names && placeAmong(tuning, names);
  const lines = placed ? listOf(['this line', ...names.slice(1)], 'and') : 'this file';
  const { state, advice } = describeTrouble(scene, trouble);
  const comparison = isWorse(withDefaults.state, 'thrashes')
    ? `it ${describeDiagnosis(withDefaults)}`
    : `it gets ${describeWorkDone(withDefaults)} of its work done`;
  const hasValue = cure.some(({ value }) => value !== undefined);
  const sentences = [
    `Estimate: with ${lines}, ${workloadPhrase(subject)} ${state}.`,
    `With the default memory settings, ${comparison}.`,
    ...advice,
    ...(hasValue ? [`That value also works with ${MORE_LOAD_PERCENT}% more load.`] : []),
  ];
  const fix = hasValue
    ? setAll(subject, cure, 'Set')
    : resetAll(
        subject,
        tuning,
        cure.map(({ name }) => name),
      );
  return {
    span: placed?.span ?? declaredAt(subject, 'workload'),
    related: placed?.related,
    message: sentences.join(' '),
    tunables: names ?? Object.keys(tuning.kernel?.settings ?? {}),
    isProvisional: !names,
    fixes: cure.length > 0 ? [fix] : [],
  };
}

function reportMachine(scene: Scene, scenario: Scenario, trouble: MachineTrouble): Problem {
  const { subject, outcome } = scene;
  const { diagnosis, cure: { swap, raise } = {} } = trouble;
  const removed = troubleOf(outcome, 'lines')?.cure?.map(({ name }) => name);
  const proviso = removed ? `even without ${listOf(removed, 'and')}` : 'even with default tunables';
  const { state, advice } = describeTrouble(scene, trouble);
  const isUnsure = isWorstCase(subject, trouble);
  const sentences = [
    `Estimate: on ${formatBytes(scenario.memoryBytes)}, ${workloadPhrase(subject)} ${isUnsure ? state : `${describeDiagnosis(diagnosis)}, ${proviso}`}.`,
    ...advice,
    ...(swap && !declaredSwap(scenario) ? [describeAssumedSwap(swap.available)] : []),
  ];
  return {
    span: declaredAt(subject, 'workload'),
    severity:
      diagnosis.state === 'is slowed' ||
      (isUnsure &&
        scenario.memoryBytes >= LEAST_UPGRADE * (memoryThatWasShort(subject) ?? 0) &&
        (scenario.scale ?? 1) <= 1)
        ? 'information'
        : 'warning',
    message: sentences.join(' '),
    tunables: diagnosis.shortage === 'UVIRT_EXTENSION' ? [diagnosis.shortage] : [],
    fixes: raise && [setAll(subject, [raise], 'Raise')],
  };
}

export const memoryPressure: Rule = {
  code: 'memory-pressure',
  severity: 'warning',
  scope: 'machine',
  summary: 'The server was short of memory or swap, or the declared workload would be.',
  explanation:
    'On every system, it reports a snapshot that shows paging, swapping or swap that is nearly full, and a declared ' +
    'memory that is smaller than the shared segments in use. Once you declare more memory or swap, or change a ' +
    'setting that may cure it, the measurement is no longer a finding. The other findings are estimates from the ' +
    'simulation: the workload thrashes, stalls, cannot lock its memory, or is slowed. If the workload does much worse with your file than with the defaults, the ' +
    'finding is on the line that causes it. A new value is offered only if it still works with more load, and with the ' +
    'main assumptions halved and doubled. Otherwise the fix removes the line. If the ' +
    'machine is too small, the finding says how much memory, swap or kernel space the workload needs. That finding is ' +
    'information, not a warning, if the workload is only slowed.',
  example: {
    wrong: '* tunelens: memory=256M workload=build\nMAXRSS 512\n',
    right: '* tunelens: memory=256M workload=build\nMAXRSS 4096\n',
  },
  *check(context) {
    const { subject, tuning, outcome } = context;
    const ofSegments = reportSegments(context);
    yield* [...reportReadings(context, 'memory', 'swap'), ...ofSegments];
    const scenario = subject.document.kind === 'stune' ? declaredScenario(tuning, subject.machine) : undefined;
    if (!scenario || !outcome) return;
    const { failure, troubles } = outcome;
    const refusal = failure === undefined ? scenarioRefusal(scenario) : `The simulation failed (${failure}).`;
    const span = declaredAt(subject, 'workload');
    if (refusal) yield { span, message: `The workload was not simulated. ${refusal}` };
    const scene = { subject, tuning, outcome };
    for (const trouble of troubles) {
      if (trouble.cause === 'lines' && trouble.diagnosis.state !== 'runs') yield reportLines(scene, trouble);
      // What was measured has said it already.
      const isTold = ofSegments.length > 0 || (lacks(outcome.health, 'memory') && isWorstCase(subject, trouble));
      if (trouble.cause === 'machine' && trouble.diagnosis.state !== 'runs' && !isTold)
        yield reportMachine(scene, scenario, trouble);
      if (trouble.cause === 'starved kernel' && trouble.cannotStart) {
        const { state, advice } = describeTrouble(scene, trouble);
        const setting = subject.settings.find(({ name }) => name === trouble.names[0]);
        const message = [`${capitalise(workloadPhrase(subject))} ${state}.`, ...advice].join(' ');
        yield { span: setting ? spanOf(setting) : span, message, tunables: trouble.names };
      }
    }
  },
};
