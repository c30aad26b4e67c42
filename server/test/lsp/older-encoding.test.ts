// No edit is given that would make an editor destroy the characters of a Latin-1 file.
import { expect, test } from 'vitest';
import { ACTION_LITERALS, at, range, startEditor } from '../support/editor';
import { folder } from '../support/folder';

const TEXT = '* Größe\n* tunelens: ignore-file file-encoding\nACME_BUFS 99\nACME_PORTS   1\n';
const MODULE = 'ACME_BUFS 8 1 64\nACME_PORTS 1 1 4\n';
const latin1 = (text) => Buffer.from(text, 'latin1');

async function open(encoding, module = MODULE) {
  const { uri } = folder({ 'cf.d/stune': latin1(TEXT), 'mtune.d/acme': latin1(module) });
  const initializationOptions = { reopenCommand: 'reopen' };
  const editor = await startEditor({ capabilities: ACTION_LITERALS, initializationOptions });
  const stune = uri('cf.d/stune');
  await editor.open(stune, latin1(TEXT).toString(encoding));
  const actions = (only) =>
    editor.ask('codeAction', stune, { range: range(2, 0, 0), context: { diagnostics: [], only } });
  return {
    editor,
    uri,
    actions,
    format: () => editor.ask('formatting', stune, { options: {} }),
    rename: () => editor.ask('rename', stune, { ...at(2, 1), newName: 'ACME_POOL' }),
    apply: () => editor.request('tunelens/trialEdit', { uri: stune, trial: { values: { ACME_BUFS: '9' } } }),
  };
}

test('a file that was read as UTF-8 gets only the fix that reopens it, though its warning is ignored', async () => {
  const { actions, format, rename, apply } = await open('utf8');
  expect(await actions(['quickfix'])).toMatchObject([{ command: { command: 'reopen' } }]);
  expect([await actions(['source.fixAll']), await format()]).toEqual([[], []]);
  for (const edit of [rename, apply]) await expect(edit()).rejects.toThrow('Reopen it as ISO 8859-1');
});

test('a file that was read as Latin-1 gets every edit', async () => {
  const { actions, format, rename, apply } = await open('latin1');
  for (const edit of [actions(['source.fixAll']), format(), rename(), apply()])
    expect(JSON.stringify(await edit)).toContain('newText');
});

test('a rename waits until a Latin-1 file that it changes is open', async () => {
  const module = `* Für Acme\n${MODULE}`;
  const { editor, uri, rename } = await open('latin1', module);
  await expect(rename()).rejects.toThrow(/The file acme .* Open it/);
  await editor.open(uri('mtune.d/acme'), module, 'mtune');
  expect(Object.keys((await rename()).changes)).toHaveLength(2);
});
