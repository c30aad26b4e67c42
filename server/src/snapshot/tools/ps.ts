import { posix } from 'node:path';
import { KIB, PAGE_BYTES } from '../../text/size';
import { linesOf, numberIn, readRow, secondsIn, type Row } from './columns';

export interface ListedProcess {
  readonly pid: number;
  readonly command: string;
  readonly user?: string;
  readonly isRoot: boolean;
  /** Both sizes include program text and shared segments. */
  readonly virtualBytes?: number;
  readonly residentBytes?: number;
  readonly cpuSeconds: number;
}

/** The columns up to TIME, TIME, and the command, which may hold blanks. */
const PROCESS_LINE = /^(.*?)(?<![\d:-])((?:\d+-)?\d+:\d\d(?::\d\d)?)\s+(\S.*)$/;
/** A 32-bit address space has at most this many digits in KiB. */
const SIZE_DIGITS = 7;

const times = (count: number | undefined, unit: number | undefined): number | undefined =>
  count === undefined || unit === undefined ? undefined : count * unit;

/** Where RSS and SZ touch and both are too wide, the spare digits are those of RSS. */
function sizesIn(row: Row, line: string): (number | undefined)[] {
  const [resident = '', size = ''] = [row.get('RSS'), row.get('SZ')];
  const both = resident + size;
  const cut = size.length > SIZE_DIGITS && line.includes(both) ? both.length - SIZE_DIGITS : resident.length;
  return [both.slice(0, cut), both.slice(cut)].map(numberIn);
}

/** Reads `ps -ely`, `ps -el` or `ps -o`. Without -y, SZ is in pages only where `countsPages` says so. */
export function readProcesses(output: string | undefined, countsPages: boolean): ListedProcess[] {
  const lines = linesOf(output);
  const heading = lines.find((line) => /\bPID\b.*\bTIME\b/.test(line))?.replace(/\bTIME\b.*/, '');
  if (heading === undefined) return [];
  const pageBytes = countsPages ? PAGE_BYTES : undefined;
  const sizeUnit = /\sRSS\s/.test(heading) ? KIB : pageBytes;
  return lines.flatMap((line) => {
    const [, columns = '', time = '', command = ''] = PROCESS_LINE.exec(line) ?? [];
    const row = readRow(heading, columns);
    const [pid, cpuSeconds] = [numberIn(row.get('PID')), secondsIn(time)];
    if (pid === undefined || cpuSeconds === undefined) return [];
    const [resident, size] = sizesIn(row, columns);
    const user = row.get('RUSER') ?? row.get('UID');
    return {
      pid,
      command: posix.basename(command.trim()) || command,
      user,
      isRoot: user === '0' || user === 'root',
      virtualBytes: times(numberIn(row.get('VSZ')), KIB) ?? times(size, sizeUnit),
      residentBytes: times(resident, KIB),
      cpuSeconds,
    };
  });
}

/** Whether `output` has more rows than were read from it. A process that has ended may have no figures. */
export function hasUnreadRows(output: string | undefined, read: readonly ListedProcess[]): boolean {
  const isAlive = (text: string): boolean => !text.includes('defunct');
  const rows = linesOf(output).filter(isAlive).length - 1;
  return read.filter(({ command }) => isAlive(command)).length < rows;
}

/** The long list has RSS. The POSIX list has the real user, whom MAXUP counts, and a size in a certain unit. */
export function mergeLists(long: readonly ListedProcess[], standard: readonly ListedProcess[]): ListedProcess[] {
  if (long.length === 0) return [...standard];
  const byPid = new Map(standard.map((process) => [process.pid, process]));
  return long.map((process) => {
    const { user = process.user, virtualBytes = process.virtualBytes, isRoot = false } = byPid.get(process.pid) ?? {};
    return { ...process, user, virtualBytes, isRoot: isRoot || process.isRoot };
  });
}
