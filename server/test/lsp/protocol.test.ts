// What LSP 3.17 requires of a server, whatever its features.
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../src/text/positions';
import { ACTION_LITERALS, at, range, startEditor } from '../support/editor';
import { folder } from '../support/folder';

const URI = 'untitled:1';
const ON_FIRST_LINE = { range: range(0, 0, 0), context: { diagnostics: [], triggerKind: 2 } };

describe('out of turn', () => {
  test('before initialize, a request is refused and a notification is dropped', async () => {
    const textDocument = { uri: URI, languageId: 'stune', version: 1, text: 'MAXSLP 50\n' };
    const editor = await startEditor({
      async beforeInitialize(connection) {
        await connection.sendNotification('textDocument/didOpen', { textDocument });
        for (const method of ['textDocument/hover', 'tunelens/machine', 'shutdown', 'no/such'])
          await expect(connection.sendRequest(method, {})).rejects.toMatchObject({ code: -32002 });
      },
    });
    expect(await editor.ask('hover', URI, at(0, 0))).toBeNull();
  });

  test('a second initialize is refused, and the first still stands', async () => {
    const editor = await startEditor();
    await editor.open(URI, 'MAXSLP 50\n');
    await expect(editor.request('initialize', { capabilities: {} })).rejects.toMatchObject({ code: -32600 });
    expect(await editor.ask('hover', URI, at(0, 0))).not.toBeNull();
  });

  test('after shutdown, a request is refused and a notification is dropped', async () => {
    const editor = await startEditor();
    await editor.request('shutdown');
    await editor.open(URI, 'MAXSLP 50\n');
    await expect(editor.ask('hover', URI, at(0, 0))).rejects.toMatchObject({ code: -32600 });
    await expect(editor.request('shutdown')).rejects.toMatchObject({ code: -32600 });
    expect(editor.published).toEqual([]);
  });
});

test('edits name their versions, for a client that takes documentChanges', async () => {
  const { uri } = folder({ stune: '', mtune: 'ACME 1 0 9\n' });
  const capabilities = { ...ACTION_LITERALS, workspace: { workspaceEdit: { documentChanges: true } } };
  const editor = await startEditor({ capabilities });
  await editor.open(uri('stune'), '');
  await editor.change(uri('stune'), 'ACME 10\n');
  const stune = { textDocument: { uri: uri('stune'), version: 2 }, edits: [expect.anything()] };
  const mtune = { textDocument: { uri: uri('mtune'), version: null }, edits: [expect.anything()] };

  const actions = await editor.ask('codeAction', uri('stune'), ON_FIRST_LINE);
  expect(actions.at(-1).title).toBe('Apply all safe fixes');
  for (const { edit } of actions) expect(edit).toEqual({ documentChanges: [stune] });
  expect(await editor.ask('rename', uri('stune'), { ...at(0, 1), newName: 'B' })).toEqual({
    documentChanges: [mtune, stune],
  });
});

test('a client that declares no code action literals gets commands that make the same edits', async () => {
  let text = 'MAXSLP 21\n';
  const applyEdit = ({ edit }) => {
    text = applyEdits(text, edit.changes[URI]);
    return { applied: true };
  };
  const editor = await startEditor({
    capabilities: { workspace: { applyEdit: true } },
    handlers: { 'workspace/applyEdit': applyEdit },
  });
  const { codeActionProvider, executeCommandProvider } = editor.initialized.capabilities;
  expect(codeActionProvider).toBe(true);
  await editor.open(URI, text);
  const commands = await editor.ask('codeAction', URI, ON_FIRST_LINE);
  for (const { command } of commands) expect(executeCommandProvider.commands).toContain(command);
  await editor.request('workspace/executeCommand', commands[0]);
  expect(text).toBe('MAXSLP 20\n');
});

test('workspace folders that come and go are heard of', async () => {
  const { uri } = folder({ 'mtune.d/acme': 'ACME 1 0 9\n' });
  const editor = await startEditor({ capabilities: { workspace: { workspaceFolders: true } } });
  expect(editor.initialized.capabilities.workspace.workspaceFolders.changeNotifications).toBe(true);
  const folders = [{ uri: uri(''), name: 'conf' }];
  const symbolsAfter = async (event) => {
    await editor.notify('workspace/didChangeWorkspaceFolders', { event });
    return (await editor.request('workspace/symbol', { query: 'ACME' })).map(({ name }) => name);
  };
  expect(await symbolsAfter({ added: folders, removed: [] })).toEqual(['ACME']);
  expect(await symbolsAfter({ added: [], removed: folders })).toEqual([]);
});

describe('line ends that the editor keeps out of its text', () => {
  async function open(saved, sent, clientInfo) {
    const { uri, write } = folder({ stune: saved });
    const editor = await startEditor({
      capabilities: ACTION_LITERALS,
      clientInfo,
      initializationOptions: { whatIf: false },
    });
    await editor.open(uri('stune'), sent);
    return { editor, stune: uri('stune'), write };
  }

  test.each([
    ['line-endings', 'MAXSLP 21\r\n', 'MAXSLP 21\r\n', { name: 'Neovim' }],
    ['final-newline', 'MAXSLP 21', 'MAXSLP 21', { name: 'Neovim' }],
    ['line-endings', 'MAXSLP 21\r\n', 'MAXSLP 21\n', undefined],
  ])('%s in %j, sent as %j, follows the saved file and is in no edit', async (code, saved, sent, clientInfo) => {
    const { editor, stune, write } = await open(saved, sent, clientInfo);
    await editor.expectCodes(stune, ['out-of-range', code]);
    expect((await editor.ask('codeLens', stune))[0].command.title).toContain('1 error, 1 warning');
    const actions = await editor.ask('codeAction', stune, ON_FIRST_LINE);
    expect(actions.filter(({ title }) => /LF|End the line/.test(title))).toEqual([]);
    expect(applyEdits('MAXSLP 21\n', actions.at(-1).edit.changes[stune])).toBe('MAXSLP 20\n');
    write('stune', 'MAXSLP 21\n');
    await editor.expectCodes(stune, ['out-of-range']);
  });

  test('Neovim gets no edit for a file of lone CRs, which it shows as one line', async () => {
    const text = 'NPROC   500\rMAXSLP 21\r';
    const { editor, stune } = await open(text, text, { name: 'Neovim' });
    await editor.expectCodes(stune, ['line-endings', 'out-of-range']);
    expect(await editor.ask('codeAction', stune, ON_FIRST_LINE)).toEqual([]);
    expect(await editor.ask('formatting', stune, { options: {} })).toEqual([]);
  });
});
