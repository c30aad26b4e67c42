// What the tests of terminal editors share.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, cpSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, expect, onTestFinished } from 'vitest';
import { PATHS } from './file-types';
import { makeScratch, removeScratch, ROOT, SERVER, writeFiles } from './files';
import { pathOf } from './programs';

/** The snippets for this Neovim, as arguments. */
export function neovimSnippets(program: string): string[] {
  const minor = Number(/^NVIM v0\.(\d+)/.exec(execFileSync(program, ['--version'], { encoding: 'utf8' }))?.[1]);
  const snippets = ['filetypes.lua', minor < 11 ? 'lsp-0.7.lua' : 'lsp-0.11.lua'];
  return ['--clean', '-n', ...snippets.flatMap((name) => ['--cmd', `luafile ${join(ROOT, 'editors/neovim', name)}`])];
}

/** A folder with an empty file at each of PATHS, in which editors run with no configuration but the snippets. */
export function terminalFolder() {
  const scratch = makeScratch();
  writeFiles(scratch, Object.fromEntries(PATHS.map((path) => [path, ''])));
  // The snippets run `tunelens` from PATH.
  writeFiles(scratch, { 'bin/tunelens': `#!/bin/sh\nexec '${process.execPath}' '${SERVER}' "$@"\n` });
  chmodSync(join(scratch, 'bin/tunelens'), 0o755);
  // Helix finds its snippets there. The other editors are given theirs by name.
  cpSync(join(ROOT, 'editors/helix'), join(scratch, 'helix'), { recursive: true });
  afterAll(() => removeScratch(scratch));
  const env = {
    ...process.env,
    PATH: join(scratch, 'bin') + delimiter + process.env.PATH,
    LC_ALL: 'C.UTF-8',
    XDG_CONFIG_HOME: scratch,
    XDG_CACHE_HOME: scratch,
    XDG_DATA_HOME: scratch,
    XDG_STATE_HOME: scratch,
  };

  function run(program: string, args: string[]): string[] {
    const result = spawnSync(program, args, { cwd: scratch, env, input: '', encoding: 'utf8', timeout: 120_000 });
    expect(result.status, result.stderr).toBe(0);
    return result.stdout.trim().split('\n');
  }

  let screens = 0;
  /** Starts an editor on a screen of its own, which lasts for one test. */
  function start(command: string[]) {
    const socket = join(scratch, `tmux-${screens++}`);
    const tmux = (...args: string[]) => run(pathOf('tmux'), ['-u', '-f', '/dev/null', '-S', socket, ...args]);
    tmux('new-session', '-d', '-x', '200', '-y', '40', ...command);
    onTestFinished(() => void tmux('kill-server'));
    /** With every run of blanks and line breaks as one space. */
    const text = () => tmux('capture-pane', '-p').join(' ').replace(/\s+/g, ' ');
    return {
      text,
      shows: (expected: string | RegExp) => expect.poll(text).toMatch(expected),
      type: (keys: string) => void tmux('send-keys', '-l', keys),
    };
  }
  return { scratch, run, start };
}
