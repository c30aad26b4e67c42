import { expect, test } from 'vitest';
import { CATALOGS } from '../../../src/catalog';
import { VM_NAMES } from '../../../src/catalog/unixware7/vm';
import { DIALECT_IDS } from '../../../src/syntax/dialect';
import { render } from '../../../src/text/markup';
import { hoverAt } from '../../../src/features/hover/hover';
import { inlayHints } from '../../../src/features/hover/inlay-hints';
import { analysed, atCursor } from '../../support/snippets';

function hover(snippet, options, kind = 'plaintext') {
  const { analysis, position } = atCursor(snippet, options);
  const found = hoverAt(analysis, position);
  return found && render(found.text, kind);
}

test('opens with the meaning, then the value with the formula filled in, then default and range', () => {
  expect(hover('LOTSFREEBYTES 2516‸5824\n', { memory: '256M' }).split('\n').slice(0, 4)).toEqual([
    expect.stringMatching(/^LOTSFREEBYTES: Paging starts when/),
    'Set to 25165824 (24 MiB)',
    '→ paging starts under 24 MiB = the smaller of 24 MiB and 256 MiB / 8',
    'Default 16777216 (16 MiB) · range 0 to 2147483647 (2 GiB) · autotuned for 256 MiB',
  ]);
});

test.each([undefined, '64M', '16G'])('no hover says that a figure equals itself (memory: %s)', (memory) => {
  const idle =
    /(?<![\d.])([\d.]+ \w+) = \1\b(?!.*shrunk)|(?<![\d.])0 bytes = min\(0 bytes|(\d+) minutes \(\2 min\)|with (\d+ \w+), .* is \3$/m;
  for (const name of [...VM_NAMES, 'NFLXSR_AGE']) {
    for (const value of [0, 5])
      expect(hover(`‸${name} ${value}\n`, { memory, dialect: 'unixware7' })).not.toMatch(idle);
  }
});

test('it gives the effects that a note leaves out', () => {
  expect(hover('‸DEDICATED_MEMORY 65536\n', { memory: '512M' })).toMatch(
    /^→ paging starts at 16 MiB free \(default: 21.3 MiB\)$/m,
  );
});

test.each(DIALECT_IDS)('on %s, each relation and symptom shows on each of its names', (dialect) => {
  const on = (name) => hover(dialect === 'irix' ? `‸${name} = 1\n` : `‸${name} 1\n`, { dialect });
  const { relations, symptoms } = CATALOGS[dialect];
  for (const { names, statement } of relations) for (const name of names) expect(on(name)).toContain(statement);
  for (const { tunables, text } of symptoms()) for (const name of tunables) expect(on(name)).toContain(text);
});

test('where nothing is built in it says how to supply the definitions, and they are then used', () => {
  expect(hover('‸nproc = 400\n', { dialect: 'irix' })).toContain('copy /var/sysgen/mtune');
  expect(hover('‸nproc = 400\n', { dialect: 'irix', beside: { 'mtune/kernel': 'nproc 0 30 10000\n' } })).toContain(
    'range 30 to 10000',
  );
  expect(hover('‸LOOPS 4\n', { dialect: 'coherent' })).toContain('copy /etc/conf/mtune');
  expect(hover('‸LOOPS 4\n', { dialect: 'coherent', beside: { mtune: 'LOOPS 0 10 255\n' } })).toContain('Default 10');
});

test('while the system is not settled it shows each that fits', () => {
  expect(hover('‸SEMMNS 100\n')).toMatch(/How many semaphores[^]*60 to 8192[^]*On UnixWare 7: .*not use/);
  expect(hover('‸SEMMNS 100\n', { dialect: 'unixware7' })).not.toContain('OpenServer');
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
    'ACME: Buffers for each port.\nSet to 32\nRebuild pending: stune.current has 0x10.\nDefault 8 · range 1 to 64\n\nDefined in mtune.d/acme, line 4 (UnixWare 7).',
  );
  expect(hover('‸ACME 16\n', options)).not.toContain('pending');
  expect(hover('‸OTHER 0\n', options)).toMatch(/The other one\.\n[^]*leaves it at the default/);
});

test("users' text stays text in Markdown", () => {
  const beside = { mtune: '* # [go](command:x) <img src=y> **A_B** `z` _w_ https://e.example \x1b[2J\nACME 8 1 64\n' };
  expect(hover('‸ACME 9\n', { beside }, 'markdown')).toContain(
    '# \\[go\\](command:x) \\<img src=y\\> \\*\\*A_B\\*\\* \\`z\\` \\_w\\_ https\\://e.example \ufffd\\[2J',
  );
});

test('names in formulas, rule codes and comment fields have a hover; plain comments have none', () => {
  expect(
    hover('A (NP‸ROC*2)\n', { path: 'cf.d/stune', beside: { 'cf.d/mtune': 'NPROC 200 50 400\nA 1 0 999\n' } }),
  ).toContain('Default 200');
  expect(hover('* tunelens: ignore what‸-if\n')).toContain('what this line changes');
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
