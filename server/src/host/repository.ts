// Where a file stands in its git repository, found without running git.
import { basename, dirname, join, relative } from 'node:path';
import { realDisk, realPathOf, statOf } from './disk';

export interface RootedPath {
  readonly root: string;
  /** From the root. */
  readonly path: string;
}

/** A submodule's `.git` is a file that points into its parent's `modules`; a worktree's points into `worktrees`. */
function isSubmodule(marker: string): boolean {
  const source = realDisk.read(marker);
  const target = 'text' in source ? source.text.trim().replaceAll('\\', '/') : '';
  return target.includes('/modules/') && !/\/worktrees\/[^/]+$/.test(target);
}

/** A submodule is checked out as part of its parent, so its files go by their names there. */
function rootAbove(path: string): string | undefined {
  const directory = dirname(path);
  if (directory === path) return undefined;
  const marker = join(directory, '.git');
  if (!statOf(marker)) return rootAbove(directory);
  return isSubmodule(marker) ? (rootAbove(directory) ?? directory) : directory;
}

/**
 * `file` is absolute and need not exist. Git holds a linked file's lines under its real name, so links are followed,
 * unless they lead out of every repository.
 */
export function placeInRepository(file: string): RootedPath | undefined {
  const inRealDirectory = join(realPathOf(dirname(file)), basename(file));
  for (const candidate of [realPathOf(inRealDirectory), inRealDirectory, file]) {
    const root = rootAbove(candidate);
    if (root !== undefined) return { root: realPathOf(root), path: relative(root, candidate) };
  }
  return undefined;
}
