import { TICKS_PER_SECOND } from '../../catalog/units';
import { AddressSpace, type Footprint } from './address-space';
import { AgingClock, type AgingPolicy } from './aging';
import type { SimulationContext } from './context';
import type { Random } from './random';
import { CRUMB, TICKS_PER_MICROSECOND } from './units';

/** A turn ends when a further slice would be under this share of the work offered. It sets precision, not behaviour. */
const TURN_PRECISION = 0.005;

/** Totals for a group of processes. */
export class GroupTally {
  ticks = 0;
  majorFaults = 0;
  swapOuts = 0;
  swapWaitSeconds = 0;
}

/** What the processes of one group have in common. */
export interface Program {
  readonly name: string;
  readonly priority: number;
  readonly lwps: number;
  readonly awakeSeconds: number;
  readonly sleepSeconds: number;
  /** Infinite if they never exit. */
  readonly lifetimeSeconds: number;
  readonly aging: AgingPolicy;
  /** Ticks that one process wants in a second awake. */
  readonly wantedTicks: number;
  /** What its priority makes its work and its pages worth, beside those of others. */
  readonly weight: number;
  tally: GroupTally;
}

/** What a process may use in one turn. It deducts what it does use. */
export class Allowance {
  ticks = 0;
  reads = 0;
  frames = 0;
  /** How long one read keeps an LWP waiting. */
  readSeconds = 0;
}

/** A place in the process table: when its process exits, a new one of the same program takes over. */
export class Process {
  readonly space: AddressSpace;
  isAwake = true;
  isSwapped = false;
  /** The length of the current sleep, or of the last one if awake. */
  sleptSeconds = 0;
  /** Since it was last swapped in or out. */
  secondsSinceSwap = 0;
  pagesAtSwapOut = 0;
  /** How much of the current second it has left to run in. */
  timeLeft = 0;
  private spellLeft = Infinity;
  private isBeingTrimmed = false;
  private lifeLeft = Infinity;
  private clock: AgingClock;

  constructor(
    private readonly context: SimulationContext,
    readonly program: Program,
    footprint: Footprint,
    readonly lockedPages: number,
    private readonly random: Random,
  ) {
    const { awakeSeconds, sleepSeconds, lifetimeSeconds } = program;
    this.space = new AddressSpace(context.memory, footprint, context.assumed.dirtyPercent / 100);
    this.clock = new AgingClock(program.aging, random.next());
    if (lifetimeSeconds < Infinity) this.lifeLeft = random.seconds(lifetimeSeconds);
    if (sleepSeconds > 0) this.startSpell(random.next() * (awakeSeconds + sleepSeconds) < awakeSeconds);
  }

  /** Moves on a second: it may wake, sleep, exit or be aged. */
  passSecond(): void {
    this.secondsSinceSwap++;
    this.timeLeft = 1;
    if (this.isSwapped && this.isAwake) return; // Its work waits for it.
    if (this.spellLeft <= 0) this.startSpell(!this.isAwake);
    this.spellLeft--;
    if (!this.isAwake) this.sleptSeconds++;
    if (this.isSwapped) return;
    if (this.lifeLeft <= 0) this.restart();
    this.lifeLeft--;
    if (this.clock.passSecond()) this.age();
  }

  /** Runs until its second or some part of the allowance is used up. */
  takeTurn(allowance: Allowance): void {
    const negligible = TURN_PRECISION * Math.min(allowance.ticks, this.program.wantedTicks);
    for (let least = CRUMB; ; least = Math.max(CRUMB, negligible)) {
      const affordable = this.affordableTicks(allowance);
      if (!(affordable > least)) return;
      this.runSlice(Math.min(affordable, this.clock.ticksToNextEvent), allowance);
    }
  }

  swapOut(): void {
    this.pagesAtSwapOut = this.space.resident;
    this.space.unmap(this.pagesAtSwapOut);
    this.isSwapped = true;
    this.isBeingTrimmed = false;
    this.secondsSinceSwap = 0;
    this.program.tally.swapOuts++;
    this.context.activity.swapOuts++;
  }

  /** Its pages come back by faults, which is why the swapper keeps a deficit. */
  swapIn(): void {
    this.isSwapped = false;
    this.secondsSinceSwap = 0;
    this.clock.startQuantum();
    this.context.activity.swapIns++;
  }

  private get faultTicks(): number {
    return this.context.assumed.faultMicroseconds * TICKS_PER_MICROSECOND;
  }

  /** The time that some work takes out of the process's second. LWPs overlap their waits. */
  private elapsed(usefulTicks: number, systemTicks: number, readSeconds: number): number {
    const { wantedTicks, lwps } = this.program;
    const fileSeconds = usefulTicks * this.context.activity.fileSecondsPerTick;
    return usefulTicks / wantedTicks + (systemTicks / TICKS_PER_SECOND + readSeconds + fileSeconds) / lwps;
  }

  private affordableTicks(allowance: Allowance): number {
    const { readsPerTick, framesPerTick, dequeuesPerTick } = this.space;
    const systemTicks = (framesPerTick + dequeuesPerTick) * this.faultTicks;
    return Math.min(
      this.timeLeft / this.elapsed(1, systemTicks, readsPerTick * allowance.readSeconds),
      allowance.ticks / (1 + systemTicks),
      readsPerTick > 0 ? allowance.reads / readsPerTick : Infinity,
      framesPerTick > 0 ? allowance.frames / framesPerTick : Infinity,
    );
  }

  private runSlice(ticks: number, allowance: Allowance): void {
    const { space, program } = this;
    const { activity, memory } = this.context;
    const { major, minor, total } = space.faults;
    const freeBefore = memory.free;
    const systemBefore = activity.systemTicks;

    space.run(ticks, this.isBeingTrimmed);
    const reads = space.faults.major - major;
    const faults = space.faults.total - total;
    activity.systemTicks += faults * this.faultTicks;
    if (this.clock.run(ticks, faults)) this.age();
    this.trim();

    const systemTicks = activity.systemTicks - systemBefore;
    this.timeLeft -= this.elapsed(ticks, systemTicks, reads * allowance.readSeconds);
    allowance.ticks -= ticks + systemTicks;
    allowance.reads -= reads;
    allowance.frames -= freeBefore - memory.free;
    activity.usefulTicks += ticks;
    activity.weightedUsefulTicks += ticks * program.weight;
    activity.fileWaitTicks += (ticks * activity.fileSecondsPerTick * program.wantedTicks) / program.lwps;
    activity.majorFaults += reads;
    activity.minorFaults += space.faults.minor - minor;
    program.tally.ticks += ticks;
    program.tally.majorFaults += reads;
  }

  private age(): void {
    const { activity, assumed, memory } = this.context;
    const { resident } = this.space;
    this.clock.startQuantum();
    if (memory.isPlentiful || resident < Math.max(CRUMB, this.program.aging.minUnlocked)) return;
    this.space.age();
    activity.agingSteps++;
    activity.systemTicks += resident * assumed.scanMicroseconds * TICKS_PER_MICROSECOND;
  }

  private trim(): void {
    const { activity, assumed, memory } = this.context;
    const { resident } = this.space;
    const excess = resident + this.lockedPages - this.program.aging.maxResident;
    this.isBeingTrimmed = excess + assumed.trimPages >= 0 && !memory.isPlentiful;
    if (excess <= 0 || !this.isBeingTrimmed) return;
    const pages = Math.min(resident, excess + assumed.trimPages);
    this.space.unmap(pages);
    activity.trimmedPages += pages;
  }

  private startSpell(isAwake: boolean): void {
    const { awakeSeconds, sleepSeconds } = this.program;
    this.isAwake = isAwake;
    this.spellLeft = this.random.seconds(isAwake ? awakeSeconds : sleepSeconds);
    if (!isAwake) this.sleptSeconds = 0;
  }

  private restart(): void {
    this.space.reset();
    this.isBeingTrimmed = false;
    this.clock = new AgingClock(this.program.aging, 0);
    this.lifeLeft = this.random.seconds(this.program.lifetimeSeconds);
  }
}
