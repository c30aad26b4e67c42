import { join } from 'node:path';
import type { Tree, TreeFile, UnreadablePath } from '../resolve/tree';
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
