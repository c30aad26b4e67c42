import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

/** npm runs its scripts from the package's root. */
export const ROOT = resolve('.');
export const SERVER = join(ROOT, 'dist/tunelens.js');
export const sampleSnapshot = () => readFileSync(join(ROOT, 'test-fixtures/stored/snapshot-1/web01.txt'), 'utf8');

export type Files = Record<string, string | Buffer>;

export function makeScratch(): string {
  return realpathSync(mkdtempSync(join(tmpdir(), 'tunelens-')));
}

export function removeScratch(folder: string) {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

export function writeFiles(folder: string, files: Files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}
