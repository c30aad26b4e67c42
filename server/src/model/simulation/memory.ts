import { PAGE_BYTES } from '../../text/size';
import type { Boot } from '../boot';
import type { Assumed } from './assumptions';
import { shareOf } from './units';

/** The pages of general memory that no address space has mapped, and the thresholds they are held to. */
export class Memory {
  /** Free and holding nothing. Within a second it may be overdrawn; see `overdrawnShare`. */
  empty = 0;
  /** Free, but still holding data that its owner can take back. */
  reclaimable = 0;
  /** Unmapped but modified: not free until the pageout daemon has written it. */
  queued = 0;
  /** Locked by the kernel or by users. */
  wired = 0;
  /** Room in swap and memory together that is not yet promised to a process. */
  unreserved = 0;

  readonly total: number;
  readonly pagingThreshold: number;
  readonly swappingThreshold: number;
  readonly minimumFree: number;
  private readonly plentyThreshold: number;

  constructor(boot: Boot, assumed: Assumed) {
    this.total = Math.floor(boot.generalMemoryBytes / PAGE_BYTES);
    this.empty = this.total;
    this.pagingThreshold = boot.pagingThresholdBytes / PAGE_BYTES;
    this.swappingThreshold = boot.swappingThresholdBytes / PAGE_BYTES;
    this.minimumFree = Math.max(0, boot.minimumFreeBytes / PAGE_BYTES);
    this.plentyThreshold = assumed.plentifulFactor * Math.max(this.pagingThreshold, this.swappingThreshold);
  }

  get free(): number {
    return Math.max(0, this.empty + this.reclaimable);
  }

  /** What faults may take. The minimum is kept for the kernel. */
  get available(): number {
    return Math.max(0, this.free - this.minimumFree);
  }

  get unlocked(): number {
    return this.total - this.wired;
  }

  get isPlentiful(): boolean {
    return this.free > this.plentyThreshold + 1;
  }

  wire(pages: number): void {
    this.empty -= pages;
    this.wired += pages;
  }

  unwire(pages: number): void {
    this.wire(-pages);
  }

  /** The share of its reclaimable pages that every owner must give up to pay for this second's allocations. */
  get overdrawnShare(): number {
    return shareOf(-this.empty, this.reclaimable);
  }
}
