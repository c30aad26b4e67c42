// The server's quick fixes for how a file is saved, which in VS Code no text edit can change.
import { commands, Disposable, EndOfLine, TextEdit, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import { REOPEN } from './older-encoding';

export const FORMAT_COMMANDS = {
  lineEndingsCommand: 'tunelens.useLineFeeds',
  encodingCommand: 'tunelens.saveAsUtf8',
  reopenCommand: REOPEN,
};

const UTF8_MARK = Buffer.from('\ufeff');

async function useLineFeeds(uri: string): Promise<void> {
  const edit = new WorkspaceEdit();
  edit.set(Uri.parse(uri), [TextEdit.setEndOfLine(EndOfLine.LF)]);
  await workspace.applyEdit(edit);
}

/** VS Code has no call to set an encoding, but it detects the new one when it reloads the file. */
async function saveAsUtf8(uri: string): Promise<void> {
  const { document } = await window.showTextDocument(Uri.parse(uri));
  if (document.isDirty && !(await document.save())) return;
  const saved = await workspace.fs.readFile(document.uri);
  // The bytes after a mark may be in an older encoding, so they are kept as they are.
  const hasMark = UTF8_MARK.equals(saved.subarray(0, UTF8_MARK.length));
  await workspace.fs.writeFile(
    document.uri,
    hasMark ? saved.subarray(UTF8_MARK.length) : Buffer.from(document.getText()),
  );
  await commands.executeCommand('workbench.action.files.revert');
}

export function registerFormatCommands(): Disposable {
  return Disposable.from(
    commands.registerCommand(FORMAT_COMMANDS.lineEndingsCommand, useLineFeeds),
    commands.registerCommand(FORMAT_COMMANDS.encodingCommand, saveAsUtf8),
  );
}
