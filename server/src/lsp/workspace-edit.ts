import { posix } from 'node:path';
import type { WorkspaceEdit } from 'vscode-languageserver';
import { hasLegacyBytes, legible } from '../text/encoding';
import type { Edit } from '../text/positions';
import type { Context } from './context';
import { parseUri } from './file-systems';
import { LSPErrorCodes, ResponseError } from './library';

/** To edit a closed file, VS Code reads it as UTF-8, and may then save it unasked. */
function wouldBeMisread({ files, options }: Context, uri: string): boolean {
  const { system, path } = files.systems.locate(uri);
  if (!options.reopenCommand || files.get(uri) || path === undefined) return false;
  const saved = system.workspace.files.readSaved(path);
  return 'text' in saved && hasLegacyBytes(saved.text);
}

function refuseIfHarmful(context: Context, uri: string): void {
  const name = legible(posix.basename(parseUri(uri)?.path ?? uri));
  const refuse = (remedy: string): never => {
    const message = `Nothing was changed. The file ${name} is in an older encoding, and saving it as UTF-8 would destroy some characters. ${remedy}`;
    throw new ResponseError(LSPErrorCodes.RequestFailed, message);
  };
  if (context.files.losesCharacters(uri) !== false) refuse('Reopen it as ISO 8859-1, and try again.');
  if (wouldBeMisread(context, uri)) refuse('Open it, and try again.');
}

/** Names the version that each document's edits are for, where the client takes that, so that it can refuse stale ones. */
export function workspaceEdit(context: Context, editsByUri: Readonly<Record<string, readonly Edit[]>>): WorkspaceEdit {
  const { files, capabilities } = context;
  for (const uri of Object.keys(editsByUri)) refuseIfHarmful(context, uri);
  const documentChanges = Object.entries(editsByUri).map(([uri, edits]) => ({
    // Null stands for the file on disk.
    textDocument: { uri, version: files.get(uri)?.version ?? null },
    edits: [...edits],
  }));
  if (capabilities.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
  return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}
