// One session with imported servers, step by step: the lens, the panel, and a stune in Latin-1.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLERKS, ORDERS, snapshotOf } from '../../../server/test/snapshot/invented-server';
import { sampleSnapshot } from './files';
import { isInSight } from './panel-window';
import { lacks } from './programs';
import { sharedWindow } from './shared-window';

const STUNE = 'etc/conf/cf.d/stune';
const SWAPPING_OPENSERVER = {
  ...CLERKS,
  uname: 'SCO_SV 3.2 5.0.7',
  hasRss: false,
  semaphoreSets: [],
  queues: 0,
  sar: { ...ORDERS.sar, kernel: 0, freePages: 50, pageIns: 300, pageOuts: 200, swapOuts: 5 },
  files: {
    [STUNE]: 'NBUF 9000\nMAXUP 200\n',
    'etc/conf/cf.d/mtune': 'MAXUP 100 15 400\nGPGSHI 300 1 900\nNBUF 0 24 450000\nMAX_PROC 0 50 16000\n',
  },
};

describe.skipIf(lacks('codeServer', 'chromium'))('an imported server', () => {
  const shared = sharedWindow();
  let stune: string;
  const tab = (name: string | RegExp) => shared.workbench.page.getByRole('tab', { name });
  const button = (name: string) => shared.workbench.panel.getByRole('button', { name, exact: true });
  const field = (name: string) => shared.workbench.panel.getByRole('combobox', { name, exact: true });
  const textOf = async (selector: string) =>
    (await shared.workbench.panel.locator(selector).first().innerText()).replace(/\s+/g, ' ');
  const firstLine = async () => (await shared.workbench.lines())[0];

  async function closeSummary() {
    await tab('Imported snapshot').click({ button: 'middle' });
    await shared.workbench.lens.getByText('On 2 March 2026').waitFor();
  }

  async function readAsUtf8() {
    const { workbench } = shared;
    await workbench.focusEditor();
    await workbench.page.getByRole('button', { name: 'ISO 8859-1' }).click();
    await workbench.pick('Reopen with Encoding');
    await workbench.page.getByPlaceholder('Select File Encoding').fill('UTF-8');
    await workbench.pick('UTF-8');
    await workbench.editor.locator('.squiggly-warning').waitFor({ state: 'attached' });
  }

  test('opens in Latin-1, with what was measured and what is in use', async () => {
    const { workbench } = shared;
    await shared.show({ 'web01.txt': sampleSnapshot() });
    stune = join(await workbench.importSnapshot(), STUNE);
    await expect.poll(() => workbench.lines()).toContain('Semaphore sets 14');
    await closeSummary();
    await expect.poll(firstLine).toContain('ü');
    await workbench.lens.getByText('web01 · UnixWare 7.1.4 · 1 GiB').waitFor();
    await workbench.hover('SEMMNI', /14 of \d+ in use/);
  });

  test("is named in the panel's tab and heading, and its measured health comes before the estimate", async () => {
    await shared.workbench.openPanel();
    await tab('What if: stune of web01').waitFor();
    expect(await textOf('header')).toContain('stune of web01');
    expect(await textOf('.answer')).toMatch(/^On 2 March 2026, the server had enough memory/);
  });

  test('has swap in its answer when the gauge says that there is not enough', async () => {
    await shared.workbench.tryValue('SHMMAX', '0x4000000');
    await field('Swap').selectOption({ label: '128 MiB' });
    await field('Memory').selectOption({ label: '128 MiB' });
    await expect.poll(() => textOf('[aria-label="Capacity"]')).toMatch(/Swap \S+% [^%]* not enough/);
    await shared.workbench.panelSettled();
    expect(await textOf('[aria-label="Capacity"] .answer')).toMatch(/cannot start.* SHMMAX.* of swap/);
    for (const flag of await shared.workbench.panel.getByText('not enough').all())
      expect(await isInSight(flag)).toBe(true);
    await button('Reset').click();
  });

  test('has the Load field called by its name in an error', async () => {
    await field('Load').selectOption('Other…');
    await shared.workbench.panel.getByLabel('Times the load').fill('twice');
    await expect.poll(() => textOf('.alert')).toMatch(/^Load: expected a number/);
    await button('Reset').click();
  });

  test('keeps its own workload on offer after a preset is applied', async () => {
    await field('Workload').selectOption('build');
    await button('Apply').click();
    await expect.poll(firstLine).toBe('* tunelens: workload=build');
    await shared.workbench.panel.getByText('The file changes only when').waitFor();
    await field('Workload').selectOption({ label: 'Imported' });
    await button('Apply').click();
    await expect.poll(firstLine).toContain('ü');
  });

  test('gets one aligned line from a double click on Apply, and keeps every other byte on saving', async () => {
    const { workbench } = shared;
    const before = readFileSync(stune, 'latin1');
    await workbench.tryValue('MAXSLP', '5');
    // Whether a refusal stays in view depends on which answer comes last, so the answers themselves are noted.
    const refusals = await workbench.panel.locator('body').evaluateHandle(() => {
      const seen: string[] = [];
      addEventListener('message', ({ data }) => data.kind === 'applyFailed' && seen.push(data.reason));
      return seen;
    });
    await button('Apply').dblclick();
    await workbench.panel.getByText('The file changes only when').waitFor();
    await workbench.focusEditor();
    await workbench.page.keyboard.press('ControlOrMeta+s');
    await expect.poll(() => readFileSync(stune, 'latin1')).toBe(`${before}\nMAXSLP\t5\n`);
    expect(await refusals.jsonValue()).toEqual([]);
  });

  test('is not edited while it is read as UTF-8, and the panel has the button that ends that', async () => {
    const { workbench } = shared;
    await readAsUtf8();
    await workbench.tryValue('IO_WEIGHT', '2');
    await workbench.panel.getByText('Apply will change 1 line').waitFor();
    expect(await button('Apply').isEnabled()).toBe(false);
    await button('Reopen as ISO 8859-1').click();
    await expect.poll(firstLine).toContain('ü');
    await expect.poll(() => button('Apply').isEnabled()).toBe(true);
    await button('Reset').click();
  });

  test('has that button in the place of its quick fixes, and of the list of machines', async () => {
    const { workbench } = shared;
    await readAsUtf8();
    await workbench.typeAtEnd('');
    await workbench.page.keyboard.press('ArrowUp');
    await workbench.showQuickFixes();
    const rows = workbench.page.locator('.action-widget .monaco-list-row.action');
    expect((await rows.allInnerTexts()).map((row) => row.trim())).toEqual(['Reopen as ISO 8859-1']);
    await workbench.page.keyboard.press('Escape');
    await workbench.statusItem.click();
    await workbench.page.locator('.notification-toast').getByRole('button', { name: 'Reopen as ISO 8859-1' }).click();
    await expect.poll(firstLine).toContain('ü');
  });

  test('of a system with no model opens beside a panel that has the focus, with what was measured', async () => {
    const { workbench } = shared;
    await shared.show({ 'web01.txt': snapshotOf(SWAPPING_OPENSERVER) });
    await tab('What if').click();
    await workbench.importSnapshot();
    await closeSummary();
    await tab('What if').and(workbench.page.locator('[aria-selected="true"]')).waitFor();
    await workbench.lens.getByText(/the server was swapping.* OpenServer 5/).waitFor();
    await expect.poll(() => textOf('.answer')).toMatch(/^On 2 March 2026, the server was swapping/);
    expect(await textOf('main')).toMatch(
      /Not checked: whether a kernel table overflowed\. The report .* 0 \(automatic\)/,
    );
  });

  test('gives way to the example, which does not cover the panel either', async () => {
    await tab('What if').click();
    await shared.workbench.run('Tunelens: Open Example');
    await tab('What if: stune in example').and(shared.workbench.page.locator('[aria-selected="true"]')).waitFor();
    await shared.workbench.lens.getByText('512 MiB').waitFor();
  });
});
