// The tunable files in a snapshot. Their names are not trusted: each must lie where the script looks.
import { Buffer } from 'node:buffer';
import { posix } from 'node:path';
import { findExcess } from '../syntax/limits';
import { excerpt } from '../text/encoding';
import { listOfFirst } from '../text/english';
import type { Part } from './parts';
import { SnapshotRefusal, TAKE_AGAIN } from './refusal';

/** Contents by relative path, with forward slashes. */
export type ProjectFiles = ReadonlyMap<string, Buffer>;

export interface ServerTree {
  readonly files: ProjectFiles;
  readonly stunePath: string;
  readonly notes: readonly string[];
}

const MODULE_FILE = /^(etc\/conf\/(?:mtune|autotune|dtune)\.d|var\/sysgen\/mtune)\/(?!\.)([^/]+)$/;
const OTHER_FILE = /^(?:etc\/conf\/(?:cf\.d\/)?[sm]tune|etc\/conf\/cf\.d\/stune\.current|var\/sysgen\/stune)$/;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;
const LONGEST_NAME = 100;
const MOST_NAMED = 5;
const RUN_AS_ROOT = 'Run the script as root, and import the new snapshot.';

const pathOf = ({ command }: Part): string => command.replace(/^\w+ /, '');

export function isTreePart({ command }: Part): boolean {
  return /^(?:cat|ls) /.test(command);
}

function namesOf(paths: readonly string[]): string {
  return listOfFirst(
    paths.map((path) => excerpt(path, LONGEST_NAME)),
    MOST_NAMED,
  );
}

function checkFile(part: Part, seen: ReadonlySet<string>): void {
  const path = pathOf(part);
  const name = namesOf([path]);
  if (!MODULE_FILE.test(path) && !OTHER_FILE.test(path))
    throw new SnapshotRefusal(`holds ${name}, which is not a file that the script copies. Take a new snapshot.`);
  if (seen.has(path)) throw new SnapshotRefusal(`holds ${name} twice. Take a new snapshot.`);
  const excess = findExcess(part.output);
  if (excess) throw new SnapshotRefusal(`holds ${name}, which ${excess.reason}.`);
}

/**
 * A path that Windows and macOS can store too, and that differs from those taken by more than letter case.
 * It never ends in .json, or a module could pass for a tunelens.json or a workload.
 */
function portablePath(path: string, taken: ReadonlySet<string>): string {
  const [, folder, name] = MODULE_FILE.exec(path) ?? [];
  if (name === undefined) return path;
  const plain = name
    .slice(0, LONGEST_NAME)
    .replace(/[^\w.,+~#-]|\.(?=$|json$)/gi, '_')
    .replace(WINDOWS_DEVICE, '$&_');
  // The number goes before any ending, so that a backup is still seen to be one.
  const numbered = (copy: number): string => `${folder}/${copy > 1 ? plain.replace(/^\w*/, `$&_${copy}`) : plain}`;
  let copy = 1;
  while (taken.has(numbered(copy).toLowerCase())) copy++;
  return numbered(copy);
}

/** Names that a folder lists and that the script did not copy: broken links, folders, devices and odd names. */
function notCopied(listings: readonly Part[], copied: ReadonlySet<string>): string[] {
  return listings
    .flatMap((listing) => listing.output.split('\n').flatMap((name) => (name ? `${pathOf(listing)}/${name}` : [])))
    .filter((path) => !copied.has(path) && !path.includes('/.'));
}

/** Where the build looks for the stune, on the system whose files these are. */
function stuneBeside(paths: readonly string[]): string {
  const stunes = paths.filter((path) => posix.basename(path) === 'stune');
  if (stunes[0] !== undefined) return stunes[0];
  if (paths.some((path) => path.startsWith('var/sysgen/'))) return 'var/sysgen/stune';
  return paths.every((path) => path === 'etc/conf/mtune') ? 'etc/conf/stune' : 'etc/conf/cf.d/stune';
}

export function readServerTree(allParts: readonly Part[]): ServerTree {
  const parts = allParts.filter(isTreePart);
  const damaged = parts.filter(({ status }) => status === undefined).map(pathOf);
  if (damaged.length > 0)
    throw new SnapshotRefusal(`is damaged: ${namesOf(damaged)} did not arrive byte for byte. ${TAKE_AGAIN}`);
  const unread = parts.filter(({ status }) => status !== 0).map(pathOf);
  if (unread.length > 0)
    throw new SnapshotRefusal(`lacks ${namesOf(unread)}, which the script could not read. ${RUN_AS_ROOT}`);

  const files = new Map<string, Buffer>();
  const [copied, taken] = [new Set<string>(), new Set<string>()];
  const renamed: string[] = [];
  for (const part of parts.filter(({ command }) => command.startsWith('cat '))) {
    checkFile(part, copied);
    const path = portablePath(pathOf(part), taken);
    if (path !== pathOf(part)) renamed.push(`${pathOf(part)} as ${posix.basename(path)}`);
    copied.add(pathOf(part));
    taken.add(path.toLowerCase());
    files.set(path, Buffer.from(part.output, 'latin1'));
  }
  if (files.size === 0)
    throw new SnapshotRefusal(`holds no tunable file from /etc/conf or /var/sysgen. ${RUN_AS_ROOT}`);

  const stunePath = stuneBeside([...files.keys()]);
  const listings = parts.filter(({ command }) => command.startsWith('ls '));
  const skipped = notCopied(listings, copied);
  const notes = [
    renamed.length > 0 && `Some names are not safe to use here, so the import wrote ${namesOf(renamed)}.`,
    skipped.length > 0 && `The script copies only plain files with plain names, so it left out ${namesOf(skipped)}.`,
    !files.has(stunePath) && `The script found no ${stunePath}, so the import wrote an empty one.`,
  ].filter((note) => note !== false);
  if (!files.has(stunePath)) files.set(stunePath, Buffer.alloc(0));
  return { files, stunePath, notes };
}
