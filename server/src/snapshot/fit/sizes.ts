// Shares out the memory that the server was using among its groups of processes.
import { sumOf, type CommandGroup } from './groups';

/** Sizes are for the whole group, with shared pages counted once. */
export interface SizedGroup extends CommandGroup {
  readonly inMemoryBytes: number;
  readonly onSwapBytes: number;
}

/** However much the processes of a group seem to share, this much of each is taken to be its own. */
const LEAST_PRIVATE_SHARE = 0.1;

/** The sizes that a group could have, from the smallest to what ps showed. Any more memory in use is cache. */
const ESTIMATES: readonly ((group: CommandGroup) => number)[] = [
  ({ residentBytes }) => residentBytes * LEAST_PRIVATE_SHARE,
  ({ residentBytes, count }) => residentBytes * (LEAST_PRIVATE_SHARE + (1 - LEAST_PRIVATE_SHARE) / count),
  ({ residentBytes }) => residentBytes,
];

const shareUpToAll = (part: number, whole: number): number => (whole > 0 ? Math.max(0, Math.min(1, part / whole)) : 0);

/** Moves every group from each estimate toward the next, until their sum is `inMemoryBytes` or the estimates end. */
export function sizeGroups(groups: readonly CommandGroup[], inMemoryBytes: number, onSwapBytes: number): SizedGroup[] {
  let sized = groups.map((group) => ({ ...group, inMemoryBytes: 0 }));
  for (const [step, estimate] of ESTIMATES.entries()) {
    const placed = sumOf(sized, (group) => group.inMemoryBytes);
    const share = step === 0 ? 1 : shareUpToAll(inMemoryBytes - placed, sumOf(sized, estimate) - placed);
    sized = sized.map((group) => ({
      ...group,
      inMemoryBytes: group.inMemoryBytes + share * (estimate(group) - group.inMemoryBytes),
    }));
  }
  const absent = (group: (typeof sized)[number]): number => group.virtualBytes - group.inMemoryBytes;
  const swappedShare = shareUpToAll(onSwapBytes, sumOf(sized, absent));
  return sized.map((group) => ({ ...group, onSwapBytes: swappedShare * absent(group) }));
}
