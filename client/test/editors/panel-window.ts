// What the tests of the what-if panel share.
import { join } from 'node:path';
import axe from 'axe-core';
import type { Locator } from 'playwright-core';
import { beforeAll, onTestFinished } from 'vitest';
import { type CodeServer, startCodeServer } from './code-server';
import { type Files, ROOT } from './files';
import { Workbench } from './workbench';

const LAPTOP = { width: 1366, height: 768 };
/** Beside the side bar and the file, this leaves the panel about 250 pixels. */
export const CRAMPED = { width: 760, height: 600 };

/** Whether all of an element can be seen without scrolling, with nothing over it. */
export function isInSight(element: Locator) {
  return element.evaluate((node) => {
    const { left, right, top, bottom } = node.getBoundingClientRect();
    const corners = [left + 3, right - 3].flatMap((x) => [top + 3, bottom - 3].map((y) => [x, y]));
    return corners.every(([x, y]) => node.contains(document.elementFromPoint(x, y)));
  });
}

/** The words of an element that are split over two lines. */
export function brokenWords(element: Locator) {
  return element.evaluate((root) => {
    const broken = [];
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    for (let node; (node = walker.nextNode());) {
      for (const { 0: word, index } of node.textContent.matchAll(/\w+/g)) {
        const range = new Range();
        range.setStart(node, index);
        range.setEnd(node, index + word.length);
        if (new Set([...range.getClientRects()].map(({ top }) => top)).size > 1) broken.push(word);
      }
    }
    return broken;
  });
}

/** What axe finds wrong in the document that holds an element, with all of its default rules. */
export async function accessibilityFaults(element: Locator) {
  const frame = await (await element.elementHandle()).ownerFrame();
  await frame.evaluate(axe.source);
  const { violations, passes } = await frame.evaluate(() => window.axe.run());
  if (!passes.some(({ id }) => id === 'color-contrast')) throw new Error('axe did not check the page');
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
}

/** One code-server for a group of tests. `open` gives a new window with a stune and its panel. */
export function panelWindows() {
  let server: CodeServer;
  beforeAll(async () => {
    server = await startCodeServer({ vsix: join(ROOT, 'tunelens.vsix') });
    return server.stop;
  });

  async function open(
    text: string,
    { machine = 'memory=256M', beside = {} as Files, viewport = LAPTOP, settings = {} } = {},
  ) {
    const files = { stune: `* tunelens: ${machine}\n${text}`, ...beside };
    const workbench = await Workbench.open(
      server,
      files,
      { 'editor.inlayHints.enabled': 'off', ...settings },
      { viewport },
    );
    onTestFinished(() => workbench.page.close());
    await workbench.page.getByRole('button', { name: 'Open What-If Panel' }).click();
    const { panel, page } = workbench;
    const verdict = panel.getByRole('heading', { level: 1 });
    await verdict.waitFor();
    const search = panel.getByRole('combobox', { name: 'Find a tunable' });
    const capacity = panel.getByRole('region', { name: 'Capacity' });
    return {
      workbench,
      panel,
      page,
      verdict,
      search,
      capacity,
      apply: panel.getByRole('button', { name: 'Apply', exact: true }),
      reset: panel.getByRole('button', { name: 'Reset', exact: true }),
      problems: panel.getByRole('region', { name: 'Problems' }),
      differences: panel.locator('details', { hasText: 'Figures that differ from the defaults' }),
      /** The capacity answer and its gauges, with every kind of blank as one space. */
      answer: async () => (await capacity.innerText()).replace(/\s+/g, ' '),
      tryValue: workbench.tryValue.bind(workbench),
    };
  }
  return { open, server: () => server };
}
