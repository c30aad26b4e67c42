// Finds the servers in some folders, and reads each. One that cannot be read does not stop the others.
import { basename, dirname, join, resolve } from 'node:path';
import type { Servers } from '../features/compare/compare';
import { serverOf, type Server } from '../features/compare/server';
import type { Layer } from '../machine/layer';
import { IMPORTED_STUNE_NAME, plainNameOf } from '../syntax/paths';
import { MISSING } from '../text/encoding';
import { realPathOf, statOf, type Disk } from './disk';
import { MAX_SEARCH_ENTRIES, searchDirectory } from './search';
import { Workspace } from './workspace';

/** A server's stune, or why there is none, in words that follow the folder's name. */
type Found = { readonly folder: string } & ({ readonly stune: string } | { readonly reason: string });

/** The names in a server's own folder, which make it no folder of servers. */
const OWN_ENTRIES = /^(?:stune|cf\.d|etc|var)$/i;

function serversIn(folder: string, disk: Disk, isWhole: boolean): Found[] {
  const top = resolve(folder);
  if (statOf(top)?.isFile()) return [{ folder, stune: top }];
  const entries = disk.list(top);
  if ('reason' in entries) return [{ folder, ...entries }];
  const search = searchDirectory(top, disk);
  if (!search) return [{ folder, reason: `holds more than the limit of ${MAX_SEARCH_ENTRIES} entries` }];
  const [stune, second] = search.paths.filter((path) => plainNameOf(path) === 'stune');
  const isServer = entries.some(({ name }) => OWN_ENTRIES.test(name));
  if (stune !== undefined && !isServer && (isWhole || second !== undefined))
    return entries
      .filter(({ name, isDirectory }) => (isDirectory || !statOf(join(top, name))) && !name.startsWith('.'))
      .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
      .flatMap(({ name }) => serversIn(join(folder, name), disk, false));
  const [unreadable] = search.unreadable;
  if (unreadable) return [{ folder, reason: `has ${basename(unreadable.path)}, which ${unreadable.reason}` }];
  if (stune === undefined || second !== undefined)
    return [{ folder, reason: `has ${stune ? 'more than one' : 'no'} stune` }];
  return [{ folder, stune }];
}

function readServer(folder: string, path: string, workspace: Workspace, overrides: readonly Layer[]): Server | string {
  workspace.forgetAll();
  const source = workspace.read(path);
  if ('reason' in source) return `has a stune that ${source.reason}`;
  const subject = workspace.load({ path, source, overrides });
  if (subject.document.kind !== 'stune') return 'is not a stune';
  const { stunePaths, unreadable } = subject.dictionary.tree;
  const unread = [path, ...stunePaths].flatMap((other) => {
    const file = workspace.files.readTunable(other);
    return 'reason' in file ? { path: other, reason: file.reason } : [];
  });
  const importedPath = join(dirname(path), IMPORTED_STUNE_NAME);
  const imported = workspace.read(importedPath);
  if ('reason' in imported && imported !== MISSING) unread.push({ path: importedPath, ...imported });
  const [file] = [...unread, ...unreadable];
  if (file) return `has ${basename(file.path)}, which ${file.reason}`;
  const [fault] = [subject.commentLayer, ...subject.otherLayers].flatMap(({ faults }) => faults);
  if (fault) return `has a fault in ${basename(fault.path ?? path)}: ${fault.message.replace(/\.$/, '')}`;
  return serverOf(folder, subject);
}

export function readServers(folders: readonly string[], disk: Disk, overrides: readonly Layer[] = []): Servers {
  const [servers, failures, seen]: [Server[], string[], Set<string>] = [[], [], new Set()];
  // Through one workspace, a file that many servers share is parsed once.
  const workspace = new Workspace(disk);
  for (const found of folders.flatMap((folder) => serversIn(folder, disk, folders.length === 1))) {
    const place = realPathOf(resolve(found.folder));
    if (seen.has(place)) continue;
    seen.add(place);
    const server = 'stune' in found ? readServer(found.folder, found.stune, workspace, overrides) : found.reason;
    if (typeof server === 'string') failures.push(`${found.folder} ${server}.`);
    else servers.push(server);
  }
  return { servers, failures };
}
