import { join, sep } from 'node:path';
import type { UnreadablePath } from '../resolve/tree';
import { isBackup, isSearchedFor } from '../syntax/paths';
import { realPathOf, type Disk } from './disk';

export const MAX_SEARCH_ENTRIES = 500_000;

const SKIPPED = /^\.|^node_modules$/;

export interface SearchResult {
  /** Tunable files and tunelens.json files. */
  readonly paths: readonly string[];
  /** All other files but backups. */
  readonly otherPaths: readonly string[];
  /** Whether a link was met, through which two paths may lead to one file. */
  readonly hasLinks: boolean;
  readonly unreadable: readonly UnreadablePath[];
}

/** Finds the files of every tree below a directory, each once. Undefined if the search passes `limit` entries. */
export function searchDirectory(start: string, disk: Disk, limit = MAX_SEARCH_ENTRIES): SearchResult | undefined {
  const paths: string[] = [];
  const otherPaths: string[] = [];
  const unreadable: UnreadablePath[] = [];
  const top = realPathOf(start);
  const visited = new Set<string>();
  // Links wait their turn, so that a directory goes by its own name wherever it has one.
  const [directories, links]: [string[], string[]] = [[start], []];
  let [entryCount, hasLinks] = [0, false];
  for (let directory; (directory = directories.pop() ?? links.pop());) {
    const real = hasLinks ? realPathOf(directory) : join(top, directory.slice(start.length));
    const leadsAbove = real !== top && top.startsWith(real.endsWith(sep) ? real : real + sep);
    if (visited.has(real) || leadsAbove) continue;
    visited.add(real);
    const entries = disk.list(directory);
    if ('reason' in entries) {
      unreadable.push({ path: directory, ...entries });
      continue;
    }
    if ((entryCount += entries.length) > limit) return undefined;
    for (const { name, isDirectory, isLink } of entries) {
      const path = join(directory, name);
      hasLinks ||= isLink;
      if (isDirectory) {
        if (!SKIPPED.test(name)) (isLink ? links : directories).push(path);
      } else if (isSearchedFor(path)) paths.push(path);
      else if (!isBackup(name)) otherPaths.push(path);
    }
  }
  return { paths: paths.sort(), otherPaths: otherPaths.sort(), hasLinks, unreadable };
}
