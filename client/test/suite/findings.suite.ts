import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { type CodeAction, commands, DiagnosticSeverity, languages, Position, Range, window, workspace } from 'vscode';
import { until } from '../editors/until';
import { finding, noFinding, replaceText, tree } from './documents';

suite('findings', () => {
  test('stand on the bad value and clear when it is mended', async () => {
    const document = await tree({ stune: '* web\nMAXSLP 50\n' })('stune');
    const { range, severity } = await finding(document, 'out-of-range');
    assert.deepEqual([range, severity], [new Range(1, 7, 1, 9), DiagnosticSeverity.Error]);
    await replaceText(document, 'MAXSLP 5\n');
    await noFinding(document, 'out-of-range');
  });

  for (const [code, saved] of [
    ['line-endings', 'MAXSLP 5\r\nIO_WEIGHT 2\r\n'],
    ['file-encoding', '\uFEFFMAXSLP 5\nIO_WEIGHT 2\n'],
  ]) {
    test(`of ${code} have a fix that outlasts the next save`, async () => {
      const document = await tree({ stune: saved })('stune');
      const { range } = await finding(document, code);
      const actions = await commands.executeCommand<CodeAction[]>(
        'vscode.executeCodeActionProvider',
        document.uri,
        range,
      );
      const { command, arguments: args = [] } = actions.find(({ isPreferred }) => isPreferred)!.command!;
      await commands.executeCommand(command, ...args);
      await noFinding(document, code);
      await replaceText(document, `* web\n${document.getText()}`);
      await document.save();
      assert.equal(readFileSync(document.uri.fsPath, 'utf8'), '* web\nMAXSLP 5\nIO_WEIGHT 2\n');
    });
  }

  test('of line-endings go with the other safe fixes', async () => {
    const document = await tree({ stune: 'MAXSLP 21\r\nIO_WEIGHT 2' })('stune');
    await finding(document, 'line-endings');
    await commands.executeCommand('editor.action.fixAll');
    await until('the fixes', () => document.getText() === 'MAXSLP 20\nIO_WEIGHT 2\n');
  });

  test('of an older encoding clear by themselves, and a rename spares a closed file in that encoding', async () => {
    const latin1 = (text: string) => Buffer.from(`* Für Acme\n${text}`, 'latin1');
    const open = tree({ 'cf.d/stune': latin1('ACME_BUFS 9\n'), 'mtune.d/acme': latin1('ACME_BUFS 8 1 64\n') });
    const stune = await open('cf.d/stune');
    await until('the reopening', () => stune.getText().includes('ü'));
    await noFinding(stune, 'file-encoding');
    const renaming = commands.executeCommand(
      'vscode.executeDocumentRenameProvider',
      stune.uri,
      new Position(1, 1),
      'B',
    );
    await assert.rejects(Promise.resolve(renaming), /acme is in an older encoding/);
  });

  test('reach an untitled buffer', async () => {
    const document = await workspace.openTextDocument({ language: 'stune', content: 'MAXSLP 50\n' });
    await window.showTextDocument(document);
    await finding(document, 'out-of-range');
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  });

  test('follow an unsaved edit to a definition', async () => {
    const open = tree({ 'cf.d/stune': 'ACME_BUFS 99\n', 'mtune.d/acme': 'ACME_BUFS 8 1 64\n' });
    const stune = await open('cf.d/stune');
    await finding(stune, 'out-of-range');
    await replaceText(await open('mtune.d/acme'), 'ACME_BUFS 8 1 128\n');
    await noFinding(stune, 'out-of-range');
  });

  test('follow a definition file that is deleted while its tab is open', async () => {
    const open = tree({
      'cf.d/stune': 'ACME_BUFS 99\n',
      'mtune.d/acme': 'ACME_BUFS 8 1 64\n',
      'mtune.d/other': 'OTHER 1 1 2\n',
    });
    const [module, stune] = [await open('mtune.d/acme'), await open('cf.d/stune')];
    await finding(stune, 'out-of-range');
    rmSync(module.uri.fsPath);
    await finding(stune, 'unknown-parameter');
    assert.equal(module.isClosed, false);
  });

  test('follow the editor settings', async () => {
    const document = await tree({ stune: 'KMEM_RESV 1000\n' })('stune');
    const settings = workspace.getConfiguration('tunelens');
    await finding(document, 'needs-memory');
    try {
      await settings.update('memory', '64M');
      await finding(document, 'out-of-range');
      await settings.update('rules', { 'out-of-range': 'off' });
      await noFinding(document, 'out-of-range');
    } finally {
      await settings.update('memory', undefined);
      await settings.update('rules', undefined);
    }
  });

  test('follow an unsaved tunelens.json, and show its own faults', async () => {
    const open = tree({ stune: 'KMEM_RESV 1000\n', 'tunelens.json': '{ "memory": "64M" }\n' });
    const stune = await open('stune');
    await finding(stune, 'out-of-range');
    const project = await open('tunelens.json');
    await replaceText(project, '{ "memory": "256M" }\n');
    await noFinding(stune, 'out-of-range');
    await replaceText(project, '{ "memory": "256" }\n');
    await until('a finding in tunelens.json', () =>
      languages.getDiagnostics(project.uri).some(({ source }) => source === 'tunelens'),
    );
  });

  for (const [name, text] of [
    ['tunelens.json', '{ "memory": "lots" }'],
    ['tunelens.json', '{ "dialect": "vms" }'],
    ['tunelens.json', '{ "scale": "2" }'],
    ['tunelens.json', '{ "memry": "1G" }'],
    ['tunelens.json', '{ "rules": { "what-if": "never" } }'],
    ['night.workload.json', '{ "processes": 3 }'],
  ]) {
    test(`are one for ${text} in ${name}`, async () => {
      const { uri } = await tree({ [name]: text })(name);
      // The JSON service takes files in turn, so it is done with that one when it reports on this.
      const probe = await tree({ 'probe.json': '{ "a": 1, "a": 2 }' })('probe.json');
      await until('the JSON service', () => languages.getDiagnostics(probe.uri).length > 0);
      await until('a finding', () => languages.getDiagnostics(uri).some(({ source }) => source === 'tunelens'));
      assert.deepEqual(
        languages.getDiagnostics(uri).map(({ source }) => source),
        ['tunelens'],
      );
    });
  }

  test('come back after a restart', async () => {
    const open = tree({ stune: 'MAXSLP 5\n', 'tunelens.json': '{}\n' });
    const [project, stune] = [await open('tunelens.json'), await open('stune')];
    await commands.executeCommand('tunelens.restartServer');
    await replaceText(stune, 'KMEM_RESV 1000\n');
    await replaceText(project, '{ "memory": "64M" }\n');
    await finding(stune, 'out-of-range');
  });
});
