import type { WorkspaceEdit } from 'vscode-languageserver';
import type { Edit } from '../text/positions';
import type { Context } from './context';

/** Names the version that each document's edits are for, where the client takes that, so that it can refuse stale ones. */
export function workspaceEdit(
  { files, capabilities }: Context,
  editsByUri: Readonly<Record<string, readonly Edit[]>>,
): WorkspaceEdit {
  const documentChanges = Object.entries(editsByUri).map(([uri, edits]) => ({
    // Null stands for the file on disk.
    textDocument: { uri, version: files.get(uri)?.version ?? null },
    edits: [...edits],
  }));
  if (capabilities.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
  return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}
