import type { CodeAction, CodeActionParams, Command, DocumentFormattingParams } from 'vscode-languageserver';
import type { Analysis } from '../../analysis/analyse';
import { actionsAt, type Action } from '../../features/fixes/actions';
import { fixAll } from '../../features/fixes/fix-all';
import { formatEdits } from '../../features/format/format';
import { editsBetween } from '../../text/line-diff';
import { absenceGap } from '../absent-files';
import { withAnalysis, type Context } from '../context';
import { toDiagnostic } from '../convert';
import { CodeActionKind, CodeActionTriggerKind } from '../library';
import { asShown } from '../shown';
import { workspaceEdit } from '../workspace-edit';
import { APPLY_COMMAND, DESCRIBE_COMMAND } from './commands';

export const FIX_ALL_KIND = `${CodeActionKind.SourceFixAll}.tunelens`;

function commandAction(kind: string, title: string, command: string, ...args: string[]): CodeAction {
  return { title, kind, command: { title, command, arguments: args } };
}

/** VS Code, which has the lens, keeps this kind out of its menu of fixes. */
const SHOW_VERDICT = commandAction(CodeActionKind.Source, 'Show the verdict on this file', DESCRIBE_COMMAND);

/** How a file is saved is the editor's business, and in some editors no text edit can change it. */
function clientCommandFor({ options }: Context, { finding, isSafe, encoding, edits }: Action): string | undefined {
  if (encoding && edits.length === 0) return options.encodingCommand;
  return finding?.code === 'line-endings' && isSafe ? options.lineEndingsCommand : undefined;
}

function toCodeActions(context: Context, uri: string, actions: readonly Action[]): CodeAction[] {
  return actions.flatMap((action, index): CodeAction[] => {
    const { title, kind, isSafe, edits, finding } = action;
    const diagnostics = finding && [toDiagnostic(context, uri, finding)];
    // Editors lift a preferred fix to the top, so only the first may be one.
    const common = { title, kind, diagnostics, isPreferred: index === 0 ? isSafe : undefined };
    const command = clientCommandFor(context, action);
    if (command) return [{ ...common, command: { title, command, arguments: [uri] } }];
    return edits.length > 0 ? [{ ...common, edit: workspaceEdit(context, { [uri]: edits }) }] : [];
  });
}

function fixAllAction(context: Context, uri: string, analysis: Analysis): CodeAction[] {
  // Without its tree, a value could be clamped to a limit that this machine does not have.
  if (absenceGap(context.files.get(uri))) return [];
  const title = 'Apply all safe fixes';
  const { text } = analysis.subject.source;
  const fixed = fixAll(analysis).analysis.subject.source.text;
  if (fixed === text) return [];
  const changesEndings = text.includes('\r') && !fixed.includes('\r');
  const command = changesEndings ? context.options.lineEndingsCommand : undefined;
  return [
    {
      title,
      kind: FIX_ALL_KIND,
      edit: workspaceEdit(context, { [uri]: editsBetween(text, fixed) }),
      command: command === undefined ? undefined : { title, command, arguments: [uri] },
    },
  ];
}

function codeActions(context: Context, analysis: Analysis, params: CodeActionParams): CodeAction[] {
  const { uri } = params.textDocument;
  const { only } = params.context;
  const isWanted = (kind: string): boolean =>
    only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`) || wanted === '') ?? true;
  const { reopenCommand } = context.options;
  if (reopenCommand && context.files.losesCharacters(uri) && isWanted(CodeActionKind.QuickFix))
    return [commandAction(CodeActionKind.QuickFix, 'Reopen as ISO 8859-1', reopenCommand, uri)];
  if (!context.files.canBeEdited(uri)) return [];
  const wantsAny = isWanted(CodeActionKind.QuickFix) || isWanted(CodeActionKind.RefactorRewrite);
  const shown = asShown(context, uri, analysis);
  const actions = (wantsAny ? actionsAt(shown, params.range) : []).filter(({ kind }) => isWanted(kind));
  // Editors ask at every move of the cursor, so the whole file is fixed unasked only where there is a fix to show.
  const offersFixAll = only ? isWanted(FIX_ALL_KIND) : actions.some(({ isSafe }) => isSafe);
  return [...toCodeActions(context, uri, actions), ...(offersFixAll ? fixAllAction(context, uri, analysis) : [])];
}

function asCommand({ title, edit, command }: CodeAction): Command {
  return command && !edit ? command : { title, command: APPLY_COMMAND, arguments: [edit] };
}

export function serveEditing(context: Context): void {
  const { connection, capabilities, files, typing } = context;
  const takesLiterals = capabilities.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;

  connection.onCodeAction((params) => {
    const { uri } = params.textDocument;
    const analysis = files.analysisOf(uri);
    if (!analysis && !files.scriptAnalysisOf(uri)) return null;
    const isAutomatic = params.context.triggerKind === CodeActionTriggerKind.Automatic;
    typing.noteVisit(uri, params.range.end.line);
    if (!isAutomatic) typing.stop();
    const actions = analysis ? codeActions(context, analysis, params) : [];
    if (!isAutomatic && !params.context.only) actions.push(SHOW_VERDICT);
    return takesLiterals ? actions : actions.map(asCommand);
  });

  connection.onDocumentFormatting(
    withAnalysis(context, ({ subject }, { textDocument }: DocumentFormattingParams) =>
      files.canBeEdited(textDocument.uri) ? formatEdits(subject.document) : [],
    ),
  );
}
