// The server's quick fixes for how a file is saved, which in VS Code no text edit can change.
import { commands, Disposable, EndOfLine, TextEdit, Uri, window, workspace, WorkspaceEdit } from 'vscode';

export const FORMAT_COMMANDS = {
  lineEndingsCommand: 'tunelens.useLineFeeds',
  encodingCommand: 'tunelens.changeEncoding',
};

async function useLineFeeds(uri: string): Promise<void> {
  const edit = new WorkspaceEdit();
  edit.set(Uri.parse(uri), [TextEdit.setEndOfLine(EndOfLine.LF)]);
  await workspace.applyEdit(edit);
}

async function changeEncoding(uri: string): Promise<void> {
  await window.showTextDocument(Uri.parse(uri));
  await commands.executeCommand('workbench.action.editor.changeEncoding');
}

export function registerFormatCommands(): Disposable {
  return Disposable.from(
    commands.registerCommand(FORMAT_COMMANDS.lineEndingsCommand, useLineFeeds),
    commands.registerCommand(FORMAT_COMMANDS.encodingCommand, changeEncoding),
  );
}
