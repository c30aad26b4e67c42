// Holds the docs to the product. In a page, a `console` block is run, where a line of `...` stands for any lines,
// and a block under `<!-- file: NAME -->` is written first, into a folder that the page's commands share.
// A block under `<!-- append: NAME -->` is added to that file. A path in test-fixtures is the repository's own.
import { appendFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'jsonc-parser';
import { split } from 'shlex';
import { describe, expect, test } from 'vitest';
import { GENERATED } from '../../scripts/generated';
import { MOST_PUBLISHED } from '../src/lsp/publisher';
import { MOST_PRINTED } from '../src/cli/result-collector';
import { MAX_FORMULA_DEPTH } from '../src/syntax/formula';
import { MAX_SEARCH_ENTRIES } from '../src/host/search';
import { MAX_MODULES } from '../src/host/read-tree';
import { MAX_LINES, MAX_RECORDS, MAX_SCRIPT_LINE, MAX_WORDS } from '../src/syntax/limits';
import { folder, ROOT } from './support/folder';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const PAGES = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true }).flatMap((name) =>
    name.endsWith('.md') ? `docs/${name}` : [],
  ),
];
const BLOCK = /^(?:<!-- (file|append): (\S+) -->\n)?```(\w*)\n([^]*?)^```$/gm;
const manifest = parse(read('package.json'));

const inRepository = (word) => (word.startsWith('test-fixtures/') ? join(ROOT, word) : word);

function expectOutput(actual, shown, command) {
  if (!/^\.\.\.$/m.test(shown)) return expect(actual, command).toBe(shown);
  const parts = shown.split(/^\.\.\.\n/m).map((part) => part.replace(/[^\w\s]/g, '\\$&'));
  expect(actual, command).toMatch(new RegExp(`^${parts.join('(?:.*\n)*?')}$`));
}

test.each(PAGES.filter((page) => read(page).includes('```console')))(
  'the commands in %s give the output shown',
  (page) => {
    const { path, write, run } = folder();
    for (const [, action, file, language, body] of read(page).matchAll(BLOCK)) {
      if (action === 'file') write(file, body);
      if (action === 'append') appendFileSync(path(file), body);
      for (const [, command, shown] of language === 'console' ? body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm) : []) {
        expect(command).toMatch(/^tunelens /);
        const { stdout, stderr } = run(split(command).slice(1).map(inRepository));
        expectOutput(stderr + stdout, shown, command);
      }
    }
  },
);

describe.each(PAGES)('%s', (page) => {
  test('names only files and scripts that exist', () => {
    const links = [...read(page).matchAll(/\]\(([^)#]+)[^)]*\)/g)].map(([, target]) => target);
    expect(links.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
    const scripts = [...read(page).matchAll(/npm run ([\w:]+)/g)].map(([, script]) => script);
    expect(scripts.filter((script) => !(script in manifest.scripts))).toEqual([]);
  });
});

test.each(Object.entries(GENERATED))('%s is not stale; `npm run generate` renews it', (path, generate) => {
  expect(read(path)).toBe(generate());
});

test.each(['check', 'model', 'explain', 'simulate', 'diff', 'deploy', 'compare', 'format', 'import'])(
  'every option of %s is documented',
  (command) => {
    const options = folder()
      .run(`${command} --help`)
      .stdout.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm);
    expect(options.filter((option) => !read('docs/commands.md').includes(option))).toEqual([]);
  },
);

test('every editor setting and every limit is documented', () => {
  const settings = Object.keys(manifest.contributes.configuration.properties);
  expect(settings.filter((setting) => !read('docs/configuration.md').includes(setting))).toEqual([]);
  for (const limit of [
    MOST_PUBLISHED,
    MOST_PRINTED,
    MAX_FORMULA_DEPTH,
    MAX_SEARCH_ENTRIES,
    MAX_MODULES,
    MAX_RECORDS,
    MAX_LINES,
    MAX_WORDS,
    MAX_SCRIPT_LINE,
  ]) {
    expect(read('docs/formats.md')).toContain(`| ${limit.toLocaleString('en')} `);
  }
});

test('the architecture page names every source folder', () => {
  const folders = readdirSync(join(ROOT, 'server/src'), { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isDirectory(),
  );
  expect(
    folders.map(({ name }) => name).filter((name) => !read('docs/contributing/architecture.md').includes(`${name}/`)),
  ).toEqual([]);
});
