import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFolder } from '../../src/host/write-folder';
import { COMMAND, folder, ROOT } from '../support/folder';
import { snapshotOf, STUNE } from './invented-server';

const OPENSERVER = { uname: 'SCO_SV 3.2 5.0.7', hasRss: false };
const SCRIPT = readFileSync(join(ROOT, 'server/src/snapshot/snapshot.sh'), 'utf8');

test('snapshot prints the script', () => {
  expect(folder().run('snapshot')).toMatchObject({ status: 0, stdout: SCRIPT });
});

test('the script has nothing that the old Bourne shell lacks, and writes no file', () => {
  const code = SCRIPT.replace(/^ *#.*/gm, '');
  expect(code).not.toMatch(/\$\(|\$\{|\[\[|!|<<|\b(?:local|mktemp|function)\b|test -e|export \w+=/);
  expect(code.replace(/>\/dev\/null|>&[12]/g, '')).not.toContain('>');
});

test('import fills a new or an empty folder, and quotes it in the next command', () => {
  const { run, read, path } = folder({ 'a.txt': snapshotOf({ ...OPENSERVER, missing: ['memsize'] }) });
  expect(run(['import', 'a.txt', 'new/web 01', '--memory', '2G']).stdout).toContain("tunelens check 'new/web 01'\n");
  expect(read('new/web 01/etc/conf/cf.d/stune')).toBe(STUNE);
  expect(JSON.parse(read('new/web 01/tunelens.json')).memory).toBe('2G');
  mkdirSync(path('empty'));
  expect(run('import ../a.txt .', { cwd: path('empty') }).status).toBe(0);
  expect(readdirSync(path('empty')).sort()).toEqual(['etc', 'tunelens.json']);
});

test.each([
  ['import a.txt full', 'full is not empty'],
  ['import a.txt cut.txt', 'cut.txt is not a folder'],
  ['import a.txt cut.txt/new', 'a part of that path is a file'],
  ['import cut.txt new/web01', 'cut.txt is cut short'],
  ['import none.txt new', 'none.txt cannot be read'],
  ['import full new', 'full is not a regular file'],
  ['import a.txt new --memory 512', '--memory: "512" is ambiguous'],
])('%s changes nothing', (command, message) => {
  const { run, root } = folder({
    'a.txt': snapshotOf(OPENSERVER),
    'cut.txt': snapshotOf().slice(0, 999),
    'full/.keep': '',
  });
  const before = readdirSync(root, { recursive: true });
  expect(run(command)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(readdirSync(root, { recursive: true })).toEqual(before);
});

test('a write that fails halfway leaves nothing behind', () => {
  const files = { 'etc/conf/cf.d/stune': STUNE, 'etc/conf/cf.d/mtune': '* a comment\n'.repeat(1000) };
  const { root } = folder({ 'a.txt': snapshotOf({ ...OPENSERVER, files }) });
  const script = 'trap "" XFSZ; ulimit -f 4; exec "$0" "$1" import a.txt new/web01';
  const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, COMMAND], {
    cwd: root,
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining('limit on file size). Nothing was left behind.')]);
  expect(readdirSync(root)).toEqual(['a.txt']);
});

test('the writer itself keeps within its folder', () => {
  const { path, root } = folder();
  const files = new Map(['a/b', '../outside'].map((name) => [name, Buffer.from('x')]));
  expect(() => writeFolder(path('new'), files)).toThrow('outside it');
  expect(readdirSync(root)).toEqual([]);
  symlinkSync('nowhere', path('link'));
  expect(() => writeFolder(path('link'), new Map([['a', Buffer.from('x')]]))).toThrow('link to nowhere');
  expect(existsSync(path('nowhere'))).toBe(false);
});

// What users stored must open whole in every later release. The file is never edited.
test('a stored snapshot of format 1', () => {
  const { run, json, path } = folder();
  const { stdout } = run(['import', join(ROOT, 'test-fixtures/stored/snapshot-1/web01.txt'), 'web01']);
  expect(stdout).toMatch(
    /^On 2 March 2026, .* 507.8 MiB free[^]*Imported 15 tunable files[^]*Largest shared segment +192 MiB/,
  );
  expect(readFileSync(path('web01/etc/conf/cf.d/stune'), 'latin1')).toMatch(
    /^\* Order entry, Z\xfcrich office\nNPROC\t900\n/,
  );
  const { diagnostics, files } = json('check web01');
  expect(diagnostics.filter(({ severity }) => severity !== 'information' && severity !== 'hint')).toEqual([]);
  expect(files).toContainEqual(expect.objectContaining({ dialect: 'unixware7', memoryBytes: 2 ** 30 }));
});

test.each([
  ['snapshot-1', null],
  ['folder-2', 'web01'],
])('the folder stored in %s opens whole', (name, host) => {
  const stored = (file) => readFileSync(join(ROOT, 'test-fixtures/stored', name, file));
  const files = Object.fromEntries(['tunelens.json', 'server.workload.json'].map((file) => [file, stored(file)]));
  const { json } = folder({ ...files, stune: STUNE.replace('SEMMNI\t100', 'SEMMNI\t12') });
  expect(json('check .').diagnostics.map(({ code, line }) => [code, line])).toEqual([['workload-limit', 2]]);
  const { groups, server, capacity } = json('simulate stune --scale 1.5');
  expect([groups.length, server?.name ?? null]).toEqual([5, host]);
  // The segment of the older workload still grows with the load.
  expect(capacity.resources.find((use) => use.name === 'SHMMAX').needed).toBe((host ? 192 : 288) * 2 ** 20);
});

test('the checksum that a stored folder has of its definitions still fits them', () => {
  const { run, write, read } = folder();
  run(['import', join(ROOT, 'test-fixtures/stored/snapshot-1/web01.txt'), 'web01']);
  write('web01/tunelens.json', readFileSync(join(ROOT, 'test-fixtures/stored/folder-2/tunelens.json')));
  write('web01/etc/conf/cf.d/stune', `${STUNE}MAXSLP 5\n`);
  expect([read('web01/tunelens.json').includes('"definitions"'), run('deploy web01').status]).toEqual([true, 0]);
});
