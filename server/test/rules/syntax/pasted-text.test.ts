import { expect, test } from 'vitest';
import { applyEdits } from '../../../src/text/positions';
import { analysed, findingsIn, fixed } from '../../support/snippets';

const UNIXWARE = { dialect: 'unixware7', whatIf: false };
const afterFix = (text, options = UNIXWARE) =>
  applyEdits(text, analysed(text, options).findings[0].fixes[0].edits).replaceAll('\t', ' ');

test.each([
  ['SEMMSL,200\nSEMMNI,100\n', 'CSV', 'SEMMSL 200\nSEMMNI 100\n'],
  ['"Name";"Value";"Note"\n"SEMMSL";"200";\nSEMMNI;100;for orders\n', 'CSV', 'SEMMSL 200\n* for orders\nSEMMNI 100\n'],
  [
    '| Parameter | Value |\n|---|--:|\n| `SEMMSL` | 200 |\n| **SEMMNI** | 100 |\n',
    'Markdown',
    'SEMMSL 200\nSEMMNI 100\n',
  ],
  ['SEMMSL: 200\n- SEMMNI:100\n', 'colon', 'SEMMSL 200\nSEMMNI 100\n'],
  ['set shmsys:shminfo_shmmax=10485760\nset semsys:seminfo_semmni = 100\n', 'Solaris', 'SHMMAX 10485760\nSEMMNI 100\n'],
  ['kernel.shmmax = 10485760\nkernel.msgmni=100\n', 'Linux', 'SHMMAX 10485760\nMSGMNI 100\n'],
  ['- SEMMSL 200\n- `SEMMNI` = 100\n', 'list', 'SEMMSL 200\nSEMMNI 100\n'],
  ['1. SEMMSL 200\n2) **SEMMNI** 100\n', 'list', 'SEMMSL 200\nSEMMNI 100\n'],
  ['• SEMMSL 200\n• SEMMNI 100\n', 'list', 'SEMMSL 200\nSEMMNI 100\n'],
  ['```text\nNPROC 900\n```\n', 'code fence', 'NPROC 900\n'],
  ['=======\nNPROC 900\n----- -----\n', 'underline', 'NPROC 900\n'],
  ['$ cat stune\nNPROC 900\nroot@web01:/etc# exit\n$\n', 'prompt', 'NPROC 900\n'],
])('%j is named once as %s, on any system', (text, cause, repaired) => {
  for (const options of [UNIXWARE, { dialect: 'svr4', rules: { 'out-of-range': 'off' } }])
    expect(analysed(text, options).findings.filter(({ severity }) => severity === 'error')).toMatchObject([
      { code: 'pasted-text', message: expect.stringContaining(cause) },
    ]);
  expect(afterFix(text)).toBe(repaired);
});

test('a pasted value is checked as it was meant', () => {
  expect(findingsIn('MAXSLP,50\n')).toEqual(['1 error pasted-text', '1 error out-of-range']);
  expect(fixed('MAXSLP,50\n')).toMatch(/^MAXSLP\s20\n$/);
});

test.each([
  'SEMMSL,150,200\n',
  'SHMMAX,1,048,576\n',
  '| SEMMSL | 150 | 200 |\n',
  '| SEMMSL | see below |\n',
  '| NPROC | 900 or 1200 |\n',
  '| NPROC | 400 | **900** |\n',
  '| SHMMAX | 524288 | 64 MB |\n',
  'NPROC,900,1200 if busy\n',
  'set maxusers=64\n',
  'kernel.sem = 250 32000 100 128\n',
  'NPROC: 900 or more\n',
  '- NPROC at least 900\n',
])('%j has no plain meaning, and so no fix', (text) => {
  expect(analysed(text, UNIXWARE).findings).toMatchObject([{ code: 'pasted-text', fixes: [] }]);
});

test.each([
  ['$ cat stune\nNPROC 900\n', 'stune'],
  ['set shmsys:shminfo_shmmax=10485760\n', 'stune'],
  ['kernel.shmmax = 10485760\n', 'stune'],
  ['- NPROC 400\n+ MAXUP 100\n', 'stune'],
  ['<<<<<<< HEAD\nNPROC 900\n=======\nNPROC 800\n>>>>>>> theirs\n', 'stune'],
  ['| NPROC | 400 | raise to 900 |\n', 'stune'],
  ['NPROC>=900\n', 'stune'],
  ['NPROC+=100\n', 'stune'],
  ['SEMMSL,200\nSEMMNI,100\n', 'export.csv'],
  ['| SEMMSL | 200 |\n', 'notes.md'],
  ['Name\tValue\nSEMMSL\t200\nSEMMNI\t100\n', 'vendor.txt'],
])('%j in %s is not rewritten unasked', (text, path) => {
  expect(fixed(text, { ...UNIXWARE, path })).toBe(text);
});

test.each([
  'SHMMAX,262144,KB\n',
  'SHMMAX;262144;for orders;kilobytes\n',
  '| SHMMAX | 262144 | (in KiB) |\n',
  'Name,Size_KB\nSHMMAX,262144\n',
  'What to set,Value (KB)\nSHMMAX,262144\n',
  '* All in kilobytes\nSHMMAX,262144\n',
  '| Parameter | Value (KB) |\n|---|---|\n| SHMMAX | 262144 |\n',
])('%j keeps its unit apart from its number, so no fix writes the bare number', (text) => {
  expect(analysed(text, UNIXWARE).findings.filter(({ code }) => code === 'pasted-text')).toMatchObject([
    { message: expect.stringMatching(/no headings say|may change what/), fixes: [] },
  ]);
  expect(fixed(text)).toBe(text);
});

test('a unit beside the number is converted', () => {
  expect(fixed('| SHMMAX | 256 MB |\n')).toMatch(/^SHMMAX\s268435456\n$/);
});

test("a guide's range is not taken for a subtraction", () => {
  expect(analysed('NPROC 900-1200\n', UNIXWARE).findings).toMatchObject([
    { code: 'invalid-number', message: expect.stringContaining('Write plain digits') },
  ]);
});

test("IRIX's tags and a pasted command are no paste of this kind", () => {
  expect(findingsIn('nproc,IP27 = 300\nncargs,64=20480\n', { dialect: 'irix' })).toEqual([]);
  expect(findingsIn('$ idtune MAXSLP 5\n')).toEqual(['1 error field-count']);
});

test('names from IRIX get one warning where no system is declared', () => {
  const text = 'NPROC 900\nMAXUP 100\nncargs 20480\nrlimit_nofile_cur 200\n';
  expect(analysed(text).findings).toMatchObject([
    { severity: 'warning', message: expect.stringMatching(/^ncargs is a name from IRIX.*ARG_MAX.*2 such names/) },
  ]);
  expect(afterFix(text, {})).toBe('NPROC 900\nMAXUP 100\nARG_MAX 20480\nSFNOLIM 200\n');
});
