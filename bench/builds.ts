import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths';

interface Release {
  readonly version: string;
  readonly commit: string;
}

/** The latest comes first. Today's speed is held against that one. */
export const RELEASES: readonly [Release, ...Release[]] = [
  { version: '0.3.0', commit: 'e0844a7' },
  { version: '0.2.0', commit: '81cc7f9' },
  { version: '0.1.0', commit: 'fd45b88' },
];

export interface Build {
  readonly label: string;
  /** The path of its `tunelens.js`. */
  readonly launcher: string;
}

/** Standard output is kept for the report. */
function npm(cwd: string, ...args: string[]): void {
  execFileSync('npm', args, { cwd, stdio: ['ignore', process.stderr, process.stderr] });
}

function buildIn(project: string, label: string): Build {
  npm(project, 'run', '--silent', 'build');
  return { label, launcher: join(project, 'dist', 'tunelens.js') };
}

export function buildToday(): Build {
  return buildIn(ROOT, 'Today');
}

/** Builds a release in a new folder under `parent`, with the packages of its own lock file. */
export function buildRelease({ version, commit }: Release, parent: string): Build {
  const folder = join(parent, version);
  const archive = `${folder}.tar`;
  try {
    execFileSync('git', ['archive', '--output', archive, commit], { cwd: ROOT });
  } catch (cause) {
    throw new Error(`This needs a git clone that holds commit ${commit}.`, { cause });
  }
  mkdirSync(folder);
  execFileSync('tar', ['-xf', archive, '-C', folder]);
  npm(folder, 'ci', '--include=dev', '--ignore-scripts', '--prefer-offline', '--loglevel=error');
  return buildIn(folder, version);
}
