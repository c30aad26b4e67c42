// What a workload needs of the kernel's limits before it can start at all.
import { capitalise, countOf } from '../text/english';
import { formatBytes, MIB, PAGE_BYTES } from '../text/size';
import { BASE_USER_SPACE_BYTES } from './boot';
import { roundUpLimit } from './round-values';
import { lifetimeGrowth } from './simulation/scenario';
import type { ProcessGroup, SharedSegment, SwapDevice, Workload } from './workload/schema';

export interface Demand {
  /** Each of these must be at least `amount`. */
  readonly limits: readonly string[];
  readonly amount: number;
  /** What the amount measures, in a few words. */
  readonly counts?: string;
  /** The amount is in bytes. */
  readonly isSize?: boolean;
  /** The limit caps the size of one thing, and is no table that fills up. */
  readonly isCap?: boolean;
  /** What a raised limit should leave over, for what the workload does not list. */
  readonly spare?: number;
  /** Follows "The workload has". */
  readonly what: string;
  readonly failure: string;
  /** What to do where the limit cannot be raised far enough. */
  readonly wayOut?: string;
  /** It was counted on the server, and is not the workload's. */
  readonly isCounted?: boolean;
  /** For a counted amount. */
  readonly growsWithLoad?: boolean;
}

/** The limits in force, by name. One that is unknown, automatic or unlimited is absent. */
export type Ceilings = Readonly<Partial<Record<string, number>>>;

export const PRIVATE_MEMORY_LIMITS: readonly string[] = ['SDATLIM', 'HDATLIM', 'SVMMLIM', 'HVMMLIM'];
/** A value that is offered for a limit leaves a quarter more room than is needed. */
export const SPARE_FACTOR = 1.25;

/** The manual's smallest segment that may use dedicated memory. DSHM may at any size. */
const DEDICATED_SEGMENT_BYTES = MIB;
/** The kernel's own processes, and a way for the administrator to log in. */
const SPARE_PROCESSES = 50;
/** For text, libraries and the stack: what the default SVMMLIM allows beyond the default SDATLIM. */
const SPARE_ADDRESS_BYTES = 16 * MIB;

export function lowestCeiling(
  ceilings: Ceilings,
  names: readonly string[],
): { name: string; value: number } | undefined {
  const known = names
    .map((name) => ({ name, value: ceilings[name] ?? Infinity }))
    .filter(({ value }) => value < Infinity);
  return known.sort((a, b) => a.value - b.value)[0];
}

/** The amount with room to spare. A limit under this is nearly full. */
export function withSpare({ amount, spare = 0 }: Pick<Demand, 'amount' | 'spare'>): number {
  return Math.max(Math.ceil(amount * SPARE_FACTOR), amount + spare);
}

/** The value to offer for a limit that is too low. */
export function offerFor(demand: Pick<Demand, 'amount' | 'spare' | 'isSize'>): number {
  return roundUpLimit(withSpare(demand), demand.isSize);
}

const totalSize = (segments: readonly SharedSegment[]): number => segments.reduce((sum, { size }) => sum + size, 0);

export function mayBeDedicated({ size, dshm }: SharedSegment): boolean {
  return dshm !== undefined || size >= DEDICATED_SEGMENT_BYTES;
}

/** The most dedicated memory that the workload's segments could occupy. */
export function usableDedicatedBytes({ sharedMemory }: Workload): number {
  return totalSize(sharedMemory.filter(mayBeDedicated));
}

/** The group for which `measure` is greatest. A workload has at least one. */
function greatest({ processes }: Workload, measure: (group: ProcessGroup) => number): { name: string; amount: number } {
  return processes
    .map((group) => ({ name: group.name, amount: Math.ceil(measure(group)) }))
    .reduce((most, next) => (next.amount > most.amount ? next : most));
}

const attachedBy = (segments: readonly SharedSegment[], { name }: ProcessGroup): SharedSegment[] =>
  segments.filter(({ usedBy }) => usedBy === name);
const ordinarySegments = ({ sharedMemory }: Workload): SharedSegment[] => sharedMemory.filter(({ dshm }) => !dshm);

function segmentCounts(workload: Workload, segments: readonly SharedSegment[], prefix: 'SHM' | 'DSHM'): Demand[] {
  const noun = prefix === 'SHM' ? 'shared segment' : 'DSHM segment';
  const wayOut = 'Use fewer and larger segments.';
  const { name, amount } = greatest(workload, (group) => attachedBy(segments, group).length);
  return [
    {
      limits: [`${prefix}MNI`],
      amount: segments.length,
      what: countOf(segments.length, noun),
      counts: `${capitalise(noun)}s in all`,
      failure: 'some cannot be created',
      wayOut,
    },
    {
      limits: [`${prefix}SEG`],
      amount,
      what: `${countOf(amount, noun)} in each process of "${name}"`,
      counts: `${capitalise(noun)}s in one process`,
      failure: 'some cannot be attached',
      wayOut,
    },
  ];
}

/** The shared memory that one process of a group maps. DSHM is mapped piece by piece, and does not count. */
export function attachedBytes(workload: Workload, group: ProcessGroup): number {
  return totalSize(attachedBy(ordinarySegments(workload), group));
}

/** The UVIRT_EXTENSION, in pages, that the largest process needs. */
export function neededExtension(workload: Workload): number {
  return Math.max(0, Math.ceil((largestAddressSpace(workload).amount - BASE_USER_SPACE_BYTES) / PAGE_BYTES));
}

/** The most that one process maps. */
export function largestAddressSpace(workload: Workload): { name: string; amount: number } {
  return greatest(workload, (group) => group.size + attachedBytes(workload, group));
}

/**
 * The workload must be scaled already. It names no users, so MAXUP and MAXULWP are left out; and whether attached
 * segments count against SVMMLIM is not published, so they do not.
 */
export function demandsOf(workload: Workload, swap: readonly SwapDevice[]): Demand[] {
  const ordinary = ordinarySegments(workload);
  const dynamic = workload.sharedMemory.filter(({ dshm }) => dshm);
  const largestSegment = Math.ceil(Math.max(0, ...ordinary.map(({ size }) => size)));
  const processCount = workload.processes.reduce((sum, { count }) => sum + count, 0);
  const largest = greatest(workload, ({ size }) => size);
  return [
    {
      limits: ['SHMMAX'],
      amount: largestSegment,
      isSize: true,
      what: `a shared segment of ${formatBytes(largestSegment)}`,
      counts: 'The largest shared segment',
      failure: 'shmget will fail with EINVAL',
      wayOut:
        largestSegment > BASE_USER_SPACE_BYTES
          ? 'Use dynamically mapped shared memory (DSHM), because a process cannot normally map that much at once.'
          : 'Split the segment into several smaller ones, or use dynamically mapped shared memory (DSHM).',
    },
    ...segmentCounts(workload, ordinary, 'SHM'),
    ...segmentCounts(workload, dynamic, 'DSHM'),
    {
      limits: ['NPROC'],
      amount: processCount,
      spare: SPARE_PROCESSES,
      what: `${processCount} processes`,
      counts: 'Processes',
      failure: 'fork will fail with EAGAIN',
    },
    {
      limits: PRIVATE_MEMORY_LIMITS,
      amount: largest.amount,
      isSize: true,
      spare:
        SPARE_ADDRESS_BYTES + greatest(workload, (group) => group.size + lifetimeGrowth(group)).amount - largest.amount,
      what: `${formatBytes(largest.amount)} of private memory in each process of "${largest.name}"`,
      counts: 'The private memory of the largest process',
      failure: 'they cannot grow that far',
    },
    {
      limits: ['SWAP_MAXDEV'],
      amount: swap.length,
      what: countOf(swap.length, 'swap device'),
      counts: 'Swap devices',
      failure: 'the rest will be refused',
      wayOut: 'Use fewer and larger devices.',
    },
  ];
}
