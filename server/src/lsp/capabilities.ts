import {
  CodeActionKind,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { HIGHLIGHT_MODIFIERS, HIGHLIGHT_TYPES } from '../features/reading/highlights';
import { FIX_ALL_KIND } from './handlers/editing';
import { DESCRIBE_COMMAND } from './handlers/reading';

export function serverCapabilities({ textDocument }: ClientCapabilities): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    completionProvider: { triggerCharacters: [' ', '\t', '=', ':'] },
    codeActionProvider: {
      codeActionKinds: [
        CodeActionKind.QuickFix,
        CodeActionKind.RefactorRewrite,
        CodeActionKind.SourceFixAll,
        FIX_ALL_KIND,
      ],
    },
    codeLensProvider: {},
    executeCommandProvider: { commands: [DESCRIBE_COMMAND] },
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
