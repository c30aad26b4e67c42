// The code lens and the status item.
import type { CodeLensParams } from 'vscode-languageserver';
import type { Analysis } from '../../analysis/analyse';
import type { Verdict } from '../../analysis/verdict';
import { choicesFor } from '../../features/completion/choices';
import { canDeclareIn, invitationIn, lensText } from '../../features/summary/lens';
import { machineLabel, machineOrigins } from '../../features/summary/machine';
import { describeVerdict } from '../../features/summary/verdict';
import { capitalise } from '../../text/english';
import { FILE_START, rangeOf } from '../../text/positions';
import { withAnalysis, type Context } from '../context';
import type { MachineStatus, Requests } from '../protocol';
import { shownVerdict } from '../shown';
import { DESCRIBE_COMMAND } from './commands';

const MACHINE = 'tunelens/machine' satisfies keyof Requests;

function statusOf(analysis: Analysis, verdict: Verdict): MachineStatus {
  const { subject } = analysis;
  const choices = choicesFor(subject);
  return {
    label: machineLabel(subject),
    detail: machineOrigins(subject).join(', '),
    verdict: capitalise(describeVerdict(verdict)),
    tone: verdict.tone,
    invitation: invitationIn(analysis),
    memories: choices.memory,
    dialects: choices.dialect,
    workloads: choices.workload,
  };
}

export function serveMachine(context: Context): void {
  const { connection, files, options } = context;

  connection.onCodeLens(
    withAnalysis(context, (analysis, { textDocument: { uri } }: CodeLensParams) => {
      const title = lensText(analysis, shownVerdict(context, uri, analysis));
      const field = invitationIn(analysis)?.field;
      const command = (canDeclareIn(analysis.subject.document) ? options.lensCommand : undefined) ?? DESCRIBE_COMMAND;
      return [{ range: rangeOf(FILE_START), command: { title, command, arguments: field ? [uri, field] : [uri] } }];
    }),
  );

  connection.onRequest(MACHINE, ({ uri }: Requests[typeof MACHINE]['params']) => {
    const analysis = files.analysisOf(uri);
    return analysis ? statusOf(analysis, shownVerdict(context, uri, analysis)) : null;
  });
}
