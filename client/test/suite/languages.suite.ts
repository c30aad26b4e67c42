import assert from 'node:assert/strict';
import { commands, Selection, window } from 'vscode';
import { FILE_TYPES, LANGUAGES, OTHER_FILES } from '../editors/file-types';
import { until } from '../editors/until';
import { tree } from './documents';

suite('languages', () => {
  test('are recognised by name and path, and claim no other file', async () => {
    const expected = { ...FILE_TYPES, 'copied/mtune/bsd': 'mtune', 'copied/mtune/kernel': 'mtune' };
    const paths = [...Object.keys(expected), ...OTHER_FILES];
    const open = tree(Object.fromEntries(paths.map((path) => [path, ''])));
    const recognised: Record<string, string> = {};
    for (const path of paths) {
      const { languageId } = await open(path);
      if (LANGUAGES.includes(languageId)) recognised[path] = languageId;
    }
    assert.deepEqual(recognised, expected);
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
