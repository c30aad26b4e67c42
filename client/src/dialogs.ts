import { homedir } from 'node:os';
import { Uri, window, workspace } from 'vscode';
import { errorMessage } from './error-message';

/** A dialog, because a notification would make links of what a user's file says. */
export function showFailure(what: string, error: unknown): void {
  void window.showErrorMessage(what, { modal: true, detail: errorMessage(error) });
}

export function localFolder(): Uri {
  return workspace.workspaceFolders?.find(({ uri }) => uri.scheme === 'file')?.uri ?? Uri.file(homedir());
}

/** Asks where to save `what`, and saves it. Undefined if that was cancelled, or failed and the user was told. */
export async function saveAs(what: string, name: string, bytes: Uint8Array): Promise<Uri | undefined> {
  const defaultUri = Uri.joinPath(localFolder(), name);
  const target = await window.showSaveDialog({ title: `Save the ${what}`, defaultUri });
  try {
    if (target) await workspace.fs.writeFile(target, bytes);
    return target;
  } catch (error) {
    showFailure(`The ${what} was not saved.`, error);
    return undefined;
  }
}
