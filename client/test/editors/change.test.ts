import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sampleSnapshot, SERVER, writeFiles } from './files';
import { lacks } from './programs';
import { sharedWindow } from './shared-window';

describe.skipIf(lacks('codeServer', 'chromium'))('a change to a server', () => {
  const shared = sharedWindow();
  const STUNE = 'etc/conf/cf.d/stune';

  /** Imports the sample into each of the folders, and opens the stune of the first. */
  async function imported(...names: string[]) {
    const cwd = await shared.show({ 'web01.txt': sampleSnapshot() });
    for (const name of names) execFileSync(process.execPath, [SERVER, 'import', 'web01.txt', name], { cwd });
    // The sample's comment is in Latin-1, which is another test's concern.
    const text = readFileSync(join(cwd, names[0], STUNE), 'latin1').replace(/^\*.*\n/, '');
    writeFiles(cwd, { [`${names[0]}/${STUNE}`]: text });
    await shared.workbench.goTo(join(cwd, names[0], STUNE));
    await shared.workbench.checked();
    return cwd;
  }
  const dialog = () => shared.workbench.page.getByRole('dialog');

  test('is saved as a script and a page, after the unsaved stune and a new warning are asked about', async () => {
    const { workbench } = shared;
    await imported('web01');
    await workbench.typeAtEnd('DEDICATED_MEMORY 229376\n');
    await workbench.run('Tunelens: Save Deploy Script');
    await dialog().getByRole('button', { name: 'Save and Continue' }).click();
    await dialog()
      .getByText(/New warning: .*thrashes/)
      .waitFor();
    await dialog().getByRole('button', { name: 'Save the Script Anyway' }).click();
    const script = await workbench.acceptProposedPath('Save the deploy script');
    await expect.poll(() => workbench.lines()).toContain('# Change 1 kernel setting on web01 (UnixWare 7.1.4):');
    expect(readFileSync(script, 'utf8')).toContain('idtune -f DEDICATED_MEMORY 229376');

    await workbench.page.getByRole('button', { name: 'Save Change Request' }).click();
    const page = await workbench.acceptProposedPath('Save the change request');
    await expect.poll(() => existsSync(page) && readFileSync(page, 'utf8')).toMatch(/DEDICATED_MEMORY[^]*undo/);
    for (const path of [script, page]) rmSync(path);
  });

  test('gets no script if it brings an error', async () => {
    const { workbench } = shared;
    await imported('web01');
    await workbench.typeAtEnd('SEMMSL 9999\n');
    await workbench.run('Tunelens: Save Deploy Script');
    await dialog().getByRole('button', { name: 'Save and Continue' }).click();
    await dialog()
      .getByText(/New error: SEMMSL 9999/)
      .waitFor();
    await dialog().getByRole('button', { name: 'OK' }).click();
  });

  test('is confirmed by comparing two folders, chosen one after the other', async () => {
    const { workbench } = shared;
    const cwd = await imported('before', 'after');
    writeFiles(cwd, { [`before/${STUNE}`]: `${readFileSync(join(cwd, 'before', STUNE))}MAXSLP 5\n` });
    await workbench.run('Tunelens: Compare Servers');
    for (const [title, name] of [
      ["Choose servers' folders", 'before'],
      ['Choose a server to compare', 'after'],
    ]) {
      const list = await workbench.fileDialog(title);
      await workbench.quickInput.fill(`${join(cwd, name)}/`);
      await list.getByText('etc', { exact: true }).waitFor();
      await list.getByRole('button', { name: 'OK' }).click();
    }
    await workbench.panel.getByText('The planned change is not running on web01.').waitFor();
    expect(await workbench.panel.getByRole('row', { name: /MAXSLP/ }).innerText()).toContain('not on the server');
  });
});
