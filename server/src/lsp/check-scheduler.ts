import { checkOtherFiles } from '../analysis/other-files';
import { isFinal } from './absent-files';
import type { Context } from './context';
import { isLong, type OpenFile } from './open-files';
import type { Notifications } from './protocol';
import { Publisher } from './publisher';
import { asShown } from './shown';
import { Simulations } from './simulations';

/** A burst of edits to a long file is checked once. */
const BURST_MILLISECONDS = 150;
const CHECKED: keyof Notifications = 'tunelens/checked';

/** Decides when documents are checked, and tells the client what came of it. */
export class CheckScheduler {
  private readonly publisher: Publisher;
  private readonly simulations: Simulations;
  private readonly timers = new Map<string, NodeJS.Timeout>();
  /** Documents that are waiting for their settings before their first check. */
  private readonly waiting = new Set<string>();

  constructor(private readonly context: Context) {
    const { connection, files } = context;
    this.publisher = new Publisher(context);
    this.simulations = new Simulations(connection, files.simulator, (uri) => {
      this.recheck(uri);
    });
  }

  awaitSettings(uri: string): void {
    this.waiting.add(uri);
  }

  /** Checks a document again because of something other than its own text. */
  recheck(uri: string): void {
    const file = this.context.files.get(uri);
    this.waiting.delete(uri);
    if (file) this.check(this.context.files.invalidate([file]));
  }

  /** `edited` is the one document, if any, for which the client will ask again by itself. */
  check(files: readonly OpenFile[], edited?: string): void {
    const uris = new Set(files.map(({ uri }) => uri).filter((uri) => !this.waiting.has(uri)));
    for (const uri of uris) {
      clearTimeout(this.timers.get(uri));
      const file = this.context.files.get(uri);
      if (file && isLong(file)) this.timers.set(uri, setTimeout(this.checkNow.bind(this, uri), BURST_MILLISECONDS));
      else this.checkNow(uri);
    }
    if ([...uris].some((uri) => uri !== edited)) this.askForRedraw();
  }

  forget(uri: string): void {
    clearTimeout(this.timers.get(uri));
    this.timers.delete(uri);
    this.waiting.delete(uri);
    this.simulations.want(uri, undefined);
    this.publisher.withdraw(uri);
  }

  private checkNow(uri: string): void {
    const { connection, files, options } = this.context;
    const file = files.get(uri);
    if (!file) return;
    try {
      const analysis = files.analysisOf(uri) ?? files.scriptAnalysisOf(uri);
      file.shown = analysis && asShown(this.context, uri, analysis);
      this.publisher.publish(uri, file.shown?.findings ?? files.findingsInstead(file).filter(isFinal));
      this.simulations.want(uri, analysis?.pendingJob ?? analysis?.roomJob);
      this.timers.set(uri, setTimeout(this.checkTree.bind(this, uri), BURST_MILLISECONDS).unref());
      const checked = { uri, losesCharacters: files.losesCharacters(uri) };
      if (options.lensCommand) connection.sendNotification(CHECKED, checked).catch(() => undefined);
    } catch (error) {
      this.reportFailure(uri, error);
    }
  }

  /** The other files of the tree may be many, so they wait for a pause in the typing. */
  private checkTree(uri: string): void {
    const subject = this.context.files.get(uri)?.analysis?.subject;
    try {
      this.publisher.publishTree(uri, subject ? checkOtherFiles(subject) : []);
    } catch (error) {
      this.reportFailure(uri, error);
    }
  }

  private reportFailure(uri: string, error: unknown): void {
    this.context.connection.console.error(
      `Checking ${uri} failed: ${error instanceof Error ? (error.stack ?? '') : String(error)}`,
    );
  }

  private askForRedraw(): void {
    const { codeLens, inlayHint, semanticTokens } = this.context.capabilities.workspace ?? {};
    for (const [feature, support] of Object.entries({ codeLens, inlayHint, semanticTokens })) {
      if (support?.refreshSupport)
        this.context.connection.sendRequest(`workspace/${feature}/refresh`).catch(() => undefined);
    }
  }
}
