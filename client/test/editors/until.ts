import { setTimeout as pause } from 'node:timers/promises';

const HANG_MS = 60_000;

/** Waits for `probe` to give something truthy, and returns it. */
export async function until<T>(
  what: string,
  probe: () => T | PromiseLike<T>,
  limitMs = HANG_MS,
): Promise<NonNullable<T>> {
  for (const end = Date.now() + limitMs; Date.now() < end; await pause(50)) {
    const found = await probe();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${what}`);
}
