// What a snapshot showed of a real server. An import writes it into tunelens.json.
import * as v from 'valibot';
import { once } from '../memo';
import { list, number, record, size, text, whole } from '../workload/fields';

/** The parts of a snapshot that a check needs, and the workload that is made from them. */
export const SNAPSHOT_PARTS = ['processes', 'ipc', 'swap', 'paging', 'processors', 'tables', 'workload'] as const;
export type SnapshotPart = (typeof SNAPSHOT_PARTS)[number];

/** The tables whose overflows sar counts, under their names in `inUse`. */
export const KERNEL_TABLES = ['processes', 'inodes', 'openFiles'] as const;
export type KernelTable = (typeof KERNEL_TABLES)[number];

const rate = (description: string): v.OptionalSchema<v.GenericSchema<number>, undefined> =>
  v.optional(number(0, Number.MAX_SAFE_INTEGER, description));

const namesFrom = <const Names extends readonly string[]>(
  names: Names,
  description: string,
): v.OptionalSchema<v.GenericSchema<Names[number][]>, undefined> =>
  v.optional(list(v.picklist(names, `expected one of ${names.join(', ')}`), 0, description));

export const serverSchema = once(() =>
  record(
    {
      name: v.optional(text('Its host name, as uname -n prints it.')),
      release: v.optional(text('Its system and release, such as "UnixWare 7.1.4".')),
      date: v.optional(
        v.pipe(
          text('When the snapshot was taken, by the clock of the server.'),
          v.isoDateTime('expected a date and time such as "2026-03-02T10:00"'),
        ),
      ),
      memory: v.optional(size('The memory that it had then.')),
      freeMemory: v.optional(size('The memory that was free.')),
      pagingThreshold: v.optional(size('The free memory under which its kernel took pages from processes.')),
      pageIns: rate('Pages read in each second.'),
      pageOuts: rate('Pages written out each second. On OpenServer 5, the pages taken from processes.'),
      swapOuts: rate('Processes swapped out each second.'),
      swap: v.optional(size('The size of all swap devices.')),
      freeSwap: v.optional(size('The part of swap that was free.')),
      processors: v.optional(whole(1, Number.MAX_SAFE_INTEGER, 'How many processors it had.')),
      busyPercent: rate('How much of their time the processors were at work.'),
      waitPercent: rate('How much of their time they waited for disks.'),
      overflowed: namesFrom(KERNEL_TABLES, 'The kernel tables that overflowed.'),
      definitions: v.optional(text('A checksum of its definition files, by which deploy sees that they were edited.')),
      missing: namesFrom(SNAPSHOT_PARTS, 'What the import could not read or work out. Each is listed as not checked.'),
    },
    'What a snapshot measured on the server. Leave it as it is: to try a change, set memory or swap beside it.',
  ),
);

export type MeasuredServer = v.InferOutput<ReturnType<typeof serverSchema>>;
