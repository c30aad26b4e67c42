// Reads a snapshot and writes the project that it describes.
import { readFileSync } from 'node:fs';
import { resolve, posix } from 'node:path';
import { nameOn } from '../catalog/counterparts';
import { describeServer } from '../features/summary/server';
import type { Layer } from '../machine/layer';
import { ceilingsOf } from '../resolve/scenario';
import { tuningOf, type Subject } from '../resolve/subject';
import { checksumOfDefinitions } from '../resolve/tree';
import { likelyDamage } from '../snapshot/parts';
import { projectOf, type Project } from '../snapshot/project';
import { SnapshotRefusal } from '../snapshot/refusal';
import type { RunningKernel } from '../snapshot/running';
import { readServer, type ObservedServer } from '../snapshot/server';
import { nextCommandsFor, summaryOf } from '../snapshot/summary';
import type { ProjectFiles } from '../snapshot/tree-files';
import { RUNNING_STUNE_NAME } from '../syntax/paths';
import { decode, legible, MAX_FILE_BYTES, MISSING, PLAIN, TOO_LARGE } from '../text/encoding';
import { PAGE_BYTES } from '../text/size';
import { statOf, type Disk } from './disk';
import { withSignalsDelayed } from './signals';
import { Workspace } from './workspace';
import { causeOf, WriteError } from './write';
import { checkFolderIsFree, writeFolder } from './write-folder';

/** Its message is whole sentences that name the file or the folder. Nothing was written. */
export class ImportError extends Error {}

/** Facts that outrank those of the snapshot. */
export type ImportOverrides = Pick<Layer['fields'], 'dialect' | 'memory'>;

export interface Imported {
  readonly stunePath: string;
  /** Plain text with aligned columns. */
  readonly summary: readonly string[];
  readonly nextCommands: readonly string[];
}

const EMPTY_DISK: Disk = { read: () => MISSING, list: () => MISSING, stamp: () => undefined };

/** Resolves one of the server's files as a check would, before any of them is on the disk. */
function loadUnwritten(files: ProjectFiles, name: string, overrides: readonly Layer[] = []): Subject {
  const workspace = new Workspace(EMPTY_DISK);
  for (const [other, bytes] of files) {
    const source = decode(bytes);
    if (!('reason' in source)) workspace.setBuffer(resolve('/', other), source);
  }
  const path = resolve('/', name);
  const read = workspace.read(path);
  return workspace.load({ path, source: 'reason' in read ? { text: '', encoding: PLAIN } : read, overrides });
}

function runningKernelOf({ tree, dialect, memoryBytes }: ObservedServer): RunningKernel {
  const current = posix.join(posix.dirname(tree.stunePath), RUNNING_STUNE_NAME);
  const declared = { origin: 'the snapshot', fields: { dialect, memory: memoryBytes }, rules: [], faults: [] };
  const subject = loadUnwritten(tree.files, tree.files.has(current) ? current : tree.stunePath, [declared]);
  const tuning = tuningOf(subject, memoryBytes);
  const limit = (name: string): number => {
    const own = nameOn(subject.dictionary.dialect.id, name) ?? name;
    return ceilingsOf(tuning, [own])[own] ?? Infinity;
  };
  const threshold = tuning.boot?.pagingThresholdBytes ?? limit('GPGSHI') * PAGE_BYTES;
  return {
    kernel: tuning.kernel,
    pagingThresholdBytes: threshold < Infinity ? threshold : undefined,
    definitions: checksumOfDefinitions(subject.dictionary.tree),
    limit,
  };
}

/** Throws a SnapshotRefusal. It touches no disk. */
export function projectFromSnapshot(bytes: Buffer, { dialect, memory }: ImportOverrides = {}): Project {
  if (bytes.length > MAX_FILE_BYTES) throw new SnapshotRefusal(`${TOO_LARGE.reason}.`);
  try {
    const observed = readServer(bytes, dialect);
    const server = { ...observed, memoryBytes: memory ?? observed.memoryBytes };
    return projectOf(server, runningKernelOf(server));
  } catch (error) {
    const cause = error instanceof SnapshotRefusal && likelyDamage(bytes);
    throw cause ? new SnapshotRefusal(`${error.message} ${cause}`) : error;
  }
}

function readSnapshot(file: string): Buffer {
  const stats = statOf(file);
  if (stats && !stats.isFile()) throw new SnapshotRefusal('is not a regular file.');
  if (stats && stats.size > MAX_FILE_BYTES) throw new SnapshotRefusal(`${TOO_LARGE.reason}.`);
  try {
    return readFileSync(file);
  } catch (error) {
    throw new SnapshotRefusal(`cannot be read (${causeOf(error)}).`);
  }
}

export async function importSnapshot(file: string, folder: string, overrides?: ImportOverrides): Promise<Imported> {
  try {
    checkFolderIsFree(resolve(folder));
    const project = projectFromSnapshot(readSnapshot(file), overrides);
    await withSignalsDelayed(() => {
      writeFolder(folder, project.files);
    });
    return {
      stunePath: resolve(folder, project.server.tree.stunePath),
      summary: summaryOf(project, folder, describeServer(loadUnwritten(project.files, project.server.tree.stunePath))),
      nextCommands: nextCommandsFor(project, folder),
    };
  } catch (error) {
    if (error instanceof SnapshotRefusal) throw new ImportError(`${legible(file)} ${error.message}`);
    if (error instanceof WriteError) throw new ImportError(`${legible(folder)} ${error.message}.`);
    throw error;
  }
}
