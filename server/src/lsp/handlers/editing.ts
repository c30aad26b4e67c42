import {
  CodeActionKind,
  CompletionItemKind,
  type CodeAction,
  type CodeActionParams,
  type CompletionParams,
} from 'vscode-languageserver';
import { actionsAt, type Action } from '../../features/editing/actions';
import { completionAt } from '../../features/editing/completion';
import { fixAll } from '../../features/editing/fixes';
import { formatEdits } from '../../features/editing/format';
import { editsBetween } from '../../text/line-diff';
import { render } from '../../text/markup';
import type { Analysis } from '../../rules/engine/analyse';
import { lineEndings } from '../../rules/syntax/saving';
import { rangeOf } from '../../text/positions';
import { markupFor, withAnalysis, type Context } from '../context';
import { toDiagnostic } from '../convert';

export const FIX_ALL_KIND = `${CodeActionKind.SourceFixAll}.tunelens`;

const ITEM_KINDS = {
  name: CompletionItemKind.Constant,
  value: CompletionItemKind.Value,
  keyword: CompletionItemKind.Keyword,
};

function toCodeAction({ files, options }: Context, uri: string, action: Action): CodeAction[] {
  const { title, kind, isSafe: isPreferred, edits, finding, encoding } = action;
  const common = { title, kind, isPreferred, diagnostics: finding && [toDiagnostic(files, uri, finding)] };
  // How a file is saved is the editor's business, and in some editors no text edit can change it.
  const isAboutEndings = finding?.code === lineEndings.code && isPreferred;
  const command =
    encoding && edits.length === 0 ? options.encodingCommand : isAboutEndings ? options.lineEndingsCommand : undefined;
  if (command) return [{ ...common, command: { title, command, arguments: [uri] } }];
  return edits.length > 0 ? [{ ...common, edit: { changes: { [uri]: [...edits] } } }] : [];
}

function fixAllAction(analysis: Analysis, uri: string): CodeAction[] {
  const edits = editsBetween(analysis.subject.source.text, fixAll(analysis).analysis.subject.source.text);
  return edits.length > 0
    ? [{ title: 'Apply all safe fixes', kind: FIX_ALL_KIND, edit: { changes: { [uri]: edits } } }]
    : [];
}

export function serveEditing(context: Context): void {
  const { connection, capabilities } = context;

  connection.onCompletion(
    withAnalysis(context, (analysis, { position }: CompletionParams) => {
      const { span, suggestions } = completionAt(analysis, position);
      const markup = markupFor(capabilities.textDocument?.completion?.completionItem?.documentationFormat);
      return suggestions.map(({ label, kind, detail, documentation }, index) => ({
        label,
        kind: ITEM_KINDS[kind],
        detail,
        labelDetails: kind === 'value' ? { description: detail } : undefined,
        documentation: documentation && { kind: markup, value: render(documentation, markup) },
        sortText: String(index).padStart(6, '0'),
        textEdit: { range: rangeOf(span), newText: label },
      }));
    }),
  );

  connection.onCodeAction(
    withAnalysis(context, (analysis, { textDocument: { uri }, range, context: { only } }: CodeActionParams) => {
      const isWanted = (kind: string): boolean =>
        only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`) || wanted === '') ?? true;
      const wantsAny = isWanted(CodeActionKind.QuickFix) || isWanted(CodeActionKind.RefactorRewrite);
      const actions = (wantsAny ? actionsAt(analysis, range) : []).filter(({ kind }) => isWanted(kind));
      // Editors ask at every move of the cursor, so the whole file is fixed unasked only where there is a fix to show.
      const offersFixAll = only ? isWanted(FIX_ALL_KIND) : actions.some(({ isSafe }) => isSafe);
      return [
        ...actions.flatMap((action) => toCodeAction(context, uri, action)),
        ...(offersFixAll ? fixAllAction(analysis, uri) : []),
      ];
    }),
  );

  connection.onDocumentFormatting(withAnalysis(context, ({ subject }) => formatEdits(subject.document)));
}
