import { type KernelTable, KERNEL_TABLES } from '../../model/measured/schema';
import type { InUse } from '../../model/workload/in-use';
import type { DialectId } from '../../syntax/dialect';
import { PAGE_BYTES } from '../../text/size';
import { linesOf, numberIn, readRow, wordsOf } from './columns';

/** What sar reported. Rates are for one second, and percentages are of all processors. */
export interface SarFigures {
  readonly busyPercent?: number;
  readonly waitPercent?: number;
  readonly freeBytes?: number;
  readonly pageIns?: number;
  readonly pageOuts?: number;
  readonly swapOuts?: number;
  readonly readAndWrittenBytes?: number;
  readonly kernelBytes?: number;
}

/** From `sar -v`. */
export interface Tables {
  readonly inUse: Pick<InUse, 'openFiles' | 'inodes' | 'recordLocks'>;
  /** Absent if the report could not be read. */
  readonly overflowed?: KernelTable[];
  /** There is a report, and it tells nothing of any table. */
  readonly isUnreadable?: boolean;
}

const TIME_OF_DAY = /^\d\d:\d\d:\d\d/;

/** The sum of some columns in the one sample that the script asks for. */
function sumOf(output: string | undefined, ...names: readonly string[]): number | undefined {
  const [heading = '', sample = ''] = linesOf(output).filter((line) => TIME_OF_DAY.test(line));
  const row = readRow(heading, sample);
  const figures = names.flatMap((name) => numberIn(row.get(name)) ?? []);
  return figures.length === names.length ? figures.reduce((sum, figure) => sum + figure) : undefined;
}

/** `sar -k` has a row for each size of allocation, which ends in these four columns, and perhaps a total. */
function kernelBytesIn(output: string | undefined): number | undefined {
  const lines = linesOf(output);
  const start = lines.findIndex((line) => /\bmem +alloc +succ +fail *$/.test(line));
  const rows = start < 0 ? [] : lines.slice(start + 1);
  const total = rows.find((line) => /\btotal\b/i.test(line));
  const sizes = (total ? [total] : rows).flatMap((line) => numberIn(wordsOf(line).at(-4)) ?? []);
  return sizes.length > 0 ? sizes.reduce((sum, size) => sum + size) : undefined;
}

const TABLE_HEADINGS: Readonly<Record<KernelTable, string>> = {
  processes: 'proc-sz',
  inodes: 'inod-sz',
  openFiles: 'file-sz',
};

/** A size is `61/127`, of which the first figure is in use. The `ov` or `fail` after it counts that table's overflows. */
export function readTables(output: string | undefined): Tables {
  const [names = [], cells = []] = linesOf(output)
    .filter((line) => TIME_OF_DAY.test(line))
    .map((line) => wordsOf(line.replace(/ *\/ */g, '/')));
  const cellAfter = (heading: string, offset: number): string | undefined =>
    names.length === cells.length && names.includes(heading) ? cells[names.indexOf(heading) + offset] : undefined;
  const used = (heading: string): number | undefined => numberIn(/^(\d+)\/\d+$/.exec(cellAfter(heading, 0) ?? '')?.[1]);
  const overflows = (table: KernelTable): number | undefined =>
    ['ov', 'fail'].includes(names[names.indexOf(TABLE_HEADINGS[table]) + 1] ?? '')
      ? numberIn(cellAfter(TABLE_HEADINGS[table], 1))
      : undefined;
  const unread = KERNEL_TABLES.filter((table) => overflows(table) === undefined);
  const overflowed = KERNEL_TABLES.filter((table) => overflows(table));
  return {
    inUse: { openFiles: used('file-sz'), inodes: used('inod-sz'), recordLocks: used('lock-sz') },
    overflowed: unread.length === 0 || overflowed.length > 0 ? overflowed : undefined,
    isUnreadable: linesOf(output).length > 0 && unread.length === KERNEL_TABLES.length,
  };
}

export function readSar(report: (letter: string) => string | undefined, dialect?: DialectId): SarFigures {
  // A page of IRIX has 4 or 16 KiB, and no report says which.
  const freePages = dialect === 'irix' ? undefined : sumOf(report('r'), 'freemem');
  // OpenServer 5 counts no page-ins or page-outs. The nearest are its page faults, and the pages that it takes back.
  const isOpenServer5 = dialect === 'openserver5';
  return {
    busyPercent: sumOf(report('u'), '%usr', '%sys'),
    waitPercent: sumOf(report('u'), '%wio'),
    freeBytes: freePages === undefined ? undefined : freePages * PAGE_BYTES,
    pageIns: sumOf(report('p'), isOpenServer5 ? 'vflt/s' : 'ppgin/s'),
    pageOuts: isOpenServer5 ? sumOf(report('p'), 'rclm/s') : sumOf(report('g'), 'ppgout/s'),
    swapOuts: sumOf(report('w'), 'swpot/s'),
    readAndWrittenBytes: sumOf(report('c'), 'rchar/s', 'wchar/s'),
    kernelBytes: kernelBytesIn(report('k')),
  };
}
