import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../../src/text/positions';
import { analysed, check, findingsIn, fixTitles } from '../../support/snippets';

const NO_HEAP = 'SEGKMEM_BYTES 0\nSEGKMEM_PERCENT 0\nSEGKVN_BYTES 0\nSEGKVN_PERCENT 0\n';
const complaints = (text, memory) =>
  analysed(text, { memory }).findings.filter(({ severity }) => severity === 'error' || severity === 'warning');

function expectEveryFixToCure(text, memory, ...sizesToTry) {
  const [{ fixes }] = complaints(text, memory);
  expect(fixes).not.toEqual([]);
  for (const { title, edits, isSafe } of fixes) {
    expect(isSafe, title).toBeFalsy();
    for (const size of [memory, ...sizesToTry]) expect(complaints(applyEdits(text, edits), size), title).toEqual([]);
  }
}

describe.each([
  ['a kernel heap of 0 bytes', NO_HEAP, '1G', 0],
  ['a kernel heap of 70.1 MiB', 'UVIRT_EXTENSION 235000\n', '8G', 0],
  ['0 bytes of the kernel heap for ordinary use', 'ZBM_LGMAP_PERCENT 90\nDRV_SEGKMEM_BYTES 0x10000000\n', '1G', 0],
  ['0 bytes for large mappings', 'ZBM_LGMAP_PERCENT 0\n', '1G', 0],
  ['a file cache window of 0 bytes', 'SEGMAP_BYTES 0\nSEGMAP_PERCENT 0\n', '1G', 0],
  ['16 MiB of general memory', 'DEDICATED_MEMORY 16777216\nGENERAL_MEMORY 4096\n', '16G', 1],
  ['16 MiB of general memory', 'SEGKMEM_BYTES 0x10000000\nSEGKMEM_PSE_BYTES 0xF000000\n', '256M', 1],
  ['0 bytes to use before paging', 'LOTSFREEFRACT 1\nLOTSFREEBYTES 1073741824\n', '1G', 1],
])('%s', (words, text, memory, line) => {
  test('is one warning', () => {
    expect(complaints(text, memory)).toMatchObject([
      { code: 'starved-resource', severity: 'warning', span: { line }, message: expect.stringContaining(words) },
    ]);
  });

  test('is cured by each fix', () => expectEveryFixToCure(text, memory));
});

test('the message gives the fact, the need and the harm', () => {
  check(
    `
    UVIRT_EXTENSION 235000
    ^^^^^^^^^^^^^^^^^^^^^^ warning starved-resource: UVIRT_EXTENSION (918 MiB) leaves a kernel heap of 70.1 MiB. The kernel needs an estimated 128 MiB, so the machine may hang.
  `,
    { memory: '8G', rules: { 'idle-memory': 'off' } },
  );
});

test.each([
  ['DEDICATED_MEMORY 16777216\nGENERAL_MEMORY ', 8191, 8192],
  ['SEGMAP_PERCENT 0\nSEGMAP_BYTES ', 1048575, 1048576],
  ['LOTSFREEFRACT 1\nLOTSFREEBYTES ', 536870912, 536870911],
  ['SEGKMEM_PERCENT 0\nSEGKVN_BYTES 0\nSEGKVN_PERCENT 0\nSEGKMEM_BYTES ', 16777215, 16777216],
])('the floor of %j is exact', (start, starving, enough) => {
  expect(complaints(`${start}${starving}\n`, '1G')).toMatchObject([{ code: 'starved-resource' }]);
  expect(complaints(`${start}${enough}\n`, '1G')).toEqual([]);
});

test('two separate shortages are two findings', () => {
  expect(findingsIn('SEGMAP_BYTES 0\nSEGMAP_PERCENT 0\nZBM_LGMAP_PERCENT 0\n', { memory: '1G' })).toEqual([
    '1 warning starved-resource',
    '3 warning starved-resource',
  ]);
});

test('a machine too small for the defaults is not blamed on the file', () => {
  expect(findingsIn('GENERAL_MEMORY 4096\nSEGKVN_PERCENT 10\n', { memory: '24M' })).toEqual([]);
});

test('with no memory declared, it is a warning if it starves on every size, and otherwise says where', () => {
  expect(findingsIn(NO_HEAP)).toEqual(['1 warning starved-resource']);
  check(`
    UVIRT_EXTENSION 235000
    ^^^^^^^^^^^^^^^^^^^^^^ information needs-memory: at most 4488 MiB of memory
  `);
});

describe('the value offered for exhausted kernel space', () => {
  test.each(['UVIRT_EXTENSION 253952\n', 'SEGKMEM_BYTES 0x40000000\n', 'SEGMAP_BYTES 0x40000000\n'])(
    'starves nothing after %j',
    (text) => {
      for (const memory of ['256M', '4G', '64G']) expectEveryFixToCure(text, memory);
      expectEveryFixToCure(text, undefined, '32M', '4G', '64G');
    },
  );

  test('is a whole number of mebibytes', () => {
    expect(fixTitles('UVIRT_EXTENSION 253952\n', { memory: '4G' })).toEqual([
      'Reset UVIRT_EXTENSION to its default',
      'Lower UVIRT_EXTENSION to 226816',
    ]);
  });
});

test('a supply just under the need is not shown as equal to it', () => {
  const { findings } = analysed('LOTSFREEBYTES 134217728\nLOTSFREEFRACT 2\n', { memory: '256M' });
  expect(findings.find(({ code }) => code === 'starved-resource').message).toContain(
    '128 MiB to use before paging starts. The kernel needs more than that,',
  );
});
