// How the server was when its snapshot was taken. It needs no simulation, and outranks one.
import { knownFigure } from '../catalog/curve';
import { HEALTH_THRESHOLDS } from '../catalog/system-v/health';
import { isVmName } from '../catalog/unixware7/vm';
import type { Machine } from '../machine/machine';
import { type MemoryState, memoryStateOf, isShort } from '../model/measured/memory-state';
import type { KernelTable, MeasuredServer } from '../model/measured/schema';
import { COUNTED } from '../model/workload/in-use';
import { type SettingChange, changesSince, runningSettings } from '../resolve/changed-settings';
import { namesOn } from '../resolve/in-use';
import type { Subject } from '../resolve/subject';
import { IMPORTED_STUNE_NAME } from '../syntax/paths';
import { listOf } from '../text/english';
import { formatBytes } from '../text/size';

/** What was measured of one part of the server. */
export interface Reading {
  readonly part: 'memory' | 'swap' | 'processors' | 'table';
  /** A clause with no figure: `the server was swapping`. */
  readonly label: string;
  /** The same clause with its figures. */
  readonly clause: string;
  /** What to do about it. Only trouble has advice. */
  readonly advice?: string;
  /** The tunables that limit a table. */
  readonly limits?: readonly string[];
  /** What has changed since, in words that follow "before". The reading then describes the past. */
  readonly before?: string;
}

const MEMORY_LABELS: Readonly<Record<MemoryState, string>> = {
  enough: 'the server had enough memory',
  tight: 'the server had just enough memory',
  paging: 'the server was paging',
  swapping: 'the server was swapping',
};

const TABLE_NAMES: Readonly<Record<KernelTable, string>> = {
  processes: 'processes',
  inodes: 'inodes',
  openFiles: 'open files',
};

export const isTrouble = ({ advice }: Reading): boolean => advice !== undefined;
/** Trouble that nothing has been done about. */
export const isStanding = (reading: Reading): boolean => isTrouble(reading) && reading.before === undefined;

export function lacks(health: readonly Reading[], part: Reading['part']): boolean {
  return health.some((reading) => reading.part === part && isStanding(reading));
}

function readMemory(server: MeasuredServer): Reading | undefined {
  const state = memoryStateOf(server);
  if (!state) return undefined;
  const label = MEMORY_LABELS[state];
  const free = server.freeMemory === undefined ? undefined : formatBytes(server.freeMemory);
  if (!isShort(state)) return { part: 'memory', label, clause: free ? `${label}, with ${free} free` : label };
  const clause = free ? `${label}, with ${free} of memory free` : label;
  return { part: 'memory', label, clause, advice: 'Add memory, or run fewer programs at once.' };
}

function readSwap({ swap, freeSwap }: MeasuredServer): Reading | undefined {
  if (!swap || freeSwap === undefined) return undefined;
  const clause = `swap was ${Math.floor(100 * (1 - freeSwap / swap))}% full`;
  if (freeSwap >= HEALTH_THRESHOLDS.freeSwap.value * swap)
    return { part: 'swap', label: 'there was enough swap', clause };
  return {
    part: 'swap',
    label: 'swap was nearly full',
    clause: `${clause}, with ${formatBytes(freeSwap)} of ${formatBytes(swap)} free`,
    advice: 'New processes are refused when it is full. Add swap.',
  };
}

/** The swap that the server was using, at the declared load. Added memory can take as much off it as its own size. */
export function swapInUse({ server, memoryBytes = 0, scale = 1 }: Machine): number {
  const { memory = 0, swap = 0, freeSwap = 0 } = server ?? {};
  return Math.max(0, (swap - freeSwap) * scale - Math.max(0, memoryBytes - memory));
}

export const segmentBytes = ({ inUse }: Machine): number => inUse?.sharedMemory ?? inUse?.largestSegment ?? 0;

/** A server can have more in its segments than it has memory, so only a smaller memory than its own is a fault. */
export const memoryForSegments = (machine: Machine): number =>
  Math.min(segmentBytes(machine), machine.server?.memory ?? Infinity);

function declaredSwapBytes({ swap, workload, server }: Machine): number {
  const devices = swap ?? (workload?.workload.imported ? workload.workload.swap : undefined);
  return devices?.reduce((sum, { size }) => sum + size, 0) ?? server?.swap ?? 0;
}

/** For more load, or less swap, than the server had. */
function readDeclaredSwap(machine: Machine): Reading | undefined {
  const [needed, present] = [swapInUse(machine), declaredSwapBytes(machine)];
  if (needed <= present) return undefined;
  const label = 'more swap was in use than the declared machine can spare';
  const { scale = 1, server: { swap = 0, freeSwap = 0 } = {} } = machine;
  const load = scale === 1 ? '' : ` at ${scale} times the load`;
  const advice = `The declared machine needs ${formatBytes(needed)} of swap${load}, and has ${formatBytes(present)}. Add swap.`;
  return { part: 'swap', label, clause: `${formatBytes(swap - freeSwap)} of swap was in use`, advice };
}

function readProcessors({ processors, busyPercent, waitPercent }: MeasuredServer): Reading | undefined {
  if (busyPercent === undefined || waitPercent === undefined) return undefined;
  const were = processors === 1 ? 'the processor was' : 'the processors were';
  const { idlePercent: leastIdle, waitPercent: mostWaiting } = HEALTH_THRESHOLDS;
  const waiting =
    waitPercent > mostWaiting.value ? `, and waited for disks ${Math.round(waitPercent)}% of the time` : '';
  const clause = `${were} ${Math.round(busyPercent)}% busy${waiting}`;
  if (100 - busyPercent - waitPercent > leastIdle.value || waitPercent > mostWaiting.value)
    return { part: 'processors', label: `${were} not the limit`, clause };
  const advice = 'No tunable cures that. Add a processor, or move some work to another time.';
  return { part: 'processors', label: `${were} never idle`, clause, advice };
}

function readOverflow({ dictionary }: Subject, table: KernelTable): Reading {
  const limits = COUNTED[table].limits.flatMap((name) => namesOn(dictionary.dialect.id, name));
  const clause = `the table of ${TABLE_NAMES[table]} overflowed`;
  return { part: 'table', label: clause, clause, limits, advice: `Raise ${limits[0] ?? 'its limit'}.` };
}

/** Whether a change can be what a reading in trouble asks for. One in the wrong direction cannot. */
function mayCure(
  { part, limits }: Reading,
  { name, definition, before, after }: SettingChange,
  subject: Subject,
): boolean {
  const [old, now] = [before, after].map((setting) => setting?.value ?? knownFigure(definition?.default, undefined));
  // 0 means automatic, which may be more or less.
  const [mayRise, mayFall] = old && now ? [now > old, now < old] : [true, true];
  if (part === 'table') return mayRise && limits?.includes(name) === true;
  if (part !== 'memory') return false;
  return subject.dictionary.hasVmModel ? isVmName(name) : mayFall && definition?.builtIn?.reservesBytes !== undefined;
}

/** What the user has declared or changed that the reading depends on. */
function changeSince(reading: Reading, subject: Subject, server: MeasuredServer): string | undefined {
  const { memoryBytes = 0, scale = 1, workload } = subject.machine;
  const { memory = Infinity, swap = Infinity, processors = Infinity } = server;
  const { part } = reading;
  if (memoryBytes > memory && (part === 'memory' || part === 'swap'))
    return `memory was raised from ${formatBytes(memory)} to ${formatBytes(memoryBytes)}`;
  if (!isTrouble(reading)) return undefined;
  if (scale < 1) return 'the load was lowered';
  const swapBytes = declaredSwapBytes(subject.machine);
  if (part === 'swap' && swapBytes > swap) return `swap was raised to ${formatBytes(swapBytes)}`;
  const { imported, cpus = 0 } = workload?.workload ?? {};
  if (part === 'processors' && imported && cpus > processors) return 'a processor was added';
  // A higher limit is the cure for an overflow, even if it was waiting on the server already.
  const from = part === 'table' ? runningSettings(subject) : subject.settingsBeside(IMPORTED_STUNE_NAME);
  const names = changesSince(from, subject)
    .filter((change) => mayCure(reading, change, subject))
    .map(({ name }) => name);
  return names.length > 0 ? `the change to ${listOf(names, 'and')}` : undefined;
}

/** What was measured holds for the server's stune, and for a script that is run on it. */
export function measuredServerOf({ machine, document, script }: Subject): MeasuredServer | undefined {
  return document.kind === 'stune' && (!script || script.base) ? machine.server : undefined;
}

/** Standing trouble comes first. */
export function healthOf(subject: Subject): Reading[] {
  const server = measuredServerOf(subject);
  if (!server) return [];
  const overflows = (server.overflowed ?? []).map((table) => readOverflow(subject, table));
  const rankOf = (reading: Reading): number => Number(isTrouble(reading)) + Number(isStanding(reading));
  const readings = [readMemory(server), readSwap(server), readProcessors(server), ...overflows].flatMap((reading) =>
    reading ? { ...reading, before: changeSince(reading, subject, server) } : [],
  );
  const ofDeclared = lacks(readings, 'swap') ? undefined : readDeclaredSwap(subject.machine);
  return [...readings, ...(ofDeclared ? [ofDeclared] : [])].sort((a, b) => rankOf(b) - rankOf(a));
}

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

/** `2 March 2026` */
export function describeDay(date: string): string {
  const [year = 0, month = 0, day = 0] = date.split(/\D/).map(Number);
  return `${day} ${MONTHS[month - 1] ?? ''} ${year}`;
}

/** Opens a sentence with the date of the snapshot. */
export function dated({ machine }: Subject, clause: string): string {
  const date = machine.server?.date;
  return `${date === undefined ? 'When the snapshot was taken,' : `On ${describeDay(date)},`} ${clause}`;
}

/** The server's memory, if the workload was fitted to it while it was short. That workload is the most that it can need. */
export function memoryThatWasShort({ machine: { server, workload } }: Subject): number | undefined {
  return server && workload?.workload.imported && isShort(memoryStateOf(server)) ? server.memory : undefined;
}
