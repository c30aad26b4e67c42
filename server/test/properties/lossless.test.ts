import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editsBetween } from '../../src/text/line-diff';
import { DIALECTS } from '../../src/syntax/dialect';
import { decode, encode } from '../../src/text/encoding';
import { parse } from '../../src/syntax/parse';
import { applyEdits, printLines, splitLines } from '../../src/text/positions';
import { dialect, KINDS, plausibleText, runs, soup } from './arbitraries';

test.each(KINDS)('printing a parsed %s gives back the input', (kind) => {
  const property = fc.property(
    fc.oneof(plausibleText(kind), soup, fc.string({ unit: 'binary' })),
    dialect,
    (text, id) => {
      expect(printLines(parse(splitLines(text), kind, DIALECTS[id]).lines)).toBe(text);
    },
  );
  fc.assert(property, runs(500));
});

test.each(KINDS)('reusing an earlier parse of a %s changes nothing', (kind) => {
  const property = fc.property(plausibleText(kind), plausibleText(kind), dialect, (earlier, inserted, id) => {
    const read = (text, previous) => parse(splitLines(text), kind, DIALECTS[id], previous);
    const text = earlier.replace(/[^\r\n]+/, () => inserted.slice(0, 12));
    expect(read(text, read(earlier))).toEqual(read(text));
  });
  fc.assert(property, runs(100));
});

test('encoding what was decoded gives back the bytes', () => {
  const byte = fc.oneof(
    fc.integer({ min: 0x20, max: 0xff }),
    fc.constantFrom(0x0a, 0xc3, 0xe2, 0x80, 0xed, 0xa0, 0xf0, 0x9f),
  );
  const start = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  const property = fc.property(start, fc.array(byte, { maxLength: 40 }), (mark, rest) => {
    const bytes = Buffer.from([...mark, ...rest]);
    const source = decode(bytes);
    fc.pre('text' in source);
    expect(encode(source)).toEqual(bytes);
  });
  fc.assert(property, runs(2000));
});

test('the edit between two texts turns one into the other', () => {
  const property = fc.property(
    plausibleText('stune'),
    plausibleText('stune'),
    plausibleText('stune'),
    (shared, first, second) => {
      const [before, after] = [shared + first + shared, shared + second + shared];
      expect(applyEdits(before, editsBetween(before, after))).toBe(after);
    },
  );
  fc.assert(property, runs(300));
});
