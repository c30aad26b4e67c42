import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Build } from './builds';
import { BENCH } from './paths';
import { peakMemoryIn } from './process-status';

export interface CheckRun {
  readonly time: number;
  readonly memory: number;
  readonly diagnostics: readonly (Readonly<Record<'file' | 'severity' | 'code' | 'message', string>> & {
    readonly line: number;
  })[];
  readonly stderr: string;
}

/** Runs `tunelens check` as a new process. The caller must see that it found what the input holds. */
export function runCheck({ label, launcher }: Build, ...args: string[]): CheckRun {
  const command = ['--require', join(BENCH, 'exit-probe.cjs'), launcher, 'check', '--format', 'json', ...args];
  const started = performance.now();
  const { signal, stdout, stderr, output } = spawnSync(process.execPath, command, {
    // Variables such as NODE_EXTRA_CA_CERTS would add their own cost to every start.
    env: { PATH: process.env.PATH },
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const time = performance.now() - started;
  if (signal) throw new Error(`${label}: tunelens check ended with ${signal}. ${stderr}`);
  const { diagnostics = [] } = JSON.parse(stdout || '{}') as Partial<CheckRun>;
  return { time, memory: peakMemoryIn(output[3] ?? ''), diagnostics, stderr };
}

/** A run that skipped the work must not count as a fast one. */
export function requireFindings({ diagnostics, stderr }: CheckRun, code: string, least: number): void {
  const found = diagnostics.filter((diagnostic) => diagnostic.code === code).length;
  if (found < least) throw new Error(`tunelens check gave ${found} ${code} findings instead of ${least}. ${stderr}`);
}
