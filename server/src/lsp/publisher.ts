import type { Diagnostic } from 'vscode-languageserver';
import type { CheckedSibling } from '../analysis/other-files';
import type { Finding } from '../rules/rule';
import { gravestOf } from '../rules/setup/too-many-findings';
import { groupBy } from '../text/group';
import type { Context } from './context';
import { toDiagnostic } from './convert';

export const MOST_PUBLISHED = 1000;

type ByFile = Map<string, Diagnostic[]>;

/** Sends findings. An open document brings those of other files too, such as its tree's, which last while it is open. */
export class Publisher {
  /** Each is by the document that was checked, then by the file that the findings are in. */
  private readonly ofDocuments = new Map<string, ByFile>();
  private readonly ofTrees = new Map<string, ByFile>();

  constructor(private readonly context: Context) {}

  publish(uri: string, findings: readonly Finding[]): void {
    const shown = gravestOf(findings, MOST_PUBLISHED);
    const byFile = groupBy(shown, ({ path }) => this.context.files.uriOf(path, uri));
    const diagnostics = [...byFile].map(([target, list]) => [target, this.convert(uri, list)] as const);
    this.replace(this.ofDocuments, uri, new Map(diagnostics));
    this.send(uri);
  }

  publishTree(uri: string, otherFiles: readonly CheckedSibling[]): void {
    const diagnostics = otherFiles.flatMap(({ path, findings = [] }) => {
      const target = this.context.files.uriOf(path, uri);
      return findings.length > 0 ? [[target, this.convert(target, gravestOf(findings, MOST_PUBLISHED))] as const] : [];
    });
    this.replace(this.ofTrees, uri, new Map(diagnostics));
  }

  withdraw(uri: string): void {
    this.replace(this.ofDocuments, uri, undefined);
    this.replace(this.ofTrees, uri, undefined);
    this.send(uri);
  }

  private convert(uri: string, findings: readonly Finding[]): Diagnostic[] {
    return findings.map((finding) => toDiagnostic(this.context, uri, finding));
  }

  private replace(store: Map<string, ByFile>, uri: string, byFile: ByFile | undefined): void {
    const targets = new Set([...(byFile?.keys() ?? []), ...(store.get(uri)?.keys() ?? [])]);
    if (byFile) store.set(uri, byFile);
    else store.delete(uri);
    // An open file speaks for itself.
    for (const target of targets) if (target !== uri && !this.context.files.get(target)) this.send(target);
  }

  private send(uri: string): void {
    const file = this.context.files.get(uri);
    const diagnostics = file ? (this.ofDocuments.get(uri)?.get(uri) ?? []) : this.reportedByOthers(uri);
    this.context.connection.sendDiagnostics({ uri, version: file?.version, diagnostics }).catch(() => undefined);
  }

  private reportedByOthers(uri: string): Diagnostic[] {
    const all = [...this.ofDocuments.values(), ...this.ofTrees.values()].flatMap((byFile) => byFile.get(uri) ?? []);
    return [...new Map(all.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()];
  }
}
