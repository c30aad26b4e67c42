import { describe, expect, onTestFinished, test } from 'vitest';
import { brokenWords, CRAMPED, isInSight, panelWindows } from './panel-window';
import { lacks } from './programs';
import { Workbench } from './workbench';

const PAGING = /^Paging/;
const THRESHOLDS = 'When paging and swapping start';

describe.skipIf(lacks('codeServer', 'chromium'))('the what-if panel', () => {
  const { open, server } = panelWindows();

  test('opens with a failing workload, in sight and never green', async () => {
    const { panel, verdict, capacity, workbench } = await open('SHMMAX 0xF000000\n', {
      machine: 'memory=1G workload=database',
    });
    await expect.poll(() => verdict.getAttribute('class')).toContain('clean');
    await verdict.evaluate((heading) => {
      window.tones = [];
      new MutationObserver(() => window.tones.push(heading.className)).observe(heading, { attributes: true });
    });

    await panel.getByLabel('Memory', { exact: true }).selectOption({ label: '256 MiB' });
    await expect.poll(() => verdict.innerText()).toMatch(/^The workload thrashes/);
    await workbench.panelSettled();
    const need = capacity.getByText(/needs at least \d+\sMiB/);
    expect([await isInSight(verdict), await isInSight(need)]).toEqual([true, true]);
    expect(await verdict.evaluate(() => window.tones)).toEqual(['verdict unsure', 'verdict warning']);
  });

  test('says what it could not check', async () => {
    const { panel, verdict } = await open('MAXSLP 5\n', { machine: 'workload=build' });
    expect(await verdict.innerText()).toContain('not checked');
    expect(await verdict.getAttribute('class')).not.toContain('clean');
    expect(await panel.locator('main').innerText()).toContain('Declare the memory');
  });

  test('links each finding to its line, in another file too', async () => {
    const beside = { 'tunelens.json': '{\n\n\n\n  "memory": "much"\n}\n' };
    const { problems, workbench, page } = await open('\nMAXSLP 50\n', { beside });
    // Not the status bar, which shows no position if the click leaves the focus in the panel.
    const cursorLine = () => workbench.editor.locator('.active-line-number').innerText();
    await problems.getByRole('button', { name: 'line 3' }).click();
    await expect.poll(cursorLine).toBe('3');
    await problems.getByRole('button', { name: 'line 5' }).click();
    await page.getByRole('tab', { name: /^tunelens\.json/, selected: true }).waitFor();
    await expect.poll(cursorLine).toBe('5');
  });

  test('folds what is the same, and redraws after an edit and after a change of theme', async () => {
    const { workbench, panel, differences } = await open('NPROC 500\n');
    const topic = (name: string) =>
      panel.locator('details.topic', { has: panel.getByRole('heading', { name, exact: true }) });
    expect(await differences.innerText()).toContain('No figure for memory or load differs.');
    expect(await panel.getByRole('row', { name: /NPROC/ }).locator('.changed').innerText()).toContain('500');
    expect(await topic(THRESHOLDS).getAttribute('open')).toBeNull();
    await topic('How memory is divided').getByRole('heading').click();

    await workbench.typeAtEnd('LOTSFREEBYTES 25165824');
    await expect.poll(() => differences.getByRole('row', { name: PAGING }).innerText()).toMatch(/24 MiB\s+16 MiB/);
    expect(await differences.getByRole('row', { name: /^Swapping/ }).count()).toBe(0);
    expect(await topic(THRESHOLDS).getAttribute('open')).toBe('');
    expect(await topic('How memory is divided').getAttribute('open'), 'an opened section stays open').toBe('');

    const picture = () =>
      topic(THRESHOLDS)
        .locator('canvas')
        .evaluate((canvas) => canvas.toDataURL());
    const before = await picture();
    await workbench.run('Preferences: Toggle between Light/Dark Themes');
    await expect.poll(async () => (await picture()) === before).toBe(false);
  });

  test('raises no alarm for the line being typed', async () => {
    const { workbench, verdict, problems, page } = await open('');
    await workbench.typeAtEnd('MAXSLP');
    await expect.poll(() => verdict.innerText()).toContain('the line being typed');
    expect(await problems.count()).toBe(0);
    await page.keyboard.press('ControlOrMeta+s');
    await problems.waitFor();
  });

  test('tries a value without touching the file, applies it, and undoes it', async () => {
    const { workbench, panel, page, apply, tryValue } = await open('MAXSLP 5\n');
    const original = await workbench.lines();

    await tryValue('LOTSFREEBYTES', '25165824');
    await expect.poll(() => workbench.panelFigure(PAGING)).toContain('24 MiB');
    await panel.getByLabel('Memory', { exact: true }).selectOption({ label: '128 MiB' });
    await expect.poll(() => workbench.panelFigure(PAGING)).toContain('16 MiB');
    expect(await workbench.lines()).toEqual(original);

    await apply.click();
    await expect
      .poll(() => workbench.lines())
      .toEqual(['* tunelens: memory=128M', 'MAXSLP 5', 'LOTSFREEBYTES 25165824', '']);
    await workbench.editor.and(page.locator('.focused')).waitFor();
    await page.keyboard.press('ControlOrMeta+z');
    await expect.poll(() => workbench.lines()).toEqual(original);
  });

  test('disables Apply for a faulty trial, shows its text as text, and resets', async () => {
    const { workbench, panel, page, apply, reset, tryValue } = await open('MAXSLP 5\n');
    const original = await workbench.lines();
    const [alert, field] = [panel.getByRole('alert'), panel.getByRole('textbox', { name: 'MAXSLP' })];

    await tryValue('MAXSLP', '6');
    await expect.poll(() => apply.isEnabled()).toBe(true);
    for (const faulty of ['<i>five</i>', '50']) {
      await field.fill(faulty);
      await expect.poll(() => alert.innerText()).toContain(faulty);
      expect(await apply.isEnabled()).toBe(false);
      await apply.focus();
      await page.keyboard.press('Enter');
    }

    await reset.click();
    await expect.poll(() => panel.getByRole('heading', { level: 1 }).innerText()).toBe('No errors or warnings');
    expect([await alert.innerText(), await field.count(), await workbench.lines()]).toEqual(['', 0, original]);
  });

  test('comes back with its trial after a reload, and drops the trial on moving to another file', async () => {
    const { workbench, panel, page, tryValue } = await open('', { beside: { 'other.stune': 'MAXSLP 5\n' } });
    await tryValue('LOTSFREEBYTES', '25165824');
    await expect.poll(() => workbench.panelFigure(PAGING)).toContain('24 MiB');

    await workbench.typeAtEnd('');
    await workbench.reload();
    expect(await panel.getByRole('textbox', { name: 'LOTSFREEBYTES' }).inputValue()).toBe('25165824');
    await expect.poll(() => workbench.panelFigure(PAGING)).toContain('24 MiB');

    await workbench.typeAtEnd('');
    await page.getByRole('treeitem', { name: 'other.stune' }).click();
    await panel.locator('header').getByText('other.stune').waitFor();
    expect(await panel.getByRole('textbox').count()).toBe(0);
  });

  test('does not open a second time after a reload that found it out of sight', async () => {
    const { workbench, page, verdict } = await open('', { beside: { 'notes.txt': '' } });
    const tabs = page.getByRole('tab', { name: 'What if' });
    await tabs.click();
    await page.getByRole('treeitem', { name: 'notes.txt' }).dblclick();
    await tabs.and(page.locator('[aria-selected="false"]')).waitFor();
    await workbench.reload();
    await workbench.lens.waitFor();
    await workbench.focusEditor();
    await workbench.run('Tunelens: Open What-If Panel');
    await verdict.waitFor();
    await expect.poll(() => tabs.count()).toBe(1);
  });

  test('breaks no name and keeps the verdict and Apply in sight when narrow', async () => {
    const { workbench, panel, verdict, apply, tryValue } = await open('SEGKMEM_PSE_BYTES 0x2800000\n', {
      viewport: CRAMPED,
      machine: 'memory=1G workload=database',
    });
    for (const name of ['DRV_SEGKMEM_BYTES', 'ZBM_LGMAP_PERCENT', 'DEDICATED_MEMORY']) await tryValue(name, '10');
    await panel.getByRole('heading', { name: 'Settings' }).click();
    await workbench.panelSettled();

    const overflow = await panel.locator('.scroller').evaluate((node) => [node.clientWidth, node.scrollWidth]);
    expect(overflow[0]).toBeLessThan(280);
    expect(overflow[1]).toBe(overflow[0]);
    expect(await brokenWords(panel.locator('body'))).toEqual([]);
    const heights = await panel.locator('.percent:visible').evaluateAll((all) => all.map((node) => node.offsetHeight));
    expect(new Set(heights).size, 'even ">999%" takes one line').toBe(1);
    expect([await isInSight(verdict), await isInSight(apply)]).toEqual([true, true]);
  });

  test('is told when its file is closed', async () => {
    const { page, panel } = await open('');
    await page.getByRole('tab', { name: /^stune/ }).click({ button: 'middle' });
    await expect.poll(() => panel.getByRole('alert').innerText()).toContain('closed');
  });

  test('opens with the example that the extension ships', async () => {
    const workbench = await Workbench.open(server(), { stune: 'MAXSLP 5\n' });
    onTestFinished(() => workbench.page.close());
    await workbench.run('Tunelens: Open Example');
    await workbench.panelSettled();
    await workbench.page.locator('.breadcrumbs-control', { hasText: 'example' }).waitFor();
  });
});
