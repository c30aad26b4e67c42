import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { type CodeServer, startCodeServer } from './code-server';
import { ROOT } from './files';
import { lacks } from './programs';
import { Workbench } from './workbench';

const PAGING = /^Paging/;

describe.skipIf(lacks('codeServer', 'chromium'))('the packaged extension', () => {
  let server: CodeServer;
  beforeAll(async () => {
    server = await startCodeServer({ vsix: join(ROOT, 'tunelens.vsix') });
    return server.stop;
  });

  async function open(text: string, settings: object = { 'editor.inlayHints.enabled': 'off' }) {
    const workbench = await Workbench.open(server, { stune: `* tunelens: memory=256M\n${text}` }, settings);
    onTestFinished(() => workbench.page.close());
    return workbench;
  }

  test('underlines a bad value, explains it on hover, and clamps it', async () => {
    const workbench = await open('MAXSLP 50\n');
    const squiggle = workbench.editor.locator('.squiggly-error');
    await squiggle.waitFor({ state: 'attached' });

    await workbench.hover('MAXSLP', /Default 10.*range/);

    await workbench.page.keyboard.press('ArrowDown');
    await workbench.page.keyboard.press('End');
    await workbench.showQuickFixes();
    await workbench.page.keyboard.press('Enter');
    await expect.poll(() => workbench.lines()).toContain('MAXSLP 20');
    await squiggle.waitFor({ state: 'detached' });
  });

  test('completes a name', async () => {
    const workbench = await open('');
    await workbench.typeAtEnd('LOTSFREEB');
    await workbench.page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'LOTSFREEBYTES' }).waitFor();
    await workbench.page.keyboard.press('Tab');
    await expect.poll(async () => (await workbench.lines())[1]).toMatch(/^LOTSFREEBYTES/);
  });

  test('toggles a comment by its key, with the marker that is there', async () => {
    const workbench = await open('# MAXSLP 5\n');
    await workbench.click('MAXSLP');
    await workbench.page.keyboard.press('ControlOrMeta+/');
    await expect.poll(() => workbench.lines()).toContain('MAXSLP 5');
  });

  test('declares memory from the status item', async () => {
    const workbench = await open('');
    await expect.poll(() => workbench.statusItem.innerText()).toContain('256 MiB');
    await workbench.statusItem.click();
    await workbench.pick('Memory');
    await workbench.pick('1 GiB');
    await expect.poll(() => workbench.lines()).toContain('* tunelens: memory=1G');
    await expect.poll(() => workbench.statusItem.innerText()).toContain('1 GiB');
  });

  test('redraws the panel after an edit and after a change of theme', async () => {
    const workbench = await open('');
    await workbench.openPanel();
    expect(await workbench.panelFigure(PAGING)).toContain('16 MiB');
    const chart = workbench.panel.locator('.plot.lines canvas').first();
    const picture = () => chart.evaluate((canvas) => canvas.toDataURL());
    const before = await picture();

    const memory = workbench.panel.locator('details.topic').first();
    await memory.getByRole('heading').click();

    await workbench.typeAtEnd('LOTSFREEBYTES 25165824');
    await expect.poll(() => workbench.panelFigure(PAGING)).toContain('24 MiB');
    await workbench.panelSettled();
    expect(await memory.getAttribute('open'), 'a folded section stays folded').toBeNull();
    const edited = await picture();
    expect(edited === before).toBe(false);

    await workbench.run('Preferences: Toggle between Light/Dark Themes');
    await expect.poll(async () => (await picture()) === edited).toBe(false);
  });

  test('tries a value without touching the file, applies it, and undoes it', async () => {
    const workbench = await open('MAXSLP 5\n');
    const { panel, page } = workbench;
    const original = await workbench.lines();
    await workbench.openPanel();

    await panel.getByLabel('Tunable', { exact: true }).selectOption('LOTSFREEBYTES');
    await panel.getByRole('button', { name: 'Try', exact: true }).click();
    await panel.locator('input:focus').waitFor();
    // Typed key by key: the field must keep the focus through every redraw.
    await page.keyboard.type('25165824', { delay: 50 });
    await expect.poll(() => workbench.panelFigure(PAGING)).toContain('24 MiB');
    await panel.getByLabel('Memory', { exact: true }).and(panel.locator('select')).selectOption({ label: '128 MiB' });
    await expect.poll(() => workbench.panelFigure(PAGING)).toContain('16 MiB');
    expect(await workbench.lines()).toEqual(original);

    await panel.getByRole('button', { name: 'Apply' }).click();
    await expect
      .poll(() => workbench.lines())
      .toEqual(['* tunelens: memory=128M', 'MAXSLP 5', 'LOTSFREEBYTES 25165824', '']);
    await workbench.editor.and(page.locator('.focused')).waitFor();
    await page.keyboard.press('ControlOrMeta+z');
    await expect.poll(() => workbench.lines()).toEqual(original);
  });

  test('refuses to apply a faulty trial, shows its text as text, and resets', async () => {
    const workbench = await open('MAXSLP 5\n');
    const { panel } = workbench;
    const original = await workbench.lines();
    await workbench.openPanel();

    await panel.getByRole('button', { name: 'Try', exact: true }).click();
    await panel.getByRole('textbox', { name: 'MAXSLP' }).fill('<i>five</i>');
    await panel.getByRole('region', { name: 'Problems' }).getByText('<i>five</i>').waitFor();
    await panel.getByRole('button', { name: 'Apply' }).click();
    await expect.poll(() => panel.getByRole('alert').innerText()).toContain('five');
    expect(await workbench.lines()).toEqual(original);

    await panel.getByRole('button', { name: 'Reset' }).click();
    await panel.getByRole('region', { name: 'Problems' }).waitFor({ state: 'detached' });
    expect(await panel.getByRole('textbox').count()).toBe(0);
  });

  test('tells the panel when its file is closed', async () => {
    const workbench = await open('');
    await workbench.openPanel();
    await workbench.page.getByRole('tab', { name: /^stune/ }).click({ button: 'middle' });
    await expect.poll(() => workbench.panel.getByRole('alert').innerText()).toContain('closed');
  });

  test('opens the example that it ships, with its panel', async () => {
    const workbench = await open('');
    await workbench.run('Tunelens: Open Example');
    await workbench.panelSettled();
    await workbench.page.locator('.breadcrumbs-control', { hasText: 'example' }).waitFor();
  });
});
