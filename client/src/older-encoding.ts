// VS Code reads a Latin-1 file as UTF-8, and saving it then destroys characters. ISO 8859-1 keeps every byte.
import { commands, Disposable, type TextDocument, Uri, window, workspace } from 'vscode';
import type { Server } from './server';
import { showText } from './what-if/tabs';

export const REOPEN = 'tunelens.reopenAsLatin1';

const HAS_EDITS =
  'This file has unsaved edits, and saving them would destroy some characters. Undo them, and then reopen the file.';
const BY_HAND = 'Choose "Reopen with Encoding", and then "Western (ISO 8859-1)".';

/** VS Code 1.100 gave documents an encoding, and this option. */
const openWithEncoding = workspace.openTextDocument as (uri: Uri, options: { encoding: string }) => Thenable<unknown>;
const canReopen = (document: TextDocument): boolean => 'encoding' in document && !document.isDirty;
const readAgain = ({ uri }: TextDocument): Thenable<unknown> => openWithEncoding(uri, { encoding: 'iso88591' });

async function reopen(uri: string): Promise<void> {
  const document = await workspace.openTextDocument(Uri.parse(uri));
  if (canReopen(document)) {
    await readAgain(document);
  } else if (document.isDirty) {
    void window.showWarningMessage(HAS_EDITS);
  } else {
    await showText(document.uri);
    void window.showInformationMessage(BY_HAND);
    await commands.executeCommand('workbench.action.editor.changeEncoding');
  }
}

/** Says why an edit is held back, with a button that ends that. */
export async function offerToReopen(uri: string): Promise<void> {
  const message = 'This file was read in the wrong encoding, so Tunelens does not edit it.';
  if (await window.showWarningMessage(message, 'Reopen as ISO 8859-1')) await reopen(uri);
}

/** Reopens each such file once. After that, its encoding is the user's choice. */
export function reopenMisreadFiles(server: Server): Disposable {
  const tried = new WeakSet<TextDocument>();
  return Disposable.from(
    commands.registerCommand(REOPEN, reopen),
    server.onChecked((uri) => {
      const document = server.misread.has(uri) && workspace.textDocuments.find((open) => open.uri.toString() === uri);
      if (!document || tried.has(document)) return;
      tried.add(document);
      // If this fails, the finding and its fix are still there.
      if (canReopen(document)) readAgain(document).then(undefined, () => undefined);
    }),
  );
}
