import type { ClientCapabilities, ServerCapabilities } from 'vscode-languageserver';
import { HIGHLIGHT_MODIFIERS, HIGHLIGHT_TYPES } from '../features/navigation/highlights';
import { APPLY_COMMAND, DESCRIBE_COMMAND } from './handlers/commands';
import { FIX_ALL_KIND } from './handlers/editing';
import { CodeActionKind, TextDocumentSyncKind } from './library';

const ACTION_KINDS = [
  CodeActionKind.QuickFix,
  CodeActionKind.RefactorRewrite,
  CodeActionKind.SourceFixAll,
  FIX_ALL_KIND,
];

export function serverCapabilities({ textDocument }: ClientCapabilities, isVim: boolean): ServerCapabilities {
  // Neovim's changes assume line ends that the text it first sent may not have had.
  const change = isVim ? TextDocumentSyncKind.Full : TextDocumentSyncKind.Incremental;
  return {
    textDocumentSync: { openClose: true, change, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    hoverProvider: true,
    completionProvider: { triggerCharacters: [' ', '\t', '=', ':'] },
    codeActionProvider: textDocument?.codeAction?.codeActionLiteralSupport ? { codeActionKinds: ACTION_KINDS } : true,
    codeLensProvider: {},
    executeCommandProvider: { commands: [DESCRIBE_COMMAND, APPLY_COMMAND] },
    inlayHintProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    documentFormattingProvider: true,
    semanticTokensProvider: {
      legend: { tokenTypes: [...HIGHLIGHT_TYPES], tokenModifiers: [...HIGHLIGHT_MODIFIERS] },
      full: true,
    },
  };
}
