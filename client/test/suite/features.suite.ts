import assert from 'node:assert/strict';
import {
  type CodeLens,
  commands,
  CompletionItemKind,
  type CompletionList,
  type DocumentSymbol,
  type InlayHint,
  type Location,
  type LocationLink,
  Position,
  Range,
  type SemanticTokens,
  type TextDocument,
  type TextEdit,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import { until } from '../editors/until';
import { finding, tree } from './documents';

const FILES = {
  'cf.d/stune': '* tunelens: memory=256M\nACME_BUFS 99\nLOTSFREEBYTES        25165824\n',
  'mtune.d/acme': '* Buffers.\nACME_BUFS 8 1 64\nLOTSFREEBYTES 16777216 0 0x7FFFFFFF\n',
};
const ON_NAME = new Position(1, 2);

suite('language features', () => {
  let open: ReturnType<typeof tree>;
  let stune: TextDocument;
  const ask = <T>(command: string, ...args: unknown[]) =>
    commands.executeCommand<T>(`vscode.${command}`, stune.uri, ...args);

  setup(async () => {
    open = tree(FILES);
    stune = await open('cf.d/stune');
    await finding(stune, 'out-of-range');
  });

  test('go to a definition in mtune.d', async () => {
    const [target] = await ask<(Location | LocationLink)[]>('executeDefinitionProvider', ON_NAME);
    const [uri, range] = 'targetUri' in target ? [target.targetUri, target.targetRange] : [target.uri, target.range];
    assert.match(uri.path, /mtune\.d\/acme$/);
    assert.equal(range.start.line, 1);
  });

  test('rename across the tree', async () => {
    await workspace.applyEdit(await ask<WorkspaceEdit>('executeDocumentRenameProvider', ON_NAME, 'ACME_POOL'));
    assert.match(stune.getText(), /^ACME_POOL 99$/m);
    assert.match((await open('mtune.d/acme')).getText(), /^ACME_POOL 8 1 64$/m);
  });

  test('align columns', async () => {
    const edit = new WorkspaceEdit();
    edit.set(stune.uri, await ask<TextEdit[]>('executeFormatDocumentProvider', { tabSize: 8, insertSpaces: true }));
    await workspace.applyEdit(edit);
    const column = (line: number) =>
      [...stune.lineAt(line).text.replace(/\d+$/, '')].reduce((at, char) => at + (char === '\t' ? 8 - (at % 8) : 1), 0);
    assert.equal(column(1), column(2));
  });

  test('hint at a value in human units', async () => {
    const hints = await ask<InlayHint[]>('executeInlayHintProvider', new Range(0, 0, 3, 0));
    assert.match(JSON.stringify(hints.map(({ label }) => label)), /24 MiB/);
  });

  test('show the machine in a lens that opens the picker', async () => {
    const [{ command }] = await ask<CodeLens[]>('executeCodeLensProvider', 1);
    assert.match(command!.title, /256 MiB/);
    assert.equal(command!.command, 'tunelens.chooseMachine');
  });

  test('list symbols and colour tokens', async () => {
    const names = (symbols: DocumentSymbol[]): string[] =>
      symbols.flatMap(({ name, children }) => [name, ...names(children)]);
    assert.ok(names(await ask('executeDocumentSymbolProvider')).includes('ACME_BUFS'));
    assert.notEqual((await ask<SemanticTokens>('provideDocumentSemanticTokens')).data.length, 0);
  });

  for (const [name, key] of [
    ['tunelens.json', 'memory'],
    ['night.workload.json', 'processes'],
  ]) {
    test(`complete ${name} from its schema`, async () => {
      const { uri } = await tree({ [name]: '{  }\n' })(name);
      await until(`${key} to be offered`, async () => {
        const { items } = await commands.executeCommand<CompletionList>(
          'vscode.executeCompletionItemProvider',
          uri,
          new Position(0, 2),
        );
        return items.some(({ label, kind }) => label === key && kind === CompletionItemKind.Property);
      });
    });
  }
});
