// Makes the pictures in docs/images and client/walkthrough from the packaged extension. Arguments choose the sets.
import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { type CodeServer, startCodeServer } from './code-server';
import { ROOT, sampleSnapshot, SERVER, writeFiles } from './files';
import { panelPictures } from './panel-pictures';
import { openForPicture, savePicture } from './pictures';

const OVERREACHING = `* tunelens: memory=512M

* Large pages for the kernel
SEGKMEM_BYTES      0x2000000
SEGKMEM_PSE_BYTES  0x4000000

* The database's buffer pool
DEDICATED_MEMORY   114688

* Start paging earlier
LOTSFREEBYTES      25165824
`;

const FAULTY = `* tunelens: memory=256M
MAXSLP             50
SEGKMEM_PSE_BYTES  0x2800000
LOTSFREEBYTES      25165824
`;

/** For the README. The panel is in it because it wraps each message, which the Problems view cuts off. */
async function editor(server: CodeServer) {
  const settings = { 'editor.fontSize': 13, 'editor.lineNumbersMinChars': 2, 'editor.folding': false };
  const workbench = await openForPicture(server, OVERREACHING, {
    theme: 'Dark',
    width: 1040,
    height: 620,
    scale: 2,
    settings,
  });
  await workbench.openPanel();
  await workbench.typeAtEnd('');
  await savePicture(workbench, 'editor.png');
}

async function hover(server: CodeServer) {
  // VS Code gives a hover a quarter of the editor's height.
  const workbench = await openForPicture(server, FAULTY, { theme: 'Dark', width: 880, height: 1400 });
  await workbench.hover('LOTSFREEBYTES', /Default/);
  const box = (await workbench.page.locator('.monaco-hover:visible').boundingBox())!;
  await savePicture(workbench, 'hover.png', box.y + box.height + 16);
}

function deployScript(cwd: string) {
  const run = (...args: string[]) => execFileSync(process.execPath, [SERVER, ...args], { cwd, encoding: 'utf8' });
  writeFiles(cwd, { 'web01.txt': sampleSnapshot() });
  run('import', 'web01.txt', 'web01');
  appendFileSync(join(cwd, 'web01/etc/conf/cf.d/stune'), 'DEDICATED_MEMORY 49152\n');
  return run('deploy', 'web01');
}

/** The walkthrough's pictures, from one window. They show little, so that they stay legible in a narrow column. */
async function walkthrough(server: CodeServer) {
  const stune = 'MAXSLP         50\nLOTSFREEBYTES  25165824\n';
  const settings = { 'editor.lightbulb.enabled': 'onCode' };
  const workbench = await openForPicture(server, stune, { theme: 'Dark', width: 780, height: 1000, settings });
  const { page } = workbench;
  const saveStep = async (name: string, height: number) => {
    const clip = { x: 0, y: 0, width: page.viewportSize()!.width, height };
    await page.screenshot({ path: join(ROOT, 'client/walkthrough', `${name}.png`), clip, animations: 'disabled' });
  };

  await workbench.lens.getByText('Click to declare the memory').click();
  await page.locator('.quick-input-list').getByText('256 MiB').waitFor();
  await saveStep('machine', 300);
  await workbench.pick('256 MiB');
  await workbench.lens.getByText('256 MiB').waitFor();

  await workbench.hover('LOTSFREEBYTES', /Default/);
  await saveStep('example', 300);

  await page.mouse.move(0, 0);
  await workbench.click('MAXSLP');
  await workbench.showQuickFixes();
  await saveStep('fix', 300);
  await page.keyboard.press('Enter');

  await page.setViewportSize({ width: 780, height: 560 });
  await workbench.openPanel();
  await page.getByRole('tab', { name: 'What if' }).click();
  await workbench.run('View: Toggle Maximize Editor Group');
  await workbench.panelSettled();
  await saveStep('trial', 538);

  await page.getByRole('tab', { name: 'What if' }).click({ button: 'middle' });
  await workbench.show(server, { 'change.sh': deployScript(server.newFolder()) });
  // Until the grammar has loaded, all text has the first colour.
  await workbench.editor.locator('[class^=mtk]:not(.mtk1)').first().waitFor();
  await saveStep('deploy', 330);
  await page.close();
}

const SETS = { editor, hover, walkthrough, panel: panelPictures };

async function main(names: string[]) {
  const unknown = names.find((name) => !(name in SETS));
  if (unknown) throw new Error(`There is no set "${unknown}". The sets are: ${Object.keys(SETS).join(', ')}.`);
  const server = await startCodeServer({ vsix: join(ROOT, 'tunelens.vsix') });
  try {
    for (const [name, make] of Object.entries(SETS)) if (names.length === 0 || names.includes(name)) await make(server);
  } finally {
    await server.stop();
  }
}

void main(process.argv.slice(2));
