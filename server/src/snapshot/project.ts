// From an observed server to the files of a project.
import { Buffer } from 'node:buffer';
import { isValiError } from 'valibot';
import { usesOf, type InUse } from '../model/workload/in-use';
import { MAX_PROCESSES } from '../model/workload/limits';
import { DIALECTS } from '../syntax/dialect';
import { CONFIG_NAME } from '../syntax/paths';
import { spellSize } from '../text/size';
import { countInUse } from './count-in-use';
import { fitWorkload, type FittedWorkload } from './fit/fit';
import { cautionFor, notesOnFit, notesOnGaps } from './notes';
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
/** The fit may divide a very large process, or add one for memory that none explains. */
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

const spellKnown = (bytes: number | undefined): string | undefined =>
  bytes === undefined ? undefined : spellSize(bytes);

/** A workload, or why there is none. One that cannot be simulated would count as "not checked" for ever. */
function tryFit(server: ObservedServer, running: RunningKernel): { fitted?: FittedWorkload; obstacle?: string } {
  const { dialect = 'unixware7', processes } = server;
  if (dialect !== 'unixware7')
    return { obstacle: `the simulation describes UnixWare 7 and not ${DIALECTS[dialect].title}` };
  if (!running.kernel) return { obstacle: 'the files define none of the tunables that the simulation describes' };
  if (!processes.some(({ virtualBytes }) => virtualBytes))
    return { obstacle: 'the snapshot does not show the sizes of the processes' };
  if (processes.length > MOST_SIMULATED)
    return { obstacle: `the import simulates at most ${MOST_SIMULATED} processes` };
  try {
    return { fitted: fitWorkload(server, running.kernel, running) };
  } catch (error) {
    if (!isValiError(error)) throw error;
    return { obstacle: `the figures are beyond what a workload can hold (${error.message})` };
  }
}

export function projectOf(server: ObservedServer, running: RunningKernel): Project {
  const counted = countInUse(server, running);
  const { inUse } = counted;
  const { fitted, obstacle } = tryFit(server, running);
  const isCounted = usesOf(inUse).length > 0;
  const config = jsonFile({
    dialect: server.dialect,
    memory: spellKnown(server.memoryBytes),
    workload: fitted && !fitted.unreliable ? WORKLOAD_NAME : undefined,
    inUse: isCounted
      ? { ...inUse, largestProcess: spellKnown(inUse.largestProcess), largestSegment: spellKnown(inUse.largestSegment) }
      : undefined,
  });
  const files = new Map([...server.tree.files, [CONFIG_NAME, config]]);
  if (fitted) {
    const description = `Fitted to a snapshot${server.date ? ` of ${server.date}` : ''}. ${cautionFor(fitted)}`;
    files.set(WORKLOAD_NAME, jsonFile({ name: server.hostName, description, ...fitted.source }));
  }
  const notes = [
    ...server.notes,
    ...notesOnGaps(server, inUse),
    ...counted.notes,
    ...(fitted ? notesOnFit(server, fitted) : [`There is no workload, because ${obstacle}.`]),
  ];
  return { server, files, inUse, fitted, notes };
}
