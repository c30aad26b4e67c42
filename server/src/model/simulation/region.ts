import type { Memory } from './memory';
import { CRUMB, shareOf } from './units';

/** Running totals of faults, by where the page was found. */
export class Faults {
  major = 0;
  minor = 0;
  zeroFill = 0;

  get total(): number {
    return this.major + this.minor + this.zeroFill;
  }
}

function part(pages: number, share: number): number {
  return pages < CRUMB && share > 0 ? pages : pages * share;
}

/**
 * Pages that are all equally likely to be referenced. Only the number in each of six states is kept,
 * so a region costs the same whatever its size.
 */
export class Region {
  size = 0;
  /** Never used, so there is nothing to read. */
  untouched = 0;
  /** Mapped, and used since the last aging step. */
  referenced = 0;
  /** Mapped, and not used since the last aging step. */
  idle = 0;
  /** Unmapped and waiting to be written. */
  queued = 0;
  /** On the free list with its contents intact. */
  reclaimable = 0;
  onDisk = 0;
  /** How many of the mapped pages differ from their copy on disk. */
  private modified = 0;

  constructor(
    private readonly memory: Memory,
    private readonly faults: Faults,
    private readonly dirtyShare: number,
  ) {}

  get resident(): number {
    return this.referenced + this.idle;
  }

  /** Pages whose next reference takes a page off the free list. */
  get frameless(): number {
    return this.untouched + this.reclaimable + this.onDisk;
  }

  /** If so, `touch` would change nothing. */
  get isAllReferenced(): boolean {
    return this.idle + this.queued + this.frameless === 0;
  }

  /** Starts afresh with `pages` untouched pages, freeing all that was held. */
  reset(pages: number): void {
    this.memory.empty += this.resident + this.queued + this.reclaimable;
    this.memory.queued -= this.queued;
    this.memory.reclaimable -= this.reclaimable;
    this.referenced = this.idle = this.modified = this.queued = this.reclaimable = this.onDisk = 0;
    this.size = this.untouched = pages;
  }

  /** Gives a fresh region a past: `share` of it is in memory and the rest on disk. */
  preload(share: number): void {
    this.referenced = this.size * share;
    this.modified = this.referenced * this.dirtyShare;
    this.onDisk = this.size - this.referenced;
    this.untouched = 0;
    this.memory.empty -= this.referenced;
  }

  /** Adds new pages and writes to them. */
  grow(pages: number): void {
    this.size += pages;
    this.referenced += pages;
    this.modified += pages;
    this.memory.empty -= pages;
    this.faults.zeroFill += pages;
  }

  /** References `share` of the pages, whatever their state, faulting in those that are not mapped. */
  touch(share: number): void {
    const { memory, faults } = this;
    const revisited = part(this.idle, share);
    const created = part(this.untouched, share);
    const dequeued = part(this.queued, share);
    const reclaimed = part(this.reclaimable, share);
    const read = part(this.onDisk, share);
    this.idle -= revisited;
    this.untouched -= created;
    this.queued -= dequeued;
    this.reclaimable -= reclaimed;
    this.onDisk -= read;
    this.referenced += revisited + created + dequeued + reclaimed + read;
    this.modified += created + dequeued + (reclaimed + read) * this.dirtyShare;
    memory.empty -= created + read;
    memory.queued -= dequeued;
    memory.reclaimable -= reclaimed;
    faults.zeroFill += created;
    faults.minor += dequeued + reclaimed;
    faults.major += read;
  }

  /** An aging step: unmaps what was not used since the last one, and starts watching the rest. */
  age(): void {
    this.release(this.idle);
    this.idle = this.referenced;
    this.referenced = 0;
  }

  /** Unmaps `share` of the mapped pages, used or not. */
  unmap(share: number): void {
    const referenced = part(this.referenced, share);
    const idle = part(this.idle, share);
    this.release(referenced + idle);
    this.referenced -= referenced;
    this.idle -= idle;
  }

  /** Writes `share` of the queued pages, which puts them on the free list. */
  clean(share: number): void {
    if (this.queued === 0) return;
    const pages = part(this.queued, share);
    this.queued -= pages;
    this.reclaimable += pages;
    this.memory.queued -= pages;
    this.memory.reclaimable += pages;
  }

  /** Gives up `share` of the pages on the free list, whose frames have gone to other uses. */
  forfeit(share: number): void {
    if (this.reclaimable === 0) return;
    const pages = part(this.reclaimable, share);
    this.reclaimable -= pages;
    this.onDisk += pages;
    this.memory.reclaimable -= pages;
    this.memory.empty += pages;
  }

  private release(pages: number): void {
    const dirty = pages * shareOf(this.modified, this.resident);
    this.modified -= dirty;
    this.queued += dirty;
    this.reclaimable += pages - dirty;
    this.memory.queued += dirty;
    this.memory.reclaimable += pages - dirty;
  }
}
