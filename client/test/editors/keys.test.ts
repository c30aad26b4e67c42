// What is typed stays as typed, whatever the list of suggestions is doing.
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { type CodeServer, startCodeServer } from './code-server';
import { ROOT } from './files';
import { lacks } from './programs';
import { Workbench } from './workbench';

/** Each could be taken for the start, or for some of the letters, of a suggestion. */
const FINISHED_LINES = [
  '* tunelens: memory=1G',
  '* tunelens: ignore',
  '* tunelens: ignore what-if ',
  '* tune',
  'MAXUP 500',
  'SEMMNI\t100',
  'SEGKMEM_BYTES 0x4',
  'MAXSLP\t2',
  'NAIO 1',
];
/** Only the editor can spare these: a driver's names that begin a known one, and lines left short. */
const AMBIGUOUS_LINES = ['SEM\t1', 'MAXS 1', 'NSTR', 'NPROC ', '* tunelens: workload=data', '* tunelens: dialect='];

/** Time for a list to arrive and be shown between two keys. */
const SLOWLY = 250;

describe.skipIf(lacks('codeServer', 'chromium'))('typing in VS Code', () => {
  let server: CodeServer;
  beforeAll(async () => {
    server = await startCodeServer({ vsix: join(ROOT, 'tunelens.vsix') });
    return server.stop;
  });

  async function open(settings: object = {}) {
    const files = { stune: '* tunelens: dialect=unixware7\n' };
    const workbench = await Workbench.open(server, files, { 'editor.inlayHints.enabled': 'off', ...settings });
    onTestFinished(() => workbench.page.close());
    await workbench.typeAtEnd('');
    return workbench;
  }

  async function expectKept(workbench: Workbench, lines: string[]) {
    const typed = lines.map((line) => line.replace('\t', ' ').trim());
    await expect.poll(async () => (await workbench.lines()).slice(1), { timeout: 10_000 }).toEqual([...typed, '']);
  }

  test.each([0, 30, SLOWLY])('keeps every line, at %i ms a key', async (delay) => {
    const workbench = await open();
    const lines = [...FINISHED_LINES, ...AMBIGUOUS_LINES];
    await workbench.pressKeys(`${lines.join('\n')}\n`, delay);
    await expectKept(workbench, lines);
  });

  test('keeps a word that is typed faster than the open list can follow', async () => {
    const workbench = await open();
    const cases = [
      ['MAXUP ', '500'],
      ['* tunelens: memory=', '1G'],
      ['* tunelens: ig', 'nore'],
      ['SEM', 'X\t1'],
    ];
    for (const asksAgain of [false, true]) {
      for (const [start, rest] of asksAgain ? cases.slice(0, 3) : cases) {
        await workbench.pressKeys(start, 0);
        await expect.poll(() => workbench.suggestions.count(), { message: start, timeout: 20_000 }).toBeGreaterThan(0);
        if (asksAgain) {
          await workbench.page.keyboard.press('Escape');
          await workbench.page.keyboard.press('Control+Space');
          await workbench.suggestions.first().waitFor();
        }
        await workbench.pressKeys(`${rest}\n`, 0);
      }
    }
    await expectKept(
      workbench,
      [...cases, ...cases.slice(0, 3)].map((parts) => parts.join('')),
    );
  });

  test('keeps finished words by the server alone, where the first suggestion is selected', async () => {
    const workbench = await open({ '[stune]': { 'editor.suggest.selectionMode': 'always' } });
    await workbench.pressKeys(`${FINISHED_LINES.join('\n')}\n`, 2 * SLOWLY);
    await expectKept(workbench, FINISHED_LINES);
  });

  test('inserts a suggestion that is chosen', async () => {
    const workbench = await open();
    for (const [keys, label] of [
      ['LOTSFREEB', 'LOTSFREEBYTES'],
      ['\nMAXSLP ', 'default'],
    ]) {
      await workbench.pressKeys(keys, 30);
      await workbench.suggestions.first().filter({ hasText: label }).waitFor();
      await workbench.page.keyboard.press('ArrowDown');
      await workbench.page.keyboard.press('Enter');
    }
    await workbench.pressKeys('\n', 0);
    await expectKept(workbench, ['LOTSFREEBYTES', 'MAXSLP 10']);
  });
});
