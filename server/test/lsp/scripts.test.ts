import { expect, test } from 'vitest';
import { at, eventually, range, startEditor } from '../support/editor';
import { folder } from '../support/folder';

const SCRIPT = 'set -e\n/etc/conf/bin/idtune -f MAXSLP   50\n';

test.each(['shellscript', 'sh'])(
  'a %s document gets findings and hover on its calls, and nothing else',
  async (language) => {
    const editor = await startEditor();
    const uri = folder().uri('postinstall');
    await editor.open(uri, SCRIPT, language);
    expect((await editor.ask('hover', uri, at(1, 26))).contents.value).toContain('MAXSLP');
    expect(await editor.ask('hover', uri, at(1, 16))).toBeNull();
    await editor.expectCodes(uri, ['out-of-range']);

    const everything = {
      ...at(1, 26),
      range: range(0, 0, 0, 2),
      options: { tabSize: 8, insertSpaces: true },
      newName: 'A',
    };
    for (const feature of [
      'formatting',
      'completion',
      'codeLens',
      'inlayHint',
      'rename',
      'documentSymbol',
      'foldingRange',
      'definition',
    ])
      expect(await editor.ask(feature, uri, everything), feature).toBeNull();
    const actions = await editor.ask('codeAction', uri, { ...everything, context: { diagnostics: [] } });
    expect(actions.map(({ title }) => title)).toEqual(['Show the verdict on this file']);
    expect(await editor.ask('semanticTokens/full', uri)).toMatchObject({ data: [] });

    await editor.change(uri, '5', range(1, 33, 35));
    await editor.expectCodes(uri, ['what-if']);
  },
);

test('a script with no call is left in peace, and says so when asked', async () => {
  const editor = await startEditor();
  const { uri } = folder();
  const texts = {
    'build.sh': 'if true; then\n./configure --prefix=/usr\n',
    'notes.sh': '# see idtune\nls\n',
    'broken.sh': 'ls /etc/conf/cf.d\nif true; then\n',
    configure: `echo "run configure again"\nCC=cc\n./configure CFLAGS=-O\n${'a=1\n'.repeat(30_000)}`,
  };
  for (const [name, text] of Object.entries(texts)) {
    await editor.open(uri(name), text, 'shellscript');
    await editor.expectCodes(uri(name), []);
  }
  await editor.request('workspace/executeCommand', {
    command: 'tunelens.describeMachine',
    arguments: [uri('notes.sh')],
  });
  await eventually(() => expect(editor.notifications.at(-1).payload.message).toContain('no tuning call'));
});
