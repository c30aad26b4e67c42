import type { Memory } from './memory';
import { Faults, Region } from './region';
import { shareOf } from './units';

/** The pageable memory of one process, and how its references are spread over it. */
export interface Footprint {
  readonly hotPages: number;
  readonly coldPages: number;
  /** References a tick. */
  readonly hotReferences: number;
  readonly coldReferences: number;
  readonly growthPerTick: number;
  /** How far it can grow before it fills the user address space. */
  readonly growthLimit: number;
}

function ratePerPage(references: number, region: Region): number {
  return region.size > 0 ? references / region.size : 0;
}

/** A page normally faults once and then stays. Under trimming pages leave as fast as they come, so faults never let up. */
function shareTouched(referencesPerPage: number, isBeingTrimmed: boolean): number {
  return isBeingTrimmed ? Math.min(1, referencesPerPage) : 1 - Math.exp(-referencesPerPage);
}

/** A working set and the rest, each referenced at random: the independent reference model. */
export class AddressSpace {
  readonly faults = new Faults();
  readonly hot: Region;
  readonly cold: Region;
  /** References to one page in one tick. */
  private hotRate = 0;
  private coldRate = 0;

  constructor(
    private readonly memory: Memory,
    private readonly footprint: Footprint,
    dirtyShare: number,
  ) {
    this.hot = new Region(memory, this.faults, dirtyShare);
    this.cold = new Region(memory, this.faults, dirtyShare);
    this.reset();
  }

  get resident(): number {
    return this.hot.resident + this.cold.resident;
  }

  get queued(): number {
    return this.hot.queued + this.cold.queued;
  }

  // These three are rates at this instant. They only fall as the process runs, so they are safe to budget by.

  get readsPerTick(): number {
    return this.hotRate * this.hot.onDisk + this.coldRate * this.cold.onDisk;
  }

  get framesPerTick(): number {
    return this.hotRate * this.hot.frameless + this.coldRate * this.cold.frameless + this.growthPerTick;
  }

  get dequeuesPerTick(): number {
    return this.hotRate * this.hot.queued + this.coldRate * this.cold.queued;
  }

  /** Becomes the empty address space of a new process. */
  reset(): void {
    const { footprint } = this;
    this.memory.unreserved += this.hot.size + this.cold.size - footprint.hotPages - footprint.coldPages;
    this.hot.reset(footprint.hotPages);
    this.cold.reset(footprint.coldPages);
    this.hotRate = ratePerPage(footprint.hotReferences, this.hot);
    this.coldRate = ratePerPage(footprint.coldReferences, this.cold);
  }

  run(ticks: number, isBeingTrimmed: boolean): void {
    if (!this.hot.isAllReferenced) this.hot.touch(shareTouched(this.hotRate * ticks, isBeingTrimmed));
    if (!this.cold.isAllReferenced) this.cold.touch(shareTouched(this.coldRate * ticks, isBeingTrimmed));
    if (this.footprint.growthPerTick > 0) this.grow(Math.min(this.growthPerTick * ticks, this.roomToGrow));
  }

  age(): void {
    this.hot.age();
    this.cold.age();
  }

  unmap(pages: number): void {
    const share = shareOf(pages, this.resident);
    this.hot.unmap(share);
    this.cold.unmap(share);
  }

  clean(pages: number): void {
    const share = shareOf(pages, this.queued);
    this.hot.clean(share);
    this.cold.clean(share);
  }

  private get roomToGrow(): number {
    const { growthLimit, coldPages } = this.footprint;
    return Math.max(0, Math.min(growthLimit - (this.cold.size - coldPages), this.memory.unreserved));
  }

  private get growthPerTick(): number {
    const { growthPerTick } = this.footprint;
    return growthPerTick > 0 && this.roomToGrow > 0 ? growthPerTick : 0;
  }

  private grow(pages: number): void {
    this.cold.grow(pages);
    this.memory.unreserved -= pages;
    this.coldRate = ratePerPage(this.footprint.coldReferences, this.cold);
  }
}
