import type { Boot } from '../boot';
import type { SimulationContext } from './context';
import { shareOf, toPages } from './units';

/** One 4-byte page table entry maps a page. */
const PAGES_PER_PAGE_TABLE = 1024;

/** kpgseg, less what is set aside for drivers and large mappings. */
export function smallSpacePages({ segments, kernelSpaceBytes, kernelOverheadBytes, values }: Boot): number {
  const grantedBytes = Math.min(segments.kpgsegBytes, kernelSpaceBytes - kernelOverheadBytes);
  return Math.max(0, toPages(grantedBytes - segments.largeMappingBytes - values.DRV_SEGKMEM_BYTES));
}

/** The kernel's overhead, and the page tables for its segments. */
export function bootLockedPages({ segments, kernelOverheadBytes }: Boot): number {
  const pageTables = Math.ceil(toPages(segments.kpgsegBytes + segments.segkmapBytes) / PAGES_PER_PAGE_TABLE);
  return toPages(kernelOverheadBytes) + Math.max(0, pageTables);
}

/** Grants or refuses locked memory and kernel virtual space. All amounts are pages. */
export class Reserves {
  private readonly smallSpace: number;
  private smallSpaceUsed = 0;
  private pseLeft = 0;

  constructor(private readonly context: SimulationContext) {
    const { boot, memory } = context;
    this.smallSpace = smallSpacePages(boot);
    this.pseLeft = toPages(boot.pseBytes);
    memory.wire(Math.min(memory.total, bootLockedPages(boot)));
  }

  get kpgsegFill(): number {
    return shareOf(this.smallSpaceUsed, this.smallSpace);
  }

  /** How much more the kernel allocator may have for a request that it cannot do without. */
  get essentialRoom(): number {
    return this.kernelRoom(0, 0);
  }

  get discretionaryRoom(): number {
    const { PAGES_NODISKMA, KV_RESV_MAX } = this.context.boot.values;
    const largestReserve = (this.smallSpace * this.context.assumed.largestKvReservePercent) / 100;
    return this.kernelRoom(Math.max(0, PAGES_NODISKMA), Math.max(0, Math.min(KV_RESV_MAX, largestReserve)));
  }

  /** Takes address space alone, for something that is not locked. */
  map(pages: number): boolean {
    if (pages > this.smallSpace - this.smallSpaceUsed) return false;
    this.smallSpaceUsed += pages;
    return true;
  }

  /** Allocates for good, from PSE memory while it lasts. Returns how many of the pages are small ones. */
  allocate(pages: number): number {
    const fromPse = Math.min(pages, this.pseLeft);
    this.pseLeft -= fromPse;
    this.smallSpaceUsed += pages;
    this.context.memory.wire(pages - fromPse);
    return pages - fromPse;
  }

  /** How many of `pages` would have to come from general memory. */
  beyondPse(pages: number): number {
    return Math.max(0, pages - this.pseLeft);
  }

  lockForUser(pages: number): boolean {
    const { memory, boot } = this.context;
    if (memory.unlocked - pages < Math.max(0, boot.values.PAGES_UNLOCK, boot.values.MINAMEM)) return false;
    memory.wire(pages);
    return true;
  }

  private kernelRoom(memoryKept: number, spaceKept: number): number {
    const { memory, boot } = this.context;
    const lockable = memory.unlocked - Math.max(0, boot.values.MINAMEM + boot.values.KMEM_RESV) - memoryKept;
    const space = this.smallSpace - this.smallSpaceUsed - spaceKept;
    return Math.max(0, Math.min(this.pseLeft + Math.max(0, lockable), space));
  }
}
