import * as v from 'valibot';
import { once } from '../memo';
import { flag, list, number, record, size, text, whole } from './fields';
import { MAX_CPUS, MAX_LWPS, MAX_PROCESSES, MAX_SCALE, MAX_SECONDS } from './limits';

const DAY_SECONDS = 86_400;
const NONE = '0K';

export const ScaleSchema = number(
  0.01,
  MAX_SCALE,
  'Multiplies process counts, shared memory, file I/O and kernel allocation. Processors, swap and parts that have growsWithLoad off stay as they are.',
);

const growsWithLoad = (what: string): v.OptionalSchema<v.GenericSchema<boolean>, true> =>
  v.optional(flag(`Whether more load means ${what}.`), true);

const swapDeviceSchema = once(() =>
  record(
    {
      size: size('The size of the swap slice.'),
      pagesPerSecond: v.optional(number(1, 1_000_000, 'How many scattered pages its disk can read in a second.')),
      disk: v.optional(text('Slices that name the same disk share its speed. Without it, a slice has its own disk.')),
    },
    'A swap device.',
  ),
);

export const swapDevicesSchema = once(() =>
  list(swapDeviceSchema(), 1, 'The swap devices, in the order they are added.'),
);

const ownAgingSchema = once(() =>
  record(
    {
      ET_AGE_INTERVAL: v.optional(whole(3, DAY_SECONDS, 'The most seconds between aging steps.')),
      INIT_AGEQUANTUM: v.optional(whole(15, 400, 'Ticks before the first aging step.')),
      MIN_AGEQUANTUM: v.optional(whole(15, 400, 'The fewest ticks between aging steps.')),
      MAX_AGEQUANTUM: v.optional(whole(30, 400, 'The most ticks between aging steps.')),
      MAXRSS: v.optional(whole(0x200, 0x40000000, 'The resident pages past which the process is trimmed.')),
    },
    'Values the processes ask for with priocntl. They count if the group is privileged or AGING_TUNE_PRIV is 1.',
  ),
);

const processGroupSchema = once(() =>
  v.pipe(
    record(
      {
        name: text('What the processes are, such as "shells".'),
        count: v.optional(whole(1, MAX_PROCESSES, 'How many there are at any moment.'), 1),
        growsWithLoad: growsWithLoad('more of them. It does not for a lone daemon'),
        size: size('The private memory of one process, without shared segments.'),
        workingSet: size('The part of size that it uses all the time while it runs.'),
        locality: v.optional(number(0, 1, 'The share of its references that fall in the working set.'), 0.998),
        growthPerMinute: v.optional(size('How much it grows in a minute awake.'), NONE),
        cpuPercent: v.optional(number(0, 100 * MAX_CPUS, 'How much of one processor it wants while awake.'), 100),
        awakeSeconds: v.optional(number(1, DAY_SECONDS, 'The mean length of a spell of work.'), 1),
        sleepSeconds: v.optional(number(0, DAY_SECONDS, 'The mean sleep between spells; 0 if it never sleeps.'), 0),
        lifetimeSeconds: v.optional(number(1, DAY_SECONDS, 'The mean time until it exits and a new one starts.')),
        priority: v.optional(whole(0, 159, 'Its scheduling priority; higher is more important.'), 30),
        lwps: v.optional(whole(1, MAX_LWPS, 'Its lightweight processes (threads).'), 1),
        locked: v.optional(size('The part of size that it locks in memory.'), NONE),
        privileged: v.optional(flag('Whether it has the PLOCK privilege to set its own aging values.'), false),
        aging: v.optional(ownAgingSchema()),
      },
      'A group of like processes.',
    ),
    v.forward(
      v.check((group) => group.workingSet <= group.size, 'the working set cannot be larger than size'),
      ['workingSet'],
    ),
    v.forward(
      v.check((group) => group.locked <= group.size, 'a process cannot lock more than its size'),
      ['locked'],
    ),
    v.forward(
      v.check((group) => group.cpuPercent <= 100 * group.lwps, 'each LWP can use at most 100; raise lwps'),
      ['cpuPercent'],
    ),
  ),
);

const sharedSegmentSchema = once(() =>
  record(
    {
      size: size('The size of the segment. From 1M up, it goes into dedicated memory as far as there is any.'),
      usedBy: text('The name of the process group that attaches it.'),
      growsWithLoad: growsWithLoad('a larger segment'),
      activePercent: v.optional(number(0, 100, 'How much of it is in constant use.'), 50),
      locked: v.optional(flag('Whether it is locked in memory.'), false),
      dshm: v.optional(
        record(
          {
            bufferSize: size('The size of one buffer.'),
            remapsPerSecond: number(0, 1_000_000, 'How many buffers are mapped anew each second.'),
          },
          'Makes it dynamically mapped shared memory, which need not fit in the address space.',
        ),
      ),
    },
    'A shared memory segment.',
  ),
);

const fileIoSchema = once(() =>
  record(
    {
      data: size('How much file data is in regular use.'),
      growsWithLoad: growsWithLoad('more data. The traffic grows in any case'),
      perSecond: size('How much of it goes through read and write each second.'),
    },
    'File access through the segkmap cache.',
  ),
);

const kernelUseSchema = once(() =>
  record(
    {
      allocated: v.optional(size('What the kernel allocator holds all the time.'), NONE),
      discretionary: v.optional(size('Optional allocations, such as caches, that the kernel can do without.'), NONE),
      burst: v.optional(size('A brief allocation that cannot be put off, as for a flood of packets.'), NONE),
      burstEverySeconds: v.optional(number(1, DAY_SECONDS, 'The mean time between bursts.'), 30),
      largeMappings: v.optional(size('Large mappings held at once, as for raw I/O.'), NONE),
      driverMappings: v.optional(size('Device memory mapped by drivers, such as a frame buffer.'), NONE),
      modules: v.optional(size('Pageable kernel memory: loadable modules and the symbol table.'), NONE),
      modulesEverySeconds: v.optional(number(1, DAY_SECONDS, 'The mean time between uses of the modules.'), 60),
    },
    'What the kernel allocates on behalf of the workload.',
  ),
);

const workloadFields = once(() =>
  record(
    {
      $schema: v.optional(text('The JSON schema of this file, for editors.')),
      name: v.optional(text('The name shown in findings and reports.')),
      description: v.optional(text('What the machine is doing.')),
      imported: v.optional(flag('Whether it was fitted to the snapshot of the server, which then outranks it.')),
      scale: v.optional(ScaleSchema),
      seconds: v.optional(whole(1, MAX_SECONDS, 'How many seconds to simulate.')),
      cpus: v.optional(whole(1, MAX_CPUS, 'How many processors the machine has.'), 1),
      processes: list(processGroupSchema(), 1, 'The processes, in groups.'),
      sharedMemory: v.optional(list(sharedSegmentSchema(), 0, 'The shared memory segments.'), []),
      fileIo: v.optional(fileIoSchema()),
      kernel: v.optional(kernelUseSchema(), {}),
      swap: v.optional(swapDevicesSchema()),
    },
    'What a machine runs, for the load simulation.',
  ),
);

/** A workload as it is written. */
export type WorkloadSource = v.InferInput<ReturnType<typeof workloadFields>>;
/** A workload with its defaults filled in and every size in bytes. */
export type Workload = v.InferOutput<ReturnType<typeof workloadFields>>;
export type ProcessGroup = Workload['processes'][number];
export type SharedSegment = Workload['sharedMemory'][number];
export type SwapDevice = v.InferOutput<ReturnType<typeof swapDeviceSchema>>;

function processCount({ processes }: Workload): number {
  return processes.reduce((sum, group) => sum + group.count, 0);
}

function repeatedName({ processes }: Workload): string | undefined {
  return processes.map((group) => group.name).find((name, index, names) => names.indexOf(name) < index);
}

function unknownUser({ processes, sharedMemory }: Workload): string | undefined {
  return sharedMemory.find(({ usedBy }) => !processes.some((group) => group.name === usedBy))?.usedBy;
}

export const workloadSchema = once(() =>
  v.pipe(
    workloadFields(),
    v.forward(
      v.check(
        (workload) => processCount(workload) <= MAX_PROCESSES,
        ({ input }) => `${processCount(input)} processes are too many; the limit is ${MAX_PROCESSES}`,
      ),
      ['processes'],
    ),
    v.forward(
      v.check(
        (workload) => repeatedName(workload) === undefined,
        ({ input }) => `two groups have the name "${repeatedName(input) ?? ''}"`,
      ),
      ['processes'],
    ),
    v.forward(
      v.check(
        (workload) => unknownUser(workload) === undefined,
        ({ input }) => `usedBy is "${unknownUser(input) ?? ''}", but no process group has that name`,
      ),
      ['sharedMemory'],
    ),
  ),
);
