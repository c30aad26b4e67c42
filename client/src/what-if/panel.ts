import { posix } from 'node:path';
import {
  CancellationTokenSource,
  Disposable,
  Range,
  type TextDocument,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import type { Trial } from '../../../server/src/features/reports/report-data';
import { isSettingsFile } from '../documents';
import { errorMessage } from '../error-message';
import type { Server } from '../server';
import type { FromPage, ToPage } from './messages';
import { pageHtml } from './page';

const CLOSED = 'The file is closed. Open a stune file to see what it does.';

/** The one what-if panel. Like a Markdown preview, it follows the stune file being edited. */
export class WhatIfPanel {
  private static current: WhatIfPanel | undefined;
  private readonly panel: WebviewPanel;
  private trial: Trial = {};
  private request = new CancellationTokenSource();

  static async show(server: Server, extension: Uri, uri: Uri | undefined): Promise<void> {
    const document = uri ? await workspace.openTextDocument(uri) : window.activeTextEditor?.document;
    if (!document || !isSettingsFile(document)) {
      void window.showInformationMessage('Open a stune file to see its what-if panel.');
    } else if (WhatIfPanel.current) {
      WhatIfPanel.current.follow(document);
      WhatIfPanel.current.panel.reveal(undefined, true);
    } else {
      WhatIfPanel.current = new WhatIfPanel(server, extension, document.uri);
    }
  }

  private constructor(
    private readonly server: Server,
    extension: Uri,
    private uri: Uri,
  ) {
    const dist = Uri.joinPath(extension, 'dist');
    this.panel = window.createWebviewPanel(
      'tunelens.whatIf',
      this.title(),
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, localResourceRoots: [dist], retainContextWhenHidden: true },
    );
    this.panel.iconPath = Uri.joinPath(extension, 'client/assets/icon.png');
    this.panel.webview.html = pageHtml(this.panel.webview, dist);

    const subscriptions = Disposable.from(
      this.panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      this.panel.onDidChangeViewState(() => this.refresh()),
      server.onChecked((checked) => {
        if (checked === this.uri.toString()) void this.refresh();
      }),
      workspace.onDidCloseTextDocument((document) => {
        if (this.shows(document)) void this.refresh();
      }),
      window.onDidChangeActiveTextEditor((editor) => {
        if (editor && isSettingsFile(editor.document)) this.follow(editor.document);
      }),
    );
    this.panel.onDidDispose(() => {
      this.request.cancel();
      subscriptions.dispose();
      WhatIfPanel.current = undefined;
    });
  }

  private title(): string {
    return `What if: ${posix.basename(this.uri.path)}`;
  }

  private shows(document: TextDocument): boolean {
    return document.uri.toString() === this.uri.toString();
  }

  private follow(document: TextDocument): void {
    if (this.shows(document)) return;
    this.uri = document.uri;
    this.panel.title = this.title();
    this.endTrial();
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.kind) {
      case 'try':
        this.trial = message.trial;
        return this.refresh();
      case 'apply':
        return this.apply(message.trial);
      case 'reveal':
        return this.showFile(new Range(message.line - 1, 0, message.line - 1, 0));
    }
  }

  private async apply(trial: Trial): Promise<void> {
    try {
      await this.server.applyTrial(this.uri.toString(), trial);
    } catch (error) {
      this.post({ kind: 'applyFailed', reason: errorMessage(error) });
      return;
    }
    this.endTrial();
    // Undo acts on the focused editor.
    await this.showFile();
  }

  private async showFile(selection?: Range): Promise<void> {
    const editor = window.visibleTextEditors.find(({ document }) => this.shows(document));
    await window.showTextDocument(this.uri, { viewColumn: editor?.viewColumn ?? ViewColumn.One, selection });
  }

  private endTrial(): void {
    this.trial = {};
    this.post({ kind: 'trialEnded' });
    void this.refresh();
  }

  /** Draws what is instant first, then the simulation. A newer refresh cancels this one. */
  private async refresh(): Promise<void> {
    this.request.cancel();
    if (!this.panel.visible) return;
    this.request = new CancellationTokenSource();
    const { token } = this.request;
    const params = { uri: this.uri.toString(), trial: this.trial };
    for (const simulate of [false, true]) {
      const message = await this.server.request('tunelens/report', { ...params, simulate }, token).then(
        (report): ToPage =>
          report ? { kind: 'report', report, isProvisional: !simulate } : { kind: 'unavailable', reason: CLOSED },
        (error: unknown): ToPage => ({ kind: 'unavailable', reason: errorMessage(error) }),
      );
      if (token.isCancellationRequested) return;
      this.post(message);
      if (message.kind !== 'report') return;
    }
  }

  private post(message: ToPage): void {
    void this.panel.webview.postMessage(message);
  }
}
