import { join } from 'node:path';
import type { Dialect, FileKind } from '../syntax/dialect';
import type { Document } from '../syntax/document';
import type { Source, Unreadable } from '../text/encoding';
import { parse } from '../syntax/parse';
import { splitLines } from '../text/positions';
import { MISSING } from '../host/disk';
import type { Files } from '../host/files';
import { BUILD_DIRECTORY, isTreeMember, kindOfPath, MODULE_DIRECTORIES } from '../syntax/paths';

export const MAX_MODULES = 5000;

export interface TreeFile {
  /** Absent for a buffer that has never been saved. */
  readonly path?: string;
  readonly kind: FileKind;
  readonly source: Source;
}

export interface ParsedFile {
  readonly path?: string;
  readonly document: Document;
}

export interface UnreadablePath extends Unreadable {
  readonly path: string;
}

/** The files that one kernel is built from. */
export interface Tree {
  readonly root?: string;
  readonly moduleDirectories: readonly string[];
  readonly stunePaths: readonly string[];
  /** Modules first, so that they outrank the generated mtune. */
  readonly definitionFiles: readonly TreeFile[];
  readonly unreadable: readonly UnreadablePath[];
}

export const NO_TREE: Tree = { moduleDirectories: [], stunePaths: [], definitionFiles: [], unreadable: [] };

/** Looks in the root and its few well-known directories, and never deeper. */
export function readTree(files: Files, root: string): Tree {
  const unreadable: UnreadablePath[] = [];
  const membersOf = (path: string): string[] => {
    const entries = files.list(path);
    if ('reason' in entries) {
      if (entries !== MISSING) unreadable.push({ path, ...entries });
      return [];
    }
    const members = entries
      .filter((entry) => !entry.isDirectory)
      .map((entry) => join(path, entry.name))
      .filter(isTreeMember);
    if (members.length <= MAX_MODULES) return members.sort();
    unreadable.push({ path, reason: `holds more than the limit of ${MAX_MODULES} tunable files` });
    return [];
  };

  const moduleDirectories = [...MODULE_DIRECTORIES.keys()].filter((name) => files.list(join(root, name)) !== MISSING);
  const stunePaths: string[] = [];
  const definitionFiles: TreeFile[] = [];
  for (const path of [...moduleDirectories, '.', BUILD_DIRECTORY].flatMap((name) => membersOf(join(root, name)))) {
    const kind = kindOfPath(path) ?? 'stune';
    const source = kind === 'stune' ? undefined : files.read(path);
    if (!source) stunePaths.push(path);
    else if ('reason' in source) unreadable.push({ path, ...source });
    else definitionFiles.push({ path, kind, source });
  }
  return { root, moduleDirectories, stunePaths, definitionFiles, unreadable };
}

/** The tree as a definition file sees it: with its own text in its place, or alone if it is no member. */
export function treeSeenFrom(tree: Tree, file: TreeFile): Tree {
  if (file.kind === 'stune') return tree;
  const member = tree.definitionFiles.find(({ path }) => path === file.path);
  if (member?.source === file.source) return tree;
  return {
    ...tree,
    definitionFiles: member ? tree.definitionFiles.map((other) => (other === member ? file : other)) : [file],
  };
}

const parsed = new WeakMap<Source, Document>();

export function parseFile({ path, kind, source }: TreeFile, dialect: Dialect, previous?: Document): ParsedFile {
  let document = parsed.get(source);
  if (document?.dialect !== dialect || document.kind !== kind) {
    parsed.set(source, (document = parse(splitLines(source.text), kind, dialect, previous)));
  }
  return { path, document };
}
