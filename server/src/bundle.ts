// Loads a bundle with the bytecode that the build saved for it, which spares most of the work of starting.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

type ModuleBody = (exports: unknown, require: NodeJS.Require, module: unknown, file: string, folder: string) => void;

/** Bytecode suits only the Node that made it. Any other finds no file, and compiles the source as usual. */
export function bytecodePathOf(bundlePath: string): string {
  return bundlePath.replace(/js$/, `${process.version}-${process.platform}-${process.arch}.cache`);
}

function savedBytecode(bundlePath: string): Buffer | undefined {
  try {
    return readFileSync(bytecodePathOf(bundlePath));
  } catch {
    return undefined;
  }
}

export function loadBundle(path: string): { exports: unknown; script: Script } {
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, 'utf8')}\n})`;
  const script = new Script(source, { filename: path, cachedData: savedBytecode(path) });
  const module = { exports: {} };
  (script.runInThisContext() as ModuleBody)(module.exports, createRequire(path), module, path, dirname(path));
  return { exports: module.exports, script };
}
