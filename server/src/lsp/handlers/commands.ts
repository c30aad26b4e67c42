// Commands for clients that have no code of their own for Tunelens.
import type { WorkspaceEdit } from 'vscode-languageserver';
import { choicesFor } from '../../features/completion/choices';
import { describeFile } from '../../features/hover/verdict';
import { titleOf } from '../../features/panel/title';
import { invitationIn } from '../../features/summary/lens';
import { declare } from '../../machine/declare';
import type { Context } from '../context';
import { parseUri } from '../file-systems';
import { ErrorCodes, LSPErrorCodes, MessageType, ResponseError } from '../library';
import { shownVerdict } from '../shown';
import { workspaceEdit } from '../workspace-edit';

/** The code lens runs it with the document's URI. With no argument it asks nothing, and only gives the verdict. */
export const DESCRIBE_COMMAND = 'tunelens.describeMachine';
/** Carries a code action's edit, for a client that takes only commands. */
export const APPLY_COMMAND = 'tunelens.applyEdit';

async function apply({ connection, capabilities }: Context, edit: WorkspaceEdit): Promise<void> {
  if (!capabilities.workspace?.applyEdit)
    throw new ResponseError(LSPErrorCodes.RequestFailed, 'This editor does not let a language server edit files.');
  await connection.workspace.applyEdit(edit);
}

function summaryOf(context: Context, uri: string): string {
  const { files } = context;
  const analysis = files.analysisOf(uri) ?? files.scriptAnalysisOf(uri);
  if (analysis)
    return describeFile(analysis, shownVerdict(context, uri, analysis))
      .flat()
      .join(' ');
  const file = files.get(uri);
  const reason = file?.isScript ? 'has no tuning call (idtune, configure or systune)' : 'is no open tunable file';
  return `This ${file?.isScript ? 'script' : 'file'} ${file?.refusal?.reason ?? reason}, so nothing was checked.`;
}

/** Only the editor knows which file is in front. So the one that was used last is taken, and the message names it. */
function summaryOfLastUsed(context: Context): string {
  const { files, typing } = context;
  const file = files.get(typing.lastUri ?? '') ?? files.all().at(-1);
  if (!file) return 'Open a stune or mtune file to see its verdict.';
  return `${titleOf(file.path, parseUri(file.uri)?.authority)}: ${summaryOf(context, file.uri)}`;
}

/** Asks for what the lens invited. False if there is nothing to ask, or the editor cannot put a question. */
async function askForDeclaration(context: Context, uri: string): Promise<boolean> {
  const { connection, capabilities, files } = context;
  const analysis = files.analysisOf(uri);
  const field = analysis && invitationIn(analysis)?.field;
  if (!field || !capabilities.workspace?.applyEdit) return false;

  const choices = choicesFor(analysis.subject)[field];
  const titles = choices.map(({ label }) => ({ title: label }));
  const answer = await connection.window
    .showInformationMessage(`Declare the ${field} in this file:`, ...titles)
    .catch(() => false as const);
  if (answer === false) return false;
  const value = choices.find(({ label }) => label === answer?.title)?.value;
  // The document may have changed while the question stood.
  const subject = files.analysisOf(uri)?.subject;
  if (value && subject) await apply(context, workspaceEdit(context, { [uri]: declare(subject, { [field]: value }) }));
  return true;
}

async function describeMachine(context: Context, uri: unknown): Promise<void> {
  if (typeof uri === 'string' && (await askForDeclaration(context, uri))) return;
  const message = typeof uri === 'string' ? summaryOf(context, uri) : summaryOfLastUsed(context);
  await context.connection.sendNotification('window/showMessage', { type: MessageType.Info, message });
}

export function serveCommands(context: Context): void {
  context.connection.onExecuteCommand(async ({ command, arguments: args }) => {
    const argument: unknown = args?.[0];
    if (command === DESCRIBE_COMMAND) await describeMachine(context, argument);
    else if (command === APPLY_COMMAND && typeof argument === 'object' && argument) await apply(context, argument);
    else throw new ResponseError(ErrorCodes.InvalidParams, `${command} is unknown, or lacks its argument.`);
    return null;
  });
}
