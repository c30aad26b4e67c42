// From command-line arguments to files.
import { join, resolve } from 'node:path';
import { realPathOf, statOf, type Disk } from '../host/disk';
import { packageMembers, type PackageMember } from '../host/packages';
import { MAX_SEARCH_ENTRIES, searchDirectory } from '../host/search';
import { isSearchedFor, plainNameOf, treeRootOf } from '../syntax/paths';
import { decode, MAX_FILE_BYTES, type Source, type Unreadable } from '../text/encoding';
import { complain, UsageError } from './terminal';

export interface Input {
  /** As the user wrote it, or as found under what they wrote. */
  readonly name: string;
  /** Absolute; absent for standard input without a file name. */
  readonly path?: string;
  /** Present for standard input. */
  readonly piped?: Source | Unreadable;
  readonly wasFound?: boolean;
  /** Present for a script that a search found. It is checked as if it had been named, and `--fix` passes over it. */
  readonly inPackage?: PackageMember;
}

/** Says how a file that a search found in a driver package is to be checked, if it is. */
type PackageFilter = (input: Input) => Input | undefined;

async function readStandardInput(): Promise<Source | Unreadable> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > MAX_FILE_BYTES) break;
  }
  return decode(Buffer.concat(chunks));
}

export async function inputNamed(argument: string, stdinFilename?: string): Promise<Input> {
  if (argument !== '-') return { name: argument, path: resolve(argument) };
  return {
    name: stdinFilename ?? '<stdin>',
    path: stdinFilename && resolve(stdinFilename),
    piped: await readStandardInput(),
  };
}

function inputsBelow(directory: string, disk: Disk, admit?: PackageFilter): { inputs: Input[]; hasLinks: boolean } {
  const top = resolve(directory);
  const result = searchDirectory(top, disk);
  if (!result)
    throw new UsageError(
      `${directory} holds more than the limit of ${MAX_SEARCH_ENTRIES} entries; name a smaller directory`,
    );
  const nameOf = (path: string): string => join(directory, path.slice(top.length));
  for (const { path, reason } of result.unreadable) complain(`${nameOf(path)} ${reason}`);
  const inputs = [
    ...result.paths.map((path) => ({ name: nameOf(path), path, wasFound: true })),
    ...packageMembers(result.paths, result.otherPaths).flatMap(
      (inPackage) => admit?.({ name: nameOf(inPackage.path), path: inPackage.path, inPackage }) ?? [],
    ),
  ];
  if (inputs.length + result.unreadable.length === 0)
    complain(`${directory} holds no stune, mtune, Autotune or Dtune file`);
  return { inputs, hasLinks: result.hasLinks };
}

/** A server's folder stands for its stune. */
export function stuneAt(argument: string, disk: Disk): Input {
  if (!statOf(argument)?.isDirectory()) return { name: argument, path: resolve(argument) };
  const top = resolve(argument);
  const stunes = searchDirectory(top, disk)?.paths.filter((path) => plainNameOf(path) === 'stune') ?? [];
  const [path] = stunes;
  if (!path || stunes.length > 1)
    throw new UsageError(`${argument} is a directory with ${path ? 'more than one' : 'no'} stune; name the file`);
  return { name: join(argument, path.slice(top.length)), path };
}

export async function stuneNamed(argument: string, disk: Disk, stdinFilename?: string): Promise<Input> {
  return argument === '-' ? inputNamed(argument, stdinFilename) : stuneAt(argument, disk);
}

/** For a caller such as pre-commit, which names files by a pattern and cannot look inside them. */
export function asIfFound(inputs: readonly Input[]): Input[] {
  return inputs.flatMap((input) => {
    const { path, wasFound, inPackage } = input;
    if (wasFound ?? inPackage) return input;
    const isWanted = path === undefined || isSearchedFor(path) || /\.workload\.json$/i.test(path);
    return isWanted ? { ...input, wasFound: true } : [];
  });
}

/** Files and the contents of directories, each once. A file that two trees link to counts once in each. */
export async function expandInputs(
  paths: readonly string[],
  disk: Disk,
  stdinFilename?: string,
  admit?: PackageFilter,
): Promise<Input[]> {
  const inputs = new Map<string, Input>();
  for (const argument of new Set(paths)) {
    const below = argument !== '-' && statOf(argument)?.isDirectory() ? inputsBelow(argument, disk, admit) : undefined;
    if (below && !below.hasLinks && paths.length === 1) return below.inputs;
    for (const input of below?.inputs ?? [await inputNamed(argument, stdinFilename)]) {
      const key = input.path === undefined ? '-' : `${realPathOf(treeRootOf(input.path))}\0${realPathOf(input.path)}`;
      if (!inputs.has(key) || (inputs.get(key)?.wasFound && !input.wasFound)) inputs.set(key, input);
    }
  }
  return [...inputs.values()];
}
