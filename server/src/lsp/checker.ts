import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import { isLong, type OpenFile, type OpenFiles } from './open-files';
import type { InitializationOptions, Notifications } from './protocol';
import { Publisher } from './publisher';
import { Simulations } from './simulations';

/** A burst of edits to a long file is checked once. */
const BURST_MILLISECONDS = 150;
const CHECKED: keyof Notifications = 'tunelens/checked';

/** Decides when documents are checked, and tells the client what came of it. */
export class Checker {
  private readonly publisher: Publisher;
  private readonly simulations: Simulations;
  private readonly timers = new Map<string, NodeJS.Timeout>();
  /** Documents that are waiting for their settings before their first check. */
  private readonly held = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly files: OpenFiles,
    private readonly capabilities: ClientCapabilities,
    private readonly options: InitializationOptions,
  ) {
    this.publisher = new Publisher(connection, files);
    this.simulations = new Simulations(connection, files.simulator, (uri) => {
      this.recheck(uri);
    });
  }

  hold(uri: string): void {
    this.held.add(uri);
  }

  /** Checks a document again because of something other than its own text. */
  recheck(uri: string): void {
    const file = this.files.get(uri);
    this.held.delete(uri);
    if (file) this.check(this.files.invalidate([file]));
  }

  /** `edited` is the one document, if any, for which the client will ask again by itself. */
  check(files: readonly OpenFile[], edited?: string): void {
    const uris = new Set(files.map(({ uri }) => uri).filter((uri) => !this.held.has(uri)));
    for (const uri of uris) {
      clearTimeout(this.timers.get(uri));
      const file = this.files.get(uri);
      if (file && isLong(file)) this.timers.set(uri, setTimeout(this.checkNow.bind(this, uri), BURST_MILLISECONDS));
      else this.checkNow(uri);
    }
    if ([...uris].some((uri) => uri !== edited)) this.askForRedraw();
  }

  forget(uri: string): void {
    clearTimeout(this.timers.get(uri));
    this.timers.delete(uri);
    this.held.delete(uri);
    this.simulations.want(uri, undefined);
    this.publisher.withdraw(uri);
  }

  private checkNow(uri: string): void {
    const file = this.files.get(uri);
    if (!file) return;
    try {
      this.publisher.publish(file);
      this.simulations.want(uri, file.analysis?.pendingJob);
      if (this.options.lensCommand) this.connection.sendNotification(CHECKED, { uri }).catch(() => undefined);
    } catch (error) {
      this.connection.console.error(
        `Checking ${uri} failed: ${error instanceof Error ? (error.stack ?? '') : String(error)}`,
      );
    }
  }

  private askForRedraw(): void {
    const { codeLens, inlayHint, semanticTokens } = this.capabilities.workspace ?? {};
    for (const [feature, support] of Object.entries({ codeLens, inlayHint, semanticTokens })) {
      if (support?.refreshSupport) this.connection.sendRequest(`workspace/${feature}/refresh`).catch(() => undefined);
    }
  }
}
