import { readFileSync } from 'node:fs';

/** The high-water mark of resident memory, in bytes, from the text of a Linux /proc/PID/status. */
export function peakMemoryIn(status: string): number {
  const kilobytes = /^VmHWM:\s*(\d+) kB$/m.exec(status)?.[1];
  if (!kilobytes) throw new Error('The process status has no VmHWM line.');
  return Number(kilobytes) * 1024;
}

export function peakMemoryOf(pid: number | undefined): number {
  return peakMemoryIn(readFileSync(`/proc/${String(pid)}/status`, 'utf8'));
}
