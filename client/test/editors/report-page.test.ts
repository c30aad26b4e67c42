import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from './browser';
import { makeScratch, removeScratch, SERVER, writeFiles } from './files';
import { lacks } from './programs';

test.skipIf(lacks('chromium'))('the page from simulate --html draws itself within its security policy', async () => {
  const scratch = makeScratch();
  onTestFinished(() => removeScratch(scratch));
  writeFiles(scratch, { stune: '* tunelens: memory=256M workload=database\nLOTSFREEBYTES 25165824\n' });
  execFileSync(process.execPath, [SERVER, 'simulate', 'stune', '--html', 'report.html'], { cwd: scratch });

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ colorScheme: 'light' });
  const complaints: string[] = [];
  page.on('console', (message) => complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  await page.goto(pathToFileURL(join(scratch, 'report.html')).href);

  await expect
    .poll(() =>
      page
        .getByRole('row', { name: /^Paging/ })
        .first()
        .innerText(),
    )
    .toMatch(/24 MiB\s+16 MiB/);
  const painted = await page
    .locator('canvas')
    .evaluateAll((canvases) =>
      canvases.map((canvas) =>
        canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean),
      ),
    );
  expect(new Set(painted)).toEqual(new Set([true]));
  expect(await page.locator('button, input, select').count()).toBe(0);

  const background = () => page.locator('body').evaluate((body) => getComputedStyle(body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background()).not.toBe(light);
  expect(complaints).toEqual([]);
});
