import type { Cursor } from '../features/typing/unfinished';
import { TextDocumentContentChangeEvent } from './library';

/** Longer than the time between two digits of a number. */
const PAUSE_MILLISECONDS = 1000;

/** Where an edit leaves the cursor, if it is one that typing makes. */
function cursorAfter(change: TextDocumentContentChangeEvent | undefined): Cursor | undefined {
  if (!change || !TextDocumentContentChangeEvent.isIncremental(change)) return undefined;
  const { range, text } = change;
  const { line, character } = range.start;
  if (line !== range.end.line) return undefined;
  if (/^\r?\n$/.test(text)) return { line: line + 1, character: 0, isMoving: false };
  return /[\r\n]/.test(text) ? undefined : { line, character: character + text.length, isMoving: text.length <= 1 };
}

/** Where the user is typing. The protocol does not say, so it is inferred from the last edit. */
export class Typing {
  /** Hears of the cursor as it was when typing paused or stopped, unless an edit of the same document stopped it. */
  onRest?: (uri: string, cursor: Cursor) => void;
  /** The document that was last opened, edited or asked about. */
  lastUri?: string;
  private site?: { readonly uri: string; readonly cursor: Cursor };
  private timer?: NodeJS.Timeout;

  cursorIn(uri: string): Cursor | undefined {
    return this.site?.uri === uri ? this.site.cursor : undefined;
  }

  noteEdit(uri: string, changes: readonly TextDocumentContentChangeEvent[]): void {
    this.lastUri = uri;
    if (this.site?.uri !== uri) this.stop();
    const cursor = cursorAfter(changes.at(-1));
    this.site = cursor && { uri, cursor };
    clearTimeout(this.timer);
    if (cursor?.isMoving) this.timer = setTimeout(this.pause.bind(this), PAUSE_MILLISECONDS).unref();
  }

  /** The user's attention is on this line. */
  noteVisit(uri: string, line: number): void {
    this.lastUri = uri;
    if (this.cursorIn(uri)?.line !== line) this.stop();
  }

  stop(): void {
    const { site } = this;
    this.site = undefined;
    if (site) this.onRest?.(site.uri, site.cursor);
  }

  private pause(): void {
    if (!this.site) return;
    const { uri, cursor } = this.site;
    this.site = { uri, cursor: { ...cursor, isMoving: false } };
    this.onRest?.(uri, cursor);
  }
}
