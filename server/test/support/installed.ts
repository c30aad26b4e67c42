import { spawnSync } from 'node:child_process';

/** The path of a program that a sweep needs. */
export function installed(program) {
  const { status, stdout } = spawnSync('sh', ['-c', 'command -v "$0"', program], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} is not installed. .ci/run shows what these tests need.`);
  return stdout.trim();
}
