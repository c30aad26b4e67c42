// What a path alone says about a file.
import { basename, dirname, sep } from 'node:path';
import type { FileKind } from './dialect';

export const CONFIG_NAME = 'tunelens.json';
export const RUNNING_STUNE_NAME = 'stune.current';
/** The import keeps this copy of stune. The dot keeps it out of searches. */
export const IMPORTED_STUNE_NAME = '.stune.imported';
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

const isInCapitals = (name: string): boolean => !/[a-z]/.test(name);

/** A name as it was before a CD or a DOS disk put it in capitals or gave it a version: `MTUNE.D`, `STUNE.;1`. */
export function plainName(name: string): string {
  const unversioned = name.replace(/\.?;\d+$/, '');
  return isInCapitals(unversioned) ? unversioned.toLowerCase() : unversioned;
}

const plainFolderOf = (path: string): string => plainName(basename(dirname(path)));

/** The plain name of a file. Beside modules in lower case, a name such as LICENSE was in capitals from the start. */
export function plainNameOf(path: string): string {
  return MODULE_DIRECTORIES.has(basename(dirname(path))) ? basename(path) : plainName(basename(path));
}

export function isJsonPath(path: string): boolean {
  return /\.json$/i.test(path);
}

function kindInName(name: string): FileKind | undefined {
  const match = KIND_IN_NAME.exec(name);
  return (match?.[1] ?? match?.[2])?.toLowerCase() as FileKind | undefined;
}

export function kindOfPath(path: string): FileKind | undefined {
  return kindInName(plainNameOf(path)) ?? MODULE_DIRECTORIES.get(plainFolderOf(path));
}

/** Whether a search should look inside a file, as it should not inside backups and other formats. */
function hasTunableName(path: string): boolean {
  const name = plainNameOf(path);
  return kindOfPath(path) !== undefined && !BACKUP.test(name) && !OTHER_FORMAT.test(name);
}

/** A driver package has `Mtune` where a system has `mtune`. */
export function isPackageFile(path: string): boolean {
  return /^[A-Z]/.test(basename(path)) && /^(?:mtune|autotune|dtune)$/i.test(plainNameOf(path));
}

/** The scripts that pkgadd and pkgrm run. */
export function hasPackageScriptName(path: string): boolean {
  return /^(?:(?:pre|post)(?:install|remove)|checkinstall|request)$/.test(plainNameOf(path));
}

/** pkgmk puts a package's scripts in `install`, and the driver's files are often in `ID`. */
export function packageFolderOf(path: string): string {
  const own = dirname(path);
  return ['install', 'ID'].includes(basename(own)) ? dirname(own) : own;
}

export const isBackup = (name: string): boolean => BACKUP.test(name);

export function isSearchedFor(path: string): boolean {
  return basename(path) === CONFIG_NAME || hasTunableName(path);
}

/** Whether the build would read a file of this name. One such as `mtune-notes` or `mtune.d/LICENSE` only hints. */
export function hasConclusiveName(path: string): boolean {
  const name = plainNameOf(path);
  const folder = plainFolderOf(path);
  const isModule = folder.endsWith('.d') && MODULE_DIRECTORIES.has(folder) && MODULE_NAME.test(name);
  return hasTunableName(path) && (isModule || CONCLUSIVE_NAME.test(name));
}

/** Any stune uses its tree, but a copy such as `mtune.prev` or `web01.mtune` defines nothing in it. */
export function isTreeMember(path: string): boolean {
  const name = plainNameOf(path);
  const kind = kindInName(name);
  return hasTunableName(path) && (kind === undefined || kind === 'stune' || kind === name.toLowerCase());
}

/** `/etc/conf` for a file in one of its directories; otherwise the file's own folder. */
export function treeRootOf(path: string): string {
  const folder = plainFolderOf(path);
  const isModuleFile = MODULE_DIRECTORIES.has(folder) && (folder.endsWith('.d') || !kindInName(plainNameOf(path)));
  return isModuleFile || folder === BUILD_DIRECTORY ? dirname(dirname(path)) : dirname(path);
}

export function isInBuildDirectory(path: string): boolean {
  return plainFolderOf(path) === BUILD_DIRECTORY;
}

export function hasSegment(path: string, segment: string): boolean {
  return path.toLowerCase().includes(segment) && path.split(sep).map(plainName).includes(segment);
}
