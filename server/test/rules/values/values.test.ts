import { describe, expect, test } from 'vitest';
import { soundSizes } from '../../../src/analysis/sizes/sound-sizes';
import { analysed, check, findingsIn, fixed, fixTitles, load } from '../../support/snippets';

describe('out-of-range', () => {
  test('gives the fact and the consequence', () =>
    check(`
      MAXSLP 21
             ^^ error out-of-range: MAXSLP 21 is over UnixWare 7's maximum of 20 seconds, so idbuild will fail.
      SHMMNI 2000
             ^^^^ warning out-of-range: from a stock UnixWare 7.0 system
    `));

  test.each([
    ['SEGKMEM_PERCENT 0x1ff', 'SEGKMEM_PERCENT 0x12c'],
    ['SEGKMEM_PERCENT 0X1FF', 'SEGKMEM_PERCENT 0X12C'],
    ['MAXSLP 21', 'MAXSLP 20'],
    ['KMEM_RESV 0x3E8', 'KMEM_RESV 320'],
  ])('%s is clamped to %s', (typed, clamped) => {
    expect(fixed(`${typed}\n`, { memory: '64M' })).toBe(`${clamped}\n`);
  });

  test('bytes typed for pages offers both repairs and prefers neither', () => {
    expect(fixTitles('UVIRT_EXTENSION 0x20000000\n')).toEqual([
      'Convert bytes to pages: set UVIRT_EXTENSION to 0x20000',
      'Lower UVIRT_EXTENSION to 0xFB00',
    ]);
  });

  test('a limit that the manual does not give for this size is not enforced', () => {
    expect(findingsIn('KV_RESV_MAX 200000\n', { memory: '1G' })).toEqual(['1 error out-of-range']);
    expect(findingsIn('KV_RESV_MAX 200000\n', { memory: '2G' })).toEqual([]);
  });
});

describe('with no memory declared', () => {
  test('the message says from or up to which size the line holds', () =>
    check(`
      KMEM_RESV 1000
                ^^^^ information needs-memory: This value needs at least 200 MiB of memory
    `));

  test.each([
    ['DEDICATED_MEMORY 1048576', 'at least 4224 MiB', '4224M', '4223M'],
    ['LOTSFREEBYTES 4194304', 'at most 63 MiB', '63M', '64M'],
  ])('%s holds with %s, and not a megabyte beyond', (line, words, holds, fails) => {
    expect(analysed(`${line}\n`).findings[0].message).toContain(words);
    expect(findingsIn(`${line}\n`, { memory: holds })).toEqual([]);
    expect(findingsIn(`${line}\n`, { memory: fails })).toEqual([expect.stringContaining('warning')]);
  });

  test('what fails at every size is reported, with no fix that would guess a size', () => {
    expect(findingsIn('KMEM_RESV 9999999\n')).toContain('1 error out-of-range');
    expect(fixed('KMEM_RESV 9999999\n')).toBe('KMEM_RESV 9999999\n');
    expect(findingsIn('LOTSFREEFRACT 4\n')).toEqual(['1 warning masked-setting']);
  });

  test('a fault is found that begins only where a line comes into range', () => {
    expect(soundSizes(load('MINAMEM 1600\nPAGES_UNLOCK 24000\n'))).toEqual([{ from: 102, to: 65536 }]);
  });

  test('a fault is followed from one line to another', () => {
    expect(soundSizes(load('LOTSFREEBYTES 8388608\nDESFREEFRACT 48\n'))).toEqual([{ from: 64, to: 383 }]);
  });

  test('a limit that does not move is enforced', () => {
    expect(fixed('KMEM_RESV 20\n')).toBe('KMEM_RESV 25\n');
  });
});
