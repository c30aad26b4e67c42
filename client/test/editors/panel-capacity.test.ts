import { describe, expect, test } from 'vitest';
import { accessibilityFaults, CRAMPED, isInSight, panelWindows } from './panel-window';
import { lacks } from './programs';

const DATABASE = 'memory=512M workload=database';
const OVERCOMMITTED = `DEDICATED_MEMORY 49152
SEGKMEM_BYTES 0xE000000
SEGKMEM_PSE_BYTES 0xC000000
SHMMAX 0x8000000
`;

describe.skipIf(lacks('codeServer', 'chromium'))('the what-if panel under load', () => {
  const { open } = panelWindows();

  test('opens with the answer, and its fix buttons cure the workload without touching the file', async () => {
    const { workbench, panel, verdict, capacity, answer, problems, search, apply } = await open(OVERCOMMITTED, {
      machine: DATABASE,
    });
    const original = await workbench.lines();
    await workbench.panelSettled();
    expect(await answer()).toMatch(/^The database workload cannot start\. Raise SHMMAX.* SHMMAX 150% .* not enough/);
    const fixes = problems.getByRole('button', { name: /^Try: / });
    for (const part of [verdict, capacity, fixes.first(), search]) expect(await isInSight(part)).toBe(true);

    await fixes.filter({ hasText: 'SEGKMEM_PSE_BYTES' }).click();
    await panel.locator('input[name="SEGKMEM_PSE_BYTES"]:focus').waitFor();
    await fixes.filter({ hasText: 'SHMMAX' }).click();
    await expect.poll(answer).toMatch(/^The database workload runs/);
    expect(await verdict.innerText()).toBe('No errors or warnings');
    expect(await workbench.lines()).toEqual(original);

    await panel.getByText('Apply will change 2 lines').click();
    const promised = (await panel.locator('ins').allInnerTexts()).map((line) => line.replace('+ ', ''));
    await apply.click();
    await expect.poll(() => workbench.lines()).toEqual([...original.slice(0, 3), ...promised, '']);
  });

  test('tries another load and swap, and keeps the verdict in sight while the rest scrolls', async () => {
    const { workbench, panel, verdict, capacity, answer, apply } = await open('', {
      machine: 'memory=256M workload=timesharing',
    });
    await expect.poll(answer).toMatch(/^The timesharing workload runs well\. It can grow to about [\d.]+ times/);
    await workbench.panelSettled();
    const chart = panel.getByRole('img', { name: /^Work done against load/ });
    expect(await chart.getAttribute('aria-label')).toMatch(/\(defaults\).*× 1 says "Present load".*"First limit: /);
    await panel.locator('footer').scrollIntoViewIfNeeded();
    expect([await isInSight(verdict), await isInSight(capacity)]).toEqual([true, false]);

    const [load, swap] = ['Load', 'Swap'].map((name) => panel.getByRole('combobox', { name, exact: true }));
    await load.selectOption('3');
    await expect.poll(answer).toMatch(/Memory \d+% [^%]* not enough/);
    await swap.selectOption('Other…');
    await panel.getByLabel('Swap size').fill('3G');
    await expect.poll(answer).toMatch(/Swap \d+% [^%]* 3 GiB present/);
    await load.selectOption('1');
    await apply.click();
    await expect
      .poll(async () => (await workbench.lines())[0])
      .toBe('* tunelens: memory=256M workload=timesharing swap=3G');
  });

  test('finds a tunable by its purpose, and tries a fix that is no value', async () => {
    const { workbench, panel, page, search, problems, apply } = await open('CPU_WEIGHT 5\nMAXSLP 50\nNPROCC 500\n');
    const names = () => panel.getByRole('listbox').locator('code').allInnerTexts();
    await search.press('ArrowDown');
    await expect.poll(async () => (await names()).slice(0, 3)).toEqual(['MAXSLP', 'NPROC', 'CPU_WEIGHT']);
    await search.fill('no such thing');
    await panel.getByText('No tunable matches.').waitFor();
    await search.fill('largest shared segment');
    await panel.getByRole('option', { name: /^SHMMAX/ }).click();
    expect([await panel.locator('input:focus').inputValue(), await apply.isEnabled()]).toEqual(['', false]);

    await problems.getByRole('button', { name: /^Try: .*NPROC/ }).click();
    await panel.getByRole('button', { name: /^Stop trying Line 4/ }).waitFor();
    await page.keyboard.press('Enter');
    expect((await workbench.lines())[3]).toBe('NPROCC 500');
    await apply.click();
    await expect
      .poll(async () => (await workbench.lines()).slice(1))
      .toEqual(['CPU_WEIGHT 5', 'MAXSLP 50', 'NPROC 500', '']);
  });

  test.each([
    ['Default Light Modern', undefined],
    ['Default Dark Modern', CRAMPED],
    ['Default High Contrast', undefined],
  ])('passes axe in %s', async (theme, viewport) => {
    const settings = { 'workbench.colorTheme': theme };
    const { workbench, panel, search, tryValue } = await open(`${OVERCOMMITTED}MAXSLP 50\n`, {
      machine: DATABASE,
      viewport,
      settings,
    });
    const body = panel.locator('body');
    await workbench.panelSettled();
    expect(await accessibilityFaults(body)).toEqual([]);

    await tryValue('MAXSLP', '60');
    await expect.poll(() => panel.getByRole('alert').innerText()).toContain('60');
    await workbench.panelSettled();
    await panel.locator('details').evaluateAll((all) => all.forEach((details) => (details.open = true)));
    expect(await accessibilityFaults(body)).toEqual([]);
    await search.fill('shm');
    await panel.getByRole('listbox').waitFor();
    expect(await accessibilityFaults(body)).toEqual([]);
  });
});
