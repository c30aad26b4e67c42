// The documented snippets in editors that run on a screen, under tmux, and are worked by their keys.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FILE_TYPES, PATHS, tunableTypes } from './file-types';
import { ROOT, writeFiles } from './files';
import { lacks, pathOf } from './programs';
import { neovimSnippets, terminalFolder } from './terminal';

const { scratch, start } = terminalFolder();
const [ENTER, ESCAPE, UP] = ['\r', '\x1b', '\x10'];
const CALL = '/etc/conf/bin/idtune -f MAXSLP 50\n';
writeFiles(scratch, {
  'unsure/stune': '* The web server\n* tunelens: dialect=unixware7 workload=build\nMAXSLP 50\n',
  'loaded/stune': '* tunelens: memory=1G workload=build\nLOTSFREEBYTES 25165824\n',
  'package/install.sh': `#!/bin/sh\n${CALL}`,
  'package/postinstall': `set -e\n${CALL}`,
});
const NOT_CHECKED = 'Not checked: how the workload runs. Declare the memory.';

type Screen = ReturnType<typeof start>;

/** Picks the entry of a numbered menu. */
async function pickByNumber(screen: Screen, title: string) {
  const entry = new RegExp(`(\\d+)[:)] ${title}`);
  await screen.shows(entry);
  screen.type(entry.exec(screen.text())![1] + ENTER);
}

const neovim = (name: 'neovim' | 'currentNeovim') => ({
  command: () => [pathOf(name), ...neovimSnippets(pathOf(name))],
  errorSign: /\bE /,
  hover: 'K',
  actions: 'gra',
  pick: pickByNumber,
});

const EDITORS = {
  neovim: neovim('neovim'),
  currentNeovim: neovim('currentNeovim'),
  vim: {
    command: () => [pathOf('vim'), '-Nn', '-i', 'NONE', '-u', join(ROOT, 'editors/vim/tunelens.vim')],
    errorSign: />>/,
    hover: `:ALEHover${ENTER}`,
    actions: `:ALECodeAction${ENTER}`,
    pick: pickByNumber,
  },
  helix: {
    command: () => [pathOf('helix')],
    errorSign: /● 1 .*1 sel/,
    hover: ' k',
    actions: ' a',
    /** The tests take only the first entry or the last. */
    async pick(screen: Screen, title: string) {
      await screen.shows(title);
      screen.type(title.startsWith('Show') ? UP + ENTER : ENTER);
    },
  },
};

for (const [name, { command, errorSign, hover, actions, pick }] of Object.entries(EDITORS)) {
  describe.skipIf(lacks(name as keyof typeof EDITORS, 'tmux'))(`${name} on a screen`, () => {
    async function open(path: string) {
      const screen = start([...command(), path]);
      await screen.shows(errorSign);
      return screen;
    }

    test('says what was not checked, in a hover on the first line', async () => {
      const screen = await open('unsure/stune');
      screen.type(hover);
      await screen.shows(NOT_CHECKED);
    });

    test('gives the verdict as a code action', async () => {
      const screen = await open('unsure/stune');
      screen.type(actions);
      await pick(screen, 'Show the verdict on this file');
      await screen.shows(/stune in unsure: 1 error\. Not checked/);
    });

    test('gives the what-if answer in a hover on the comment', async () => {
      const screen = start([...command(), 'loaded/stune']);
      await screen.shows(/aging starts at/);
      // Without a lens, only another hover shows that the simulation has ended. Ctrl-W O closes the last one.
      await expect
        .poll(
          () => {
            const shown = screen.text();
            screen.type(`${name === 'helix' ? '' : '\x17o'}${hover}`);
            return shown;
          },
          { interval: 500 },
        )
        .toMatch(/The build workload runs well\. It can grow/);
    });

    test('takes a fix, and saves a Latin-1 file with its other bytes kept', async () => {
      const path = `latin1-${name}/stune`;
      writeFiles(scratch, { [path]: Buffer.from('MAXSLP 50\n* Größe für Jürgen\n', 'latin1') });
      const screen = await open(path);
      screen.type(actions);
      await pick(screen, 'Lower MAXSLP to 20');
      await screen.shows('MAXSLP 20');
      screen.type(`:w${ENTER}`);
      await expect.poll(() => readFileSync(join(scratch, path), 'latin1')).toBe('MAXSLP 20\n* Größe für Jürgen\n');
    });

    test.each(['package/install.sh', 'package/postinstall'])('checks %s as a script', async (path) => {
      const screen = await open(path);
      screen.type(actions);
      await pick(screen, 'Show the verdict on this file');
      await screen.shows(/in package: 1 error\./);
    });
  });
}

describe.skipIf(lacks('helix', 'tmux'))('helix', () => {
  test('recognises tunable files, and no others', async () => {
    const screen = start([pathOf('helix')]);
    await screen.shows('[scratch]');
    const types = [];
    for (const [index, path] of PATHS.entries()) {
      screen.type(`:open ${path}${ENTER}:echo "type${index}=%{language}."${ENTER}`);
      const answer = new RegExp(`type${index}=(\\w+)\\.`);
      await screen.shows(answer);
      types.push(answer.exec(screen.text())![1]);
    }
    expect(tunableTypes(types)).toEqual(FILE_TYPES);
  });

  test('gives the verdict by its workspace command, which takes no argument and can put no question', async () => {
    const screen = start([pathOf('helix'), 'unsure/stune']);
    await screen.shows(EDITORS.helix.errorSign);
    screen.type(`:lsp-workspace-command tunelens.describeMachine${ENTER}`);
    await screen.shows(/stune in unsure: 1 error\. Not checked/);
  });
});

for (const name of ['neovim', 'currentNeovim'] as const) {
  describe.skipIf(lacks(name, 'tmux'))(name, () => {
    const open = () => start([...EDITORS[name].command(), 'loaded/stune']);

    test('shows the lens with the what-if answer, and hints if it is current', async () => {
      const screen = open();
      await screen.shows('no errors or warnings. Can grow');
      if (name === 'currentNeovim') await screen.shows('25165824 = 24 MiB');
    });

    test('marks an unfinished line only when Insert mode ends', async () => {
      const screen = open();
      await screen.shows('no errors or warnings');
      screen.type('GoMAXSLP');
      await screen.shows(': 1 error');
      expect(screen.text()).not.toContain('E MAXSLP');
      screen.type(ESCAPE);
      await screen.shows('E MAXSLP');
    });
  });
}

test.skipIf(lacks('vim', 'tmux'))('vim is told of a last line that is not ended, which ALE hides', async () => {
  writeFiles(scratch, { 'unended/stune': 'NPROC 500' });
  await start([...EDITORS.vim.command(), 'unended/stune']).shows('The last line has no newline');
});
