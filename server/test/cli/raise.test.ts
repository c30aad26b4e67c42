import { chmodSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder } from '../support/folder';

const HEAD = '* tunelens: dialect=unixware7\n';
const SITE = `${HEAD}SHMMAX\t0x40000000\nSEMMNI\t0x64\n`;
const RAISED = `${HEAD}SHMMAX\t0x40000000\nSEMMNI\t200\nMSGMNI\t1000\n`;
const TWO_COLUMNS =
  '| Parameter | Default | Required |\n|---|---|---|\n| SEMMNI | 10 | >= 200 |\n| MSGMNI | 50 | 1,000 |\n';

function raised(vendor, flags = '', stune = SITE) {
  const { run, path } = folder({ 'web01/cf.d/stune': stune, 'vendor.txt': vendor });
  const { status, stdout, stderr } = run(`raise web01 vendor.txt ${flags}`.trim());
  return { status, said: stdout + stderr, text: readFileSync(path('web01/cf.d/stune'), 'latin1') };
}

test.each([
  'SHMMAX 256 MB\nSEMMNI at least 200\nsemmsl = 100\nMSGMNI >= 1,000 # queues\nSEMMNS 400\n',
  'Parameter\tMinimum\tDescription\r\nSEMMNI\t200\tSets, for release 8\r\nSHMMAX\t1 GB\tIn bytes\r\nMSGMNI\t1000\t\r\n',
  'Required\tParameter\t\n200\tSEMMNI\t\n1000\tMSGMNI\t\n',
  ',Name,Value\n,SEMMNI,200\n,MSGMNI,1000\n',
  'Name    Value\n------  -----\nSEMMNI  200 or more\nMSGMNI  1000\n',
  '# Kernel settings\n\n```\nSEMMNI: 200\nSEMMNI: 150\nMSGMNI: 1000\n```\n',
  '# idtune -m SEMMNI 200\n# idtune MSGMNI 1000\n# idbuild -B\n',
  'root@uw7# idtune SEMMNI 200\nroot@uw7# idtune MSGMNI 1000\n',
  '#!/bin/sh\nT=/etc/conf/bin/idtune\n$T -m SEMMNI 200 || exit 1\n# $T NPROC 9000\n$T MSGMNI 1000\n',
])('%j lifts what is low, and lowers no setting or default', (vendor) => {
  expect(raised(vendor)).toMatchObject({ status: 0, text: RAISED, said: expect.stringMatching(/^Raised 2 values/) });
});

test('--column chooses, and --diff only shows', () => {
  expect(raised(TWO_COLUMNS, '--column required')).toMatchObject({ status: 0, text: RAISED });
  expect(raised(TWO_COLUMNS, '--column Required --diff')).toMatchObject({
    status: 1,
    text: SITE,
    said: expect.stringContaining('+MSGMNI\t1000'),
  });
  expect(raised('SHMMAX 1536 MB\n').text).toBe(SITE.replace('0x40000000', '0x60000000'));
  expect(raised(TWO_COLUMNS, '--column Required', RAISED).said).toContain('already meets');
});

test.each([
  [TWO_COLUMNS, '', /vendor.txt:1: .*"Default" and "Required".*--column/],
  [TWO_COLUMNS, '--column Large', /no one column of values called "Large"/],
  ['SEMMNI 200\n', '--column Required', /no table with headings/],
  ['SEMMNI 200\nMAXUP 10 * users\n', '', /vendor.txt:2: "10 \* users"/],
  ['SEMMNI 200\nNPROC unlimited\n', '', /not one whole number for NPROC/],
  ['SEMMNI 0200\n', '', /leading zero/],
  ['SEMMNI 200\nSHMAX 5\n', '', /Did you mean SHMMAX/],
  ['# In kilobytes\nSHMMAX 262144\n', '', /may change what/],
  ['Add these to your values\nSEMMNI 200\n', '', /vendor.txt:1:/],
  ['* SEMMNI 200\nMSGMNI 1000\n', '', /vendor.txt:1:/],
  ['Name,Value (KB)\nSHMMAX,262144\n', '', /"Value \(KB\)"/],
  ['LOTSFREEBYTES 20000000\n', '', /depends on memory size/],
  ['#!/bin/sh\nif test -d /x; then idtune SEMMNI 200; fi\n', '', /depends on how the script runs/],
  ['', '', /no tunable/],
  ['\0\0\0', '', /binary/],
])('%j with %j is refused, and the stune stays as it was', (vendor, flags, reason) => {
  expect(raised(vendor, flags)).toEqual({ status: 2, text: SITE, said: expect.stringMatching(reason) });
});

test.each([
  ['SEMMNI 100\n', /give --dialect/],
  [`${HEAD}SEMMNI 1,000\n`, /Correct its line 2/],
  [`${HEAD}SEMMNI 100\nSEMMNI 300\n`, /Correct its line 3/],
])('the stune %j is too unsure to raise', (stune, reason) => {
  expect(raised('SEMMNI 200\n', '', stune)).toEqual({ status: 2, text: stune, said: expect.stringMatching(reason) });
});

test('a minimum that the system cannot meet stops all of them', () => {
  expect(raised('SEMMNI 200\nSEMMSL 500\n')).toEqual({
    status: 1,
    text: SITE,
    said: expect.stringMatching(/SEMMSL 500.*300[^]*Ask the vendor/),
  });
});

test('other bytes are kept, and a new line does not fall under an ignore comment', () => {
  const stune = `${HEAD}* Gr\xf6\xdfe\nSEMMNI 100\n* tunelens: ignore risky-setting\n`.replaceAll('\n', '\r\n');
  expect(raised('MSGMNI 1000\n', '', Buffer.from(stune, 'latin1')).text).toBe(
    stune.replace('100\r\n', '100\r\nMSGMNI 1000\r\n'),
  );
});

test('a file with no write bit is refused', () => {
  const { run, path } = folder({ stune: SITE, 'vendor.txt': 'SEMMNI 200\n' });
  chmodSync(path('stune'), 0o444);
  expect(run('raise stune vendor.txt')).toMatchObject({ status: 2, stderr: expect.stringContaining('read-only') });
});

test('a list with colons is not taken for definitions', () => {
  expect(folder({ 'vendor.txt': 'NPROC: 900\nSEMMSL: 5000\n' }).run('check vendor.txt').status).toBe(1);
});

test('a stune whose tree is for another system than the declared one is not changed', () => {
  const { run, read } = folder({ 'cf.d/stune': '', 'mtune.d/k': 'NPROC 400 50 12500\n', list: 'NPROC 900\n' });
  expect([run('raise cf.d/stune list --dialect svr4'), read('cf.d/stune')]).toMatchObject([
    { status: 2, stderr: expect.stringContaining('are not for SVR4') },
    '',
  ]);
});
