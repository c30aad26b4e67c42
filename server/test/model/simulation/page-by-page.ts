// A slow, literal pager to check the cohort model against. It shares no code with it: each reference is drawn at
// random, each page has its own bits, and both lists are first in, first out.

export interface PagerSetup {
  readonly frames: number;
  readonly hotPages: number;
  readonly coldPages: number;
  readonly locality: number;
  readonly referencesPerTick: number;
  readonly quantumTicks: number;
  readonly maxResident: number;
  readonly trimPages: number;
  readonly dirtyShare: number;
  /** The daemon writes pages whenever fewer than this are free. */
  readonly pagingThreshold: number;
  readonly warmUpTicks: number;
  readonly ticks: number;
}

export interface PagerCounts {
  majorFaults: number;
  minorFaults: number;
  pageOuts: number;
}

interface Page {
  isReferenced: boolean;
  isModified: boolean;
}

/** Park and Miller's minimal standard generator. */
function generator(): () => number {
  let state = 20_260_101;
  return () => (state = (state * 48_271) % 0x7fffffff) / 0x7fffffff;
}

function takeOldest(list: Set<Page>): Page {
  const [oldest] = list;
  if (!oldest) throw new Error('The pager ran out of pages.');
  list.delete(oldest);
  return oldest;
}

export function runPager(setup: PagerSetup): PagerCounts {
  const random = generator();
  const pages = Array.from({ length: setup.hotPages + setup.coldPages }, () => ({
    isReferenced: false,
    isModified: false,
  }));
  const [mapped, pageoutQueue, freeList] = [new Set<Page>(), new Set<Page>(), new Set<Page>()];
  let emptyFrames = setup.frames;
  let counts: PagerCounts = { majorFaults: 0, minorFaults: 0, pageOuts: 0 };

  function unmap(page: Page): void {
    mapped.delete(page);
    (page.isModified ? pageoutQueue : freeList).add(page);
  }

  function fault(page: Page): void {
    if (pageoutQueue.delete(page) || freeList.delete(page)) {
      counts.minorFaults++;
    } else {
      counts.majorFaults++;
      if (emptyFrames > 0) emptyFrames--;
      else takeOldest(freeList);
    }
    page.isModified ||= random() < setup.dirtyShare;
    mapped.add(page);
    if (mapped.size <= setup.maxResident) return;
    while (mapped.size > setup.maxResident - setup.trimPages) unmap(takeOldest(mapped));
  }

  function reference(): void {
    const index = random() < setup.locality ? random() * setup.hotPages : setup.hotPages + random() * setup.coldPages;
    const page = pages[Math.floor(index)]!;
    if (!mapped.has(page)) fault(page);
    page.isReferenced = true;
  }

  function age(): void {
    for (const page of mapped) {
      if (!page.isReferenced) unmap(page);
      page.isReferenced = false;
    }
  }

  function writePages(): void {
    while (emptyFrames + freeList.size < setup.pagingThreshold && pageoutQueue.size > 0) {
      const page = takeOldest(pageoutQueue);
      page.isModified = false;
      freeList.add(page);
      counts.pageOuts++;
    }
  }

  for (let tick = 1; tick <= setup.warmUpTicks + setup.ticks; tick++) {
    for (let count = 0; count < setup.referencesPerTick; count++) reference();
    if (tick % setup.quantumTicks === 0) age();
    writePages();
    if (tick === setup.warmUpTicks) counts = { majorFaults: 0, minorFaults: 0, pageOuts: 0 };
  }
  return counts;
}
