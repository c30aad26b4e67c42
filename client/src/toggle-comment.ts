import { Position, Range, type TextEditor, type TextEditorEdit } from 'vscode';
import { commentEdits } from './comment-edits';

/** VS Code's own toggle knows one marker and indents it; these files have two, valid only in column 1. */
export function toggleComment(editor: TextEditor, edit: TextEditorEdit): void {
  const selected = new Set<number>();
  for (const { start, end } of editor.selections) {
    const last = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
    for (let line = start.line; line <= last; line++) selected.add(line);
  }
  for (const { line, remove, insert } of commentEdits(editor.document.getText().split(/\r?\n/), selected)) {
    if (remove > 0) edit.delete(new Range(line, 0, line, remove));
    else edit.insert(new Position(line, 0), insert);
  }
}
