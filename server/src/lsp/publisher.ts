import type { Connection, Diagnostic } from 'vscode-languageserver';
import type { Finding } from '../rules/rule';
import { toDiagnostic } from './convert';
import { MOST_PUBLISHED, type OpenFile, type OpenFiles } from './open-files';

/** Sends findings. A document can have some in other files, such as tunelens.json, which last while it is open. */
export class Publisher {
  /** By the document that was checked, then by the file that the findings are in. */
  private readonly results = new Map<string, Map<string, Diagnostic[]>>();

  constructor(
    private readonly connection: Connection,
    private readonly files: OpenFiles,
  ) {}

  publish(file: OpenFile, findings: readonly Finding[]): void {
    const byTarget = new Map<string, Diagnostic[]>([[file.uri, []]]);
    for (const finding of findings) {
      const target = this.files.uriOf(finding.path, file.uri);
      const diagnostics = byTarget.get(target) ?? [];
      diagnostics.push(toDiagnostic(this.files, file.uri, finding));
      byTarget.set(target, diagnostics);
    }
    this.replace(file.uri, byTarget);
  }

  withdraw(uri: string): void {
    this.replace(uri, undefined);
  }

  private replace(uri: string, byTarget: Map<string, Diagnostic[]> | undefined): void {
    const targets = new Set([uri, ...(byTarget?.keys() ?? []), ...(this.results.get(uri)?.keys() ?? [])]);
    if (byTarget) this.results.set(uri, byTarget);
    else this.results.delete(uri);
    // An open file speaks for itself.
    for (const target of targets) if (target === uri || !this.files.get(target)) this.send(target);
  }

  private send(uri: string): void {
    const file = this.files.get(uri);
    const diagnostics = file ? (this.results.get(uri)?.get(uri) ?? []) : this.reportedByOthers(uri);
    this.connection.sendDiagnostics({ uri, version: file?.version, diagnostics }).catch(() => undefined);
  }

  private reportedByOthers(uri: string): Diagnostic[] {
    const all = [...this.results.values()].flatMap((byTarget) => byTarget.get(uri) ?? []);
    return [...new Map(all.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()].slice(
      0,
      MOST_PUBLISHED,
    );
  }
}
