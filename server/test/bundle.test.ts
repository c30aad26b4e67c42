import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bytecodePathOf } from '../src/bundle';
import { startEditor } from './support/editor';
import { folder, ROOT } from './support/folder';

test('a plain Node accepts the bytecode that the build saved', () => {
  const program =
    "console.log(require('./server/src/bundle.ts').loadBundle(process.argv[1]).script.cachedDataRejected)";
  const args = ['--import', 'tsx', '--eval', program, join(ROOT, 'dist/server.js')];
  expect(execFileSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8', env: {} })).toBe('false\n');
});

test.each([[{}], [{ [bytecodePathOf('server.js')]: 'not bytecode' }]])(
  'the server runs without it (%#)',
  async (files) => {
    const { path } = folder(files);
    for (const name of ['tunelens.js', 'server.js']) copyFileSync(join(ROOT, 'dist', name), path(name));
    const editor = await startEditor({ command: path('tunelens.js') });
    await editor.open('untitled:1', 'MAXSLP 50\n');
    await editor.expectCodes('untitled:1', ['out-of-range']);
  },
);
