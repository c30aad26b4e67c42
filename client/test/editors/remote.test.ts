// A virtual workspace, as an SFTP or FTP extension gives one.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { startCodeServer } from './code-server';
import { makeScratch, removeScratch, ROOT, sampleSnapshot, writeFiles } from './files';
import { lacks } from './programs';
import { pictureFailures } from './shared-window';
import { Workbench } from './workbench';

const CONF = 'slow://server/etc/conf';
const FILES = {
  'etc/conf/cf.d/stune': 'ACME_BUFS 99\nMAXSLP 5\n',
  'etc/conf/mtune.d/acme': 'ACME_BUFS 8 1 64\nMAXSLP 10 0 20\nIO_WEIGHT 1 0 10\n',
  'etc/conf/cf.d/mtune': 'ACME_BUFS 8 1 64\t%%INS%%\nMAXSLP 10 0 20\t%%INS%%\nIO_WEIGHT 1 0 10\t%%INS%%\n',
  'etc/conf/mtune.d/broken': 'BROKEN 1 9 0\n',
  'etc/conf/pack.d/acme/space.c': '',
  'etc/conf/web01.txt': sampleSnapshot(),
  'etc/conf/tunelens.json': '{ "memory": "256M", "dialect": "unixware7", "workload": "night.workload.json" }\n',
  'etc/conf/night.workload.json':
    '{ "name": "night", "processes": [{ "name": "backup", "count": 2, "size": "8M", "workingSet": "2M", "cpuPercent": 20 }] }\n',
};

// One visit to the server, step by step.
describe.skipIf(lacks('codeServer', 'chromium'))('a stune on a slow server', () => {
  const folder = makeScratch();
  const control = (name: 'hold' | 'fail', pattern: string) => writeFiles(folder, { [name]: pattern });
  const read = (path: string) => readFileSync(join(folder, path), 'utf8');
  let workbench: Workbench;
  const expectLens = (text: string) => expect.poll(() => workbench.lens.innerText()).toContain(text);
  const shown = (path: string) => workbench.page.locator(`.editor-instance [data-uri="${CONF}/${path}"]`).waitFor();

  beforeAll(async () => {
    writeFiles(join(folder, 'files'), FILES);
    writeFiles(folder, { hold: 'mtune\\.d/acme', fail: '', calls: '' });
    const settings = { 'editor.inlayHints.enabled': 'off' };
    const server = await startCodeServer({
      vsix: join(ROOT, 'tunelens.vsix'),
      env: { SLOW_FOLDER: folder, HOME: folder },
      settings,
    });
    const extensionDevelopmentPath = join(ROOT, 'client/test/editors/slow-provider');
    workbench = new Workbench(
      await server.openWindow(CONF, { extensionDevelopmentPath, openFile: `${CONF}/cf.d/stune` }),
    );
    return async () => {
      await server.stop();
      removeScratch(folder);
    };
  });
  pictureFailures(() => workbench);

  test('is checked against the merged mtune as it is typed while the modules are on the way, and says so', async () => {
    await expectLens('1 error; not checked: the tree, which has not arrived');
    await workbench.hover('99', /over its maximum of 64/);
    await workbench.typeAtEnd('IO_WEIGHT 77\n');
    await workbench.hover('77', /out-of-range/);
    await expectLens('not checked: the tree');
    await workbench.page.keyboard.press('ArrowUp');
    await workbench.page.keyboard.press('ControlOrMeta+Shift+K');
  });

  test('names a failure, and tries again on saving', async () => {
    control('fail', 'mtune\\.d/acme');
    control('hold', '');
    // If the wait for the held file has run out by now, this asks for it again.
    await workbench.page.keyboard.press('ControlOrMeta+s');
    await expectLens('Connection lost');
    control('fail', '');
    await workbench.page.keyboard.press('ControlOrMeta+s');
    await expectLens('broken');
    await expectLens('256 MiB · night');
  });

  test("gets the tree's limits in a hover and in a fix, which is saved on the server", async () => {
    await workbench.hover('ACME_BUFS', /range 1 to 64/);
    await workbench.click('99');
    await workbench.showQuickFixes();
    await workbench.page.keyboard.press('Enter');
    await expect.poll(() => workbench.lines()).toContain('ACME_BUFS 64');
    await workbench.page.keyboard.press('ControlOrMeta+s');
    await expect.poll(() => read('files/etc/conf/cf.d/stune')).toBe('ACME_BUFS 64\nMAXSLP 5\n');
  });

  test('has its panel', async () => {
    await workbench.page.getByRole('button', { name: 'Open What-If Panel' }).click();
    await workbench.panel.getByText('256 MiB').first().waitFor();
    await workbench.page.getByRole('tab', { name: 'What if: stune on server' }).waitFor();
  });

  test('is neither polled nor crawled', async () => {
    await workbench.typeAtEnd('');
    const before = read('calls');
    await workbench.pressKeys('* a note\n', 200);
    // VS Code itself looks at the open file.
    expect(
      read('calls')
        .slice(before.length)
        .replace(/^stat .*stune\n/gm, ''),
    ).toBe('');
    expect(read('calls')).not.toContain('pack.d/acme');
  });

  test("leads to a definition, and to an error in another of the tree's files", async () => {
    await workbench.click('ACME_BUFS');
    await workbench.page.keyboard.press('F12');
    await shown('mtune.d/acme');
    await workbench.run('View: Focus Problems');
    await workbench.page.locator('.markers-panel').getByText('BROKEN', { exact: false }).last().click();
    await shown('mtune.d/broken');
  });

  test('follows a tunelens.json that was saved and closed', async () => {
    const { page } = workbench;
    await page.getByRole('treeitem', { name: 'tunelens.json' }).click();
    await shown('tunelens.json');
    await workbench.focusEditor();
    await page.keyboard.press('ControlOrMeta+Home');
    for (let step = 0; step < '{ "memory": "'.length; step++) await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Delete');
    await page.keyboard.press('7');
    await page.keyboard.press('ControlOrMeta+s');
    await expect.poll(() => read('files/etc/conf/tunelens.json')).toContain('"756M"');
    const tab = page.getByRole('tab', { name: 'tunelens.json' });
    await tab.and(page.locator(':not(.dirty)')).click({ button: 'middle' });
    await tab.waitFor({ state: 'detached' });
    await page.getByRole('tab', { name: /^stune/ }).click();
    await shown('cf.d/stune');
    await expectLens('756 MiB');
  });

  test('has a snapshot beside it, which is imported into the home folder on this machine', async () => {
    await workbench.importSnapshot();
    await workbench.page.getByRole('tab', { name: 'Imported snapshot' }).waitFor();
    expect(read('web01/tunelens.json')).toContain('unixware7');
  });
});

describe.skipIf(lacks('codeServer', 'chromium'))('an old revision from git', () => {
  test('adds nothing to Problems', async ({ onTestFinished }) => {
    const server = await startCodeServer({ vsix: join(ROOT, 'tunelens.vsix'), settings: { 'git.enabled': true } });
    onTestFinished(server.stop);
    const folder = server.newFolder();
    writeFiles(folder, { stune: 'MAXSLP 50\nIO_WEIGHT 99\n' });
    for (const command of ['init', 'add .', '-c user.name=test -c user.email=test@example.invalid commit -m old'])
      execFileSync('git', command.split(' '), { cwd: folder, stdio: 'ignore' });
    // The cursor jumps to the first change when the comparison is ready. In an empty file it has nowhere to go.
    writeFiles(folder, { stune: '' });
    const workbench = new Workbench(await server.openWindow(folder, { openFile: join(folder, 'stune') }));
    await workbench.checked();
    await workbench.page.getByRole('button', { name: 'Open Changes' }).click();
    await workbench.page.locator('[data-uri^="git:"]').getByText('IO_WEIGHT').first().waitFor({ state: 'attached' });
    // The server answers in turn, so it would have reported on the old revision before it does on this edit.
    await workbench.page.locator('.modified-in-monaco-diff-editor').getByRole('textbox').focus();
    await workbench.page.keyboard.insertText('MAXSLP 21\n');
    await expect
      .poll(() => workbench.page.locator('[id="status.problems"]').getAttribute('aria-label'))
      .toBe('Errors: 1');
  });
});
