// When the figures of sar and swap mean trouble. They hold on every system whose tools give them.

interface Threshold {
  readonly value: number;
  /** The sign, and where it comes from. */
  readonly source: string;
}

export const HEALTH_THRESHOLDS = {
  /** Whole processes a second. A single one in a report of eight seconds is taken to be idle. */
  swapOuts: { value: 0.25, source: "SCO's Performance Guide names steady swapping; the rate is our own" },
  /** Free memory is near the paging threshold up to this multiple of it, because the reports of sar follow each other. */
  nearPagingThreshold: { value: 1.5, source: 'the manuals name free memory near the threshold; the factor is our own' },
  /** The share of memory that stands in for a paging threshold that the files do not give. */
  assumedPagingThreshold: { value: 1 / 16, source: 'our own' },
  /** Pages read or written in a second. With fewer, paging can do little harm. */
  pages: { value: 40, source: 'our own' },
  /** The share of swap under which new processes will soon be refused. */
  freeSwap: { value: 0.1, source: 'our own' },
  /** The processors are the limit with no more idle time than this, in percent... */
  idlePercent: { value: 5, source: 'our own' },
  /** ...and with no more waiting for disks than this. */
  waitPercent: { value: 15, source: 'our own' },
} as const satisfies Record<string, Threshold>;
