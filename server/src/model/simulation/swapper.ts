import type { VmValues } from '../defaults';
import type { Assumed } from './assumptions';
import type { SimulationContext } from './context';
import type { Process } from './process';
import type { SwapDisks } from './swap-disks';
import { shareOf } from './units';

/** Piecewise linear: steep up to the knee, gentle up to the level, and flat beyond. */
export function sizeCost(pages: number, assumed: Assumed): number {
  const { sizeCostKneePages: knee, sizeCostLevelPages: level, sizeCostPoints } = assumed;
  return (sizeCostPoints * (shareOf(pages, knee) + shareOf(pages - knee, level - knee))) / 2;
}

function swapInPriority(process: Process, values: VmValues, assumed: Assumed): number {
  return (
    values.CPU_WEIGHT * process.program.priority -
    values.IO_WEIGHT * sizeCost(process.pagesAtSwapOut, assumed) +
    values.SLEEP_WEIGHT * process.sleptSeconds +
    values.SWAP_WEIGHT * process.secondsSinceSwap
  );
}

/** Removes and returns the candidate with the highest score. Few are taken in a second, so this beats sorting. */
function takeBest(candidates: Process[], score: (process: Process) => number): Process | undefined {
  let bestIndex = 0;
  let bestScore = -Infinity;
  candidates.forEach((process, index) => {
    const value = score(process);
    if (value > bestScore) [bestIndex, bestScore] = [index, value];
  });
  return candidates.splice(bestIndex, 1)[0];
}

/** Load control: takes whole processes out of memory while it is short, and brings them back when it is not. */
export class Swapper {
  /** Pages that processes just swapped in are expected to fault back. */
  deficit = 0;
  private shortSeconds = 0;
  private secondsWithoutSwapIn = 0;

  constructor(
    private readonly context: SimulationContext,
    private readonly disks: SwapDisks,
    private readonly processes: readonly Process[],
  ) {}

  passSecond(): void {
    const { memory, activity, assumed, boot } = this.context;
    this.deficit -= this.deficit / Math.max(1, boot.values.DEFICIT_AGE);
    // Busy disks are no reason to act for as long as the processes in memory get their work done.
    const ticksNotHeldUp = activity.usefulTicks + activity.fileWaitTicks;
    const isHeldUp = 100 * ticksNotHeldUp < (100 - assumed.heldUpPercent) * activity.runnableTicks;
    const isNearPeak = isHeldUp && this.disks.isNearPeak(activity.majorFaults);
    const isOverloaded = isNearPeak && memory.free < memory.pagingThreshold;
    const isShort = isOverloaded || this.sparePages < 0;
    const isDesperate = memory.free < boot.values.GPGSLO;
    // One easy second sets the count back by one, not to nothing: free memory flickers under load.
    this.shortSeconds = Math.max(0, Math.min(assumed.sustainedSeconds, this.shortSeconds + (isShort ? 1 : -1)));
    this.secondsWithoutSwapIn = activity.waitingProcesses > 0 ? this.secondsWithoutSwapIn + 1 : 0;

    if (isDesperate || this.shortSeconds >= assumed.sustainedSeconds) this.swapOut(isOverloaded);
    if (!isDesperate && activity.waitingProcesses > 0) this.swapIn(isNearPeak ? 0 : this.sparePages);
  }

  private get sparePages(): number {
    const { memory } = this.context;
    return memory.free - this.deficit - memory.swappingThreshold;
  }

  private swapOut(isOverloaded: boolean): void {
    const { assumed, boot, memory } = this.context;
    const active: Process[] = [];
    const sleepers: Process[] = [];
    let wanted = Math.max(-this.sparePages, boot.values.GPGSLO - memory.free);
    let running = 0;
    for (const process of this.processes) {
      if (process.isSwapped) {
        wanted -= process.space.queued; // As good as free: they are being written.
        continue;
      }
      if (process.isAwake) running++;
      if (process.lockedPages > 0) continue;
      if (!process.isAwake && process.sleptSeconds > boot.values.MAXSLP) sleepers.push(process);
      else if (process.secondsSinceSwap >= assumed.residencySeconds) active.push(process);
    }

    for (const sleeper of sleepers) {
      if (wanted <= 0 && !isOverloaded) return;
      wanted -= sleeper.space.resident + sleeper.space.queued;
      sleeper.swapOut();
    }
    // Sleepers cause no faults, so paging near its peak costs an active process even when no pages are wanted.
    for (let taken = 0; taken < assumed.swapsPerSecond && (wanted > 0 || (isOverloaded && taken === 0)); taken++) {
      const victim = takeBest(active, ({ space, program }) => space.resident / program.weight);
      if (!victim) return;
      if (victim.isAwake && running === 1) continue;
      if (victim.isAwake) running--;
      wanted -= victim.space.resident + victim.space.queued;
      victim.swapOut();
    }
  }

  private swapIn(sparePages: number): void {
    const { assumed, boot } = this.context;
    const isOverdue = (): boolean => this.secondsWithoutSwapIn >= assumed.rotationSeconds;
    if (sparePages <= 0 && !isOverdue()) return;
    const waiting = this.processes.filter(
      ({ isSwapped, isAwake, secondsSinceSwap }) => isSwapped && isAwake && secondsSinceSwap > 0,
    );
    for (let taken = 0, room = sparePages; taken < assumed.swapsPerSecond; taken++) {
      const best = takeBest(waiting, (process) => swapInPriority(process, boot.values, assumed));
      if (!best) return;
      const needed = Math.max(best.pagesAtSwapOut, best.space.hot.size);
      if (needed > room && !isOverdue()) return;
      best.swapIn();
      room -= needed;
      this.deficit = Math.max(0, Math.min(boot.values.MAX_DEFICIT, this.deficit + needed));
      this.secondsWithoutSwapIn = 0;
    }
  }
}
