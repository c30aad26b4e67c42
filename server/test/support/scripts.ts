import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createShellParser } from '../../src/host/shell-parser';
import { Workspace } from '../../src/host/workspace';
import { PLAIN } from '../../src/text/encoding';
import { ROOT } from './folder';
import { memoryDisk } from './memory-disk';

const wasm = (name) => readFileSync(join(ROOT, 'dist', `${name}.wasm`));
const parse = await createShellParser(wasm('web-tree-sitter'), wasm('tree-sitter-bash'));

/** `stune` is what the script is run on, `beside` the other files, and any other option a machine field. */
export function loadScript(text, { stune, beside = {}, ...fields } = {}) {
  const workspace = new Workspace(memoryDisk(beside));
  return workspace.loadScript({
    path: '/t/tune.sh',
    source: { text, encoding: PLAIN },
    shell: parse(text),
    base: stune === undefined ? undefined : { path: '/t/cf.d/stune', source: { text: stune, encoding: PLAIN } },
    overrides: [workspace.declare(fields, 'the command line', (field) => `--${field}`)],
  });
}
