// An unattended fix writes only the one value that a line can mean, and loses no other word.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analysed, fixedBytes } from '../support/snippets';
import { runs } from './arbitraries';

const UNIXWARE = { dialect: 'unixware7', memory: '512M', whatIf: false };
const PLAIN_WORDS =
  'Parameter Name Tunable Kernel Value Recommended Description Notes idtune f configure root uw7 etc conf bin MB'.split(
    ' ',
  );
/** Each is in range, so that no clamp is due. */
const VALUES = { NPROC: [900, 2000], MAXUP: [100, 450], SEMMNI: [200, 64], SHMMAX: [268435456, 67108864] };
/** Any of these makes a value unsure, wherever it stands. */
const STRAYS = ['KB', '* users', 'per user', '+ 10', '000', 'or 1200', '(hex)', 'more', 'x2'];
const NOTES = ['for orders', 'Gr\x94\xe1e', '\xa0\xe0\xae\xa0', '\x93\xfa\x96\x7b', '', 'in KB', 'times 4'];

const rarely = (values) =>
  fc.oneof({ weight: 7, arbitrary: fc.constant('') }, { weight: 1, arbitrary: fc.constantFrom(...values) });
const rows = fc.shuffledSubarray(Object.keys(VALUES), { minLength: 1 }).chain((names) =>
  fc.tuple(
    ...names.map((name) =>
      fc.record({
        name: fc.constant(name),
        value: fc.constantFrom(...VALUES[name]),
        stray: rarely(STRAYS),
        note: fc.constantFrom(...NOTES),
      }),
    ),
  ),
);
const cellOf = ({ value, stray }) => `${value} ${stray}`.trim();

const table = fc
  .record({
    rows,
    join: fc.constantFrom(
      (cells) => `| ${cells.join(' | ')} |`,
      (cells) => cells.join(' | '),
      (cells) => cells.join(','),
      (cells) => cells.map((cell) => `"${cell}"`).join(';'),
      (cells) => cells.join('\t'),
      (cells) => cells.join('   '),
    ),
    name: fc.constantFrom('Parameter', 'Kernel Tunable', 'Name', undefined),
    value: fc.constantFrom('Value', 'Recommended Value'),
    oddHeading: rarely(['Add to current value', 'Per user', 'Value (KB)', 'Default', 'Increase', 'Minimum']),
    hasNotes: fc.boolean(),
    hasDefaults: fc.nat(5).map((n) => n === 0),
  })
  .map(({ rows, join, name, value, oddHeading, hasNotes, hasDefaults }) => {
    const line = (first, usual, second, last) =>
      join([first, ...(hasDefaults ? [usual] : []), second, ...(hasNotes ? [last] : [])]);
    const lines = rows.map((row) => line(row.name, '77', cellOf(row), row.note));
    const isUnsure = hasDefaults || (name !== undefined && oddHeading !== '');
    return {
      lines: name ? [line(name, 'Default', oddHeading || value, 'Notes'), ...lines] : lines,
      rows: rows.map((row) => ({
        ...row,
        isUnsure: isUnsure || row.stray !== '' || (hasNotes && /KB|4/.test(row.note)),
      })),
    };
  });

const list = fc
  .tuple(
    rows,
    fc.constantFrom(
      'N V',
      'N = V',
      'N=V',
      'N: V',
      'idtune N V',
      'root@uw7# /etc/conf/bin/idtune -f N V',
      './configure N=V',
    ),
  )
  .map(([rows, form]) => ({
    lines: rows.map((row) => form.replace(/N(\W+)V/, (_all, between) => row.name + between + cellOf(row))),
    rows: rows.map((row) => ({ ...row, isUnsure: row.stray !== '' })),
  }));

const wordsOf = (text) => text.match(/[\w\x80-\xff]+/g) ?? [];

test('--fix writes only what is certain, and keeps every other word', () => {
  let [rewritten, leftAlone] = [0, 0];
  const property = fc.property(fc.oneof(table, list), ({ lines, rows }) => {
    // A size beside its number has one reading, and is rightly converted.
    fc.pre(!rows.some(({ name, stray }) => name === 'SHMMAX' && stray === 'KB'));
    const before = `${lines.join('\n')}\n`;
    const bytes = fixedBytes(Buffer.from(before, 'latin1'), UNIXWARE);
    const after = bytes.toString('latin1');
    if (after === before) leftAlone++;
    else rewritten++;
    for (const { name, value, record } of analysed(bytes, UNIXWARE).subject.settings) {
      const line = after.split('\n')[record.name.line];
      if (lines.includes(line) || !/^\w+\s+\d+$/.test(line)) continue;
      expect(rows.find((row) => row.name === name)).toMatchObject({ value: Number(value), isUnsure: false });
    }
    const kept = new Set([...wordsOf(after), ...PLAIN_WORDS]);
    expect(wordsOf(before).filter((word) => !kept.has(word))).toEqual([]);
  });
  fc.assert(property, runs(1000));
  expect(Math.min(rewritten, leftAlone)).toBeGreaterThan(200);
});
