// What users of other language servers trip over.
import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ResponseError } from 'vscode-languageserver/node';
import { at, eventually, range, startEditor } from '../support/editor';
import { folder } from '../support/folder';

const PULLS = { workspace: { configuration: true } };
const UNTITLED = 'untitled:Untitled-1';

test.each([[['lsp', '--stdio']], [['--stdio']], [['lsp']], [['--stdio', `--clientProcessId=${process.pid}`]]])(
  '%j serves an untitled buffer with a null rootUri and no capabilities',
  async (args) => {
    const editor = await startEditor({ args });
    await editor.open(UNTITLED, 'MAXSLP 50\n');
    await editor.expectCodes(UNTITLED, ['out-of-range']);
  },
);

test('an untitled buffer takes its kind from its language', async () => {
  const editor = await startEditor();
  await editor.open(UNTITLED, 'ACME 5 1\n', 'mtune');
  await editor.expectCodes(UNTITLED, ['field-count']);
  expect(editor.diagnostics(UNTITLED)[0].message).toContain('default min max');
});

test.each([
  ['null', () => null],
  ['[null]', () => [null]],
  ['nonsense', () => [42]],
  ['an error', () => new ResponseError(-32603, 'no')],
  ['nothing, ever', () => new Promise(() => undefined)],
])('workspace/configuration answered with %s', async (_name, answer) => {
  const editor = await startEditor({ capabilities: PULLS, handlers: { 'workspace/configuration': answer } });
  await editor.open(UNTITLED, 'MAXSLP 50\n');
  await editor.expectCodes(UNTITLED, ['out-of-range']);
  await editor.change(UNTITLED, 'MAXSLP 10\n');
  await editor.expectCodes(UNTITLED, []);
});

test('a late answer to workspace/configuration still counts', async () => {
  let answer;
  const editor = await startEditor({
    capabilities: PULLS,
    handlers: { 'workspace/configuration': () => new Promise((resolve) => (answer = resolve)) },
  });
  await editor.open(UNTITLED, 'MAXSLP 5\n');
  await editor.expectCodes(UNTITLED, ['what-if']);
  answer([{ whatIf: false }]);
  await editor.expectCodes(UNTITLED, []);
});

test('a client that rejects dynamic registration', async () => {
  let refusals = 0;
  const editor = await startEditor({
    capabilities: {
      workspace: {
        didChangeConfiguration: { dynamicRegistration: true },
        didChangeWatchedFiles: { dynamicRegistration: true },
      },
    },
    handlers: { 'client/registerCapability': () => new ResponseError(-32601, `refusal ${++refusals}`) },
  });
  await eventually(() => expect(refusals).toBe(1));
  await editor.open(UNTITLED, 'MAXSLP 50\n');
  await editor.expectCodes(UNTITLED, ['out-of-range']);
});

test('a client that watches no files sees definitions created, changed and deleted', async () => {
  const { uri, write, path } = folder({ 'cf.d/stune': 'ACME 50\n' });
  const [editor, stune] = [await startEditor(), uri('cf.d/stune')];
  await editor.open(stune, 'ACME 50\n');
  await editor.expectCodes(stune, ['unknown-parameter']);
  write('mtune.d/acme', 'ACME 1 0 9\n');
  await editor.expectCodes(stune, ['out-of-range']);
  write('mtune.d/acme', 'ACME 1 0 99\n');
  await editor.expectCodes(stune, []);
  rmSync(path('mtune.d/acme'));
  await editor.expectCodes(stune, ['unknown-parameter']);
});

test('an unsaved mtune re-checks the open stune, until it is closed unsaved', async () => {
  const { uri } = folder({ stune: '', mtune: 'ACME 1 0 9\n' });
  const editor = await startEditor();
  await editor.open(uri('stune'), 'ACME 50\n');
  await editor.open(uri('mtune'), 'ACME 1 0 9\n', 'mtune');
  await editor.expectCodes(uri('stune'), ['out-of-range']);
  await editor.change(uri('mtune'), '9', range(0, 9, 9));
  await editor.expectCodes(uri('stune'), []);
  await editor.close(uri('mtune'));
  await editor.expectCodes(uri('stune'), ['out-of-range']);
});

test('a module that has never been saved counts too', async () => {
  const { uri } = folder({ 'cf.d/stune': '' });
  const editor = await startEditor();
  await editor.open(uri('cf.d/stune'), 'ACME 50\n');
  await editor.open(uri('mtune.d/acme'), 'ACME 1 0 9\n', 'mtune');
  await editor.expectCodes(uri('cf.d/stune'), ['out-of-range']);
});

test.each([
  [undefined, 'plaintext', 'MAXSLP: How long'],
  [['plaintext'], 'plaintext', 'MAXSLP: How long'],
  [['markdown'], 'markdown', '**MAXSLP**: How long'],
])('hover for a client that shows %j', async (contentFormat, kind, start) => {
  const editor = await startEditor({ capabilities: { textDocument: { hover: { contentFormat } } } });
  await editor.open(UNTITLED, 'MAXSLP 5\n');
  const { contents } = await editor.ask('hover', UNTITLED, at(0, 2));
  expect([contents.kind, contents.value.slice(0, start.length), contents.value.includes('**')]).toEqual([
    kind,
    start,
    kind === 'markdown',
  ]);
});

test('a Latin-1 file gets a warning only in an editor that has lost its characters', async () => {
  const bytes = Buffer.from('* tunelens: dialect=unixware7\n* Größe\n', 'latin1');
  const { uri } = folder({ 'lost/stune': bytes, 'kept/stune': bytes, 'saved/stune': bytes.toString('utf8') });
  const editor = await startEditor();
  for (const [name, encoding, codes] of [
    ['lost/stune', 'utf8', ['file-encoding']],
    ['kept/stune', 'latin1', []],
    ['saved/stune', 'utf8', []],
  ] as const) {
    await editor.open(uri(name), bytes.toString(encoding));
    await editor.expectCodes(uri(name), codes);
  }
});

describe.each([
  ['mtune.d/acme', 'ACME_BUFS 8 1 64\r\n', 'mtune', 'ACME_BUFS 9\n', 'unknown-parameter'],
  [
    'tunelens.json',
    '{ "memory": "256M", "rules": { "out-of-range": "off" } }\n',
    'json',
    'MAXSLP 50\n',
    'out-of-range',
  ],
])('an open %s that is deleted on disk', (name, saved, language, stune, code) => {
  test('counts only while it has unsaved edits', async () => {
    const text = `* tunelens: dialect=unixware7 whatIf=off\n${stune}`;
    const others = language === 'mtune' ? { 'mtune.d/other': 'OTHER 1 1 2\n' } : {};
    const { uri, path } = folder({ 'cf.d/stune': text, [name]: saved, ...others });
    const editor = await startEditor();
    await editor.open(uri(name), saved.replace('\r', ''), language);
    await editor.open(uri('cf.d/stune'), text);
    await editor.expectCodes(uri('cf.d/stune'), []);
    rmSync(path(name));
    await editor.expectCodes(uri('cf.d/stune'), [code]);
    await editor.change(uri(name), saved.replace(/64|256/, '300'));
    await editor.expectCodes(uri('cf.d/stune'), []);
  });
});

describe('findings are published under the exact URI received', () => {
  test.each(['file:///c%3A/My%20Files/stune', 'file:///C:/conf/stune', 'vscode-vfs://host/stune', 'not a uri'])(
    '%s',
    async (uri) => {
      const editor = await startEditor();
      await editor.open(uri, 'MAXSLP 50\n');
      await editor.expectCodes(uri, ['out-of-range']);
    },
  );

  test.each(['a%20b%23%c3%a9', 'a b%23é'])('%s, whose tree is still found', async (spelling) => {
    const { uri } = folder({ 'a b#é/mtune': 'ACME 1 0 9\n' });
    const [editor, stune] = [await startEditor(), `${uri('')}/${spelling}/stune`];
    await editor.open(stune, 'ACME 50\n');
    await editor.expectCodes(stune, ['out-of-range']);
    expect(editor.published.map((publication) => publication.uri)).toEqual([stune]);
  });
});

test('columns after an emoji count UTF-16 units', async () => {
  const editor = await startEditor();
  await editor.open(UNTITLED, 'ROOTFSTYPE 😀 # x\n');
  await editor.expectCodes(UNTITLED, ['trailing-comment']);
  expect(editor.diagnostics(UNTITLED)[0].range).toEqual(range(0, 14, 17));
});

test('no finding is left after a close, in the file or in its tunelens.json', async () => {
  const { uri } = folder({ 'tunelens.json': '{ "memory": 1 }' });
  const editor = await startEditor();
  await editor.open(uri('stune'), 'MAXSLP 50\n');
  await editor.expectCodes(uri('tunelens.json'), ['invalid-config']);
  await editor.close(uri('stune'));
  await editor.expectCodes(uri('stune'), []);
  await editor.expectCodes(uri('tunelens.json'), []);
});

test('no finding is left in a file that is deleted', async () => {
  const { uri, path } = folder({ 'tunelens.json': '{ "memory": 1 }' });
  const editor = await startEditor();
  await editor.open(uri('stune'), '');
  await editor.expectCodes(uri('tunelens.json'), ['invalid-config']);
  rmSync(path('tunelens.json'));
  await editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uri('tunelens.json'), type: 3 }] });
  await editor.expectCodes(uri('tunelens.json'), []);
});

test('the server exits when its input closes, even while it simulates', async () => {
  const editor = await startEditor();
  await editor.open(UNTITLED, '* tunelens: memory=128M workload=timesharing scale=20\nMAXSLP 5\n');
  await eventually(() => expect(editor.diagnostics(UNTITLED)).toBeDefined());
  editor.server.stdin.end();
  expect(await editor.exited).toEqual([1, null]);
});

test('shutdown and exit end it with status 0', async () => {
  const editor = await startEditor();
  await editor.request('shutdown');
  await editor.notify('exit');
  expect(await editor.exited).toEqual([0, null]);
});

test('a workspace folder that is a whole home directory is not crawled', async () => {
  const { uri } = folder({
    'projects/old/conf/mtune.d/acme': 'ACME 1 9 0\n',
    'projects/old/conf/cf.d/stune': 'ACME 1\n',
  });
  const editor = await startEditor({ rootUri: uri(''), workspaceFolders: [{ uri: uri(''), name: 'home' }] });
  await editor.open(uri('stune'), 'ACME 5\n');
  await editor.expectCodes(uri('stune'), ['unknown-parameter']);
  expect((await editor.request('workspace/symbol', { query: 'ACME' })).map(({ location }) => location.uri)).toEqual([
    uri('stune'),
  ]);
  expect(editor.published).toHaveLength(1);
});
