import { dirname, join } from 'node:path';
import type { Tree, TreeFile, UnreadablePath } from '../resolve/tree';
import type { FileKind } from '../syntax/dialect';
import { BUILD_DIRECTORY, isTreeMember, kindOfPath, MODULE_DIRECTORIES } from '../syntax/paths';
import { MISSING } from './disk';
import type { Files } from './files';

export const MAX_MODULES = 5000;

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

  const stunePaths: string[] = [];
  const definitionFiles: TreeFile[] = [];
  const addDefinitions = (path: string, kind: FileKind): void => {
    const file = files.readTunable(path);
    if (!('reason' in file)) definitionFiles.push({ path, kind, source: file.source });
    else if (!file.isBystander) unreadable.push({ path, reason: file.reason });
  };
  for (const path of [...MODULE_DIRECTORIES.keys(), '.', BUILD_DIRECTORY].flatMap((name) =>
    membersOf(join(root, name)),
  )) {
    const kind = kindOfPath(path) ?? 'stune';
    if (kind === 'stune') stunePaths.push(path);
    else addDefinitions(path, kind);
  }
  // Any project may have a folder called mtune, so that one counts only for what it holds.
  const moduleDirectories = [...MODULE_DIRECTORIES.keys()].filter((name) =>
    name.endsWith('.d')
      ? files.list(join(root, name)) !== MISSING
      : definitionFiles.some(({ path = '' }) => dirname(path) === join(root, name)),
  );
  return { root, moduleDirectories, stunePaths, definitionFiles, unreadable };
}
