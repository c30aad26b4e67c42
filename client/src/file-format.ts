// The server's quick fixes for how a file is saved, which in VS Code no text edit can change.
import { commands, Disposable, EndOfLine, TextEdit, Uri, window, workspace, WorkspaceEdit } from 'vscode';

export const FORMAT_COMMANDS = {
  lineEndingsCommand: 'tunelens.useLineFeeds',
  encodingCommand: 'tunelens.saveAsUtf8',
};

async function useLineFeeds(uri: string): Promise<void> {
  const edit = new WorkspaceEdit();
  edit.set(Uri.parse(uri), [TextEdit.setEndOfLine(EndOfLine.LF)]);
  await workspace.applyEdit(edit);
}

/** VS Code has no call to set an encoding, but it detects the new one when it reloads the file. */
async function saveAsUtf8(uri: string): Promise<void> {
  const { document } = await window.showTextDocument(Uri.parse(uri));
  if (document.isDirty && !(await document.save())) return;
  await workspace.fs.writeFile(document.uri, Buffer.from(document.getText(), 'utf8'));
  await commands.executeCommand('workbench.action.files.revert');
}

export function registerFormatCommands(): Disposable {
  return Disposable.from(
    commands.registerCommand(FORMAT_COMMANDS.lineEndingsCommand, useLineFeeds),
    commands.registerCommand(FORMAT_COMMANDS.encodingCommand, saveAsUtf8),
  );
}
