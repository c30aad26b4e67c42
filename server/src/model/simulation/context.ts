import type { Boot } from '../boot';
import type { Assumed } from './assumptions';
import type { Memory } from './memory';

/** What has happened in the current second. */
export class Activity {
  majorFaults = 0;
  minorFaults = 0;
  pageOuts = 0;
  swapOuts = 0;
  swapIns = 0;
  agingSteps = 0;
  trimmedPages = 0;
  fileMisses = 0;
  /** What the processors would have done if memory cost nothing. */
  wantedTicks = 0;
  /** The same, counting only processes that are not swapped out. */
  runnableTicks = 0;
  usefulTicks = 0;
  /** `wantedTicks` and `usefulTicks`, with each tick weighted by the priority of its process. */
  weightedWantedTicks = 0;
  weightedUsefulTicks = 0;
  systemTicks = 0;
  /** Two parts of `systemTicks`. The rest goes on the processes' faults and aging. */
  fileMappingTicks = 0;
  kernelOverheadTicks = 0;
  /** How long one tick of work waits for file data. */
  fileSecondsPerTick = 0;
  /** The work that those waits took the place of. */
  fileWaitTicks = 0;
  /** The most work that the file cache window can serve. */
  fileWindowTicks = Infinity;
  awakeProcesses = 0;
  swappedProcesses = 0;
  /** Awake, and swapped out. */
  waitingProcesses = 0;
  /** Sampled at the low point of the second, before the pageout daemon catches up. */
  freePages = 0;
  isKernelWaiting = false;
}

/** What all the parts of one simulated machine share. */
export interface SimulationContext {
  readonly boot: Boot;
  readonly assumed: Assumed;
  readonly memory: Memory;
  /** Replaced at the start of each second. */
  activity: Activity;
}
