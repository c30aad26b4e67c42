import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ShellParser } from './shell-parser';

/** A file that the build put beside the bundles. */
export function readAsset(name: string): Buffer {
  return readFileSync(join(__dirname, name));
}

let shellParser: Promise<ShellParser> | undefined;

export function loadShellParser(): Promise<ShellParser> {
  return (shellParser ??= import('./shell-parser').then(({ createShellParser }) =>
    createShellParser(readAsset('web-tree-sitter.wasm'), readAsset('tree-sitter-bash.wasm')),
  ));
}
