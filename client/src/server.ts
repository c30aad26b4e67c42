import { type CancellationToken, EventEmitter, type TextDocument, window, workspace } from 'vscode';
import {
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  DidSaveTextDocumentNotification,
  ExecuteCommandRequest,
  HoverRequest,
  LanguageClient,
  type Middleware,
  State,
  TextDocumentSyncKind,
  TransportKind,
} from 'vscode-languageclient/node';
import type { Trial } from '../../server/src/features/panel/report-data';
import type { GeneralRequests, InitializationOptions, Notifications, Requests } from '../../server/src/lsp/protocol';
import { isServed, isWorkingCopy, mayBeTuningScript, PROJECT_FILES, SCRIPTS, TUNABLE_FILES } from './documents';
import { supplyFiles } from './file-supplier';
import { linkToRulePage } from './rule-link';
import { completeStepWhenTaken } from './walkthrough';

type AnyRequests = Requests & GeneralRequests;

const CHECKED = 'tunelens/checked' satisfies keyof Notifications;

const middleware: Middleware = {
  // The server ignores every other message about a document that it was not given.
  didOpen: (document, next) => (isWorkingCopy(document) ? next(document) : Promise.resolve()),
  handleDiagnostics(uri, diagnostics, next) {
    for (const diagnostic of diagnostics) linkToRulePage(diagnostic);
    next(uri, diagnostics);
  },
  async provideCodeActions(document, range, context, token, next) {
    const actions = await next(document, range, context, token);
    actions?.forEach(completeStepWhenTaken);
    return actions;
  },
};

/** The language server, started when the first file it serves is opened. */
export class Server {
  readonly log = window.createOutputChannel('Tunelens', { log: true });
  private readonly checked = new EventEmitter<string>();
  /** Fires with a document's URI after the server has checked it. */
  readonly onChecked = this.checked.event;
  /** The URIs of the documents that were read in the wrong encoding, as of their last check. */
  readonly misread = new Set<string>();
  private readonly client: LanguageClient;
  private readonly subscriptions: { dispose(): void }[];

  constructor(module: string, initializationOptions: InitializationOptions) {
    const run = { module, transport: TransportKind.stdio };
    this.client = new LanguageClient(
      'tunelens',
      'Tunelens',
      { run, debug: { ...run, options: { execArgv: ['--nolazy', '--inspect=6009'] } } },
      { documentSelector: TUNABLE_FILES, outputChannel: this.log, initializationOptions, middleware },
    );
    this.subscriptions = [
      this.log,
      this.checked,
      supplyFiles(this.client),
      this.client.onNotification(CHECKED, ({ uri, losesCharacters }: Notifications[typeof CHECKED]) => {
        if (losesCharacters) this.misread.add(uri);
        else this.misread.delete(uri);
        this.checked.fire(uri);
      }),
      this.client.onDidChangeState(({ newState }) => {
        if (newState === State.Running) this.serveOtherLanguages();
      }),
      workspace.onDidOpenTextDocument((document) => {
        this.startFor(document);
      }),
      workspace.onDidChangeTextDocument(({ document }) => {
        this.startFor(document);
      }),
    ];
    for (const document of workspace.textDocuments) this.startFor(document);
  }

  request<Method extends keyof AnyRequests>(
    method: Method,
    params: AnyRequests[Method]['params'],
    token?: CancellationToken,
  ): Promise<AnyRequests[Method]['result']> {
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  /** Dropped unless the server is running. */
  notify<Method extends keyof Notifications>(method: Method, params: Notifications[Method]): void {
    if (this.client.isRunning()) this.client.sendNotification(method, params).catch(() => undefined);
  }

  /** Writes a trial into the file as one undoable edit. Rejects, with the cause, if it cannot. */
  async applyTrial(uri: string, trial: Trial): Promise<void> {
    const edit = await this.request('tunelens/trialEdit', { uri, trial });
    if (edit && !this.client.validateWorkspaceEdit(edit)) throw new Error('The file changed meanwhile. Try again.');
    const applied = edit && (await workspace.applyEdit(await this.client.protocol2CodeConverter.asWorkspaceEdit(edit)));
    if (!applied) throw new Error('The file could not be edited. It may be closed or read-only.');
  }

  /** Has the server give its verdict on a script in a message. */
  async checkScript(document: TextDocument): Promise<void> {
    await this.client.start();
    const { uri } = this.client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    await this.client.sendRequest(ExecuteCommandRequest.type, {
      command: 'tunelens.describeMachine',
      arguments: [uri],
    });
  }

  async restart(): Promise<void> {
    await (this.client.isRunning() ? this.client.restart() : this.client.start());
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private startFor(document: TextDocument): void {
    if (!this.client.needsStart() || !(isServed(document) || mayBeTuningScript(document))) return;
    this.client.start().catch((error: unknown) => {
      this.log.error('The language server did not start.', error);
    });
  }

  /** In the document selector, these files would gain a rival to their own language's formatter. */
  private serveOtherLanguages(): void {
    const syncKind: TextDocumentSyncKind = TextDocumentSyncKind.Incremental;
    const registration = {
      id: 'other-languages',
      registerOptions: { documentSelector: [...PROJECT_FILES, ...SCRIPTS], syncKind },
    };
    this.client.getFeature(DidOpenTextDocumentNotification.method).register(registration);
    this.client.getFeature(DidChangeTextDocumentNotification.method).register(registration);
    this.client.getFeature(DidSaveTextDocumentNotification.method).register(registration);
    this.client.getFeature(DidCloseTextDocumentNotification.method).register(registration);
    this.client
      .getFeature(HoverRequest.method)
      .register({ id: 'scripts', registerOptions: { documentSelector: SCRIPTS } });
  }
}
