import { Disposable, type TextEditor, window } from 'vscode';
import { isServed } from './documents';
import type { Server } from './server';

/** Tells the server when the cursor leaves a line, which ends its patience with that line. */
export function reportCursor(server: Server): Disposable {
  let reported: { uri: string; line: number } | undefined;

  function report(editor: TextEditor | undefined): void {
    const place =
      editor && isServed(editor.document)
        ? { uri: editor.document.uri.toString(), line: editor.selection.active.line }
        : undefined;
    if (place?.uri === reported?.uri && place?.line === reported?.line) return;
    reported = place;
    server.notify('tunelens/cursor', { place });
  }

  return Disposable.from(
    window.onDidChangeActiveTextEditor(report),
    window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (textEditor === window.activeTextEditor) report(textEditor);
    }),
  );
}
