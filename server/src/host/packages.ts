// Which of the files that a search met belong to a driver package, and to which.
import { dirname } from 'node:path';
import { hasPackageScriptName, isPackageFile, packageFolderOf } from '../syntax/paths';
import { groupBy } from '../text/group';

export interface PackageMember {
  readonly path: string;
  readonly folder: string;
  /** The folders of that package which hold definitions. */
  readonly modules: readonly string[];
}

function nearestOf(folders: ReadonlySet<string>, path: string): string | undefined {
  const parent = dirname(path);
  return folders.has(parent) ? parent : parent === path ? undefined : nearestOf(folders, parent);
}

/** Those of `others` that may be a package's scripts. Its scripts show where a package starts, or else its definitions. */
export function packageMembers(tunablePaths: readonly string[], others: readonly string[]): PackageMember[] {
  const definitions = tunablePaths.filter(isPackageFile);
  const ofScripts = new Set(others.filter(hasPackageScriptName).map(packageFolderOf));
  const ofDefinitions = new Set(definitions.map(packageFolderOf));
  if (ofScripts.size + ofDefinitions.size === 0) return [];
  const folderOf = (path: string): string => nearestOf(ofScripts, path) ?? nearestOf(ofDefinitions, path) ?? '';
  const modulesOf = new Map(
    [...groupBy(definitions, folderOf)].map(([folder, files]) => [
      folder,
      [...new Set(files.map((file) => dirname(file)))],
    ]),
  );
  return others.flatMap((path) => {
    const folder = folderOf(path);
    const modules = modulesOf.get(folder) ?? [];
    return modules.length > 0 || hasPackageScriptName(path) ? { path, folder, modules } : [];
  });
}
