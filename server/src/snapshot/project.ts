// From an observed server to the files of a project.
import { Buffer } from 'node:buffer';
import { posix } from 'node:path';
import { isValiError } from 'valibot';
import type { MeasuredServer } from '../model/measured/schema';
import { usesOf, type InUse } from '../model/workload/in-use';
import { MAX_PROCESSES } from '../model/workload/limits';
import { CONFIG_NAME, IMPORTED_STUNE_NAME } from '../syntax/paths';
import { spellSize } from '../text/size';
import { countInUse } from './count-in-use';
import { fitWorkload, type FittedWorkload } from './fit/fit';
import { measurementsOf, missingParts } from './measurements';
import { cautionFor, notesOnFit, notesOnGaps, notModelled } from './notes';
import type { RunningKernel } from './running';
import type { ObservedServer } from './server';
import type { ProjectFiles } from './tree-files';

export interface Project {
  readonly server: ObservedServer;
  readonly files: ProjectFiles;
  readonly inUse: InUse;
  readonly fitted?: FittedWorkload;
  /** What was guessed or left out. */
  readonly notes: readonly string[];
}

export const WORKLOAD_NAME = 'server.workload.json';
/** The fit may divide a very large process. */
const MOST_SIMULATED = MAX_PROCESSES - 500;

/** The items of a list take a line each, so that groups can be compared at a glance. */
function jsonFile(fields: Readonly<Record<string, unknown>>): Buffer {
  const oneLine = (item: unknown): string => JSON.stringify(item, null, 1).replace(/\n */g, ' ');
  const spell = (value: unknown): string =>
    Array.isArray(value) && value.length > 0
      ? `[\n${value.map((item) => `  ${oneLine(item)}`).join(',\n')}\n]`
      : JSON.stringify(value, null, 2);
  const entries = Object.entries(fields).filter(([, value]) => value !== undefined);
  const body = entries.map(([key, value]) => `"${key}": ${spell(value)}`).join(',\n');
  return Buffer.from(`{\n${body.replace(/^/gm, '  ')}\n}\n`);
}

const SIZE_FIELDS = [
  'largestProcess',
  'largestSegment',
  'sharedMemory',
  'memory',
  'freeMemory',
  'pagingThreshold',
  'swap',
  'freeSwap',
];

function withSizesSpelled(figures: object): Record<string, unknown> {
  const spell = (key: string, value: unknown): unknown =>
    typeof value === 'number' && SIZE_FIELDS.includes(key) ? spellSize(Math.round(value)) : value;
  return Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, spell(key, value)]));
}

/** A workload, or why there is none. Neither, where the model does not describe the system. */
function tryFit(
  server: ObservedServer,
  measured: MeasuredServer,
  running: RunningKernel,
): { fitted?: FittedWorkload; obstacle?: string } {
  const { processes, isImage } = server;
  if (!running.kernel || isImage) return {};
  if (!processes.some(({ virtualBytes }) => virtualBytes))
    return { obstacle: 'the snapshot does not show the sizes of the processes' };
  if (processes.length > MOST_SIMULATED)
    return { obstacle: `the import simulates at most ${MOST_SIMULATED} processes` };
  try {
    return { fitted: fitWorkload(server, measured, running.kernel, running) };
  } catch (error) {
    if (!isValiError(error)) throw error;
    return { obstacle: `the figures are beyond what a workload can hold (${error.message})` };
  }
}

export function projectOf(server: ObservedServer, running: RunningKernel): Project {
  const counted = countInUse(server, running);
  const { inUse } = counted;
  const measured = measurementsOf(server, running);
  const { fitted, obstacle } = tryFit(server, measured, running);
  const isModelled = fitted !== undefined && !fitted.unreliable;
  const missing = server.isImage ? [] : missingParts(server, measured, inUse, !isModelled && !!running.kernel);
  const config = jsonFile({
    ...withSizesSpelled({ dialect: server.dialect, memory: server.memoryBytes }),
    workload: isModelled ? WORKLOAD_NAME : undefined,
    inUse: usesOf(inUse).length > 0 ? withSizesSpelled(inUse) : undefined,
    server: server.isImage
      ? undefined
      : withSizesSpelled({ ...measured, missing: missing.length > 0 ? missing : undefined }),
  });
  const { files: copied, stunePath } = server.tree;
  const files = new Map([...copied, [CONFIG_NAME, config]]);
  files.set(posix.join(posix.dirname(stunePath), IMPORTED_STUNE_NAME), copied.get(stunePath) ?? Buffer.alloc(0));
  if (isModelled)
    files.set(WORKLOAD_NAME, jsonFile({ name: server.hostName, description: cautionFor(fitted), ...fitted.source }));
  const notes = [
    ...server.notes,
    ...notesOnGaps(server, missing),
    ...counted.notes,
    ...(fitted ? notesOnFit(server, fitted) : []),
    ...(obstacle ? [notModelled(obstacle)] : []),
  ];
  return { server, files, inUse, fitted: isModelled ? fitted : undefined, notes };
}
