// What a path alone says about a file.
import { basename, dirname, sep } from 'node:path';
import type { FileKind } from './dialect';

export const CONFIG_NAME = 'tunelens.json';
export const RUNNING_STUNE_NAME = 'stune.current';
export const BUILD_DIRECTORY = 'cf.d';

/** Directories that hold one file a module. Plain `mtune` is IRIX's. */
export const MODULE_DIRECTORIES: ReadonlyMap<string, FileKind> = new Map([
  ['mtune.d', 'mtune'],
  ['autotune.d', 'autotune'],
  ['dtune.d', 'dtune'],
  ['mtune', 'mtune'],
]);

/** A module may well be called `ne_2000` or `wd-old`, so there only a dot starts the mark of a copy. */
const BACKUP = /^[.#]|~$|,v$|(?:\.|^[sm]tune[_-])(?:bak|old|orig|sav|saved?|swp|rej|tmp|\d{4}[\d-]*)$/i;
const OTHER_FORMAT =
  /^(?:readme|makefile)\b|[._-]notes$|\.(?:md|json|ya?ml|html?|[cm]?[jt]s|[cho]|sh|py|pl|gz|zip|tar|z|png|pdf|man|\d\w*)$/i;
const KIND_IN_NAME = /^(stune|mtune|autotune|dtune)(?:$|[.~_-])|\.(stune|mtune|autotune|dtune)(?:$|[.~])/i;
const CONCLUSIVE_NAME = /^stune\.current$|(?:^|\.)(?:stune|mtune|autotune|dtune)$/i;
const MODULE_NAME = /^[a-z][\w-]*$/;

export function isJsonPath(path: string): boolean {
  return /\.json$/i.test(path);
}

function kindInName(name: string): FileKind | undefined {
  const match = KIND_IN_NAME.exec(name);
  return (match?.[1] ?? match?.[2])?.toLowerCase() as FileKind | undefined;
}

export function kindOfPath(path: string): FileKind | undefined {
  return kindInName(basename(path)) ?? MODULE_DIRECTORIES.get(basename(dirname(path)));
}

/** Whether a search should look inside a file, as it should not inside backups and other formats. */
function hasTunableName(path: string): boolean {
  const name = basename(path);
  return kindOfPath(path) !== undefined && !BACKUP.test(name) && !OTHER_FORMAT.test(name);
}

export function isSearchedFor(path: string): boolean {
  return basename(path) === CONFIG_NAME || hasTunableName(path);
}

/** Whether the build would read a file of this name. One such as `mtune-notes` or `mtune.d/LICENSE` only hints. */
export function hasConclusiveName(path: string): boolean {
  const name = basename(path);
  const folder = basename(dirname(path));
  const isModule = folder.endsWith('.d') && MODULE_DIRECTORIES.has(folder) && MODULE_NAME.test(name);
  return hasTunableName(path) && (isModule || CONCLUSIVE_NAME.test(name));
}

/** Any stune uses its tree, but a copy such as `mtune.prev` or `web01.mtune` defines nothing in it. */
export function isTreeMember(path: string): boolean {
  const name = basename(path);
  const kind = kindInName(name);
  return hasTunableName(path) && (kind === undefined || kind === 'stune' || kind === name.toLowerCase());
}

/** `/etc/conf` for a file in one of its directories; otherwise the file's own folder. */
export function treeRootOf(path: string): string {
  const folder = dirname(path);
  const isModuleFile =
    MODULE_DIRECTORIES.has(basename(folder)) && (folder.endsWith('.d') || !kindInName(basename(path)));
  return isModuleFile || basename(folder) === BUILD_DIRECTORY ? dirname(folder) : folder;
}

export function isInBuildDirectory(path: string): boolean {
  return basename(dirname(path)) === BUILD_DIRECTORY;
}

export function hasSegment(path: string, segment: string): boolean {
  return path.split(sep).includes(segment);
}
