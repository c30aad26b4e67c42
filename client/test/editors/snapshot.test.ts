import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT, sampleSnapshot } from './files';
import { lacks } from './programs';
import { sharedWindow } from './shared-window';

describe.skipIf(lacks('codeServer', 'chromium'))('a snapshot of a server', () => {
  const shared = sharedWindow();

  async function importSnapshot(text: string) {
    const folder = await shared.show({ 'web01.txt': text });
    expect(await shared.workbench.importSnapshot()).toBe(join(folder, 'web01'));
    return join(folder, 'web01');
  }

  test('has its script saved byte for byte, and shown', async () => {
    const { workbench } = shared;
    await workbench.run('Tunelens: Save Snapshot Script');
    const path = await workbench.acceptProposedPath('Save the snapshot script');
    await workbench.page.locator('.notification-list-item-message', { hasText: 'Copy this script' }).waitFor();
    expect(readFileSync(path)).toEqual(readFileSync(join(ROOT, 'server/src/snapshot/snapshot.sh')));
    await expect.poll(() => workbench.lines()).toContain('#!/bin/sh');
  });

  test('is refused with the cause if it is cut short, and nothing is written', async () => {
    const folder = await importSnapshot(sampleSnapshot().slice(0, 3000));
    await shared.workbench.page.getByRole('dialog').getByText('cut short').waitFor();
    expect(existsSync(folder)).toBe(false);
  });
});
