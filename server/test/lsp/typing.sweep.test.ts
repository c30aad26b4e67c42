import { describe, expect, test } from 'vitest';
import { ACTION_LITERALS, at, eventually, range, startEditor } from '../support/editor';

const URI = 'untitled:1';
const HEAD = '* tunelens: memory=256M dialect=unixware7 whatIf=off\n';

async function open(text, language) {
  const editor = await startEditor({ capabilities: ACTION_LITERALS });
  await editor.open(URI, HEAD + text, language);
  const lens = async () => (await editor.ask('codeLens', URI))[0].command.title;
  /** Sends one edit for each key, and gives the codes that were shown on the way. */
  async function type(line, keys, column = 0) {
    await lens();
    const before = editor.published.length;
    for (const key of keys) await editor.change(URI, key, range(line, column, column++));
    await lens();
    return editor.published.slice(before).flatMap(({ diagnostics }) => diagnostics.map(({ code }) => code));
  }
  return { editor, lens, type };
}

test.each([
  ['', 'MAXSLP 5'],
  ['', 'SEGKMEM_PSE_BYTES 0x0'],
  ['\nMAXSLP 5\n', 'MAXSLP'],
  ['\n', '* tunelens: ignore out-of-range'],
  ['\n', '* tunelens: scale=2'],
  ['', 'ACME DEF STEP 8', 'autotune'],
  ['', 'NPROC 500'],
])('above %j, typing %j raises no alarm', async (text, keys, language) => {
  const { type } = await open(text, language);
  expect(await type(1, keys)).toEqual([]);
});

test('a whole line is judged at once, and other lines keep their findings', async () => {
  const { editor, type } = await open('NOPE 1\n');
  await type(2, 'MAXSLP 50');
  await editor.expectCodes(URI, ['unknown-parameter', 'out-of-range']);
});

test('a number that might have gone on is judged after a pause', async () => {
  const { editor, type } = await open('');
  expect(await type(1, 'NPROC 5')).toEqual([]);
  await editor.expectCodes(URI, ['out-of-range']);
});

describe('an unfinished line is reported', () => {
  const actionsOn = (editor, line, triggerKind) =>
    editor.ask('codeAction', URI, { range: range(line, 0, 0), context: { diagnostics: [], triggerKind } });

  test.each([
    ['on saving', (editor) => editor.notify('textDocument/didSave', { textDocument: { uri: URI } })],
    ['after an edit of another line', (editor) => editor.change(URI, ' ', range(0, 1, 1))],
    ['when the cursor moves', (editor) => editor.notify('tunelens/cursor', { place: { uri: URI, line: 0 } })],
    ['when the cursor leaves the file', (editor) => editor.notify('tunelens/cursor', {})],
    ['after a hover elsewhere', (editor) => editor.ask('hover', URI, at(0, 0))],
    ['when the editor looks for actions elsewhere', (editor) => actionsOn(editor, 0, 2)],
    ['when the user asks for actions', (editor) => actionsOn(editor, 1, 1)],
  ])('%s, and until then the lens gives no all-clear', async (_when, moveOn) => {
    const { editor, lens, type } = await open('');
    await type(1, 'MAXSLP');
    await editor.notify('tunelens/cursor', { place: { uri: URI, line: 1 } });
    expect((await actionsOn(editor, 1, 2)).filter(({ kind }) => kind === 'quickfix')).toEqual([]);
    expect(await lens()).toBe(
      'UnixWare 7 · 256 MiB: nothing found so far; not checked: the line being typed; the value of MAXSLP',
    );
    await moveOn(editor);
    await editor.expectCodes(URI, ['field-count', 'final-newline']);
    expect(await lens()).toContain('1 error, 1 warning');
  });

  test('after Enter', async () => {
    const { editor, type } = await open('');
    await type(1, 'MAXSLP\n');
    await editor.expectCodes(URI, ['field-count']);
  });
});

describe('a warning does not blink while its line is typed', () => {
  /** Gives, for each publication after the first edit, the warning's messages on that line. */
  async function retype(text, code, edits) {
    const editor = await startEditor();
    await editor.open(URI, `* tunelens: memory=256M whatIf=off ${text}`);
    const settled = () => editor.request('tunelens/report', { uri: URI });
    const warnings = ({ diagnostics }) =>
      diagnostics.filter((one) => one.code === code).map(({ range, message }) => `${range.start.line} ${message}`);
    await eventually(() => expect(warnings(editor.published.at(-1))).toEqual([expect.stringMatching(/^1 /)]));
    await settled();
    for (const [key, start, end] of edits) await editor.change(URI, key, range(1, start, end));
    await settled();
    return () =>
      editor.published.filter(({ version }) => version > 1).map((publication) => warnings(publication).join());
  }

  test('from the simulation', async () => {
    const shown = await retype('workload=build\nMAXRSS 512\n', 'memory-pressure', [
      ['', 7, 10],
      ...[...'520'].map((key, index) => [key, 7 + index, 7 + index]),
    ]);
    await eventually(() => expect(shown().at(-1)).toMatch(/^1 Estimate/));
    expect(shown()[0]).toMatch(/^1 Before this edit: Estimate/);
    expect(shown().filter((message) => !message.startsWith('1 '))).toEqual([]);
  });

  test('from a limit', async () => {
    const shown = await retype('workload=timesharing\nNPROC 100\n', 'workload-limit', [
      ['', 8, 9],
      ['1', 8, 8],
    ]);
    expect(shown().at(-1)).toMatch(/^1 (?!Before).*101/);
    expect(shown().filter((message) => !message.startsWith('1 '))).toEqual([]);
  });

  test('but it goes once the value is harmless', async () => {
    const shown = await retype('workload=build\nMAXRSS 512\n', 'memory-pressure', [['4096', 7, 10]]);
    await eventually(() => expect(shown().at(-1)).toBe(''));
  });
});
