import { readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';

/** Longer than any pause that a server makes before it starts on an edit. */
const IDLE_MS = 250;

/** The high-water mark of resident memory, in bytes, from the text of a Linux /proc/PID/status. */
export function peakMemoryIn(status: string): number {
  const kilobytes = /^VmHWM:\s*(\d+) kB$/m.exec(status)?.[1];
  if (!kilobytes) throw new Error('The process status has no VmHWM line.');
  return Number(kilobytes) * 1024;
}

export function peakMemoryOf(pid: number | undefined): number {
  return peakMemoryIn(readFileSync(`/proc/${String(pid)}/status`, 'utf8'));
}

/** The processor time of all threads, in clock ticks. */
function ticksOf(pid: number | undefined): number {
  const stat = readFileSync(`/proc/${String(pid)}/stat`, 'utf8');
  const fieldsAfterName = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const [user, system] = fieldsAfterName.slice(11, 13);
  return Number(user) + Number(system);
}

/** Waits until a process has stopped using the processor. */
export async function untilIdle(pid: number | undefined): Promise<void> {
  let before: number;
  do {
    before = ticksOf(pid);
    await pause(IDLE_MS);
  } while (ticksOf(pid) > before);
}
