import { HEALTH_THRESHOLDS } from '../../catalog/system-v/health';
import type { MeasuredServer } from './schema';

/** How short of memory a server was. One that is `tight` paged or swapped too little to be harmed. */
export type MemoryState = 'enough' | 'tight' | 'paging' | 'swapping';

export const isShort = (state: MemoryState | undefined): boolean => state === 'paging' || state === 'swapping';

/** Undefined where the figures do not tell. The page counts include file traffic, so they count only while little is free. */
export function memoryStateOf(server: MeasuredServer): MemoryState | undefined {
  const { swapOuts: steady, nearPagingThreshold, assumedPagingThreshold, pages: harmful } = HEALTH_THRESHOLDS;
  const { memory, freeMemory, pageIns = Infinity, pageOuts, swapOuts } = server;
  if (swapOuts !== undefined && swapOuts >= steady.value) return 'swapping';
  const threshold = server.pagingThreshold ?? (memory && memory * assumedPagingThreshold.value);
  const isLow =
    freeMemory === undefined || threshold === undefined
      ? undefined
      : freeMemory <= nearPagingThreshold.value * threshold;
  if (isLow && pageOuts) return Math.max(pageIns, pageOuts) >= harmful.value ? 'paging' : 'tight';
  if (swapOuts === undefined || (isLow !== false && pageOuts !== 0)) return undefined;
  return swapOuts > 0 ? 'tight' : 'enough';
}
