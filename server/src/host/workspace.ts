import { basename, dirname, join } from 'node:path';
import { readFileLayer } from '../machine/file-layer';
import { readValueLayer, readWorkloadSource, type Layer, type ReadFile } from '../machine/layer';
import { mergeLayers, type Machine } from '../machine/machine';
import { resolveOnServer } from '../resolve/package';
import { resolveSubject, type Request, type Surroundings } from '../resolve/resolve';
import { resolveScript, type ScriptRequest } from '../resolve/script/resolve-script';
import type { Subject } from '../resolve/subject';
import type { Tree } from '../resolve/tree';
import { CONFIG_NAME, isJsonPath, kindOfPath, treeRootOf } from '../syntax/paths';
import type { Source } from '../text/encoding';
import type { Disk } from './disk';
import { Files } from './files';
import { readTree } from './read-tree';

/** Finds and reads what surrounds a file, and remembers it until the disk or a buffer changes. */
export class Workspace implements Surroundings {
  readonly files: Files;
  private readonly trees = new Map<string, Tree>();
  private readonly fileLayers = new Map<string, Layer | undefined>();
  readonly read: ReadFile = (path) => this.files.read(path);

  constructor(disk: Disk) {
    this.files = new Files(disk);
  }

  /** Lays an editor's text over the file on disk, or lifts it. */
  setBuffer(path: string, source: Source | undefined): void {
    const isOnlyAnEdit = source !== undefined && this.files.hasBuffer(path);
    this.files.setBuffer(path, source);
    if (isJsonPath(path)) this.fileLayers.clear();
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
    this.forgetDerived();
  }

  private forgetDerived(): void {
    this.trees.clear();
    this.fileLayers.clear();
  }

  treeAt(root: string): Tree {
    const tree = this.trees.get(root) ?? readTree(this.files, root);
    this.trees.set(root, tree);
    return tree;
  }

  /** Reads machine fields that come from outside any file: flags, editor settings, a trial. */
  declare(
    values: Readonly<Record<string, unknown>>,
    origin: string,
    label: (field: string) => string,
    directory?: string,
  ): Layer {
    return readValueLayer(values, { origin, directory, label, read: this.read });
  }

  /** The user's level for each rule at a path, for a file that cannot speak for itself. */
  ruleLevelsAt(path: string | undefined, fallback?: Layer): Machine['ruleLevels'] {
    const fileLayer = path === undefined ? undefined : this.fileLayerFor(dirname(path));
    return mergeLayers([fileLayer, fallback].filter((layer) => layer !== undefined)).ruleLevels;
  }

  /** A tunelens.json or a workload file, for its faults. */
  loadJson(path: string, source: Source): Layer {
    if (basename(path) === CONFIG_NAME) return readFileLayer(path, source, this.read);
    return { origin: basename(path), fields: {}, rules: [], faults: readWorkloadSource(path, source).faults };
  }

  load(request: Request): Subject {
    return resolveSubject(request, this);
  }

  loadOnServer(request: Request, stune: Subject): Subject {
    return resolveOnServer(request, stune, this);
  }

  loadScript(request: ScriptRequest): Subject {
    return resolveScript(request, this);
  }

  fileLayerFor(directory: string): Layer | undefined {
    if (!this.fileLayers.has(directory)) this.fileLayers.set(directory, this.findFileLayer(directory));
    return this.fileLayers.get(directory);
  }

  private findFileLayer(directory: string): Layer | undefined {
    const [path, parent] = [join(directory, CONFIG_NAME), dirname(directory)];
    if (this.files.exists(path)) return readFileLayer(path, this.read(path), this.read);
    return parent === directory ? undefined : this.fileLayerFor(parent);
  }
}
