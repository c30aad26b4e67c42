import { expect, test } from 'vitest';
import { CATALOGS } from '../../../src/catalog';
import { render } from '../../../src/text/markup';
import { hoverAt } from '../../../src/features/reading/hover';
import { inlayHints } from '../../../src/features/reading/inlay-hints';
import { analysed, atCursor } from '../../support/snippets';

function hover(snippet, options, kind = 'plaintext') {
  const { analysis, position } = atCursor(snippet, options);
  const found = hoverAt(analysis, position);
  return found && render(found.text, kind);
}

test('leads with the value and the formula filled in, then default, range and meaning', () => {
  expect(hover('LOTSFREEBYTES 2516‸5824\n', { memory: '256M' }).split('\n').slice(0, 5)).toEqual([
    'LOTSFREEBYTES = 25165824 (24 MiB)',
    '→ paging starts under 24 MiB = min(24 MiB, 256 MiB / 8)',
    '',
    'Default 16777216 (16 MiB) · range 0 to 2147483647 (2 GiB) · autotuned for 256 MiB',
    expect.stringMatching(/^Paging starts when/),
  ]);
});

test('with no memory declared it shows three sizes and guesses none', () => {
  const text = hover('LOTS‸FREEBYTES 25165824\n');
  expect(text).toContain('with 64 MiB, paging starts under 8 MiB');
  expect(text).toContain('with 1 GiB, paging starts under 24 MiB');
});

test('an estimate says so, and a line with an error yields nothing', () => {
  expect(hover('‸SEGKVN_PERCENT 20\n', { memory: '256M' })).toContain('= 49 MiB + 75% of 256 MiB (estimate)');
  expect(hover('‸SEGKVN_PERCENT 999\n', { memory: '256M' })).toContain('the model leaves it out');
});

test('every built-in hover fits on a screen', () => {
  for (const name of CATALOGS.unixware7.tunables.keys()) {
    const wrapped = hover(`‸${name} 1\n`)
      .split('\n')
      .reduce((sum, line) => sum + Math.ceil((line.length || 1) / 80), 0);
    expect(wrapped, name).toBeLessThanOrEqual(20);
  }
});

test("a driver's tunable has its own description, origin and pending rebuild", () => {
  const beside = {
    'mtune.d/acme': '#ident "x"\n* Buffers for\n* each port.\nACME 8 1 64\nOTHER 1 0 1\n',
    'dtune.d/acme': '% OTHER\nThe other\none.\n% ACME2\nNo.\n',
    'cf.d/stune.current': 'ACME 0x10\n',
  };
  const options = { path: 'cf.d/stune', beside };
  expect(hover('‸ACME 32\n', options)).toBe(
    'ACME = 32\nRebuild pending: stune.current has 0x10.\n\nDefault 8 · range 1 to 64\nBuffers for each port.\n\nDefined in mtune.d/acme, line 4 (UnixWare 7).',
  );
  expect(hover('‸ACME 16\n', options)).not.toContain('pending');
  expect(hover('‸OTHER 0\n', options)).toMatch(/leaves it at the default[^]*The other one\.\n/);
});

test("users' text stays text in Markdown", () => {
  const beside = { mtune: '* # [go](command:x) <img src=y> **A_B** `z` _w_ https://e.example \x1b[2J\nACME 8 1 64\n' };
  expect(hover('‸ACME 9\n', { beside }, 'markdown')).toContain(
    '\\# \\[go\\](command:x) \\<img src=y\\> \\*\\*A_B\\*\\* \\`z\\` \\_w\\_ https\\://e.example \ufffd\\[2J',
  );
});

test('names in formulas, rule codes and comment fields have a hover; plain comments have none', () => {
  expect(
    hover('A (NP‸ROC*2)\n', { path: 'cf.d/stune', beside: { 'cf.d/mtune': 'NPROC 200 50 400\nA 1 0 999\n' } }),
  ).toContain('Default 200');
  expect(hover('* tunelens: ignore what‸-if\n')).toContain('against its default');
  expect(hover('* tunelens: mem‸ory=1G\n')).toContain('physical memory');
  expect(hover('* MAX‸SLP 5\n')).toBeUndefined();
});

test('inlay hints give human units and the derived value, where it is known', () => {
  const labels = (options) =>
    inlayHints(
      analysed('LOTSFREEBYTES 25165824\nUVIRT_EXTENSION 131072\nMAXSLP 5\nNPROC 0x200\nMAX_AGEQUANTUM 70\n', options),
      { start: { line: 0 }, end: { line: 9 } },
    ).map(({ label }) => label);
  expect(labels({ memory: '256M' })).toEqual([
    '= 24 MiB → paging starts at 24 MiB free',
    '= 512 MiB → a process can map 3.5 GiB',
    '= 512',
    '= 700 ms',
  ]);
  expect(labels()[0]).toBe('= 24 MiB');
});
