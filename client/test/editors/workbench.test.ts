import { describe, expect, test } from 'vitest';
import { contributes } from '../../../package.json';
import type { Files } from './files';
import { lacks } from './programs';
import { sharedWindow } from './shared-window';

describe.skipIf(lacks('codeServer', 'chromium'))('the packaged extension', () => {
  const shared = sharedWindow();

  async function openFiles(files: Files) {
    await shared.show(files);
    await shared.workbench.checked();
    return shared.workbench;
  }

  const open = (text: string) => openFiles({ stune: `* tunelens: memory=256M dialect=unixware7\n${text}` });

  test('gives tabs to a stune that is open as the window starts', async () => {
    await shared.workbench.page.getByRole('button', { name: 'Tab Size: 8' }).waitFor();
  });

  test('underlines a bad value, explains it on hover, and clamps it', async () => {
    const workbench = await open('MAXSLP 50\n');
    const squiggle = workbench.editor.locator('.squiggly-error');
    await squiggle.waitFor({ state: 'attached' });

    await workbench.hover('MAXSLP', /Default 10/);

    await workbench.page.keyboard.press('ArrowDown');
    await workbench.page.keyboard.press('End');
    await workbench.showQuickFixes();
    await workbench.page.keyboard.press('Enter');
    await expect.poll(() => workbench.lines()).toContain('MAXSLP 20');
    await squiggle.waitFor({ state: 'detached' });
  });

  test('merges a table that was pasted from the clipboard, and one Undo takes that back', async () => {
    const workbench = await open('SEMMNI 100\n');
    const { page } = workbench;
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await workbench.typeAtEnd('');
    const table = 'Parameter\tDefault\tRequired\nSEMMNI\t10\t200\nSHMMAX\t524288\tat least 256 MB\n';
    await page.evaluate((text) => navigator.clipboard.writeText(text), table);
    await page.keyboard.press('ControlOrMeta+v');
    await workbench.editor.locator('.squiggly-error').first().waitFor();
    const pasted = await workbench.lines();
    await page.keyboard.press('ControlOrMeta+.');
    await page
      .locator('.action-widget .monaco-list-row.focused', { hasText: 'Use the column Required as minimums' })
      .waitFor();
    await page.keyboard.press('Enter');
    await expect.poll(async () => (await workbench.lines()).slice(1)).toEqual(['SEMMNI 200', 'SHMMAX 268435456', '']);
    await page.keyboard.press('ControlOrMeta+z');
    await expect.poll(() => workbench.lines()).toEqual(pasted);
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
    await expect.poll(() => workbench.lines()).toContain('* tunelens: memory=1G dialect=unixware7');
    await expect.poll(() => workbench.statusItem.innerText()).toContain('1 GiB');
  });

  test('declares memory from the lens that asks for it', async () => {
    const workbench = await openFiles({ stune: 'LOTSFREEBYTES 25165824\n' });
    await workbench.lens.getByText('Click to declare the memory').click();
    await workbench.pick('1 GiB');
    await expect.poll(() => workbench.lines()).toContain('* tunelens: memory=1G');
    await expect.poll(() => workbench.lens.innerText()).not.toContain('Click');
  });

  test('shows that the system is not declared, and declares it from the status item', async () => {
    const workbench = await openFiles({ stune: 'SEMMSL 250\n' });
    await workbench.lens.getByText('Click to declare the system').waitFor();
    await workbench.statusItem.getByText('System not declared').click();
    await workbench.pick('OpenServer 5');
    await expect.poll(() => workbench.lines()).toContain('* tunelens: dialect=openserver5');
    await expect.poll(() => workbench.statusItem.innerText()).toContain('OpenServer 5');
  });

  test('says nothing of an unfinished line until the cursor leaves it', async () => {
    const workbench = await open('\n');
    const squiggles = workbench.editor.locator('.squiggly-error, .squiggly-warning');
    await workbench.typeAtEnd('ACME');
    await workbench.lens.getByText('the line being typed').waitFor();
    expect(await squiggles.count()).toBe(0);
    await workbench.page.keyboard.press('ArrowUp');
    await workbench.editor.locator('.squiggly-error').waitFor({ state: 'attached' });
  });

  test('keeps a workload warning underlined while its line is typed', async () => {
    const workbench = await open('* tunelens: workload=build\nMAXRSS 512\n');
    const squiggle = workbench.editor.locator('.squiggly-warning');
    await squiggle.waitFor({ state: 'attached' });
    await workbench.lens.getByText(/warning\. /).waitFor();
    const problems = workbench.page.locator('[id="status.problems"]');
    const counts = await problems.evaluateHandle((item) => {
      const seen = new Set<string | undefined>();
      const noteWarnings = () => seen.add(/Warnings: \d+/.exec(item.ariaLabel)?.[0]);
      new MutationObserver(noteWarnings).observe(item, { attributes: true });
      noteWarnings();
      return seen;
    });
    await workbench.typeAtEnd('');
    for (const key of ['ArrowLeft', 'Backspace', 'Backspace', '2', '0'])
      await workbench.page.keyboard.press(key, { delay: 200 });
    await workbench.hover('520', /^(?![^]*Before this edit)[^]*memory-pressure/);
    expect(await counts.evaluate((seen) => [...seen])).toEqual([expect.stringContaining('Warnings')]);
  });

  test('offers the fix for a value before the fix for the layout', async () => {
    const workbench = await open('');
    await workbench.typeAtEnd('MAXSLP 500');
    await workbench.editor.locator('.squiggly-error').waitFor({ state: 'attached' });
    await workbench.showQuickFixes();
    const rows = workbench.page.locator('.action-widget .monaco-list-row.action');
    expect((await rows.allInnerTexts()).slice(0, 2).map((row) => row.trim())).toEqual([
      'Lower MAXSLP to 20',
      'End the line',
    ]);
  });

  test('explains a rule when its code is clicked in Problems', async () => {
    const workbench = await open('MAXSLP 50\n');
    await workbench.run('View: Focus Problems');
    await workbench.page.locator('.markers-panel a', { hasText: 'out-of-range' }).first().click();
    await expect.poll(() => workbench.panel.locator('body').innerText()).toMatch(/^out-of-range\s+A value is outside/);
    await workbench.run('View: Close All Editors in Group');
  });

  test('has a Details page with no broken image or link', async () => {
    const { workbench } = shared;
    await workbench.page.getByRole('tab', { name: 'Extensions' }).click();
    await workbench.page.locator('.extension-list-item', { hasText: 'Tunelens' }).locator('.name').click();
    await workbench.panel.getByRole('heading', { name: 'Start here' }).waitFor();
    expect(await workbench.panel.locator('img, a[href]:not([href="#"])').count()).toBe(0);
    await workbench.page.getByRole('tab', { name: 'Extensions' }).click();
  });

  test('has a walkthrough whose pictures show, and whose buttons open the example and the panel', async () => {
    const { workbench } = shared;
    const { page } = workbench;
    await workbench.run('Tunelens: Get Started');
    for (const { title, media } of contributes.walkthroughs[0].steps.toReversed()) {
      await page.locator('.getting-started-step .step-title', { hasText: title }).click();
      const picture = page.getByAltText(media.altText);
      await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
    }
    await page.getByRole('button', { name: 'Open Example', exact: true }).click();
    await workbench.panel.getByText('512 MiB').first().waitFor();
    await page.getByRole('tab', { name: 'What if' }).click({ button: 'middle' });

    await workbench.run('Tunelens: Get Started');
    await page.locator('.getting-started-step .step-title', { hasText: 'Try a change' }).click();
    await page.locator('.getting-started-step').getByRole('button', { name: 'Open What-If Panel' }).click();
    await workbench.panel.getByText('512 MiB').first().waitFor();
  });
});
