// Makes the pictures in docs/images from the packaged extension.
import { join } from 'node:path';
import { type CodeServer, startCodeServer } from './code-server';
import { ROOT } from './files';
import { Workbench } from './workbench';

const UNCLUTTERED = {
  'workbench.activityBar.location': 'hidden',
  'breadcrumbs.enabled': false,
  'editor.minimap.enabled': false,
  'editor.fontSize': 13,
};

const FAULTY = `* tunelens: memory=256M
SEGKMEM_PSE_BYTES\t0x2800000
LOTSFREEBYTES\t\t25165824
MAXSLP\t\t\t50
`;

const TUNED = `* tunelens: memory=256M workload=database

* Shared memory for the database.
DEDICATED_MEMORY\t16384
SEGKMEM_PSE_BYTES\t0x800000

* Start paging earlier.
LOTSFREEBYTES\t\t25165824
PAGEOUTRATE\t\t400
`;

async function open(server: CodeServer, stune: string, theme: string, width: number, height: number) {
  const settings = { ...UNCLUTTERED, 'workbench.colorTheme': theme };
  const workbench = await Workbench.open(server, { stune }, settings, { viewport: { width, height } });
  await workbench.page.keyboard.press('ControlOrMeta+b');
  await workbench.editor.locator('.codelens-decoration a').first().waitFor();
  return workbench;
}

async function save({ page }: Workbench, name: string) {
  const clip = (await page.locator('.part.editor').boundingBox())!;
  clip.height = page.viewportSize()!.height - clip.y;
  await page.screenshot({ path: join(ROOT, 'docs/images', name), clip, animations: 'disabled' });
  await page.close();
}

async function main() {
  const server = await startCodeServer({ vsix: join(ROOT, 'tunelens.vsix') });
  try {
    const faulty = await open(server, FAULTY, 'Default Dark Modern', 940, 520);
    await (await faulty.hover('LOTSFREEBYTES')).getByText('Default').first().waitFor();
    await save(faulty, 'hover.png');

    for (const shade of ['Light', 'Dark']) {
      const tuned = await open(server, TUNED, `Default ${shade} Modern`, 1240, 900);
      await tuned.openPanel();
      await tuned.page.mouse.move(0, 0);
      await save(tuned, `panel-${shade.toLowerCase()}.png`);
    }
  } finally {
    await server.stop();
  }
}

void main();
