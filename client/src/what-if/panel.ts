import {
  CancellationTokenSource,
  commands,
  Disposable,
  Range,
  type TextDocument,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import type { Destination, Trial } from '../../../server/src/features/panel/report-data';
import { isSettingsFile } from '../documents';
import { errorMessage } from '../error-message';
import { REOPEN } from '../older-encoding';
import type { Server } from '../server';
import { completeStep } from '../walkthrough';
import type { FromPage, SavedState, ToPage } from './messages';
import { pageHtml } from './page';
import { panelTabs, showText, VIEW_TYPE } from './tabs';

const TITLE = 'What if';
const CLOSED = 'The file is closed. Open a stune file to see what it does.';

function openIfThere(uri: Uri): Thenable<TextDocument | undefined> {
  return workspace.openTextDocument(uri).then(undefined, () => undefined);
}

/** The one what-if panel. Like a Markdown preview, it follows the stune file being edited. */
export class WhatIfPanel {
  private static current: WhatIfPanel | undefined;
  private trial: Trial = {};
  private request = new CancellationTokenSource();

  static async show(server: Server, extension: Uri, uri: Uri | undefined): Promise<void> {
    const document = uri ? await workspace.openTextDocument(uri) : window.activeTextEditor?.document;
    if (!document || !isSettingsFile(document)) {
      void window
        .showInformationMessage('Open a stune file to see its what-if panel.', 'Open Example')
        .then((choice) => choice && commands.executeCommand('tunelens.openExample'));
    } else if (WhatIfPanel.current) {
      WhatIfPanel.current.follow(document);
      WhatIfPanel.current.panel.reveal(undefined, true);
    } else {
      // No call can bring forward a panel that has been out of sight since a reload, so it is replaced.
      const unrestored = panelTabs();
      const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
      const panel = window.createWebviewPanel(VIEW_TYPE, TITLE, place, { retainContextWhenHidden: true });
      WhatIfPanel.current = new WhatIfPanel(server, extension, panel, document.uri);
      await window.tabGroups.close(unrestored, true);
    }
  }

  /** Brings the panel back after a reload of the window. The page itself has kept the trial. */
  static restoreOnReload(server: Server, extension: Uri): Disposable {
    return window.registerWebviewPanelSerializer(VIEW_TYPE, {
      async deserializeWebviewPanel(panel, state: SavedState | undefined) {
        // The server knows only open documents, and VS Code opens none for a tab that is out of sight.
        const document = state?.uri === undefined ? undefined : await openIfThere(Uri.parse(state.uri));
        if (!document || WhatIfPanel.current) panel.dispose();
        else WhatIfPanel.current = new WhatIfPanel(server, extension, panel, document.uri);
      },
    });
  }

  private constructor(
    private readonly server: Server,
    extension: Uri,
    private readonly panel: WebviewPanel,
    private uri: Uri,
  ) {
    const dist = Uri.joinPath(extension, 'dist');
    panel.iconPath = Uri.joinPath(extension, 'client/assets/icon.png');
    panel.webview.options = { enableScripts: true, localResourceRoots: [dist] };
    panel.webview.html = pageHtml(panel.webview, dist);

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

  private shows(document: TextDocument): boolean {
    return document.uri.toString() === this.uri.toString();
  }

  private follow(document: TextDocument): void {
    if (this.shows(document)) return;
    this.uri = document.uri;
    this.panel.title = TITLE;
    this.endTrial();
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.kind === 'reveal') {
      await this.reveal(message.to);
    } else if (message.kind === 'reopen') {
      await commands.executeCommand(REOPEN, this.uri.toString());
    } else if (message.uri !== this.uri.toString()) {
      this.endTrial();
    } else if (message.kind === 'apply') {
      await this.apply(message.trial);
    } else {
      this.trial = message.trial;
      if (Object.keys(this.trial).length > 0) void completeStep('trial');
      await this.refresh();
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
    await showText(this.uri);
  }

  private async reveal({ line, file }: Destination): Promise<void> {
    const uri = file === undefined ? this.uri : Uri.joinPath(this.uri, '..', file);
    await showText(uri, new Range(line - 1, 0, line - 1, 0));
  }

  /** The page answers with an empty trial, which redraws it. */
  private endTrial(): void {
    this.request.cancel();
    this.trial = {};
    this.post({ kind: 'begin', uri: this.uri.toString() });
  }

  /** Draws what is instant, then the simulation's findings, the capacity answer and the charts. A newer refresh cancels this one. */
  private async refresh(): Promise<void> {
    this.request.cancel();
    if (!this.panel.visible) return;
    this.request = new CancellationTokenSource();
    const { token } = this.request;
    const params = { uri: this.uri.toString(), trial: this.trial };
    for (const simulate of [false, 'findings', 'capacity', true] as const) {
      const message = await this.server.request('tunelens/report', { ...params, simulate }, token).then(
        (report): ToPage =>
          report
            ? { kind: 'report', report, trial: params.trial, isMisread: this.server.misread.has(params.uri) }
            : { kind: 'unavailable', reason: CLOSED },
        (error: unknown): ToPage => ({ kind: 'unavailable', reason: errorMessage(error) }),
      );
      if (token.isCancellationRequested) return;
      this.post(message);
      if (message.kind !== 'report') return;
      this.panel.title = `${TITLE}: ${message.report.title}`;
      if (!message.report.isPending) return;
    }
  }

  private post(message: ToPage): void {
    void this.panel.webview.postMessage(message);
  }
}
