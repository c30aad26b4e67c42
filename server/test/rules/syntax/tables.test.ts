import { expect, test } from 'vitest';
import { verdictOf } from '../../../src/analysis/verdict';
import { actionsAt } from '../../../src/features/fixes/actions';
import { decode } from '../../../src/text/encoding';
import { applyEdits } from '../../../src/text/positions';
import { range } from '../../support/editor';
import { analysed, findingsIn, fixed, fixedBytes } from '../../support/snippets';

const UNIXWARE = { dialect: 'unixware7', memory: '512M', whatIf: false };
const titlesAt = (text, line) => actionsAt(analysed(text, UNIXWARE), range(line, 0, 0)).map(({ title }) => title);

test.each([
  '| Parameter | Value |\n|---|---|\n| NPROC | 900 |\n| MAXUP | 100 |\n',
  'Kernel Parameter | Value\n--- | ---\nNPROC | 900\nMAXUP | 100\n',
  '+-------+-----+\n| NPROC | 900 |\n+-------+-----+\n| MAXUP | 100 |\n+-------+-----+\n',
  '┌───────┬─────┐\n│ NPROC │ 900 │\n│ MAXUP │ 100 │\n└───────┴─────┘\n',
  'sep=;\nTunable;Setting\n;\nNPROC;900\n"MAXUP";"100"\n',
  'Value,Name\n900,NPROC\n100,MAXUP\n',
  'Parameter\tValue\tNotes\nNPROC\t900\t\nMAXUP\t100\t\n',
  'Parameter  Value\n---------  -----\nNPROC 900\nMAXUP 100\n',
  'root@uw7# idtune -f NPROC 900\n[root@uw7 conf]# idtune MAXUP 100\nroot@uw7#\n',
  '$ idtune NPROC 900\n$ idtune MAXUP 100\n',
  'NPROC = 900\nMAXUP = 100\n',
])('%j is one mistake, with its fix on every line', (text) => {
  expect(analysed(text, UNIXWARE).findings.map(({ severity }) => severity)).toEqual(['error']);
  expect(fixed(text, UNIXWARE).replace(/\t/g, ' ').replace(/ +$/gm, '')).toBe('NPROC 900\nMAXUP 100\n');
  for (const line of text.split('\n').keys()) expect(titlesAt(text, line)[0]).toMatch(/^(Rewrite|Remove)/);
});

test.each([
  ['Parameter,NPROC,900\nParameter,MAXUP,100\n', 'no headings say'],
  ['| Parameter | Default | Recommended |\n| SFSZLIM | 0x3FFFFFFF | unlimited |\n', 'under Default and Recommended'],
  ['| Parameter | Default |\n| NPROC | 400 |\n', 'only values are under Default'],
  ['| Parameter | Required |\n| NPROC | 900 |\n', 'minimums'],
  ['| SHMMAX | at least 268435456 |\n', 'minimums'],
  ...['Add to current value', 'Per user', 'Value (hex)', 'Value (bytes)'].flatMap((heading) => [
    [`| Parameter | ${heading} |\n| MAXUP | 20 |\n`, `"${heading}"`],
    [`Parameter\t${heading}\nMAXUP\t20\n`, `"${heading}"`],
    [`Parameter,${heading}\n\nMAXUP,20\n`, `"${heading}"`],
  ]),
  ['Add these to the current values:\nMAXUP,200\n', 'may change what'],
  ['MAXRSS,65536,bytes\n', 'no headings say'],
  ['Parameter,Value,Unit\nMAXRSS,65536,bytes\n', 'also says "bytes"'],
  ['Name,Value,Note\nNPROC,400,raise to 900\n', 'has a number or a unit'],
  ['NPROC,0900\nMAXUP,0100\n', 'leading zero'],
  ['MAXUP 10 * users\n', 'comment'],
  ['MAXSLP 5 * quicker\n', 'comment'],
  ['SHMMAX 2.048 MB\n', 'Did you mean'],
  ['SHMMAX 1.500 MB\n', 'Did you mean'],
  ['SHMMAX 2.05 MB\n', 'Did you mean'],
  ['./configure NPROC=900 MAXUP 100\n', 'not just a name and a value'],
  ['systune nproc 1 000\n', 'not just a name and a value'],
  ['NPROC 400 200 50 12500\nMAXUP 80 80 30 500\n', 'output of idtune -g'],
  ['idtune -z NPROC 900\n', 'not just a name and a value'],
  ['idtune NPROC 900 > /etc/motd\n', 'not just a name and a value'],
  ['root@uw7# echo NPROC 900 >> stune\n', 'not just a name and a value'],
  ['root@uw7# idtune -g NPROC\n400 200 50 12500\n', 'Delete them'],
])('%j is left to the user, who is told why', (text, reason) => {
  expect(fixed(text, UNIXWARE)).toBe(text);
  expect(
    analysed(text, UNIXWARE)
      .findings.map(({ message }) => message)
      .join(),
  ).toContain(reason);
});

test('a description keeps every byte, whatever its code page', () => {
  for (const note of ['Gr\x94\xe1e', '\xa0\xe0\xae\xa0', '\x93\xfa\x96\x7b']) {
    const bytes = Buffer.from(`Name,Value,Note\nNPROC,900,${note}\n`, 'latin1');
    expect(fixedBytes(bytes, UNIXWARE).toString('latin1')).toBe(`* ${note}\nNPROC 900\n`);
    for (const kept of [`NPROC,900,${note}\n`, `NPROC 900 ${note}\n`])
      expect(fixedBytes(Buffer.from(kept, 'latin1'), UNIXWARE).toString('latin1')).toBe(kept);
  }
});

test.each(['MAXUP 80\r\n', 'MAXUP 800\n', 'MAXUP 80'])('UTF-16 with %j appended in ASCII is refused', (ascii) => {
  const little = Buffer.from('\ufeffNPROC 400\r\n', 'utf16le');
  for (const start of [little, Buffer.from(little).swap16()])
    expect(decode(Buffer.concat([start, Buffer.from(ascii)]))).toEqual({ reason: expect.stringContaining('encoding') });
  expect(decode(Buffer.from('\ufeff* 日本語\nNPROC 400\n', 'utf16le'))).toHaveProperty('text');
});

test('a deleted line takes its ignore comment along', () => {
  const text = 'NPROC 400\n* tunelens: ignore risky-setting\n* why\nNPROC 400\nNONLOCKED_MINPG 2\n';
  expect(fixed(text, UNIXWARE)).toBe('NPROC 400\n* why\nNONLOCKED_MINPG 2\n');
});

test('an ignore comment for the first of several lines does not silence the others', () => {
  for (const lines of ['NPROC=900\nMAXUP=100\n', 'idtune NPROC 900\nidtune MAXUP 100\n'])
    expect(findingsIn(`* tunelens: ignore field-count\n${lines}`, UNIXWARE)).toEqual(['2 error field-count']);
});

test('a level for pasted-text does not silence the forms that field-count reported before', () => {
  for (const text of ['NPROC | 900\n', 'idtune NPROC 900\n', 'NPROC=900\nMAXUP=100\n'])
    expect(findingsIn(text, { ...UNIXWARE, rules: { 'pasted-text': 'off' } })).toEqual(['1 error field-count']);
});

test('a command is reported however long its line is', () => {
  const text = `idtune NPROC 300${' '.repeat(1000)}\n`;
  expect(findingsIn(text, { dialect: 'openserver5' })).toContain('1 error field-count');
});

test('a silenced paste that was not read gets no all-clear', () => {
  const { gaps } = verdictOf(analysed('NPROC,1,2\n', { ...UNIXWARE, rules: { 'pasted-text': 'off' } }));
  expect(gaps).toMatchObject([{ what: 'the values in the pasted text' }]);
});

test("a command behind root's prompt gets a note", () => {
  expect(
    findingsIn('# /etc/conf/bin/idtune -f NPROC 900\n# idtune sets values\n# idtune -g NPROC\n', UNIXWARE),
  ).toEqual(['1 information commented-command']);
});

test('a pasted table is merged with the lines that are there', () => {
  const table =
    'Parameter\tDefault\tRequired\nSHMMAX\t524288\tat least 256 MB\nSEMMNI\t10\t200\nSEMMSL\t25\t100\nMAXUP\t80\t300\n';
  const text = `SHMMAX 0x40000000\nSEMMNI 100\n${table}MAXSLP 5\n`;
  const [required, usual] = actionsAt(analysed(text, UNIXWARE), range(6, 0, 0));
  expect([required.title, usual.title]).toEqual([
    'Use the column Required as minimums',
    'Use the column Default as minimums',
  ]);
  expect(applyEdits(text, required.edits)).toBe('SHMMAX 0x40000000\nSEMMNI 200\nMAXUP 300\nMAXSLP 5\n');
});

test.each([
  ['would give an error', '| Name | Required |\n| SEMMSL | 500 |\n'],
  ['would drop a line that may be a setting', 'Name\tValue\nNPROC\t900\nMAXSLP\t5\n'],
])('minimums are not offered where they %s', (_why, text) => {
  expect(titlesAt(text, 1).join()).not.toContain('minimums');
});
