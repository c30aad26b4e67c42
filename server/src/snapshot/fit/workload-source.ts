// Writes sized groups in the form of a workload file.
import { MAX_CPUS } from '../../model/workload/limits';
import type { WorkloadSource } from '../../model/workload/schema';
import { MIB, PAGE_BYTES, spellSize } from '../../text/size';
import type { SizedGroup } from './sizes';

type GroupSource = WorkloadSource['processes'][number];

export interface Draft {
  readonly groups: readonly SizedGroup[];
  /** No process of the model may be larger, or the running limits would seem to stop it. */
  readonly largestProcessBytes: number;
  /** The fields that the fit does not move. */
  readonly fixed: Omit<WorkloadSource, 'processes' | 'sharedMemory'>;
}

/** A process that used less of a processor than this is taken to sleep, and to work at `WAKING_PERCENT` between. */
const IDLE_PERCENT = 0.1;
const WAKING_PERCENT = 1;
const LONGEST_SLEEP_SECONDS = 600;

/** Whole pages, or whole mebibytes where that is within a few percent. */
export function roundedSize(bytes: number): string {
  const unit = bytes >= 32 * MIB ? MIB : PAGE_BYTES;
  return spellSize(Math.max(1, Math.floor(bytes / unit)) * unit);
}

function habitOf(percent: number): Pick<GroupSource, 'cpuPercent' | 'sleepSeconds' | 'lwps'> {
  if (percent < IDLE_PERCENT)
    return {
      cpuPercent: WAKING_PERCENT,
      sleepSeconds: Math.round(Math.min(LONGEST_SLEEP_SECONDS, WAKING_PERCENT / percent - 1)),
    };
  const cpuPercent = Math.min(100 * MAX_CPUS, Number(percent.toPrecision(2)));
  return { cpuPercent, lwps: cpuPercent > 100 ? Math.ceil(cpuPercent / 100) : undefined };
}

function groupSource(group: SizedGroup, activeShare: number, largestBytes: number): GroupSource {
  const bytes = group.inMemoryBytes + group.onSwapBytes;
  const workingBytes = activeShare > 1 ? bytes : activeShare * group.inMemoryBytes;
  const count = Math.max(group.count, Math.ceil(bytes / largestBytes));
  return {
    name: group.name,
    count,
    growsWithLoad: group.isLone ? false : undefined,
    size: roundedSize(bytes / count),
    workingSet: roundedSize(workingBytes / count),
    // No tool shows how a program roams, so all paging is put down to the working sets.
    locality: 1,
    ...habitOf(group.cpuPercent / count),
  };
}

/** `activeShare` is how much of what was in memory is in constant use. Past 1, what was on swap is in use too. */
export function workloadSource({ groups, largestProcessBytes, fixed }: Draft, activeShare: number): WorkloadSource {
  const activePercent = Math.round(100 * Math.min(1, activeShare));
  return {
    ...fixed,
    processes: groups.map((group) => groupSource(group, activeShare, largestProcessBytes)),
    sharedMemory: groups.flatMap(({ name, segmentSizes }) =>
      segmentSizes.map((bytes) => ({ size: spellSize(bytes), growsWithLoad: false, usedBy: name, activePercent })),
    ),
  };
}
