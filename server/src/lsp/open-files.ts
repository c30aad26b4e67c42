import { dirname, join, sep } from 'node:path';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { analyse, type Analysis } from '../analysis/analyse';
import { checkJson, checkRefused } from '../analysis/other-formats';
import { Simulator } from '../host/simulator';
import type { Layer } from '../machine/layer';
import { recognise, type RefusedFile } from '../resolve/recognise';
import type { Subject } from '../resolve/subject';
import type { Finding } from '../rules/rule';
import type { FileKind } from '../syntax/dialect';
import { isJsonPath, kindOfPath, treeRootOf } from '../syntax/paths';
import { mayTune } from '../syntax/script/may-tune';
import { MAX_FILE_BYTES, PLAIN, TOO_LARGE, type Source } from '../text/encoding';
import { parseUri, type Address, type FileSystem, type FileSystems } from './file-systems';
import { hasLoneCarriageReturn, linesOfVim, savedLineEndFindings } from './line-ends';
import { losesCharacters, lostCharacterFindings } from './lost-characters';
import type { Preferences } from './preferences';
import { isShellLanguage, refusalOfScript } from './scripts';

const KINDS: readonly FileKind[] = ['stune', 'mtune', 'autotune', 'dtune'];

export interface OpenFile extends Address {
  /** Exactly as the client spelled it. */
  readonly uri: string;
  readonly kind?: FileKind;
  readonly isScript: boolean;
  readonly version: number;
  readonly source: Source;
  /** Why it is not checked, if it is no tunable file or is past a limit. */
  readonly refusal?: RefusedFile;
  /** The editor has put a CR in the text, so it does not hide them. */
  readonly showsLineEndings: boolean;
  /** Dropped whenever something that it rests on changes. */
  analysis?: Analysis;
  /** What was last published, which may be for an earlier version. */
  shown?: Analysis;
}

/** Long enough that checking it takes a noticeable time. */
export function isLong({ source }: OpenFile): boolean {
  return source.text.length > 100_000;
}

function refusalOf(path: string | undefined, { text }: Source, kind?: FileKind): RefusedFile | undefined {
  if (isJsonPath(path ?? '')) return text.length > MAX_FILE_BYTES ? TOO_LARGE : undefined;
  const recognition = recognise(path, text, kind);
  return 'reason' in recognition ? recognition : undefined;
}

/** The documents that the editor has open, and the analysis of each. */
export class OpenFiles {
  readonly simulator = new Simulator();
  private readonly files = new Map<string, OpenFile>();

  constructor(
    private readonly preferences: Preferences,
    readonly systems: FileSystems,
    /** The URIs of the workspace's folders. */
    public folders: readonly string[],
    private readonly isVim: boolean,
  ) {}

  all(): OpenFile[] {
    return [...this.files.values()];
  }

  get(uri: string): OpenFile | undefined {
    return this.files.get(uri);
  }

  /** Takes a document's new text, and gives back the files whose findings it may change, itself first. */
  update(document: TextDocument): OpenFile[] {
    const { uri, version, languageId } = document;
    const previous = this.files.get(uri);
    const { system, path, kind } = previous ?? {
      ...this.systems.locate(uri),
      kind: kindOfPath(parseUri(uri)?.path ?? '') ?? KINDS.find((known) => known === languageId),
    };
    const text = this.isVim ? linesOfVim(document.getText()) : document.getText();
    const source = { text, encoding: PLAIN };
    const showsLineEndings = previous?.showsLineEndings === true || text.includes('\r');
    const asTunable = refusalOf(path, source, kind);
    const isScript = isShellLanguage(languageId) || (kind === undefined && asTunable?.isScript === true);
    const refusal = isScript ? refusalOfScript(text) : asTunable;
    const file: OpenFile = { uri, system, path, kind, isScript, version, source, refusal, showsLineEndings };
    file.shown = previous?.shown;
    this.files.set(uri, file);
    if (path !== undefined) system.workspace.setBuffer(path, source);
    return [file, ...this.invalidate(this.all().filter((other) => other !== file && this.mayAffect(file, other)))];
  }

  close(uri: string): OpenFile[] {
    const file = this.files.get(uri);
    this.files.delete(uri);
    if (file?.path !== undefined) file.system.workspace.setBuffer(file.path, undefined);
    // What only this file needed is no longer watched.
    file?.system.workspace.forgetAll();
    this.systems.keepOnly(this.all().map(({ system }) => system));
    return this.invalidate(this.all());
  }

  /** Looks for changes on this machine's disk, and gives back the files to check again. */
  refresh(): OpenFile[] {
    return this.systems.local.workspace.refresh() ? this.invalidate(this.all()) : [];
  }

  invalidate(files: OpenFile[]): OpenFile[] {
    for (const file of files) file.analysis = undefined;
    return files;
  }

  /** Undefined for JSON, for a script, and for a file that is refused. */
  analysisOf(uri: string): Analysis | undefined {
    const file = this.files.get(uri);
    if (!file || file.refusal || file.isScript || isJsonPath(file.path ?? uri)) return undefined;
    return (file.analysis ??= this.analyse(this.load(file)));
  }

  /** Undefined for a script with no tuning call. */
  scriptAnalysisOf(uri: string): Analysis | undefined {
    const file = this.files.get(uri);
    if (!file?.isScript || file.refusal || !mayTune(file.source.text)) return undefined;
    if (file.analysis) return file.analysis;
    const { system, path, source } = file;
    const subject = system.workspace.loadScript({ path, source, fallback: this.preferencesFor(file) });
    if (subject.script?.hasCalls) file.analysis = this.analyse(subject);
    return file.analysis;
  }

  analyse(subject: Subject): Analysis {
    return analyse(subject, { simulated: this.simulator.resultsFor });
  }

  /** For a file that has no analysis: JSON, or one that is refused. */
  findingsInstead(file: OpenFile): Finding[] {
    const { system, path, refusal, source } = file;
    if (refusal) return checkRefused(path, refusal, system.workspace.ruleLevelsAt(path, this.preferencesFor(file)));
    return path !== undefined && isJsonPath(path) ? checkJson(system.workspace.loadJson(path, source)) : [];
  }

  /** The faults that only the saved bytes show. */
  savedFindingsOf(uri: string): Finding[] {
    const file = this.files.get(uri);
    const analysis = this.analysisOf(uri);
    if (file?.path === undefined || !analysis) return [];
    const saved = file.system.workspace.files.readSaved(file.path);
    const unseen = { lineEndings: !file.showsLineEndings, finalNewline: this.isVim };
    if ('reason' in saved) return [];
    const lost = this.losesCharacters(uri) ? lostCharacterFindings(analysis) : [];
    return [...savedLineEndFindings(analysis, saved, unseen), ...lost];
  }

  /** Whether the editor has read the file in the wrong encoding, if that is known. No rule level changes this. */
  losesCharacters(uri: string): boolean | undefined {
    const file = this.files.get(uri);
    if (file?.path === undefined || file.isScript || file.refusal) return false;
    const { source, system, path } = file;
    return losesCharacters(source, () => system.workspace.files.readSaved(path));
  }

  /** An edit must land where it is meant to, and saving it must destroy nothing. */
  canBeEdited(uri: string): boolean {
    const countsOtherLines = this.isVim && hasLoneCarriageReturn(this.files.get(uri)?.source.text ?? '');
    return !countsOtherLines && this.losesCharacters(uri) === false;
  }

  /** The URI of a path on the file system of `near`: the client's own spelling if it is open, and `near` for no path. */
  uriOf(path: string | undefined, near: string): string {
    if (path === undefined || this.files.get(near)?.path === path) return near;
    const { system } = this.files.get(near) ?? this.systems.locate(near);
    return this.all().find((file) => file.system === system && file.path === path)?.uri ?? system.uriOf(path);
  }

  foldersOn(system: FileSystem): string[] {
    const addresses = this.folders.map((uri) => this.systems.locate(uri));
    return addresses.flatMap((folder) => (folder.system === system ? (folder.path ?? []) : []));
  }

  private mayAffect({ system, path }: OpenFile, other: OpenFile): boolean {
    if (path === undefined || other.system !== system) return false;
    return isJsonPath(path) || (other.path !== undefined && treeRootOf(other.path) === treeRootOf(path));
  }

  private preferencesFor({ uri, system, path }: OpenFile): Layer {
    const folders = this.foldersOn(system);
    const folder =
      path === undefined
        ? folders[0]
        : (folders.find((candidate) => path.startsWith(join(candidate, sep))) ?? dirname(path));
    const label = (field: string): string => `The setting tunelens.${field}`;
    return system.workspace.declare(this.preferences.valuesFor(uri), 'editor settings', label, folder);
  }

  private load(file: OpenFile): Subject {
    const { system, path, kind, source } = file;
    // Editors decode a file before they send it, so only the saved bytes show a byte-order mark or UTF-16.
    const saved = path === undefined ? undefined : system.workspace.files.readSaved(path);
    const isOddlySaved =
      saved && 'encoding' in saved && (saved.encoding.hasByteOrderMark || saved.encoding.charset !== 'UTF-8');
    return system.workspace.load({
      path,
      kind,
      fallback: this.preferencesFor(file),
      source: isOddlySaved ? { ...source, encoding: saved.encoding } : source,
    });
  }
}
