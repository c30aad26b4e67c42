import type { Boot } from '../boot';
import type { Assumed } from './assumptions';
import type { Memory } from './memory';
import { NOTHING } from './units';

/** What has happened in the current second. */
export class Activity {
  majorFaults = NOTHING;
  minorFaults = NOTHING;
  pageOuts = NOTHING;
  swapOuts = 0;
  swapIns = 0;
  agingSteps = 0;
  trimmedPages = NOTHING;
  fileMisses = NOTHING;
  /** What the processors would have done if memory cost nothing. */
  wantedTicks = NOTHING;
  /** The same, counting only processes that are not swapped out. */
  runnableTicks = NOTHING;
  usefulTicks = NOTHING;
  /** `wantedTicks` and `usefulTicks`, with each tick weighted by the priority of its process. */
  weightedWantedTicks = NOTHING;
  weightedUsefulTicks = NOTHING;
  systemTicks = NOTHING;
  /** Two parts of `systemTicks`. The rest goes on the processes' faults and aging. */
  fileMappingTicks = NOTHING;
  kernelOverheadTicks = NOTHING;
  /** How long one tick of work waits for file data. */
  fileSecondsPerTick = NOTHING;
  /** The work that those waits took the place of. */
  fileWaitTicks = NOTHING;
  /** The most work that the file cache window can serve. */
  fileWindowTicks = Infinity;
  awakeProcesses = 0;
  swappedProcesses = 0;
  /** Awake, and swapped out. */
  waitingProcesses = 0;
  /** Sampled at the low point of the second, before the pageout daemon catches up. */
  freePages = NOTHING;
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
