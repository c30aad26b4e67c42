import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../src/text/positions';
import { ACTION_LITERALS, at, eventually, range, startEditor } from '../support/editor';
import { folder } from '../support/folder';

const STUNE = '* tunelens: memory=256M\nACME_BUFS 99\nLOTSFREEBYTES 25165824\n';
const TREE = {
  'cf.d/stune': STUNE,
  'cf.d/stune.current': 'ACME_BUFS 8\n',
  'mtune.d/acme': '* Buffers.\nACME_BUFS 8 1 64\nLOTSFREEFRACT 8 1 99\n',
  'dtune.d/acme': '% ACME_BUFS\nBuffers for each port.\n',
  'autotune.d/mem':
    'LOTSFREEBYTES DEF STEP 8 16777216\nLOTSFREEBYTES MIN STEP 8 0\nLOTSFREEBYTES MAX STEP 8 99999999\n',
};

async function openTree(options) {
  const { uri } = folder(TREE);
  const [editor, stune] = [await startEditor(options), uri('cf.d/stune')];
  await editor.open(stune, STUNE);
  await editor.expectCodes(stune, ['out-of-range', 'what-if']);
  return { editor, stune, uri };
}

test('a diagnostic has its code, version and related information', async () => {
  const capabilities = { textDocument: { publishDiagnostics: { relatedInformation: true } } };
  const { editor, stune, uri } = await openTree({ capabilities });
  expect(editor.published.at(-1).version).toBe(1);
  expect(editor.diagnostics(stune)[0]).toMatchObject({
    range: range(1, 10, 12),
    severity: 1,
    source: 'tunelens',
    relatedInformation: [{ location: { uri: uri('mtune.d/acme'), range: range(1, 0, 9) } }],
  });
});

test('a client that has not declared related information gets none', async () => {
  const { editor, stune } = await openTree({ capabilities: ACTION_LITERALS });
  const actions = await editor.ask('codeAction', stune, { range: range(1, 0, 0), context: { diagnostics: [] } });
  expect(JSON.stringify([editor.published, actions])).not.toContain('relatedInformation');
});

test('quick fixes and fix-all', async () => {
  const { editor, stune } = await openTree({ capabilities: ACTION_LITERALS });
  const actions = (only) =>
    editor.ask('codeAction', stune, { range: range(1, 0, 0), context: { diagnostics: [], only } });
  const [clamp] = await actions(['quickfix']);
  const [all, ...others] = await actions(['source.fixAll']);
  expect(clamp).toMatchObject({
    title: 'Lower ACME_BUFS to 64',
    isPreferred: true,
    diagnostics: [{ code: 'out-of-range' }],
  });
  expect([clamp, all].map(({ edit }) => applyEdits(STUNE, edit.changes[stune]))).toEqual(
    Array(2).fill(STUNE.replace('99', '64')),
  );
  expect(others).toEqual([]);
});

test('completion, hints, lens, tokens, folding and formatting', async () => {
  const { editor, stune } = await openTree();
  expect(await editor.ask('completion', stune, at(3, 0))).toMatchObject({
    isIncomplete: true,
    items: [{ label: 'LOTSFREEFRACT', documentation: { value: expect.stringContaining('Default 8') } }],
  });
  expect((await editor.ask('completion', stune, at(1, 10))).items).toEqual([]);
  expect(await editor.ask('inlayHint', stune, { range: range(0, 0, 0, 9) })).toMatchObject([
    { label: '= 24 MiB → paging starts at 24 MiB free' },
  ]);
  expect(await editor.ask('foldingRange', stune)).toEqual([{ startLine: 0, endLine: 2, kind: 'region' }]);
  expect(applyEdits(STUNE, await editor.ask('formatting', stune, { options: {} }))).toContain('ACME_BUFS      99');

  const { tokenTypes } = editor.initialized.capabilities.semanticTokensProvider.legend;
  expect((await editor.ask('semanticTokens/full', stune)).data.slice(-5)).toEqual([
    0,
    14,
    8,
    tokenTypes.indexOf('number'),
    0,
  ]);

  const [{ command }] = await editor.ask('codeLens', stune);
  expect(command.title).toBe('UnixWare 7 · 256 MiB: 1 error. 2 changes not running yet');
  await editor.request('workspace/executeCommand', command);
  expect(editor.notifications).toMatchObject([
    { method: 'window/showMessage', payload: { message: expect.stringContaining('from a tunelens: comment') } },
  ]);
});

test('definitions, references and symbols reach across the tree', async () => {
  const { editor, stune, uri } = await openTree();
  const uris = (locations) => locations.map((location) => (location.location ?? location).uri).sort();
  expect(await editor.ask('definition', stune, at(1, 2))).toEqual({ uri: uri('mtune.d/acme'), range: range(1, 0, 9) });
  expect((await editor.ask('definition', stune, at(2, 2))).uri).toBe(uri('autotune.d/mem'));
  const uses = ['cf.d/stune', 'cf.d/stune.current', 'dtune.d/acme'].map(uri);
  expect(uris(await editor.ask('references', stune, { ...at(1, 2), context: { includeDeclaration: false } }))).toEqual(
    uses,
  );
  expect(uris(await editor.request('workspace/symbol', { query: 'acme_b' }))).toEqual([...uses, uri('mtune.d/acme')]);
  expect((await editor.ask('documentSymbol', stune)).map(({ name }) => name)).toEqual(['ACME_BUFS', 'LOTSFREEBYTES']);
});

test('a tree at the top of a workspace folder has symbols before any file is open', async () => {
  const { uri } = folder(TREE);
  const editor = await startEditor({ rootUri: uri('') });
  expect(await editor.request('workspace/symbol', { query: 'FRACT' })).toMatchObject([
    { location: { uri: uri('mtune.d/acme') } },
  ]);
});

test("rename changes a driver's tunable in all but stune.current, and refuses what would break", async () => {
  const { editor, stune, uri } = await openTree();
  const rename = (line, newName) => editor.ask('rename', stune, { ...at(line, 2), newName });
  const { changes } = await rename(1, 'ACME_SLOTS');
  expect(Object.keys(changes).sort()).toEqual(['cf.d/stune', 'dtune.d/acme', 'mtune.d/acme'].map(uri));
  for (const name of ['cf.d/stune', 'dtune.d/acme', 'mtune.d/acme'])
    expect(applyEdits(TREE[name], changes[uri(name)])).toBe(TREE[name].replace('ACME_BUFS', 'ACME_SLOTS'));
  await editor.open(uri('cf.d/stune.current'), TREE['cf.d/stune.current']);
  await expect(editor.ask('prepareRename', uri('cf.d/stune.current'), at(0, 2))).rejects.toThrow('running kernel');
  await expect(rename(2, 'MINE')).rejects.toThrow("kernel's own");
  await expect(rename(1, 'MAXSLP')).rejects.toThrow('already a tunable');
  await expect(rename(1, 'A B')).rejects.toThrow('letters, digits');
  await expect(rename(1, 'A'.repeat(21))).rejects.toThrow('20 characters');
});

describe('settings', () => {
  const [uri, text] = ['untitled:1', 'PAGES_UNLOCK 20000\n'];
  const rules = { 'risky-setting': 'off', 'what-if': 'off' };

  test('are asked for before the first check, and again after a change', async () => {
    let memory = '64M';
    const editor = await startEditor({
      capabilities: { workspace: { configuration: true } },
      handlers: { 'workspace/configuration': () => [{ memory, rules, dialect: 'auto', workload: '' }] },
    });
    await editor.open(uri, text);
    await editor.expectCodes(uri, ['out-of-range']);
    memory = '1G';
    await editor.notify('workspace/didChangeConfiguration', { settings: null });
    await editor.expectCodes(uri, []);
  });

  test('can be given at start-up or pushed, and a faulty one is a finding', async () => {
    const editor = await startEditor({ initializationOptions: { memory: '64M', rules } });
    await editor.open(uri, text);
    await editor.expectCodes(uri, ['out-of-range']);
    await editor.notify('workspace/didChangeConfiguration', { settings: { tunelens: { memory: '64' } } });
    await editor.expectCodes(uri, ['invalid-config', 'needs-memory']);
  });

  test('rank under an unsaved tunelens.json', async () => {
    const files = folder();
    const editor = await startEditor({ initializationOptions: { memory: '64M', rules } });
    await editor.open(files.uri('stune'), text);
    await editor.open(files.uri('tunelens.json'), '{ "memory": "1G", "scale": 0 }', 'json');
    await editor.expectCodes(files.uri('stune'), []);
    await editor.expectCodes(files.uri('tunelens.json'), ['invalid-config']);
  });
});

test('a byte-order mark that the editor hides is found on disk, and goes when the file is saved without it', async () => {
  const { uri, write } = folder({ stune: '\ufeffNPROC 500\n' });
  const editor = await startEditor();
  await editor.open(uri('stune'), 'NPROC 500\n');
  await editor.expectCodes(uri('stune'), ['file-encoding']);
  write('stune', 'NPROC 500\n');
  await editor.expectCodes(uri('stune'), []);
});

test('findings are capped, and an oversized buffer is refused', async () => {
  const editor = await startEditor();
  await editor.open('untitled:many', 'MAXSLP 50\n'.repeat(2000));
  await eventually(() => expect(editor.diagnostics('untitled:many')).toHaveLength(1001));
  expect(editor.diagnostics('untitled:many')[0].code).toBe('too-many-findings');
  await editor.open('untitled:huge', '*'.repeat(8 * 1024 * 1024 + 1));
  await editor.expectCodes('untitled:huge', ['unreadable-file']);
  expect(await editor.ask('hover', 'untitled:huge', at(0, 0))).toBeNull();
});
