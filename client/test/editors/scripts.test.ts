import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { type CodeServer, startCodeServer } from './code-server';
import { ROOT, writeFiles } from './files';
import { lacks } from './programs';
import { Workbench } from './workbench';

const SCRIPT = '#!/bin/sh\n/etc/conf/bin/idtune -f MAXSLP 50\n';

describe.skipIf(lacks('codeServer', 'chromium'))('a tuning script', () => {
  let server: CodeServer;
  beforeAll(async () => {
    server = await startCodeServer({ vsix: join(ROOT, 'tunelens.vsix') });
    return server.stop;
  });

  test('is checked by command where it is the only file, and from then on as it is typed', async () => {
    const folder = server.newFolder();
    writeFiles(folder, { 'tune.sh': SCRIPT });
    const workbench = new Workbench(await server.openWindow(folder, { openFile: join(folder, 'tune.sh') }));
    onTestFinished(() => workbench.page.close());
    await workbench.click('MAXSLP');
    await workbench.run('Check This Tuning Script');
    await workbench.page.locator('.notification-list-item-message', { hasText: '1 error' }).waitFor();
    const squiggles = workbench.editor.locator('.squiggly-error');
    await expect.poll(() => squiggles.count()).toBe(1);
    await workbench.hover('MAXSLP', /Default 10/);

    await workbench.typeAtEnd('idtune -f IO_WEIGHT 99\n');
    await expect.poll(() => squiggles.count()).toBe(2);
    expect(await workbench.lens.count()).toBe(0);
  });

  test('is checked unasked once a stune has been open', async () => {
    const workbench = await Workbench.open(server, { stune: 'MAXSLP 5\n', 'tune.sh': SCRIPT });
    onTestFinished(() => workbench.page.close());
    await workbench.page.getByRole('treeitem', { name: 'tune.sh' }).click();
    await expect.poll(() => workbench.editor.locator('.squiggly-error').count()).toBe(1);
  });
});
