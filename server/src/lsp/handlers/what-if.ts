// The requests that Tunelens adds to the protocol; see protocol.ts.
import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import { DIALECT_CHOICES, MEMORY_CHOICES, WORKLOAD_CHOICES } from '../../features/editing/choices';
import { isEmptyTrial, planTrial } from '../../features/editing/trial';
import type { Report } from '../../features/reports/report-data';
import { runnableScenario } from '../../features/reports/load-section';
import { buildReport } from '../../features/reports/report';
import { machineLabel, machineOrigins } from '../../features/reports/verdict';
import type { Analysis } from '../../rules/engine/analyse';
import type { Context } from '../context';
import type { Requests } from '../protocol';
import { workspaceEdit } from '../workspace-edit';

async function report(
  { files }: Context,
  current: Analysis,
  params: Requests['tunelens/report']['params'],
  token: CancellationToken,
): Promise<Report> {
  const trial = params.trial ?? {};
  const plan = isEmptyTrial(trial) ? undefined : planTrial(current.subject, trial);
  const analysis = plan ? files.analyse(plan.preview) : current;
  const scenario = runnableScenario(analysis);
  if ('obstacle' in scenario) return buildReport(analysis, undefined, plan);
  const job = { kind: 'compare', scenario } as const;
  if (params.simulate === false) return buildReport(analysis, files.simulator.cached(job), plan);

  const controller = new AbortController();
  token.onCancellationRequested(() => {
    controller.abort();
  });
  const { signal } = controller;
  const comparison = await files.simulator.run(job, { signal });
  const load = analysis.pendingJob && (await files.simulator.run(analysis.pendingJob, { signal }));
  if (signal.aborted) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The report was cancelled.');
  return buildReport(load ? files.analyse(analysis.subject) : analysis, comparison, plan);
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

  serve('tunelens/machine', ({ subject }) => ({
    label: machineLabel(subject),
    detail: machineOrigins(subject).join(', '),
    memories: MEMORY_CHOICES,
    dialects: DIALECT_CHOICES,
    workloads: WORKLOAD_CHOICES,
  }));

  serve('tunelens/report', (analysis, params, token) => report(context, analysis, params, token));

  serve('tunelens/trialEdit', ({ subject }, { uri, trial }) => {
    const { edits, faults } = planTrial(subject, trial);
    if (faults.length > 0) throw new ResponseError(LSPErrorCodes.RequestFailed, faults.join(' '));
    return workspaceEdit(context, { [uri]: edits });
  });
}
