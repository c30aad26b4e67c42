// Finds how much of the processes' memory is in constant use. No tool shows that, so it is the share at which the
// simulation pages as the server did. A share of 1 is what the processes had in memory when the snapshot was taken.
import * as v from 'valibot';
import type { Kernel } from '../../model/kernel';
import { isWorse, runsWell, stateOf } from '../../model/load/diagnosis';
import { Runs } from '../../model/load/runs';
import { bisect } from '../../model/search';
import { assumedValue } from '../../model/simulation/assumptions';
import type { Summary } from '../../model/simulation/run';
import { secondsOf } from '../../model/simulation/scenario';
import { workloadSchema, type WorkloadSource } from '../../model/workload/schema';
import { PAGE_BYTES } from '../../text/size';
import type { SarFigures } from '../tools/sar';

type RunsAt = (activeShare: number) => Runs;

/** The searches run over whole steps, of which this many make a share of 1. */
const STEPS = 50;
const MOST_SHARE_THAT_RUNS = 1.5;
const MOST_SHARE_THAT_THRASHES = 64;
/** Page-ins that the model may show for a server that showed none. */
const NEGLIGIBLE_PAGE_INS = 5;
/** How far past the threshold a thrashing fit lies, so that a small change of a setting does not seem to cure it. */
const THRASHING_MARGIN = 1.5;
/** Past this the swapper holds the loss steady, so more of it says nothing about the working sets. */
const MOST_LOST_PERCENT = 60;

/** The same runs that a check makes of the workload once it is a file. */
export function runsOf(source: WorkloadSource, kernel: Kernel, memoryBytes: number): Runs {
  return new Runs({ kernel, memoryBytes, workload: v.parse(workloadSchema(), source) });
}

export function asSarFigures(runs: Runs): SarFigures & Record<'pageIns' | 'freeBytes', number> {
  const [summary, seconds] = [runs.mean(), secondsOf(runs.scenario)];
  return {
    busyPercent: summary.usefulCpuPercent + summary.systemCpuPercent,
    freeBytes: summary.meanFreePages * PAGE_BYTES,
    pageIns: summary.majorFaults / seconds,
    pageOuts: summary.pageOuts / seconds,
    swapOuts: summary.swapOuts / seconds,
  };
}

/** For a server that coped: the largest share that runs well and pages no more than it did. A smaller one would promise more room. */
export function mostShareThatRuns(runsAt: RunsAt, seen: SarFigures): number {
  const mostPageIns = Math.max(seen.pageIns ?? Infinity, NEGLIGIBLE_PAGE_INS);
  const copes = (step: number, leastFreeBytes = 0): boolean => {
    const runs = runsAt(step / STEPS);
    const { pageIns, freeBytes } = asSarFigures(runs);
    return pageIns <= mostPageIns && freeBytes >= leastFreeBytes && runsWell(runs);
  };
  if (!copes(STEPS)) return bisect(0, STEPS, copes) / STEPS;

  // Only a server that was writing pages out wanted more than it had in memory.
  const { pageOuts, freeBytes } = seen;
  if (!pageOuts || freeBytes === undefined) return 1;
  const leavesAsMuchFree = (step: number): boolean => copes(step, freeBytes);
  return leavesAsMuchFree(STEPS + 1) ? bisect(STEPS + 1, MOST_SHARE_THAT_RUNS * STEPS, leavesAsMuchFree) / STEPS : 1;
}

/** For a server that thrashed: the smallest share that thrashes, and loses about as much work as the server did. */
export function leastShareThatThrashes(runsAt: RunsAt, lostPercent = 0): number {
  const leastLostPercent = assumedValue('thrashingPercent') * THRASHING_MARGIN;
  const thrashingPercent = Math.max(leastLostPercent, Math.min(MOST_LOST_PERCENT, lostPercent));
  const summaryAt = (step: number): Summary => runsAt(step / STEPS).mean();
  const copes = (step: number): boolean => !isWorse(stateOf(summaryAt(step), { thrashingPercent }).state, 'is slowed');

  // The share doubles until it is too much. The last step that copes then lies between the last two tries.
  let [low, high] = [0, STEPS];
  while (high < MOST_SHARE_THAT_THRASHES * STEPS && copes(high)) [low, high] = [high, 2 * high];
  const lastThatCopes = bisect(low, high, copes);

  // The server's processes did start, so they cannot want more than its swap holds.
  const allStart = summaryAt(lastThatCopes + 1).unstartedProcesses === 0;
  return (allStart ? lastThatCopes + 1 : lastThatCopes) / STEPS;
}
