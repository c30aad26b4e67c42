// The requests of the what-if panel; see protocol.ts.
import { createHash } from 'node:crypto';
import type { CancellationToken } from 'vscode-languageserver';
import type { Analysis } from '../../analysis/analyse';
import { runnableScenario } from '../../features/panel/load-section';
import { buildReport } from '../../features/panel/report';
import type { Report } from '../../features/panel/report-data';
import { titleOf } from '../../features/panel/title';
import { planTrial, type TrialPlan } from '../../features/panel/trial';
import { serverNameOf } from '../../features/summary/server';
import { SimulationError, type Simulator } from '../../host/simulator';
import type { Comparison, Job } from '../../model/load/job';
import type { Scenario } from '../../model/simulation/scenario';
import { capitalise } from '../../text/english';
import type { Context } from '../context';
import { parseUri } from '../file-systems';
import { LSPErrorCodes, ResponseError } from '../library';
import type { Requests } from '../protocol';
import { asShown } from '../shown';
import { workspaceEdit } from '../workspace-edit';

const CHANGED_SINCE =
  'Nothing was written, because the file has just changed. Check the panel, then press Apply again.';

type Params = Requests['tunelens/report']['params'];

function fingerprintOf({ result, preview }: TrialPlan): string {
  const texts = JSON.stringify([result.file.source.text, preview.source.text]);
  return createHash('sha256').update(texts).digest('base64');
}

/** Runs what `simulate` asks for. The findings go first, because the verdict waits for them. */
async function runSimulations(
  simulator: Simulator,
  { pendingJob }: Analysis,
  scenario: Scenario,
  simulate: Params['simulate'] = true,
  token: CancellationToken,
): Promise<void> {
  const jobs: (Job | false | undefined)[] = [
    simulate !== false && pendingJob,
    simulate !== false && simulate !== 'findings' && { kind: 'room', scenario },
    (simulate === true || simulate === 'runs') && { kind: 'compare', scenario },
  ];
  const controller = new AbortController();
  token.onCancellationRequested(() => {
    controller.abort();
  });
  const { signal } = controller;
  for (const job of jobs) if (job) await simulator.run(job, { signal });
  if (signal.aborted) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The report was cancelled.');
}

async function report(
  context: Context,
  current: Analysis,
  { uri, trial, simulate }: Params,
  token: CancellationToken,
): Promise<Report> {
  const { files } = context;
  const plan = planTrial(current.subject, trial ?? {});
  const isTrial = plan.edits.length > 0;
  let analysis = isTrial ? files.analyse(plan.preview) : current;
  const build = (comparison?: Comparison): Report => {
    const shown = asShown(context, uri, analysis, isTrial);
    const title = titleOf(current.subject.path, parseUri(uri)?.authority, serverNameOf(current.subject));
    const built = buildReport(shown, comparison, { plan, editorGaps: shown.editorGaps, title });
    return { ...built, fingerprint: fingerprintOf(plan) };
  };
  const scenario = runnableScenario(analysis);
  if ('obstacle' in scenario) return build();

  const { simulator } = files;
  try {
    await runSimulations(simulator, analysis, scenario, simulate, token);
  } catch (error) {
    if (!(error instanceof SimulationError)) throw error;
    // A failed assessment is a finding, so the report is still given. Any other failure would leave it pending for ever.
    if (files.analyse(analysis.subject).outcome.failure === undefined)
      throw new ResponseError(LSPErrorCodes.RequestFailed, `${capitalise(error.message)}.`);
  }
  if (simulate !== false) analysis = files.analyse(analysis.subject);
  return build(simulator.cached({ kind: 'compare', scenario }));
}

export function serveWhatIf(context: Context): void {
  function serve<Method extends keyof Requests>(
    method: Method,
    handle: (
      analysis: Analysis,
      params: Requests[Method]['params'],
      token: CancellationToken,
    ) => Requests[Method]['result'] | Promise<Requests[Method]['result']>,
  ): void {
    context.connection.onRequest<unknown, unknown>(
      method,
      (params: Requests[Method]['params'], token: CancellationToken) => {
        const analysis = context.files.analysisOf(params.uri);
        return analysis ? handle(analysis, params, token) : null;
      },
    );
  }

  serve('tunelens/report', (analysis, params, token) => report(context, analysis, params, token));

  serve('tunelens/trialEdit', ({ subject }, { uri, trial }) => {
    const plan = planTrial(subject, trial);
    const { edits, faults } = plan;
    if (faults.length > 0) throw new ResponseError(LSPErrorCodes.RequestFailed, faults.join(' '));
    if (trial.fingerprint !== undefined && trial.fingerprint !== fingerprintOf(plan))
      throw new ResponseError(LSPErrorCodes.RequestFailed, CHANGED_SINCE);
    return workspaceEdit(context, { [uri]: edits });
  });
}
