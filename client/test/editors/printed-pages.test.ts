// Prints each page from a browser in dark mode, and reads the PDF. TUNELENS_PDFS names a folder in which to keep them.
import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchBrowser } from './browser';
import { makeScratch, removeScratch, sampleSnapshot, SERVER, writeFiles } from './files';
import { accessibilityFaults } from './panel-window';
import { lacks, pathOf } from './programs';

const STUNE = 'etc/conf/cf.d/stune';
const FAULTS = ['SEMMSL', 'MSGMNI', 'SEMOPM', 'MAXSLP', 'FDFLUSHR', 'NAUTOUP'];
const ORIGIN = /Written by Tunelens \d+\.\d+\.\d+ on \d+ \w+ \d{4}, from/;
const PAGES = {
  deploy: [/on web01/, /DEDICATED_MEMORY +default +49152/, /2 March 2026/, /sh change.sh undo/, /not calibrated/],
  compare: [/3 servers/, /DEDICATED_MEMORY from the default/, /all\/faulty/],
  simulate: [
    /stune of web01/,
    /from all\/faulty\/etc\/conf\/cf.d\/stune/,
    /not calibrated against a real kernel/,
    /2 March 2026/,
    ...FAULTS.map((name) => new RegExp(`Error on line \\d+: ${name}`)),
    /Limits of which it needs less than half[^]*SHMMNI/,
    /Figures that are the same as the defaults[^]*Settings/,
  ],
};

describe.skipIf(lacks('chromium', 'pdfToText', 'pdfToPicture'))('the page of', () => {
  const cwd = makeScratch();
  let browser;
  beforeAll(async () => {
    const run = (command: string) => execFileSync(process.execPath, [SERVER, ...command.split(' ')], { cwd });
    writeFiles(cwd, { 'web01.txt': sampleSnapshot() });
    for (const name of ['plain', 'changed', 'faulty']) run(`import web01.txt all/${name}`);
    for (const name of ['changed', 'faulty']) appendFileSync(join(cwd, 'all', name, STUNE), 'DEDICATED_MEMORY 49152\n');
    appendFileSync(join(cwd, 'all/faulty', STUNE), FAULTS.map((name) => `${name} 99999999\n`).join(''));
    run('deploy all/changed --html deploy.html');
    run('compare all --html compare.html');
    run('simulate all/faulty --html simulate.html');
    browser = await launchBrowser();
  });
  afterAll(async () => {
    await browser?.close();
    removeScratch(cwd);
  });

  async function open(name: string, javaScriptEnabled: boolean) {
    const page = await browser.newPage({
      colorScheme: 'dark',
      viewport: { width: 1600, height: 900 },
      javaScriptEnabled,
    });
    await page.goto(pathToFileURL(join(cwd, `${name}.html`)).href);
    return page;
  }

  /** Each sheet's share of dark pixels, and whether any ink lies in its right margin. */
  function inkOn(pdf: string) {
    const pictures = execFileSync(pathOf('pdfToPicture'), ['-gray', '-r', '40', pdf], { encoding: 'latin1' });
    return pictures
      .split(/P5\n(?=\d+ \d+\n255\n)/)
      .slice(1)
      .map((sheet) => {
        const [header, width] = /^(\d+) \d+\n255\n/.exec(sheet);
        const pixels = [...Buffer.from(sheet.slice(header.length), 'latin1')];
        return {
          darkShare: pixels.filter((pixel) => pixel < 100).length / pixels.length,
          passesMargin: pixels.some((pixel, index) => pixel < 200 && index % width > 0.96 * width),
        };
      });
  }

  describe.each(Object.entries(PAGES))('%s', (name, patterns) => {
    test.each([true, false])('is whole on the screen and on paper (scripts: %s)', async (runsScripts) => {
      const page = await open(name, runsScripts);
      const shown = await page.locator('body').innerText();
      if (runsScripts) expect(await accessibilityFaults(page.locator('body'))).toEqual([]);
      // With scripts, the simulation's page folds its details. What it says of itself needs no click.
      for (const pattern of [ORIGIN, ...patterns.slice(0, runsScripts ? 3 : undefined)])
        expect(shown.replace(/[\t\xa0]/g, ' ')).toMatch(pattern);

      const path = join(process.env.TUNELENS_PDFS ?? cwd, `${name}${runsScripts ? '' : '-no-scripts'}.pdf`);
      await page.pdf({ path, format: 'A4', printBackground: true });
      const text = execFileSync(pathOf('pdfToText'), ['-layout', path, '-'], { encoding: 'utf8' }).replace(/\s+/g, ' ');
      for (const pattern of [ORIGIN, ...patterns]) expect(text).toMatch(pattern);
      const sheets = inkOn(path);
      expect(sheets.length).toBeGreaterThan(0);
      expect(sheets.filter(({ darkShare, passesMargin }) => darkShare > 0.1 || passesMargin)).toEqual([]);
    });
  });

  test('simulate draws its charts again for paper, each above its legend and in dark ink', async () => {
    const page = await open('simulate', true);
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await page.emulateMedia({ media: 'print' });
    await page.setViewportSize({ width: 688, height: 1000 });
    const figures = await page.locator('figure').evaluateAll((all) =>
      all.map((figure) => {
        const canvas = figure.querySelector('canvas');
        const [plot, legend] = [canvas, figure.querySelector('.legend')].map((part) => part.getBoundingClientRect());
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        const hasDarkInk = data.some(
          (alpha, at) => at % 4 === 3 && alpha > 200 && data[at - 3] < 110 && data[at - 1] < 110,
        );
        return { isAboveLegend: plot.bottom <= legend.top + 1, fits: plot.right <= innerWidth, hasDarkInk };
      }),
    );
    expect(figures.length).toBeGreaterThan(4);
    expect(figures).toEqual(figures.map(() => ({ isAboveLegend: true, fits: true, hasDarkInk: true })));
  });
});
