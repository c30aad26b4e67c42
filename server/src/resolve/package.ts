// A driver package brings its own definitions to the system that it is installed on.
import { basename, dirname, join } from 'node:path';
import { hasPackageScriptName, isPackageFile, packageFolderOf, treeRootOf } from '../syntax/paths';
import { resolveSubject, type Request, type Surroundings } from './resolve';
import type { Subject } from './subject';
import type { Tree } from './tree';

function installedOn(server: Tree, driver: Tree): Tree {
  // A module with the name of the package's folder is an earlier version, which installing replaces.
  const module = basename(driver.root?.replace(/[\\/]ID$/, '') ?? '');
  const isReplaced = (path = ''): boolean =>
    basename(path) === module && server.moduleDirectories.includes(basename(dirname(path)));
  const others = server === driver ? undefined : server;
  return {
    ...server,
    definitionFiles: [
      ...driver.definitionFiles.map((file) => ({ ...file, isOfPackage: true })),
      ...(others?.definitionFiles.filter(({ path }) => !isReplaced(path)) ?? []),
    ],
    unreadable: [...driver.unreadable, ...(others?.unreadable ?? [])],
  };
}

function placesOfDefinitions(path: string): string[] {
  const own = treeRootOf(path);
  if (!hasPackageScriptName(path)) return [own];
  const top = packageFolderOf(path);
  return [own, top, join(top, 'ID')];
}

/**
 * The surroundings once the package that holds `path`, if there is one, is installed. That is on the server of `stunePath`,
 * or else on a system with the built-in tunables.
 */
export function withPackageOf(
  path: string | undefined,
  stunePath: string | undefined,
  around: Surroundings,
  modules: readonly string[] = [],
): Surroundings {
  if (path === undefined) return around;
  const hasPackage = (root: string): boolean => {
    const { definitionFiles, unreadable, stunePaths } = around.treeAt(root);
    const paths = [...definitionFiles, ...unreadable].map((file) => file.path ?? '');
    const isServer = stunePath !== undefined && stunePaths.length > 0;
    return !isServer && paths.length > 0 && paths.every(isPackageFile);
  };
  const roots = [placesOfDefinitions(path).find(hasPackage) ?? [], modules.filter(hasPackage)].flat();
  const drivers = [...new Set(roots)].map((root) => around.treeAt(root));
  const [own, [first]] = [treeRootOf(path), drivers];
  if (!first) return around;
  const installed = drivers.reduce(installedOn, stunePath === undefined ? first : around.treeAt(treeRootOf(stunePath)));
  return {
    read: around.read,
    treeAt: (root) => (root === own || root === installed.root ? installed : around.treeAt(root)),
    fileLayerFor: (directory) => around.fileLayerFor(directory),
  };
}

/** A package's definition file, as one of a server's. */
export function resolveOnServer(request: Request, { path, candidates }: Subject, around: Surroundings): Subject {
  const evidence = { systems: candidates.slice(0, 1).map(({ id }) => id), source: "the server's files" };
  return resolveSubject({ ...request, evidence }, withPackageOf(request.path, path, around));
}
