import { expect, test } from 'vitest';
import { fixAll } from '../../../src/features/fixes/fix-all';
import { withHarmlessFixes } from '../../../src/features/fixes/harm';
import { analysed, check, fixed, fixTitles } from '../../support/snippets';

const UNIXWARE = { dialect: 'unixware7' };
const fixedUnsafely = (text) => fixAll(analysed(text, UNIXWARE), true).analysis.subject.source.text;

test.each([
  ['MAXSLP 80\n', 'MAXSLP 20\n', 'MAXSLP 20\n'],
  ['IO_WEIGHT 0\n', 'IO_WEIGHT 1\n', 'IO_WEIGHT 1\n'],
  ['MAXSLP 81\n', 'MAXSLP 81\n', 'MAXSLP 20\n'],
  ['SDATLIM 524288\n', 'SDATLIM 524288\n', 'SDATLIM 16777216\n'],
])('%j is clamped only if it is near, or on request', (text, safely, unsafely) => {
  expect([fixed(text, UNIXWARE), fixedUnsafely(text)]).toEqual([safely, unsafely]);
});

test.each([
  'SDATLIM -1\n',
  'HDATLIM 0xFFFFFFFF\n',
  'MAXUP -1\n',
  'SEMMNU 60\n',
  'SHMSEG 16\n',
  'MSGSEG 512\nMSGSSZ 64\n',
  'MSGSEG 2\n',
  'SDATLIM 0x7FFFFFFF\n',
  'DEDICATED_MEMORY 33554432\n',
  'SHMMAX 1024 * 1024\n',
  'SHMMAX 1048576 * NPROC\n',
  'SHMMAX 1048576 * 2 for the database\n',
  'idtune -m NPROC 300\n',
  'nproc 300\nncargs 20480\n',
  'nproc = 300\nncargs 20480\n',
])('%j is left for the user to decide, even with unsafe fixes', (text) => {
  expect(fixedUnsafely(text)).toBe(text);
});

test('the likelier meaning comes first, and the clamp stays', () => {
  expect(fixTitles('HDATLIM -1\n')).toEqual(['Set HDATLIM to 0x7FFFFFFF (unlimited)', 'Raise HDATLIM to 16777216']);
  expect(fixTitles('MSGSEG 512\nMSGSSZ 64\n', UNIXWARE)[0]).toBe(
    'Keep the product: set MSGSEG to 1 and MSGSSZ to 32768',
  );
});

test.each(['UVIRT_EXTENSION 262144\n', 'UVIRT_EXTENSION 1048576\n'])('%j is no plausible size in bytes', (text) => {
  expect(analysed(text).findings.map(({ message }) => message)).toEqual([expect.not.stringContaining('if you meant')]);
});

test.each([
  ['irix', 'bufs = 24 * 1024\n       ^^^^^^^^^ error invalid-number: Did you mean 24576?\n'],
  ['irix', 'bufs = 1 << 20 /* a */\n       ^^^^^^^ error invalid-number: Did you mean 1048576?\n'],
  ['irix', 'bufs = 24 * for the database\n'],
  ['openserver5', 'NBUF 24 * 1024\n     ^^^^^^^^^ error invalid-number: read it as 24\n'],
])('arithmetic is not cut short in silence on %s: %j', (dialect, snippet) => check(snippet, { dialect }));

test('a fix that trades one error for another is not offered', () => {
  const analysis = analysed('MIN_AGEQUANTUM 500\n');
  const [finding] = analysis.findings;
  const toMaximum = { title: 'Lower it to 400', edits: [{ ...finding.fixes[0].edits[0], newText: '400' }] };
  expect(withHarmlessFixes(analysis, [{ ...finding, fixes: [toMaximum] }])[0].fixes).toEqual([]);
});
