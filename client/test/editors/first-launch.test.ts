// A new user's first minutes, step by step, with VS Code's own Welcome page as it comes.
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { startCodeServer } from './code-server';
import { ROOT, sampleSnapshot, writeFiles } from './files';
import { lacks } from './programs';
import { pictureFailures } from './shared-window';
import { Workbench } from './workbench';

const DEFAULTS = {
  'workbench.startupEditor': undefined,
  'workbench.tips.enabled': undefined,
  'workbench.welcomePage.walkthroughs.openOnInstall': undefined,
};

describe.skipIf(lacks('codeServer', 'chromium'))('a first launch', () => {
  let workbench: Workbench;
  const steps = () => workbench.page.locator('.getting-started-step');
  const step = (id: string) => steps().and(workbench.page.locator(`[data-step-id$="#start#${id}"]`));
  const ticked = () =>
    steps()
      .filter({ has: workbench.page.locator('.complete') })
      .evaluateAll((all) => all.map((one) => one.dataset.stepId.split('#').at(-1)));

  async function getStarted() {
    await workbench.run('Tunelens: Get Started');
    await step('example').waitFor();
  }

  async function press(id: string, name: string) {
    await step(id).locator('.step-title').click();
    await step(id).getByRole('button', { name, exact: true }).click();
  }

  beforeAll(async () => {
    const server = await startCodeServer({ vsix: join(ROOT, 'tunelens.vsix'), settings: DEFAULTS });
    const folder = server.newFolder();
    writeFiles(folder, { 'web01.txt': sampleSnapshot() });
    workbench = new Workbench(await server.openWindow(folder, {}));
    return server.stop;
  });
  pictureFailures(() => workbench);

  test("shows our walkthrough on command, in the place of VS Code's own", async () => {
    await steps().and(workbench.page.locator('.expanded')).waitFor();
    expect(await step('example').count()).toBe(0);
    await getStarted();
  });

  test('ticks no step for a button that could do nothing, or whose dialog was cancelled', async () => {
    await press('trial', 'Open What-If Panel');
    await workbench.page.locator('.notification-toast', { hasText: 'Open a stune file' }).waitFor();
    await press('machine', 'Import Server Snapshot');
    await workbench.fileDialog('Choose the file');
    await workbench.quickInput.press('Escape');
    await workbench.quickInput.waitFor({ state: 'hidden' });
    expect(await ticked()).toEqual([]);
  });

  test('ticks the second step after an import from the notification', async () => {
    await press('machine', 'Save Snapshot Script');
    await workbench.acceptProposedPath('Save the snapshot script');
    const toast = workbench.page.locator('.notification-toast');
    await workbench.importSnapshot(() => toast.getByRole('button', { name: 'Import Server Snapshot' }).click());
    await workbench.page.getByRole('tab', { name: 'Imported snapshot' }).click({ button: 'middle' });
    await getStarted();
    await expect.poll(ticked).toEqual(['machine']);
  });

  test('ticks the third when a fix is taken, and the fourth when a change is tried', async () => {
    await workbench.page.getByRole('tab', { name: /^stune/ }).click();
    await workbench.checked();
    // The empty line gives the light bulb room. VS Code loses the one in the margin after a change of tab.
    await workbench.typeAtEnd('\nMAXSLP 50');
    await workbench.editor.locator('.squiggly-error').waitFor({ state: 'attached' });
    await workbench.showQuickFixes();
    await workbench.page.keyboard.press('Enter');
    await workbench.openPanel();
    await workbench.tryValue('IO_WEIGHT', '2');
    await workbench.focusEditor();
    await getStarted();
    await expect.poll(ticked).toEqual(['machine', 'fix', 'trial']);
  });

  test('ticks the fifth when a deploy script is saved', async () => {
    await press('deploy', 'Save Deploy Script');
    await workbench.page.getByRole('dialog').getByRole('button', { name: 'Save and Continue' }).click();
    await workbench.acceptProposedPath('Save the deploy script');
    await workbench.page.getByRole('tab', { name: /^change.sh/ }).waitFor();
    await getStarted();
    await expect.poll(ticked).toEqual(['machine', 'fix', 'trial', 'deploy']);
  });
});
