import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FILE_TYPES, PATHS, tunableTypes } from './file-types';
import { ROOT, writeFiles } from './files';
import { lacks, pathOf, type Program } from './programs';
import { neovimSnippets, terminalFolder } from './terminal';

const { scratch, run } = terminalFolder();
writeFiles(scratch, { 'faulty/stune': '* web\nMAXSLP 50\n', 'package/Mtune': 'ACME_BUFS 5 10 1\n' });

const neovim = (name: Program) => (action: string, files: string[]) => {
  const driver = ['--cmd', `luafile ${join(ROOT, 'client/test/editors/drivers/neovim.lua')}`];
  const args = ['--headless', ...neovimSnippets(pathOf(name)), ...driver, '-c', `lua Driver.${action}()`];
  return run(pathOf(name), [...args, ...files]);
};

function emacs(action: string, files: string[]) {
  const load = ['editors/emacs/tunelens.el', 'client/test/editors/drivers/emacs.el'].flatMap((script) => [
    '-l',
    join(ROOT, script),
  ]);
  return run(pathOf('emacs'), ['--batch', '-f', 'package-initialize', ...load, '-f', `driver-${action}`, ...files]);
}

for (const [name, drive] of [
  ['neovim', neovim('neovim')],
  ['currentNeovim', neovim('currentNeovim')],
  ['emacs', emacs],
] as const) {
  describe.skipIf(lacks(name))(`${name} with the documented snippets`, () => {
    test('recognises tunable files, and no others', () => {
      expect(tunableTypes(drive('types', PATHS))).toEqual(FILE_TYPES);
    });

    test('has a definition read as one', () => {
      expect(drive('diagnostics', ['package/Mtune'])).toEqual([expect.stringMatching(/^1: .*minimum.*maximum/)]);
    });

    test('shows a finding from the server', () => {
      expect(drive('diagnostics', ['faulty/stune'])).toEqual([expect.stringMatching(/^2: .*MAXSLP.*20/)]);
    });

    function fixAll(saved: string) {
      writeFiles(scratch, { 'saving/stune': saved });
      const shown = drive('fixall', ['saving/stune']).join('\n');
      return { shown, written: readFileSync(join(scratch, 'saving/stune'), 'utf8') };
    }

    test.each([
      ['NPROC 500\nMAXSLP 21\n', 'NPROC 500\nMAXSLP 20\n'],
      ['NPROC 500\nMAXSLP 21', 'NPROC 500\nMAXSLP 20\n'],
      ['NPROC 500\nMAXSLP 21\r\n', 'NPROC 500\nMAXSLP 20\n'],
      ['NPROC=500\r\n\nMAXSLP 21', 'NPROC 500\n\nMAXSLP 20\n'],
    ])('fixes all in %j and saves it clean', (saved, written) => {
      expect(fixAll(saved)).toEqual({ written, shown: expect.not.stringMatching(/newline|CR LF|maximum/) });
    });

    test('says that a file is in DOS format, and leaves that to the editor', () => {
      expect(fixAll('NPROC=500\r\nMAXSLP 21\r\n')).toEqual({
        written: 'NPROC 500\r\nMAXSLP 20\r\n',
        shown: expect.stringMatching(/CR LF.*:set ff=unix/),
      });
    });

    test('drops that finding when the advice is followed', () => {
      writeFiles(scratch, { 'dos/stune': 'MAXSLP 21\r\n' });
      expect(drive('unix', ['dos/stune'])).toEqual([expect.stringMatching(/^1: .*MAXSLP.*20/)]);
      expect(readFileSync(join(scratch, 'dos/stune'), 'utf8')).toBe('MAXSLP 21\n');
    });
  });
}

test.skipIf(lacks('emacs'))('emacs gives the verdict from its menu of code actions', () => {
  expect(emacs('verdict', ['faulty/stune'])).toEqual([expect.stringContaining('stune in faulty: 1 error.')]);
});

test.skipIf(lacks('vim'))('vim recognises tunable files, and no others', () => {
  const print = "argdo call writefile([&filetype], 'types', 'a')";
  run(pathOf('vim'), [
    '-Nnes',
    '-i',
    'NONE',
    '-u',
    join(ROOT, 'editors/vim/tunelens.vim'),
    '-c',
    print,
    '-c',
    'qall!',
    ...PATHS,
  ]);
  expect(tunableTypes(readFileSync(join(scratch, 'types'), 'utf8').split('\n'))).toEqual(FILE_TYPES);
});

test.skipIf(lacks('neovim'))('neovim completes a name on Ctrl-X Ctrl-O', () => {
  writeFiles(scratch, { 'completing/stune': 'MAXSLP 50\n' });
  expect(neovim('neovim')('complete', ['completing/stune'])).toEqual(['DEDICATED_MEMORY\t49152']);
});
