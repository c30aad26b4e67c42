import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const runner = createRequire(import.meta.url).resolve('vscode-tmgrammar-test/dist/unit.js');
const root = join(import.meta.dirname, '../..');

// The runner finds the grammars through package.json, so this also checks how they are contributed.
test.each(readdirSync(join(import.meta.dirname, 'cases')))('%s has the scopes marked in it', (name) => {
  const run = spawnSync(process.execPath, [runner, `syntaxes/test/cases/${name}`], { cwd: root, encoding: 'utf8' });
  expect(run.status, run.stdout + run.stderr).toBe(0);
});
