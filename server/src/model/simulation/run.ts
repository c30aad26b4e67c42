// What a simulation gives back. Counts are whole numbers and percentages are rounded to 0.1.

export interface Summary {
  /** Pages that processes and kernel modules read back from disk. */
  readonly majorFaults: number;
  /** Pages taken back from the free list or the pageout queue before they were lost. */
  readonly minorFaults: number;
  readonly pageOuts: number;
  readonly swapOuts: number;
  readonly swapIns: number;
  readonly agingSteps: number;
  readonly trimmedPages: number;
  /** Pages of file data that were wanted and not in memory. */
  readonly fileMisses: number;
  readonly lowestFreePages: number;
  readonly meanFreePages: number;
  /** The workload's own work, as a share of all processors. None counts while it is refused something it needs. */
  readonly usefulCpuPercent: number;
  /** Faults, aging scans and TLB work, as a share of all processors. */
  readonly systemCpuPercent: number;
  /** Work done, as a share of what the same processors would do if memory cost nothing. */
  readonly progressPercent: number;
  /** The same, with each process's work weighted by its priority. */
  readonly priorityProgressPercent: number;
  // Where the rest of that work went.
  readonly lostToPagingPercent: number;
  readonly lostToFaultsPercent: number;
  readonly lostToFileReadsPercent: number;
  readonly lostToFileMappingPercent: number;
  readonly lostToKernelPercent: number;
  /** The share of the wanted work that is more than the processors could ever do. */
  readonly excessWorkPercent: number;
  /** The share of their waking time that processes spent swapped out. */
  readonly swapWaitPercent: number;
  /** Requests by processes to lock memory that were refused. */
  readonly lockFailures: number;
  /** Pages of discretionary kernel allocation that were refused. */
  readonly refusedKernelPages: number;
  /** Processes that found no swap space, kernel memory or address space to start in. */
  readonly unstartedProcesses: number;
  readonly kernelWaitSeconds: number;
  readonly stalledSeconds: number;
  readonly stalledPercent: number;
}

export interface Second {
  /** From 1. */
  readonly second: number;
  readonly freePages: number;
  readonly majorFaults: number;
  readonly pageOuts: number;
  readonly swapOuts: number;
  readonly swapIns: number;
  readonly swappedProcesses: number;
  readonly usefulCpuPercent: number;
}

/** How one group of processes fared. */
export interface GroupSummary {
  readonly name: string;
  readonly cpuSeconds: number;
  readonly majorFaults: number;
  readonly swapOuts: number;
  readonly swapWaitSeconds: number;
}

export interface Run {
  readonly summary: Summary;
  readonly timeline: Second[];
  readonly groups: GroupSummary[];
}

export const METRIC_LABELS: Readonly<Record<keyof Summary, string>> = {
  majorFaults: 'major faults',
  minorFaults: 'minor faults',
  pageOuts: 'page-outs',
  swapOuts: 'swap-outs',
  swapIns: 'swap-ins',
  agingSteps: 'aging steps',
  trimmedPages: 'trimmed pages',
  fileMisses: 'file cache misses',
  lowestFreePages: 'lowest free memory',
  meanFreePages: 'mean free memory',
  usefulCpuPercent: 'useful CPU',
  systemCpuPercent: 'system CPU',
  progressPercent: 'work done',
  priorityProgressPercent: 'work done by priority',
  lostToPagingPercent: 'work lost to paging',
  lostToFaultsPercent: 'work lost to handling faults',
  lostToFileReadsPercent: 'work lost to file reads',
  lostToFileMappingPercent: 'work lost to mapping files',
  lostToKernelPercent: 'work lost to kernel overhead',
  excessWorkPercent: 'work beyond the processors',
  swapWaitPercent: 'time swapped out',
  lockFailures: 'lock failures',
  refusedKernelPages: 'refused kernel pages',
  unstartedProcesses: 'processes unable to start',
  kernelWaitSeconds: 'seconds of kernel waits',
  stalledSeconds: 'stalled seconds',
  stalledPercent: 'time stalled',
};

export const METRICS = Object.keys(METRIC_LABELS) as readonly (keyof Summary)[];

export function isPercentage(metric: keyof Summary): boolean {
  return metric.endsWith('Percent');
}

export function toTenths(value: number): number {
  return Math.round(value * 10) / 10;
}
