import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Outcome } from '../suite';
import { QUIET_SETTINGS, startCodeServer } from './code-server';
import { makeScratch, removeScratch, ROOT, writeFiles } from './files';
import { lacks } from './programs';
import { until } from './until';

const SUITE = join(ROOT, '.vscode-test/suite');
const USUAL_DESKTOPS = ['/usr/share/code/code', '/Applications/Visual Studio Code.app/Contents/MacOS/Code'];
const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
const desktop = process.env.VSCODE_EXECUTABLE ?? USUAL_DESKTOPS.find((path) => hasDisplay && existsSync(path));
/** Nothing is downloaded unless this names a release, such as `stable`. */
const download = process.env.VSCODE_DOWNLOAD;
const useDesktop = Boolean(desktop ?? download);

async function runOnDesktop(scratch: string, outcomes: string) {
  writeFiles(scratch, { 'data/User/settings.json': JSON.stringify(QUIET_SETTINGS) });
  await runTests({
    ...(download ? { version: download } : { vscodeExecutablePath: desktop }),
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: join(SUITE, 'index.js'),
    extensionTestsEnv: { TUNELENS_OUTCOMES: outcomes },
    launchArgs: [join(scratch, 'workspace'), '--disable-extensions', `--user-data-dir=${join(scratch, 'data')}`],
  });
}

async function runInCodeServer(scratch: string, outcomes: string) {
  const server = await startCodeServer({ env: { TUNELENS_OUTCOMES: outcomes } });
  try {
    await server.openWindow(join(scratch, 'workspace'), {
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: join(SUITE, 'index.js'),
    });
    await until('the extension suite', () => existsSync(outcomes), 600_000);
  } finally {
    await server.stop();
  }
}

async function runSuite(): Promise<Outcome[]> {
  const entryPoints = ['client/test/suite/index.ts', 'client/test/suite/*.suite.ts'];
  await build({ entryPoints, outdir: SUITE, bundle: true, platform: 'node', external: ['vscode', 'mocha'] });
  const scratch = makeScratch();
  try {
    writeFiles(scratch, { 'workspace/.vscode/settings.json': '{}' });
    const outcomes = join(scratch, 'outcomes.json');
    await (useDesktop ? runOnDesktop : runInCodeServer)(scratch, outcomes);
    return JSON.parse(readFileSync(outcomes, 'utf8'));
  } finally {
    removeScratch(scratch);
  }
}

// The mocha suite runs inside the editor; each of its outcomes is reported here as a test.
if (!useDesktop && lacks('codeServer', 'chromium')) {
  test.skip('the extension suite');
} else {
  for (const { title, failure } of await runSuite()) {
    test(`${useDesktop ? 'desktop' : 'code-server'}: ${title}`, () => {
      if (failure !== undefined) expect.fail(failure);
    });
  }
}
