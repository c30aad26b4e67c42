// All that a snapshot shows of one server. What a tool did not say is absent.
import type { Buffer } from 'node:buffer';
import { DIALECTS, type DialectId } from '../syntax/dialect';
import { excerpt } from '../text/encoding';
import { listOf } from '../text/english';
import { likelyDamage, readTranscript, type Part } from './parts';
import { SnapshotRefusal, TAKE_AGAIN } from './refusal';
import { linesOf, secondsIn } from './tools/columns';
import { readDate } from './tools/date';
import { readMemory, readProcessorCount, readSwap, type ListedSwap } from './tools/hardware';
import { readIpc, type Ipc } from './tools/ipcs';
import { hasUnreadRows, mergeLists, readProcesses, type ListedProcess } from './tools/ps';
import { readSar, type SarFigures, type Tables, readTables } from './tools/sar';
import { dialectOfUname, releaseOfUname } from './tools/uname';
import { isTreePart, readServerTree, type ServerTree } from './tree-files';

export interface ObservedServer {
  readonly hostName?: string;
  readonly uname?: string;
  readonly release?: string;
  /** `2026-03-02T10:00` */
  readonly date?: string;
  readonly dialect?: DialectId;
  readonly tree: ServerTree;
  readonly memoryBytes?: number;
  readonly cpus?: number;
  readonly swap: readonly ListedSwap[];
  readonly ipc: Ipc;
  readonly processes: readonly ListedProcess[];
  /** That list is not whole. */
  readonly hasUnreadProcesses?: boolean;
  /** The same list, `intervalSeconds` before. */
  readonly earlierProcesses: readonly ListedProcess[];
  readonly intervalSeconds: number;
  readonly sar: SarFigures;
  readonly tables: Tables;
  /** The script ran on another machine, so only the files are the server's. */
  readonly isImage: boolean;
  readonly notes: readonly string[];
}

const DAY_SECONDS = 86_400;
/** How long the script sleeps between its two lists of processes. */
const LEAST_INTERVAL_SECONDS = 56;
const TOOL = /^(?:uname|date|memsize|hinv|psrinfo|swap|ipcs|processes|ps|sar)\b/;

/** Only a part that is whole, of a command that succeeded, is believed. */
function outputsOf(parts: readonly Part[], command: string): (string | undefined)[] {
  return parts
    .filter((part) => part.command === command)
    .map(({ status, output }) => (status === 0 ? output : undefined));
}

function lineOf(parts: readonly Part[], command: string): string | undefined {
  const [line] = linesOf(outputsOf(parts, command)[0]);
  return line === undefined ? undefined : excerpt(line.trim(), 60);
}

/** A damaged part that cannot be told to be a tool's may be a file, and a file must not be lost. */
function noteOnDamage(parts: readonly Part[]): string[] {
  const damaged = parts.filter((part) => part.status === undefined && !isTreePart(part));
  const vital = damaged.find(({ command }) => !TOOL.test(command) || command === 'uname -srv');
  if (vital)
    throw new SnapshotRefusal(`is damaged: "${excerpt(vital.command)}" did not arrive byte for byte. ${TAKE_AGAIN}`);
  const tools = new Set(
    damaged.map(({ command }) => (command === 'processes' ? 'ps' : (TOOL.exec(command)?.[0] ?? ''))),
  );
  return tools.size > 0 ? [`Some output of ${listOf([...tools], 'and')} was damaged on the way, and is left out.`] : [];
}

function intervalOf(parts: readonly Part[]): number {
  const [before, after] = outputsOf(parts, 'date -u +%T').map((output) => secondsIn(output?.trim() ?? ''));
  const measured = before === undefined || after === undefined ? 0 : (after - before + DAY_SECONDS) % DAY_SECONDS;
  return Math.max(LEAST_INTERVAL_SECONDS, measured);
}

function readTools(parts: readonly Part[], dialect?: DialectId): Omit<ObservedServer, 'tree' | 'notes' | 'isImage'> {
  const output = (command: string): string | undefined => outputsOf(parts, command)[0];
  const uname = lineOf(parts, 'uname -srv');
  const release = releaseOfUname(uname ?? '', output('uname -X'), dialect);
  // OpenServer 6 has UnixWare's kernel, but its ps may follow OpenServer 5.
  const countsPages = dialect === 'svr4' || (dialect === 'unixware7' && !release?.startsWith('OpenServer'));
  const report = (letter: string): string | undefined => output(`sar -${letter} 8 1`);
  const [first, second] = outputsOf(parts, 'processes');
  const lists = [second, output('ps -e -o pid,ruser,vsz,time,comm'), first];
  const read = lists.map((list) => readProcesses(list, countsPages));
  const [later = [], standard = [], earlier = []] = read;
  const used = read.findIndex((list) => list.length > 0);
  const processes = mergeLists(later, standard);
  return {
    hostName: lineOf(parts, 'uname -n'),
    uname,
    release,
    date: readDate(lineOf(parts, 'date')),
    dialect,
    memoryBytes: readMemory(output('memsize'), output('hinv')),
    cpus: readProcessorCount(output('psrinfo -n'), output('uname -X')),
    swap: readSwap(output('swap -l')),
    ipc: readIpc(output('ipcs -b'), output('ipcs -mo'), output('ipcs -mp')),
    processes: processes.length > 0 ? processes : earlier,
    hasUnreadProcesses: hasUnreadRows(lists[used], read[used] ?? []),
    earlierProcesses: processes.length > 0 ? earlier : [],
    intervalSeconds: intervalOf(parts),
    sar: readSar(report, dialect),
    tables: readTables(report('v')),
  };
}

/** `declared` outranks the system that the snapshot names. */
export function readServer(bytes: Buffer, declared?: DialectId): ObservedServer {
  const { parts, hasEarlier } = readTranscript(bytes);
  const damage = noteOnDamage(parts).map((note) => [note, likelyDamage(bytes) ?? []].flat().join(' '));
  const uname = lineOf(parts, 'uname -srv');
  const hasModules = parts.some(({ command }) => command === 'ls etc/conf/mtune.d');
  const named = dialectOfUname(uname ?? '', hasModules);
  const isForeign = uname !== undefined && named === undefined;
  if (isForeign && !declared) {
    const known = Object.values(DIALECTS).map(({ title }) => title);
    throw new SnapshotRefusal(
      `comes from "${uname}", a system that Tunelens does not know. It knows ${listOf(known, 'and')}. ` +
        'If the files are from one of those, name it with --dialect to import the files alone.',
    );
  }
  const tree = readServerTree(parts);
  const notes = [
    ...(hasEarlier ? ['The file holds several snapshots. The last one was imported.'] : []),
    ...(isForeign ? [`The script ran on "${uname}", so only the files were imported.`] : damage),
    ...tree.notes,
  ];
  return { ...readTools(isForeign ? [] : parts, declared ?? named), tree, notes, isImage: isForeign };
}
