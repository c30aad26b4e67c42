import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { startEditor } from '../../server/test/support/editor';
import { folder, ROOT } from '../../server/test/support/folder';

const GIT_URL = `git+${pathToFileURL(ROOT).href}`;
const BUNDLES = [
  'THIRD-PARTY-NOTICES.txt',
  'panel.css',
  'panel.js',
  'server.js',
  'tunelens.js',
  'worker.js',
  'unbash.js',
  'minisearch.js',
  'wrap-ansi.js',
  'import-snapshot.js',
  'snapshot.sh',
  'deploy.sh',
].map((name) => `dist/${name}`);
const SCHEMAS = ['schemas/tunelens.schema.json', 'schemas/workload.schema.json'];

/** Without the variables of the npm that is running these tests, as a user's shell would be. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?:config_(?:local_)?prefix|package|lifecycle)/.test(name)),
);
const execute = (command, args, cwd) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function pack(destination) {
  return JSON.parse(execute('npm', ['pack', '--json', '--pack-destination', destination], ROOT))[0];
}

function installGlobally({ root, path }, ...what) {
  execute('npm', ['install', '--global', '--prefix', path('prefix'), ...what], root);
  return path('prefix/bin/tunelens');
}

const INSTALLERS = {
  'a tarball': (scratch) => installGlobally(scratch, scratch.path(pack(scratch.root).filename)),
  'a git URL, globally': (scratch) => installGlobally(scratch, '--install-links', GIT_URL),
  'a git URL, into a project': ({ root, path, write }) => {
    write('package.json', '{ "private": true }');
    execute('npm', ['install', GIT_URL], root);
    return path('node_modules/.bin/tunelens');
  },
};

test.each(Object.entries(INSTALLERS))('installed from %s, the command runs', async (_source, install) => {
  const scratch = folder({ stune: '* tunelens: memory=128M workload=timesharing\nMAXSLP 10\n' });
  const command = install(scratch);
  expect(execute(command, ['check', 'stune'], scratch.root)).toContain('[memory-pressure]');
  expect(execute(command, ['simulate', 'stune', '--html', 'page.html'], scratch.root)).toContain('thrashes');
  expect(scratch.read('page.html')).toContain('The timesharing workload thrashes');
  scratch.write('tune.sh', '#!/bin/sh\nidtune -f NONLOCKED_MINPG 2\n');
  expect(execute(command, ['check', 'tune.sh'], scratch.root)).toContain('[risky-setting]');
  expect(execute(command, ['snapshot'], scratch.root)).toMatch(/^#!\/bin\/sh/);
  const snapshot = join(ROOT, 'test-fixtures/stored/snapshot-1/web01.txt');
  expect(execute(command, ['import', snapshot, 'web01'], scratch.root)).toContain('Imported 15 tunable files');
  scratch.write('web01/etc/conf/cf.d/stune', `${scratch.read('web01/etc/conf/cf.d/stune')}MAXSLP 5\n`);
  expect(execute(command, ['deploy', 'web01'], scratch.root)).toContain('idtune -f MAXSLP 5');

  const editor = await startEditor({ command });
  await editor.open(scratch.uri('stune'), scratch.read('stune'));
  await editor.expectCodes(scratch.uri('stune'), ['memory-pressure']);
});

test('the tarball holds only what the command needs', () => {
  expect(
    pack(folder().root)
      .files.map(({ path }) => path)
      .sort(),
  ).toEqual(
    ['LICENSE', 'README.md', ...BUNDLES, 'dist/cli.js', 'dist/report-text.js', 'package.json', ...SCHEMAS].sort(),
  );
});

test('the .vsix holds only what the extension needs', () => {
  const files = execute('npx', ['vsce', 'ls', '--no-dependencies', '--readme-path', 'client/README.md'], ROOT)
    .trim()
    .split('\n');
  const isAsset = (path) =>
    /^(?:syntaxes\/[^/]+\.json|test-fixtures\/example\/.+|client\/(?:assets|walkthrough)\/[^/]+\.png)$/.test(path);
  expect(files.filter((path) => !isAsset(path)).sort()).toEqual(
    [
      'LICENSE',
      'client/README.md',
      ...BUNDLES,
      'dist/extension.js',
      'package.json',
      ...SCHEMAS,
      ...SCHEMAS.map((path) => path.replace('.schema.', '.completion.')),
    ].sort(),
  );
});

test.each(['vscode-languageserver', 'vscode-languageclient', 'commander', 'valibot', 'chart.js', 'unbash'])(
  'the notices have the licence of %s',
  (name) => {
    const notices = readFileSync(join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8').split(/^-{80}$/m);
    expect(notices.find((notice) => notice.trim().startsWith(`${name} `))).toMatch(/hereby\sgranted/);
  },
);
