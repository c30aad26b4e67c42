import { TICKS_PER_SECOND } from '../../catalog/units';
import type { SimulationContext } from './context';
import { Allowance, type Process } from './process';
import type { Random } from './random';
import type { SwapDisks } from './swap-disks';
import { CRUMB, shareOf } from './units';

/** A process with less of its second left has finished. It sets precision, not behaviour. */
const LEAST_TURN_SECONDS = 0.001;

/** Shares one second of processors, swap disks and free pages among the processes that can run. */
export class Scheduler {
  readonly ticksPerSecond: number;
  private readonly allowance = new Allowance();
  private readsLeft = 0;

  constructor(
    private readonly context: SimulationContext,
    private readonly disks: SwapDisks,
    private readonly random: Random,
    cpus: number,
  ) {
    this.ticksPerSecond = cpus * TICKS_PER_SECOND;
    this.allowance.readSeconds = disks.readSeconds;
  }

  /** Everyone gets a fair share first. What some leave unused then goes to the rest, first come first served. */
  run(runnable: readonly Process[]): void {
    this.readsLeft = this.disks.readCapacity;
    const first = Math.floor(this.random.next() * runnable.length);
    const queue = runnable.slice(first).concat(runnable.slice(0, first));
    let wantedTicks = 0;
    for (const { program } of queue) wantedTicks += program.wantedTicks;
    let waiting = queue.length;
    for (const process of queue) {
      this.offer(process, shareOf(process.program.wantedTicks, wantedTicks), 1 / waiting);
      wantedTicks -= process.program.wantedTicks;
      waiting--;
    }
    for (const process of queue) {
      if (process.timeLeft <= LEAST_TURN_SECONDS) continue;
      if (this.ticksLeft <= CRUMB) break;
      this.offer(process, 1, 1);
    }
  }

  private get ticksLeft(): number {
    const { usefulTicks, systemTicks, fileWindowTicks } = this.context.activity;
    return Math.min(this.ticksPerSecond - systemTicks, fileWindowTicks) - usefulTicks;
  }

  private offer(process: Process, cpuShare: number, pagingShare: number): void {
    const { allowance } = this;
    const reads = this.readsLeft * pagingShare;
    allowance.ticks = this.ticksLeft * cpuShare;
    allowance.reads = reads;
    allowance.frames = this.context.memory.available * pagingShare;
    process.takeTurn(allowance);
    this.readsLeft -= reads - allowance.reads;
  }
}
