import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '../../..');
const read = (...path: string[]) => readFileSync(join(root, ...path), 'utf8');
const page = read('docs/editors.md');

test('the page shows the snippets in editors/, verbatim, and no others', () => {
  const snippets = readdirSync(join(root, 'editors')).flatMap((editor) =>
    readdirSync(join(root, 'editors', editor)).map((name) => read('editors', editor, name)),
  );
  const shown = [...page.matchAll(/^```\w+\n([^]*?)^```$/gm)].map(([, code]) => code);
  expect(shown.sort()).toEqual(snippets.sort());
});

test('the page lists every command of the extension', () => {
  for (const { title } of JSON.parse(read('package.json')).contributes.commands) expect(page).toContain(`| ${title} |`);
});
