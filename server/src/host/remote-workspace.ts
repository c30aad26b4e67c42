import { basename, dirname, join, sep } from 'node:path';
import type { Layer } from '../machine/layer';
import { NO_TREE, type Tree } from '../resolve/tree';
import { CONFIG_NAME, isInBuildDirectory, isJsonPath, isTreeMember, kindOfPath, treeRootOf } from '../syntax/paths';
import type { Source } from '../text/encoding';
import type { RemoteDisk, Unanswered } from './remote-disk';
import { Workspace } from './workspace';

function belongsToTree({ path, isDirectory }: Unanswered, root: string): boolean {
  if (isDirectory) return path === root || dirname(path) === root;
  // A copy of an mtune is no member, but the copy of a stune that is named like it needs it.
  return (isTreeMember(path) || kindOfPath(path) === 'mtune') && treeRootOf(path) === root;
}

/** A workload file that failed has a finding of its own. */
function mayDeclareMachine({ path, failure }: Unanswered, file: string): boolean {
  if (basename(path) === CONFIG_NAME) return file.startsWith(join(dirname(path), sep));
  return isJsonPath(path) && failure === undefined;
}

/** The tree as the last build saw it: `cf.d/mtune` is the merge of all its modules. */
function asLastBuilt(tree: Tree): Tree {
  const merged = tree.definitionFiles.filter(({ path = '', kind }) => kind === 'mtune' && isInBuildDirectory(path));
  return merged.length > 0 ? { ...NO_TREE, root: tree.root, definitionFiles: merged } : NO_TREE;
}

/** Never gives some of a tree's modules, because they would call the other modules' names unknown. */
export class RemoteWorkspace extends Workspace {
  /** By the incomplete tree that each stands in for. What is worked out from a tree is kept by its identity. */
  private readonly standIns = new WeakMap<Tree, Tree>();

  constructor(readonly remote: RemoteDisk) {
    super(remote);
  }

  override setBuffer(path: string, source: Source | undefined): void {
    super.setBuffer(path, source);
    // Asked for before any directory is listed, the merged mtune arrives with the first answers.
    if (source && isInBuildDirectory(path) && kindOfPath(path)) this.files.readSaved(join(dirname(path), 'mtune'));
  }

  override treeAt(root: string): Tree {
    const tree = super.treeAt(root);
    // A rename must not miss a stune that nothing else has needed yet.
    for (const path of tree.stunePaths) this.files.readSaved(path);
    if (!this.remote.unanswered().some((unanswered) => belongsToTree(unanswered, root))) return tree;
    const standIn = this.standIns.get(tree) ?? asLastBuilt(tree);
    this.standIns.set(tree, standIn);
    return standIn;
  }

  override fileLayerFor(directory: string): Layer | undefined {
    const layer = super.fileLayerFor(directory);
    return this.remote.unanswered().some(({ path }) => path === join(directory, CONFIG_NAME)) ? undefined : layer;
  }

  /** What a file was loaded without: a failure if there is one, and else something that is on its way. */
  absentFor(file: string): Unanswered | undefined {
    const root = treeRootOf(file);
    const absent = this.remote.unanswered().filter((one) => belongsToTree(one, root) || mayDeclareMachine(one, file));
    return absent.find(({ failure }) => failure !== undefined) ?? absent[0];
  }
}
