import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

function onPath(...names: string[]): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

const cache = process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache');
const codeServerFolder = process.env.CODE_SERVER_DIR ?? join(cache, 'tunelens/code-server');
const codeServerEntry = join(codeServerFolder, 'node_modules/code-server/out/node/entry.js');
const condaFolder = process.env.CONDA_EDITORS_DIR ?? join(cache, 'tunelens/terminal-editors');
const ifThere = (path: string) => (existsSync(path) ? path : undefined);

const programs = {
  pdfToText: onPath('pdftotext'),
  pdfToPicture: onPath('pdftoppm'),
  chromium: process.env.CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome'),
  codeServer: ifThere(codeServerEntry),
  neovim: onPath('nvim'),
  currentNeovim: ifThere(join(condaFolder, 'bin/nvim')),
  helix: ifThere(join(condaFolder, 'bin/hx')) ?? onPath('hx'),
  vim: ifThere('/usr/share/vim/vimfiles/pack/dist-bundle/opt/ale') && onPath('vim'),
  emacs: onPath('emacs'),
  tmux: onPath('tmux'),
};

export type Program = keyof typeof programs;

export function pathOf(program: Program): string {
  const path = programs[program];
  if (!path) throw new Error(`${program} is not installed; run .ci/install-editors`);
  return path;
}

/** Whether to skip tests for want of these programs. CI never skips, so there they fail. */
export function lacks(...needed: Program[]): boolean {
  const missing = needed.filter((program) => !programs[program]);
  if (missing.length === 0 || process.env.CI) return false;
  console.warn(`Skipped for want of ${missing.join(' and ')}; run .ci/install-editors`);
  return true;
}
