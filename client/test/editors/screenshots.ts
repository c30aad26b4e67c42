// Makes the pictures in docs/images from the packaged extension.
import { join } from 'node:path';
import { type CodeServer, startCodeServer } from './code-server';
import { ROOT } from './files';
import { Workbench } from './workbench';

const UNCLUTTERED = {
  'workbench.activityBar.location': 'hidden',
  'breadcrumbs.enabled': false,
  'editor.minimap.enabled': false,
  'editor.lightbulb.enabled': 'off',
  'editor.scrollbar.horizontal': 'hidden',
  'editor.scrollBeyondLastLine': false,
  'editor.fontSize': 13,
};

const FAULTY = `* tunelens: memory=256M
MAXSLP             50
SEGKMEM_PSE_BYTES  0x2800000
LOTSFREEBYTES      25165824
`;

const TUNED = `* tunelens: memory=512M workload=database

* Shared memory for the database.
DEDICATED_MEMORY   49152
SEGKMEM_PSE_BYTES  0x1C00000

* Start paging earlier.
LOTSFREEBYTES      25165824
`;

async function open(server: CodeServer, stune: string, theme: string, width: number, height: number) {
  const settings = { ...UNCLUTTERED, 'workbench.colorTheme': theme };
  const workbench = await Workbench.open(server, { stune }, settings, { viewport: { width, height } });
  await workbench.page.keyboard.press('ControlOrMeta+b');
  await workbench.page.locator('.part.sidebar').waitFor({ state: 'hidden' });
  return workbench;
}

async function save({ page }: Workbench, name: string, height?: number) {
  const clip = (await page.locator('.part.editor').boundingBox())!;
  clip.height = height ?? page.viewportSize()!.height - clip.y;
  await page.screenshot({ path: join(ROOT, 'docs/images', name), clip, animations: 'disabled' });
  await page.close();
}

async function main() {
  const server = await startCodeServer({ vsix: join(ROOT, 'tunelens.vsix') });
  try {
    // VS Code gives a hover a quarter of the editor's height.
    const faulty = await open(server, FAULTY, 'Default Dark Modern', 880, 1400);
    await faulty.hover('LOTSFREEBYTES', /Default/);
    await save(faulty, 'hover.png', 420);

    const light = await open(server, TUNED, 'Default Light Modern', 1280, 810);
    await light.openPanel();
    await light.typeAtEnd('');
    await save(light, 'panel-light.png');

    const dark = await open(server, TUNED, 'Default Dark Modern', 1280, 990);
    await dark.openPanel();
    await dark.panel.getByRole('heading', { name: 'Memory' }).click();
    await dark.typeAtEnd('');
    await save(dark, 'panel-dark.png');
  } finally {
    await server.stop();
  }
}

void main();
