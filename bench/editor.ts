import { spawn, type ChildProcess } from 'node:child_process';
import { EventEmitter, on, once } from 'node:events';
import { dirname } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  type ClientCapabilities,
  type CodeLens,
  type Diagnostic,
  type Hover,
  type MessageConnection,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import type { Document } from './documents';
import { joinLines } from './files';
import { timed } from './sampling';
import type { Server } from './servers';

const PATIENCE_MS = 60_000;

const CAPABILITIES: ClientCapabilities = {
  textDocument: {
    publishDiagnostics: { versionSupport: true, relatedInformation: true },
    hover: { contentFormat: ['markdown'] },
  },
  window: { workDoneProgress: true },
};

type ProgressKind = 'begin' | 'report' | 'end';

/** Plays an editor with one document open in one server, over standard input and output. */
export class Editor {
  readonly process: ChildProcess;
  private readonly connection: MessageConnection;
  private readonly events = new EventEmitter();
  private readonly uri: string;
  private readonly lines: string[];
  private version = 0;

  /** Starts the server, opens the document, and runs `use` once the first diagnostics are in. */
  static async with<Result>(
    server: Server,
    document: Document,
    use: (editor: Editor, startMs: number) => Promise<Result>,
  ): Promise<Result> {
    const started = performance.now();
    const editor = new Editor(server, document);
    const ended = once(editor.process, 'exit');
    const work = async (): Promise<Result> => {
      await editor.open();
      return use(editor, performance.now() - started);
    };
    const crash = async (): Promise<never> => {
      await ended;
      throw new Error(`${[server.command, ...server.args].join(' ')} ended before it was measured.`);
    };
    try {
      return await Promise.race([work(), crash()]);
    } finally {
      editor.connection.dispose();
      editor.process.kill('SIGKILL');
      await ended;
    }
  }

  private constructor(
    server: Server,
    private readonly document: Document,
  ) {
    const directory = dirname(document.path);
    this.uri = document.remote?.uri ?? pathToFileURL(document.path).href;
    this.lines = [...document.lines];
    this.process = spawn(server.command, server.args, {
      cwd: directory,
      // No server reads or writes the settings and caches of whoever runs the bench.
      env: { PATH: process.env.PATH, HOME: directory },
      stdio: ['pipe', 'pipe', 'ignore', server.probed ? 'ipc' : 'ignore'],
    });
    this.connection = createMessageConnection(this.process.stdout as Readable, this.process.stdin as Writable);
    this.connection.onRequest(() => null);
    this.connection.onNotification('textDocument/publishDiagnostics', (published: PublishDiagnosticsParams) => {
      const current = published.uri === this.uri && published.version === this.version;
      if (current) this.events.emit('published', published.diagnostics);
    });
    this.connection.onUnhandledProgress(({ value }) => this.events.emit((value as { kind: ProgressKind }).kind));
    document.remote?.supplyOn(this.connection);
    this.connection.listen();
  }

  private async open(): Promise<void> {
    await this.connection.sendRequest('initialize', {
      processId: null,
      rootUri: pathToFileURL(dirname(this.document.path)).href,
      capabilities: CAPABILITIES,
      initializationOptions: this.document.remote && { suppliesFiles: true },
    });
    await this.connection.sendNotification('initialized', {});
    const { uri, version } = this;
    const textDocument = { uri, version, languageId: 'stune', text: joinLines(this.lines) };
    await Promise.all([this.published(), this.connection.sendNotification('textDocument/didOpen', { textDocument })]);
  }

  private async waitFor(event: string, isWanted: (payload: never) => boolean): Promise<void> {
    const complain = (): boolean => this.events.emit('error', new Error(`No "${event}" message came as expected.`));
    const deadline = setTimeout(complain, PATIENCE_MS).unref();
    for await (const [payload] of on(this.events, event)) if (isWanted(payload as never)) break;
    clearTimeout(deadline);
  }

  /** Resolves when diagnostics that pass a test are published for the current version. */
  published(isWanted = (diagnostics: readonly Diagnostic[]): boolean => diagnostics.length > 0): Promise<void> {
    return this.waitFor('published', isWanted);
  }

  /** Hears every publication for the current version, until the function that it returns is called. */
  watch(listener: (diagnostics: readonly Diagnostic[]) => void): () => void {
    this.events.on('published', listener);
    return () => this.events.off('published', listener);
  }

  /** Resolves at the next progress report of a kind. */
  progress(kind: ProgressKind): Promise<void> {
    return this.waitFor(kind, () => true);
  }

  /** Gives the edited line a new value, without waiting for an answer. */
  async type(): Promise<void> {
    const line = this.document.editedLine;
    const range = { start: { line, character: 0 }, end: { line, character: this.lines[line]?.length ?? 0 } };
    const text = this.document.lineAt(++this.version);
    this.lines[line] = text;
    await this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: this.uri, version: this.version },
      contentChanges: [{ range, text }],
    });
  }

  /** Makes edits one after another, and returns how many milliseconds each waited for its diagnostics. */
  async edit(times: number): Promise<number[]> {
    const waits: number[] = [];
    while (waits.length < times) waits.push(await timed(() => Promise.all([this.published(), this.type()])));
    return waits;
  }

  async save(): Promise<void> {
    await this.connection.sendNotification('textDocument/didSave', { textDocument: { uri: this.uri } });
  }

  /** The line above the file. */
  async lens(): Promise<string> {
    const params = { textDocument: { uri: this.uri } };
    const [lens] = await this.connection.sendRequest<CodeLens[]>('textDocument/codeLens', params);
    if (!lens?.command) throw new Error('The server had no lens to show.');
    return lens.command.title;
  }

  /** Hovers over the name on the edited line. */
  async hover(): Promise<void> {
    const params = { textDocument: { uri: this.uri }, position: { line: this.document.editedLine, character: 1 } };
    const hover = await this.connection.sendRequest<Hover | null>('textDocument/hover', params);
    if (!hover) throw new Error('The server had no hover to show.');
  }
}
