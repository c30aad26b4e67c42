import { commands, type ExtensionContext, FileSystemError, Uri, workspace } from 'vscode';
import { showText } from './what-if/tabs';

/** Opens a copy, so that edits do not alter the installed extension. An existing copy keeps its edits. */
export async function openExample(context: ExtensionContext): Promise<void> {
  // Desktop VS Code gives storage a scheme of its own, which the server cannot read.
  const copy = Uri.joinPath(Uri.file(context.globalStorageUri.fsPath), 'example');
  try {
    await workspace.fs.copy(Uri.joinPath(context.extensionUri, 'test-fixtures/example'), copy);
  } catch (error) {
    if (!(error instanceof FileSystemError && error.code === 'FileExists')) throw error;
  }
  const stune = Uri.joinPath(copy, 'cf.d/stune');
  await showText(stune);
  await commands.executeCommand('tunelens.openWhatIf', stune);
}
