import assert from 'node:assert/strict';
import { commands, Selection, window } from 'vscode';
import { FILE_TYPES, PATHS, tunableTypes } from '../editors/file-types';
import { until } from '../editors/until';
import { finding, tree } from './documents';

suite('languages', () => {
  test('are recognised by name and path, and claim no other file', async () => {
    const open = tree(Object.fromEntries(PATHS.map((path) => [path, ''])));
    const types = [];
    for (const path of PATHS) types.push((await open(path)).languageId);
    assert.deepEqual(tunableTypes(types), FILE_TYPES);
  });

  for (const opening of [':', ': # Installs the driver'])
    test(`take an installer that starts with "${opening}" for a script, which is then checked`, async () => {
      const document = await tree({ install: `${opening}\n/etc/conf/bin/idtune -f MAXSLP 50\n` })('install');
      await finding(document, 'out-of-range');
    });

  test('put comments in column 1', async () => {
    const document = await tree({ stune: '  MAXSLP 5\nIO_WEIGHT 2\n' })('stune');
    window.activeTextEditor!.selection = new Selection(0, 3, 1, 0);
    await commands.executeCommand('tunelens.toggleComment');
    await until('the comment', () => document.isDirty);
    assert.equal(document.getText(), '*   MAXSLP 5\nIO_WEIGHT 2\n');
  });

  test('carry no indent to a new line, and end the last line on saving', async () => {
    const document = await tree({ stune: '  MAXSLP 5' })('stune');
    window.activeTextEditor!.selection = new Selection(0, 10, 0, 10);
    for (const text of ['\n', 'IO_WEIGHT 2']) await commands.executeCommand('type', { text });
    await document.save();
    assert.equal(document.getText(), '  MAXSLP 5\nIO_WEIGHT 2\n');
  });
});
