import { basename, dirname, join } from 'node:path';
import { describeNames, type Gap } from '../analysis/gap';
import { checkOtherFiles, type CheckedSibling } from '../analysis/other-files';
import { checkJson } from '../analysis/other-formats';
import { countsOf, joinVerdicts, verdictOf, type Verdict } from '../analysis/verdict';
import { machineOrigins, modelCaveat } from '../features/summary/machine';
import { describeServer, serverNameOf } from '../features/summary/server';
import type { Subject } from '../resolve/subject';
import type { Finding } from '../rules/rule';
import { gravestOf } from '../rules/setup/too-many-findings';
import { isJsonPath, plainNameOf, RUNNING_STUNE_NAME } from '../syntax/paths';
import { legible } from '../text/encoding';
import { splitLines, type TextLine, FILE_START } from '../text/positions';
import { checkedAnalysisOf } from './file-result';
import type { Input } from './inputs';
import { toDiagnostic, type CheckedFile, type Results } from './output/results';
import { serverAsJson } from './output/verdict-lines';
import { displayPath, type Session } from './session';
import { complaintsSoFar } from './terminal';

export const MOST_PRINTED = 20_000;

const installs = ({ name, inPackage }: Input): boolean => !!inPackage && !/remov|uninst/i.test(basename(name));

/** Each script of a package is run on the stune as it is now, and not on what the one before it has left. */
function sequenceGaps(input: Input, inputs: readonly Input[]): Gap[] {
  if (!installs(input)) return [];
  const scripts = inputs.filter((other) => installs(other) && other.inPackage?.folder === input.inPackage?.folder);
  if (scripts.length === 1 || scripts[0] !== input) return [];
  const what = `what ${describeNames(scripts.map(({ name }) => legible(basename(name))))} do together`;
  return [{ what, remedy: 'join them in one file, in the order in which they run, and check that' }];
}

/** Gathers the findings of many files. One that several files share, such as a fault in tunelens.json, counts once. */
export class ResultCollector {
  /** False while every file has been refused or passed over. */
  hasChecked = false;
  private readonly diagnostics: Results['diagnostics'][number][] = [];
  private readonly files: CheckedFile[] = [];
  private readonly servers: Results['servers'][number][] = [];
  private readonly caveats = new Set<string>();
  private readonly machines = new Map<string, number>();
  private readonly verdicts: Verdict[] = [];
  private readonly unreadable: string[] = [];
  private readonly counts = { errors: 0, warnings: 0 };
  private readonly seenElsewhere = new Set<string>();
  /** The file that first had each finding, among a stune and the record of the running kernel beside it. */
  private readonly firstHadBy = new Map<string, string>();
  private readonly names: ReadonlyMap<string | undefined, string>;

  constructor(
    private readonly session: Session,
    private readonly inputs: readonly Input[],
  ) {
    this.names = new Map(inputs.map(({ path, name }) => [path, name]));
  }

  async check(input: Input): Promise<void> {
    const { session } = this;
    if (input.path !== undefined && isJsonPath(input.path)) {
      const source = session.read(input);
      this.record(input, checkJson(session.workspace.loadJson(input.path, source)), splitLines(source.text));
      return;
    }
    const refusal = input.wasFound ? session.refusalOf(input) : undefined;
    if (!refusal) await this.checkSubject(input, session.loadAny(input));
    else if (!refusal.isBystander) {
      this.unreadable.push(`${input.name} ${refusal.reason}`);
      this.record(input, session.findingsInstead(input) ?? [], []);
    }
  }

  results(fixCount: number): Results {
    const { diagnostics, files, servers, machines } = this;
    const failures = [...this.unreadable, ...complaintsSoFar()];
    const gaps = failures.map((failure) => ({ what: legible(failure), remedy: 'correct that and check again' }));
    return {
      diagnostics,
      files,
      servers,
      caveats: [...this.caveats],
      machines,
      failures,
      fixCount,
      verdict: joinVerdicts(this.verdicts, this.counts, gaps),
    };
  }

  private async checkSubject(input: Input, subject: Subject): Promise<void> {
    const analysis = await checkedAnalysisOf(subject, this.session);
    const { document, dialectOrigin, machine, script } = subject;
    // The record of the running kernel speaks for the server only where it is checked alone.
    const { path = '' } = subject;
    const isSecond = plainNameOf(path) === RUNNING_STUNE_NAME && this.names.has(join(dirname(path), 'stune'));
    const findings = analysis.findings.filter(({ isMeasured }) => !isSecond || !isMeasured);
    this.record(input, this.withoutTwins(subject, findings), document.lines);
    const sentences = isSecond ? [] : describeServer(subject);
    if (sentences.length > 0) this.servers.push({ name: serverNameOf(subject) ?? input.name, sentences });
    if (analysis.tuning.boot) for (const caveat of modelCaveat(subject)) this.caveats.add(caveat);
    const otherFiles = this.otherFilesOf(subject);
    const onServer = script ? undefined : otherFiles.find((file) => file.path === this.session.base?.path);
    if (onServer) this.recordServer(input, onServer);
    const verdict = verdictOf(
      analysis,
      sequenceGaps(input, this.inputs),
      otherFiles.filter((file) => file !== onServer),
    );
    this.verdicts.push(verdict);
    this.files.push({
      file: input.name,
      dialect: document.dialect.id,
      dialectOrigin,
      candidates: subject.candidates.map(({ id }) => id),
      unchecked: verdict.gaps.map(({ what, remedy }) => ({ what, remedy })),
      memoryBytes: machine.memoryBytes,
      server: isSecond || document.kind !== 'stune' || script ? undefined : serverAsJson(subject),
    });
    const base = script?.base?.path;
    const runOn = script ? [`on top of ${base === undefined ? 'the defaults' : legible(displayPath(base))}`] : [];
    const description = [...machineOrigins(subject), ...runOn].join(', ');
    this.machines.set(description, (this.machines.get(description) ?? 0) + 1);
  }

  /** A file that this run checks anyway speaks for itself. */
  private otherFilesOf(subject: Subject): CheckedSibling[] {
    const isLeftOut = ({ path }: { path?: string }): boolean => !this.names.has(path);
    const { definitionFiles, stunePaths } = subject.dictionary.tree;
    const isWhole = !definitionFiles.some(isLeftOut) && stunePaths.every((path) => this.names.has(path));
    return isWhole || !subject.siblings().some(isLeftOut) ? [] : checkOtherFiles(subject).filter(isLeftOut);
  }

  /** What a package's definitions do to the server's stune. If it has a script, the check of that says what is left. */
  private recordServer(input: Input, { path, findings = [] }: CheckedSibling): void {
    if (this.inputs.some(({ inPackage }) => inPackage?.modules.includes(dirname(input.path ?? '')))) return;
    const inStune = findings.map((finding) => ({
      ...finding,
      path,
      related: finding.related?.map((place) => ({ path, ...place })),
      fixes: [],
    }));
    this.record(input, inStune, []);
  }

  /** One mistake that is in stune and in stune.current is told once. */
  private withoutTwins({ path = '', document }: Subject, findings: readonly Finding[]): readonly Finding[] {
    if (!['stune', RUNNING_STUNE_NAME].includes(plainNameOf(path))) return findings;
    return findings.filter(({ code, severity, message, span }) => {
      const line = span === FILE_START ? '' : document.lines[span.line]?.text;
      const key = JSON.stringify([dirname(path), code, severity, message, line]);
      if (!this.firstHadBy.has(key)) this.firstHadBy.set(key, path);
      return this.firstHadBy.get(key) === path;
    });
  }

  private record(input: Input, findings: readonly Finding[], lines: readonly TextLine[]): void {
    this.hasChecked = true;
    const keyOf = ({ path, span, message }: Finding): string => `${path ?? ''}:${span.line}:${span.start}:${message}`;
    const fresh = findings.filter((finding) => finding.path === undefined || !this.seenElsewhere.has(keyOf(finding)));
    for (const finding of fresh) if (finding.path !== undefined) this.seenElsewhere.add(keyOf(finding));
    const { errors, warnings } = countsOf(fresh);
    this.counts.errors += errors;
    this.counts.warnings += warnings;

    const nameOf = (path = input.path): string => this.names.get(path) ?? displayPath(path ?? '');
    const linesOf = new Map([[input.path, lines]]);
    for (const finding of gravestOf(fresh, MOST_PRINTED)) {
      const { path = input.path, span } = finding;
      if (path !== undefined && !linesOf.has(path)) {
        const source = this.session.workspace.files.read(path);
        linesOf.set(path, 'reason' in source ? [] : splitLines(source.text));
      }
      this.diagnostics.push({
        diagnostic: toDiagnostic(finding, nameOf),
        sourceLine: linesOf.get(path)?.[span.line]?.text,
      });
    }
  }
}
