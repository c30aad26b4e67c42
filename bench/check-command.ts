import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { BENCH, TUNELENS } from './paths';
import { peakMemoryIn } from './peak-memory';

export interface CheckRun {
  readonly time: number;
  readonly memory: number;
  /** How many findings had the code that was asked about. */
  readonly findings: number;
}

/** Runs `tunelens check` on a path as a new process. */
export function runCheck(path: string, code: string): CheckRun {
  const args = ['--require', join(BENCH, 'exit-probe.cjs'), TUNELENS, 'check', '--format', 'json', path];
  const started = performance.now();
  const { status, stdout, stderr, output } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const time = performance.now() - started;
  if (status !== 0 && status !== 1) throw new Error(`tunelens check failed: ${stderr}`);
  const { diagnostics } = JSON.parse(stdout) as { diagnostics: { code: string }[] };
  const findings = diagnostics.filter((diagnostic) => diagnostic.code === code).length;
  return { time, memory: peakMemoryIn(output[3] ?? ''), findings };
}
