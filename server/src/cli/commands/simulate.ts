import { createHash } from 'node:crypto';
import { Command } from 'commander';
import { analyse, type Analysis } from '../../analysis/analyse';
import { verdictOf } from '../../analysis/verdict';
import { capacityAnswer, type CapacityAnswer } from '../../features/capacity/answer';
import { reportPage } from '../../features/panel/html';
import { runnableScenario } from '../../features/panel/load-section';
import { buildReport } from '../../features/panel/report';
import { machineLabel } from '../../features/summary/machine';
import { describeOrigin } from '../../features/summary/origin';
import { readAsset, renderReport } from '../../host/assets';
import type { RunOptions } from '../../host/simulator';
import type { State } from '../../model/load/diagnosis';
import type { Comparison, DiagnosedRun } from '../../model/load/job';
import type { Scenario } from '../../model/simulation/scenario';
import { troubleOf } from '../../outcome/outcome';
import { legible } from '../../text/encoding';
import {
  baseOption,
  examples,
  formatOption,
  memoryOption,
  parseWhole,
  stdinOption,
  withCommonOptions,
  withWorkloadOptions,
  type CommonOptions,
} from '../options';
import { simulationLines, measuredLines, verdictLines } from '../output/simulation-text';
import { verdictAsJson, serverAsJson } from '../output/verdict-lines';
import { progress } from '../progress';
import { writePage } from '../rewrite';
import { displayPath, Session } from '../session';
import { coloursFor, print, printLines, toJson, UsageError } from '../terminal';

interface SimulateOptions extends CommonOptions {
  readonly format: 'text' | 'json';
  readonly seconds?: number;
  readonly seed?: number;
  readonly html?: string;
}

function asJson(analysis: Analysis, comparison: Comparison, answer: CapacityAnswer): object {
  const { file, baseline, baselineMemoryBytes } = comparison;
  const symptomOf = ({ state }: DiagnosedRun): State | undefined => (state === 'runs' ? undefined : state);
  const verdict = verdictOf(analysis);
  return {
    isEstimate: true,
    errors: verdict.errors,
    verdict: verdictAsJson(verdict),
    server: serverAsJson(analysis.subject),
    capacity: answer.capacity,
    symptom: symptomOf(file),
    bottleneck: file.bottleneck,
    baselineSymptom: symptomOf(baseline),
    baselineLowLimits: answer.lowLimits.baseline,
    neededBytes:
      symptomOf(baseline) && (baselineMemoryBytes ?? troubleOf(analysis.outcome, 'machine')?.cure?.memoryBytes),
    summary: file.run.summary,
    baseline: baseline.run.summary,
    groups: file.run.groups,
    timeline: file.run.timeline,
    baselineTimeline: baseline.run.timeline,
  };
}

function pageOf(analysis: Analysis, comparison?: Comparison): string {
  const asset = (name: string): string => readAsset(name).toString();
  const sha256 = (text: string): string => createHash('sha256').update(text).digest('base64');
  const report = buildReport(analysis, comparison);
  const { path } = analysis.subject;
  const origin = describeOrigin(path === undefined ? 'standard input' : displayPath(path));
  return reportPage(
    report,
    { script: asset('panel.js'), style: asset('panel.css'), text: renderReport(report), origin },
    sha256,
  );
}

/** The jobs share their runs. The comparison goes first, because only its runs have timelines. */
async function runJobs(
  { simulator }: Session,
  { subject }: Analysis,
  scenario: Scenario,
  { seed, html }: SimulateOptions,
): Promise<[Analysis, Comparison | undefined]> {
  const isBrief = html === undefined;
  const showingStep = (step: number): RunOptions => ({
    onProgress: (fraction) => {
      progress.showSimulation((step + fraction) / 3);
    },
  });
  try {
    const comparison = await simulator.run({ kind: 'compare', scenario, seed, skipsCurves: isBrief }, showingStep(0));
    const assessment = await simulator.run({ kind: 'assess', scenario, skipsEffects: isBrief }, showingStep(1));
    const room = await simulator.run({ kind: 'room', scenario }, showingStep(2));
    return [analyse(subject, { simulated: () => ({ assessment, room }) }), comparison];
  } finally {
    progress.clear();
  }
}

/** For a server that cannot be simulated. */
async function tellMeasured(
  session: Session,
  analysis: Analysis,
  reason: string,
  options: SimulateOptions,
): Promise<void> {
  const { subject } = analysis;
  if (options.html !== undefined) await writePage(session, options.html, pageOf(analysis));
  const verdict = verdictOf(analysis);
  if (options.format === 'json')
    print(
      toJson({
        isEstimate: false,
        errors: verdict.errors,
        verdict: verdictAsJson(verdict),
        server: serverAsJson(subject),
      }),
    );
  else
    printLines([
      ...measuredLines(analysis, coloursFor(options.color)),
      reason,
      ...verdictLines(analysis),
      '',
      machineLabel(subject),
      ...(options.html ? [`Wrote ${legible(options.html)}.`] : []),
    ]);
}

async function simulate(file: string, options: SimulateOptions): Promise<void> {
  const session = new Session(options);
  const subject = await session.loadStune(file);
  const atBoot = analyse(subject);
  const scenario = runnableScenario(atBoot, options.seconds);
  if ('obstacle' in scenario) {
    if (scenario.isFinal) return tellMeasured(session, atBoot, scenario.obstacle, options);
    const { memoryBytes, workload } = subject.machine;
    const flags = [memoryBytes === undefined && '--memory 256M', !workload && '--workload timesharing'].filter(Boolean);
    const example = atBoot.tuning.kernel && flags.length > 0 ? ` Declare your own, as in ${flags.join(' ')}.` : '';
    throw new UsageError(`${scenario.obstacle}${example}`);
  }
  const [analysis, comparison] = await runJobs(session, atBoot, scenario, options);
  const answer = capacityAnswer(analysis);
  if (!answer || !comparison) return;
  if (options.html !== undefined) await writePage(session, options.html, pageOf(analysis, comparison));
  if (options.format === 'json') print(toJson(asJson(analysis, comparison, answer)));
  else
    printLines([
      ...simulationLines({ analysis, comparison, answer, seed: options.seed }, coloursFor(options.color)),
      ...(options.html ? [`Wrote ${legible(options.html)}.`] : []),
    ]);
}

export function simulateCommand(): Command {
  const command = new Command('simulate')
    .summary('say whether a workload runs, how far it can grow, and what runs out first')
    .description(
      'Simulates a workload on this file and on the defaults. It says whether the workload runs, how far it can grow, and what runs out first. Every figure is an estimate.',
    )
    .argument('<file>', "a stune, a server's folder, or a script")
    .addOption(memoryOption());
  return withCommonOptions(withWorkloadOptions(command))
    .option('--seconds <count>', "how long to simulate (default: the workload's own length)", parseWhole)
    .option('--seed <number>', 'show one run, on this seed; the answer stays the same', parseWhole)
    .option('--html <out>', 'also write the what-if view as one self-contained page')
    .addOption(formatOption('json'))
    .addOption(baseOption())
    .addOption(stdinOption())
    .addHelpText(
      'after',
      examples(
        'tunelens simulate stune --memory 512M --workload database',
        'tunelens simulate stune -m 1G -w site.json --html change.html',
      ),
    )
    .action(simulate);
}
