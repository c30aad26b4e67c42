// The verdict, for editors that show no code lens.
import { expect, test } from 'vitest';
import { at, eventually, range, startEditor } from '../support/editor';
import { folder } from '../support/folder';

const UNCHECKED = 'KMEM_RESV 1000\nMAXSLP 5\n* tunelens: dialect=unixware7 workload=build\n* a note\n';
const VERDICT = /Not checked: how the workload runs\. Declare the memory\./;

async function open(files, options) {
  const { uri } = folder(files);
  const editor = await startEditor(options);
  for (const [name, text] of Object.entries(files)) await editor.open(uri(name), text);
  const hover = async (name, line, column = 0) =>
    (await editor.ask('hover', uri(name), at(line, column)))?.contents.value ?? '';
  async function told(...args) {
    await editor.request('workspace/executeCommand', { command: 'tunelens.describeMachine', arguments: args });
    return editor.notifications.findLast(({ method }) => method === 'window/showMessage').payload.message;
  }
  return { editor, uri, hover, told };
}

test('hover gives it on the first line and on a comment that declares the machine, and nowhere else', async () => {
  const { hover } = await open({ stune: UNCHECKED });
  const hovers = await Promise.all([0, 1, 2, 3].map((line) => hover('stune', line)));
  expect(hovers.map((text) => VERDICT.test(text))).toEqual([true, false, true, false]);
  expect(hovers[0]).toMatch(/^KMEM_RESV/);
});

test('hover gives the what-if answer once it is known', async () => {
  const { hover } = await open({ stune: '* tunelens: memory=1G workload=build\n' });
  await eventually(async () =>
    expect(await hover('stune', 0)).toMatch(/^No errors or warnings\.\n\nThe build workload runs well\. It can grow/),
  );
});

test('the code action gives it for the file that it was asked in, and names that file', async () => {
  const { editor, uri, told } = await open({ 'web01/cf.d/stune': UNCHECKED, 'web02/cf.d/stune': 'MAXSLP 50\n' });
  expect(await told()).toMatch(/^stune in web02: 1 error\./);
  const asked = { range: range(3, 0, 0), context: { diagnostics: [] } };
  const action = (await editor.ask('codeAction', uri('web01/cf.d/stune'), asked)).at(-1);
  expect(action.command).toBe('tunelens.describeMachine');
  expect(await told(...action.arguments)).toMatch(new RegExp(`^stune in web01: .*${VERDICT.source}`));
  await editor.close(uri('web01/cf.d/stune'));
  expect(await told()).toMatch(/^stune in web02/);
  await editor.close(uri('web02/cf.d/stune'));
  expect(await told()).toMatch(/^Open a stune/);
});

test('an editor that cannot put the question is told the verdict', async () => {
  const { uri, told } = await open({ stune: UNCHECKED }, { capabilities: { workspace: { applyEdit: true } } });
  expect(await told(uri('stune'))).toMatch(VERDICT);
});
