// Processes grouped by command, with what ps shows of their memory and their work.
import { excerpt } from '../../text/encoding';
import { groupBy } from '../../text/group';
import type { ObservedServer } from '../server';
import type { ListedProcess } from '../tools/ps';
import { attachSegments } from './segments';

/** Sizes are for the whole group. They leave out its segments, but count program text once for each process. */
export interface CommandGroup {
  readonly name: string;
  readonly count: number;
  /** Each of its commands runs once, as a daemon does, however many users there are. */
  readonly isLone: boolean;
  readonly residentBytes: number;
  readonly virtualBytes: number;
  /** Of one processor, for the whole group. */
  readonly cpuPercent: number;
  readonly segmentSizes: readonly number[];
}

/** The rest become two groups, so that the file stays readable. */
const MOST_GROUPS = 20;
/** The least that SHMSEG can be. The processes of one command may each have segments of their own. */
const MOST_SEGMENTS_IN_GROUP = 6;

export function sumOf<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + measure(item), 0);
}

/**
 * The rise in TIME between the two lists. TIME counts whole seconds and misses commands that have ended, so the
 * rest of `totalPercent` is shared out by the time that each process has used in its life.
 */
function cpuMeter(server: ObservedServer, totalPercent: number): (process: ListedProcess) => number {
  const { processes, earlierProcesses, intervalSeconds } = server;
  const earlier = new Map(earlierProcesses.map(({ pid, cpuSeconds }) => [pid, cpuSeconds]));
  const measured = ({ pid, cpuSeconds }: ListedProcess): number => {
    const rise = earlier.size > 0 ? cpuSeconds - (earlier.get(pid) ?? 0) : 0;
    return (100 * Math.max(0, rise)) / intervalSeconds;
  };
  const lifelong = ({ cpuSeconds }: ListedProcess): number => cpuSeconds + 0.5;
  const measuredTotal = sumOf(processes, measured);
  const rest = Math.max(0, totalPercent - measuredTotal) / sumOf(processes, lifelong);
  return (process) => measured(process) + rest * lifelong(process);
}

function merged(groups: readonly CommandGroup[], isLone: boolean): CommandGroup {
  return {
    name: isLone ? '(other daemons)' : '(other commands)',
    isLone,
    count: sumOf(groups, ({ count }) => count),
    residentBytes: sumOf(groups, ({ residentBytes }) => residentBytes),
    virtualBytes: sumOf(groups, ({ virtualBytes }) => virtualBytes),
    cpuPercent: sumOf(groups, ({ cpuPercent }) => cpuPercent),
    segmentSizes: [],
  };
}

/** `totalCpuPercent` is what all processes are known to want together, as a percentage of one processor. */
export function groupProcesses(server: ObservedServer, totalCpuPercent: number): CommandGroup[] {
  const { segments, privateBytes } = attachSegments(server.processes, server.ipc.segments ?? []);
  const cpuOf = cpuMeter(server, totalCpuPercent);
  const virtualOf = (process: ListedProcess): number => privateBytes.get(process) ?? 0;
  // Brackets are kept for the names of groups that are no command.
  const nameOf = ({ command }: { command: string }): string => excerpt(command).replace(/^\((.*)\)$/, '$1');
  const byCommand = groupBy(server.processes, nameOf);
  // Where no command runs twice, nothing tells the users' processes from the daemons, so all of them grow.
  const hasUsers = byCommand.size < server.processes.length;
  const groups = [...byCommand].map(([name, members]): CommandGroup => {
    const sizes = segments.filter((segment) => nameOf(segment) === name).map(({ bytes }) => bytes);
    const foldedBytes = sumOf(sizes.slice(MOST_SEGMENTS_IN_GROUP), (bytes) => bytes);
    return {
      name,
      count: members.length,
      isLone: hasUsers && members.length === 1,
      residentBytes: foldedBytes + sumOf(members, (one) => Math.min(one.residentBytes ?? Infinity, virtualOf(one))),
      virtualBytes: foldedBytes + sumOf(members, virtualOf),
      cpuPercent: sumOf(members, cpuOf),
      segmentSizes: sizes.slice(0, MOST_SEGMENTS_IN_GROUP),
    };
  });
  groups.sort((a, b) => b.residentBytes - a.residentBytes);
  const isNotable = ({ segmentSizes, cpuPercent }: CommandGroup, rank: number): boolean =>
    rank < MOST_GROUPS || segmentSizes.length > 0 || cpuPercent >= 10;
  const rest = groups.filter((group, rank) => !isNotable(group, rank));
  return [
    ...groups.filter(isNotable),
    ...[...groupBy(rest, ({ isLone }) => isLone)].map(([isLone, alike]) => merged(alike, isLone)),
  ];
}
