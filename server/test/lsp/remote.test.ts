// A file system that only the editor can read.
import { posix } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { URI } from 'vscode-uri';
import { ACTION_LITERALS, at, eventually, range, startEditor } from '../support/editor';

const uri = (path, host = 'root@web01:2222') => `sftp://${host}${path}`;
const STUNE = uri('/etc/conf/cf.d/stune');
const TEXT = 'ACME_BUFS 60\nMAXSLP 30\n';
const FILES = {
  '/etc/conf/cf.d/stune': TEXT,
  '/etc/conf/cf.d/stune.web': 'ACME_BUFS 9\n',
  '/etc/conf/mtune.d/acme': 'ACME_BUFS 8 1 64\nMAXSLP 10 0 40\n',
  '/etc/conf/pack.d/acme/space.c': '',
  '/etc/tunelens.json': '{ "memory": "256M", "dialect": "unixware7", "whatIf": false }',
};

async function connect(more = {}) {
  const remote = { files: { ...FILES, ...more }, asked: [], failing: /^$/, held: /./, gate: Promise.resolve() };
  const answering = (answer) => async (params) => {
    const { path, authority } = URI.parse(params.uri);
    remote.asked.push(path);
    if (remote.held.test(path)) await remote.gate;
    if (remote.failing.test(path)) return { fault: 'failed', cause: 'Connection lost' };
    return (authority.includes('web01') && answer(path)) || { fault: 'missing' };
  };
  const handlers = {
    'tunelens/readFile': answering(
      (path) => path in remote.files && { base64: Buffer.from(remote.files[path]).toString('base64') },
    ),
    'tunelens/readDirectory': answering((path) => {
      const below = Object.keys(remote.files).map((other) => posix.relative(path, other).split('/'));
      const names = new Map(below.filter(([name]) => name && name !== '..').map(([name, next]) => [name, !!next]));
      return names.size > 0 && { entries: [...names].map(([name, isDirectory]) => ({ name, isDirectory })) };
    }),
  };
  const initializationOptions = { suppliesFiles: true };
  const editor = await startEditor({ capabilities: ACTION_LITERALS, handlers, initializationOptions });
  const lens = async (target = STUNE) => (await editor.ask('codeLens', target))[0].command.title;
  const expectLens = (text, target) => eventually(async () => expect(await lens(target)).toContain(text));
  const save = () => editor.notify('textDocument/didSave', { textDocument: { uri: STUNE } });
  return { editor, remote, lens, expectLens, save };
}

const CLEAN = '256 MiB: no errors or warnings';

test('until the tree arrives the file is checked alone, the verdict says so, and nothing is rewritten unseen', async () => {
  const { editor, remote, lens, expectLens } = await connect();
  let release;
  remote.gate = new Promise((resolve) => (release = resolve));
  await editor.open(STUNE, 'MAXSLP 30\nDEDIC\t');
  await editor.change(STUNE, '1\n', range(1, 6, 6));
  await eventually(() => expect(editor.diagnostics(STUNE).map(({ code }) => code)).toContain('out-of-range'));
  expect(await lens()).toContain('the tree, which has not arrived from the server yet');
  const context = { diagnostics: [], only: ['source.fixAll'] };
  expect(await editor.ask('codeAction', STUNE, { range: range(0, 0, 0), context })).toEqual([]);
  expect(await editor.request('tunelens/tabCompletion', { uri: STUNE, range: range(1, 5, 6) })).toBeNull();
  await expect(editor.ask('rename', STUNE, { ...at(0, 1), newName: 'A' })).rejects.toThrow('has not arrived');

  await editor.change(STUNE, TEXT);
  release();
  await expectLens(CLEAN);
  await editor.expectCodes(STUNE, []);
  expect(editor.published.filter((publication) => publication.uri !== STUNE)).toEqual([]);
});

test('the merged mtune gives the limits until the modules arrive, but no all-clear', async () => {
  const merged = 'ACME_BUFS 8 1 32\t%%INS%%\nMAXSLP 10 0 40\t%%INS%%\n';
  const { editor, remote, lens, expectLens } = await connect({ '/etc/conf/cf.d/mtune': merged });
  let release;
  remote.gate = new Promise((resolve) => (release = resolve));
  remote.held = /mtune\.d\/acme/;
  await editor.open(STUNE, TEXT);
  const messages = () => editor.diagnostics(STUNE).flatMap(({ code, message }) => (code === 'what-if' ? [] : message));
  await eventually(() => expect(messages()).toEqual([expect.stringMatching(/ACME_BUFS.*maximum of 32/)]));
  expect(await lens()).toContain('1 error; not checked: the tree');
  release();
  await expectLens(CLEAN);
  expect(editor.published.filter((publication) => publication.uri !== STUNE)).toEqual([]);
});

test("the tree's files are read once, and no others, however much is typed", async () => {
  const { editor, remote, expectLens } = await connect();
  await editor.open(STUNE, TEXT);
  await expectLens(CLEAN);
  for (const digit of '123') await editor.change(STUNE, digit, range(1, 7, 8));
  await delay(700); // Longer than the server waits between two looks at the local disk.
  const folders = ['', '/autotune.d', '/cf.d', '/dtune.d', '/mtune', '/mtune.d'];
  const files = ['/cf.d/mtune', '/cf.d/stune', '/cf.d/stune.web', '/cf.d/tunelens.json', '/mtune.d/acme'];
  const expected = [...[...folders, ...files].map((path) => `/etc/conf${path}`), '/etc/tunelens.json'];
  expect(remote.asked.toSorted()).toEqual(expected.sort());
});

test("navigation, rename and the tree's own errors have the remote URIs", async () => {
  const { editor, expectLens } = await connect({ '/etc/conf/mtune.d/bad': 'BAD 1 9 0\n' });
  const remoteUri = (path) => URI.parse(uri(`/etc/conf/${path}`)).toString();
  await editor.open(STUNE, TEXT);
  await expectLens('bad of this tree has 1 error');
  await editor.expectCodes(remoteUri('mtune.d/bad'), ['invalid-range']);
  expect((await editor.ask('definition', STUNE, at(0, 1))).uri).toBe(remoteUri('mtune.d/acme'));
  const { changes } = await editor.ask('rename', STUNE, { ...at(0, 1), newName: 'ACME_POOL' });
  expect(Object.keys(changes).sort()).toEqual([STUNE, remoteUri('cf.d/stune.web'), remoteUri('mtune.d/acme')].sort());
  await editor.close(STUNE);
  await editor.expectCodes(remoteUri('mtune.d/bad'), []);
});

test.each([/mtune\.d\/acme/, /mtune\.d$/, /tunelens\.json/])(
  'a failure at %s is named, and saving tries again',
  async (failing) => {
    const { editor, remote, expectLens, save } = await connect();
    remote.failing = failing;
    await editor.open(STUNE, TEXT);
    await expectLens('could not be read from the server (Connection lost)');
    remote.failing = /^$/;
    await save();
    await expectLens(CLEAN);
    expect(editor.published.filter((publication) => publication.uri !== STUNE)).toEqual([]);
  },
);

test('a change that the editor reports is read, and so is an unsaved one, on that server alone', async () => {
  const { editor, remote, expectLens } = await connect();
  const [acme, elsewhere] = [uri('/etc/conf/mtune.d/acme'), uri('/etc/conf/mtune.d/acme', 'web02')];
  await editor.open(elsewhere, 'ACME_BUFS 1 1 1\n', 'mtune');
  await editor.open(STUNE, TEXT);
  await expectLens(CLEAN);
  remote.files['/etc/conf/mtune.d/acme'] = 'ACME_BUFS 8 1 32\nMAXSLP 10 0 40\n';
  await editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: acme, type: 2 }] });
  await editor.expectCodes(STUNE, ['out-of-range']);
  await editor.open(acme, FILES['/etc/conf/mtune.d/acme'], 'mtune');
  await editor.expectCodes(STUNE, []);
});

test('a workload file is fetched with no alarm meanwhile, and the saved bytes are checked', async () => {
  const workload = JSON.stringify({ processes: 3 });
  const { editor } = await connect({ '/etc/conf/cf.d/stune': `\ufeff${TEXT}`, '/etc/conf/db.workload.json': workload });
  await editor.open(STUNE, `* tunelens: workload=../db.workload.json\n${TEXT}`);
  await editor.expectCodes(STUNE, ['file-encoding']);
  const workloadUri = URI.parse(uri('/etc/conf/db.workload.json')).toString();
  await editor.expectCodes(workloadUri, ['invalid-config']);
  expect(JSON.stringify(editor.published)).not.toContain('arrived');
});
