import { basename, dirname, join } from 'node:path';
import type { Dialect, FileKind } from '../syntax/dialect';
import { readDirectives } from '../syntax/directive';
import type { Document } from '../syntax/document';
import type { Source, Unreadable } from '../text/encoding';
import { FILE_START } from '../text/positions';
import { readCommentLayer } from '../machine/comment-layer';
import { findConfig, readConfig } from '../machine/file-layer';
import { definitionsOf } from '../resolve/dictionary';
import { detectKind } from '../resolve/evidence';
import type { Disk } from './disk';
import { Files } from './files';
import { LayerReader, readWorkloadSource, type Layer } from '../machine/layer';
import { mergeLayers } from '../machine/machine';
import { CONFIG_NAME, isJsonPath, kindOfPath, RUNNING_STUNE_NAME, treeRootOf } from '../syntax/paths';
import { formulasOf, readSettings } from '../resolve/setting';
import { dialectInStune, settleDialect } from '../resolve/system';
import type { Subject } from '../resolve/subject';
import { NO_TREE, parseFile, readTree, treeSeenFrom, type ParsedFile, type Tree, type TreeFile } from '../resolve/tree';

export interface Request {
  /** Absolute; absent for a buffer that has never been saved. */
  readonly path?: string;
  readonly source: Source;
  /** Used where the path does not tell. */
  readonly kind?: FileKind;
  /** Strongest first; they outrank the file's comments. */
  readonly overrides?: readonly Layer[];
  /** Editor settings, which rank last. */
  readonly fallback?: Layer;
}

/** Finds and reads what surrounds a file, and remembers it until the disk or a buffer changes. */
export class Workspace {
  readonly files: Files;
  private readonly trees = new Map<string, Tree>();
  private readonly configs = new Map<string, Layer>();
  /** Most likely the file being typed in, one keystroke ago. */
  private lastParsed?: Document;

  constructor(disk: Disk) {
    this.files = new Files(disk);
  }

  /** Lays an editor's text over the file on disk, or lifts it. */
  setBuffer(path: string, source: Source | undefined): void {
    const isOnlyAnEdit = source !== undefined && this.files.hasBuffer(path);
    this.files.setBuffer(path, source);
    if (isJsonPath(path)) this.configs.clear();
    else if (!isOnlyAnEdit || kindOfPath(path) !== 'stune') this.trees.delete(treeRootOf(path));
  }

  /** Looks at the disk again, and says whether anything in use has changed. */
  refresh(): boolean {
    const hasChanged = this.files.refresh();
    if (hasChanged) this.forgetDerived();
    return hasChanged;
  }

  forgetAll(): void {
    this.files.forgetAll();
    this.lastParsed = undefined;
    this.forgetDerived();
  }

  private forgetDerived(): void {
    this.trees.clear();
    this.configs.clear();
  }

  treeAt(root: string): Tree {
    let tree = this.trees.get(root);
    if (!tree) this.trees.set(root, (tree = readTree(this.files, root)));
    return tree;
  }

  /** Reads machine fields that come from outside any file: flags, editor settings, a trial. */
  declare(
    values: Readonly<Record<string, unknown>>,
    origin: string,
    label: (field: string) => string,
    directory?: string,
  ): Layer {
    const read = (path: string): Source | Unreadable => this.files.read(path);
    return new LayerReader({ origin, directory, label, read, place: () => ({ span: FILE_START }) }).read(values);
  }

  /** A tunelens.json or a workload file, for its faults. */
  loadJson(path: string, source: Source): Layer {
    if (basename(path) === CONFIG_NAME) return readConfig(this.files, path, source);
    return { origin: basename(path), fields: {}, rules: [], faults: readWorkloadSource(path, source).faults };
  }

  load(request: Request): Subject {
    const { path, source, overrides = [], fallback } = request;
    const kind = (path === undefined ? undefined : kindOfPath(path)) ?? request.kind ?? detectKind(source.text);
    const file: TreeFile = { path, kind, source };
    const directory = path === undefined ? undefined : dirname(path);
    const tree = treeSeenFrom(path === undefined ? NO_TREE : this.treeAt(treeRootOf(path)), file);

    const directives = readDirectives(source.text);
    const commentLayer = readCommentLayer(directives, { directory, read: (other) => this.files.read(other) });
    const weaker = [directory === undefined ? undefined : this.configFor(directory), fallback].filter(
      (layer) => layer !== undefined,
    );
    const machine = mergeLayers([...overrides, commentLayer, ...weaker]);
    const isDeclaredHere = [...overrides, commentLayer].some((layer) => layer.fields.dialect);
    const inherited = isDeclaredHere ? undefined : dialectInStune(this.files, tree, file);
    const { dialect, dialectOrigin } = settleDialect(file, tree, machine, inherited);

    const { document } = parseFile(file, dialect, this.lastParsed);
    this.lastParsed = document;
    const definitions = definitionsOf(tree, dialect, machine.memoryBytes === undefined);
    const formulas = formulasOf(document, definitions);
    const parseStune = (other: string): ParsedFile[] => (other === path ? [] : this.parseStune(other, dialect));
    return {
      path,
      source,
      document,
      directives,
      dialectOrigin,
      machine,
      commentLayer,
      otherLayers: [...overrides, ...weaker],
      definitions,
      formulas,
      settings: readSettings(document, definitions, formulas),
      stunes: () => [...(kind === 'stune' ? [{ path, document }] : []), ...tree.stunePaths.flatMap(parseStune)],
      runningStune: () =>
        path && basename(path) === 'stune' ? parseStune(join(dirname(path), RUNNING_STUNE_NAME))[0] : undefined,
      revise: (revised, overruled) => {
        const trial = overruled ? [this.declare(overruled, 'the trial', (field) => field, directory)] : [];
        return this.load({ ...request, kind, source: revised, overrides: [...trial, ...overrides] });
      },
    };
  }

  private configFor(directory: string): Layer | undefined {
    const path = findConfig(this.files, directory);
    if (path === undefined) return undefined;
    let layer = this.configs.get(path);
    if (!layer) this.configs.set(path, (layer = readConfig(this.files, path)));
    return layer;
  }

  private parseStune(path: string, dialect: Dialect): ParsedFile[] {
    const source = this.files.read(path);
    return 'reason' in source ? [] : [parseFile({ path, kind: 'stune', source }, dialect)];
  }
}
