// A snapshot is untrusted: it has been through a terminal, a mail program, or someone's hands.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { projectFromSnapshot } from '../../src/host/import-snapshot';
import { MAX_PARTS } from '../../src/snapshot/parts';
import { SnapshotRefusal } from '../../src/snapshot/refusal';
import { readServer } from '../../src/snapshot/server';
import { snapshotOf, STUNE } from './invented-server';

const SNAPSHOT = snapshotOf();
const read = (text, declared) => readServer(Buffer.isBuffer(text) ? text : Buffer.from(text, 'latin1'), declared);
const withFiles = (files) => snapshotOf({ files: { 'etc/conf/cf.d/stune': STUNE, ...files } });
const withPart = (...extra) => snapshotOf({}, (parts) => [...parts, ...extra]);

describe('a log gives what the snapshot itself gives', () => {
  const utf32 = Buffer.from(`\xff\xfe\0\0${SNAPSHOT.replace(/[^]/g, '$&\0\0\0')}`, 'latin1');
  test.each([
    ['prompts and CR LF', `login: root\n# sh snapshot.sh\n${SNAPSHOT}# exit\n`.replaceAll('\n', '\r\n')],
    ['a prompt on the first line', `# ${SNAPSHOT}`],
    ['a time on each line', SNAPSHOT.replace(/^(?=.)/gm, '[2026-03-02 10:00:00.123] ')],
    ['CR CR LF', SNAPSHOT.replaceAll('\n', '\r\r\n')],
    ['CR NUL', SNAPSHOT.replaceAll('\n', '\r\0')],
    ['flow control and escape sequences', SNAPSHOT.replaceAll('\n', '\x1b[K\x13\x11\n\x1b[0m')],
    ['lines padded and indented', SNAPSHOT.replace(/^.+$/gm, (line) => `  ${line.padEnd(80)}`)],
    ['a message to the console', SNAPSHOT.replace('|NPROC', '\nNOTICE: tape is full\n|NPROC')],
    ['no-break spaces', Buffer.from(SNAPSHOT.replaceAll('  ', '\xa0 '))],
    ['quoted twice in a mail', SNAPSHOT.replace(/^/gm, '> > ')],
    ['a pager', SNAPSHOT.replace(/(?:.*\n){23}/g, `$&--More--${'\b \b'.repeat(8)}`)],
    ['a pager that blanks its prompt', SNAPSHOT.replace(/(?:.*\n){23}/g, '$&:\b \b\r')],
    ['no final newline', SNAPSHOT.trimEnd()],
    ['a Ctrl-Z', `${SNAPSHOT.trimEnd()}\x1a`],
    ['a first try that was interrupted', `${SNAPSHOT.slice(0, 900)}^C\n${SNAPSHOT}`],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${SNAPSHOT}`)],
    ['UTF-16', Buffer.from(`\ufeff${SNAPSHOT}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${SNAPSHOT}`, 'utf16le').swap16()],
    ['UTF-32', utf32],
  ])('%s', (_, log) => {
    expect(read(log)).toEqual(read(SNAPSHOT));
  });

  test('of two snapshots the last is read, and it says so', () => {
    const { cpus, notes } = read(SNAPSHOT + snapshotOf({ cpus: 8 }));
    expect([cpus, notes]).toEqual([8, [expect.stringContaining('several snapshots')]]);
  });
});

describe('refusals', () => {
  const lines = SNAPSHOT.split('\n');
  test.each([
    ['empty', '', 'is not a snapshot'],
    ['the script', 'echo "TUNELENS SNAPSHOT FORMAT 1"\n', 'is the script'],
    ['a later format', SNAPSHOT.replace('FORMAT 1', 'FORMAT 2'), 'is in format 2'],
    ['no end', SNAPSHOT.slice(0, -30), 'is cut short'],
    ['no beginning', SNAPSHOT.slice(100), 'beginning is cut off'],
    ['a hole', [...lines.slice(0, 20), ...lines.slice(300)].join('\n'), 'is incomplete'],
    ['a changed digit', SNAPSHOT.replace('\\t900', '\\t800'), 'etc/conf/cf.d/stune did not arrive byte for byte'],
    ['a lost line', SNAPSHOT.replace('|MAXUP\\t400$\n', ''), 'etc/conf/cf.d/stune did not arrive'],
    ['a garbled name', SNAPSHOT.replace('|cat etc', '|c@t etc'), '"c@t etc/conf/cf.d/stune" did not arrive'],
    ['a garbled system', SNAPSHOT.replace('UnixWare 5', 'UnixWare 4'), '"uname -srv" did not arrive'],
    ['an unreadable file', withPart(['cat etc/conf/cf.d/mtune', 'cannot open\n', 2]), 'lacks etc/conf/cf.d/mtune'],
    ['an unreadable folder', withPart(['ls etc/conf/mtune.d', 'denied\n', 2]), 'Run the script as root'],
    ['no file', snapshotOf({ files: {} }), 'holds no tunable file'],
    ['a file twice', withPart(['cat etc/conf/cf.d/stune', '', 0]), 'twice'],
    ['a long file', withFiles({ 'etc/conf/cf.d/mtune': '\n'.repeat(50_001) }), 'over the limit of 50000 lines'],
    ['too many parts', withPart(...Array(MAX_PARTS).fill(['date', '', 0])), `limit of ${MAX_PARTS} parts`],
  ])('%s', (_, text, reason) => {
    expect(() => read(text)).toThrow(reason);
  });

  test.each([
    '../stune',
    '/etc/conf/cf.d/stune',
    'etc/conf/mtune.d/../../../../x',
    'etc/conf/mtune.d/..',
    'etc/conf/mtune.d/.git',
    'etc/conf/mtune.d/a/b',
    'etc/conf/cf.d/STUNE',
    'C:\\stune',
    'tunelens.json',
  ])('a file called %s', (name) => {
    expect(() => read(withPart([`cat ${name}`, '', 0]))).toThrow('not a file that the script copies');
  });

  test('a huge snapshot', () => {
    expect(() => projectFromSnapshot(Buffer.alloc(9 << 20))).toThrow('over the limit of 8 MiB');
  });

  test('a name cannot steer the terminal', () => {
    expect(() => read(withPart(['cat \x1b[2Jx', '', 0]))).toThrow('\ufffd[2Jx');
  });
});

test('after any change to one byte, the files are whole or the snapshot is refused', () => {
  const bytes = Buffer.from(snapshotOf({ groups: [], segments: [], semaphoreSets: [] }));
  const { files } = read(bytes).tree;
  let refused = 0;
  const property = fc.property(fc.nat(bytes.length - 1), fc.nat(255), (offset, byte) => {
    try {
      expect(read(Buffer.from(bytes).fill(byte, offset, offset + 1)).tree.files).toEqual(files);
    } catch (error) {
      if (!(error instanceof SnapshotRefusal)) throw error;
      refused++;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(refused).toBeGreaterThan(20);
  expect(refused).toBeLessThan(280);
});

test('a damaged report is left out, and the rest is kept', () => {
  const { sar, notes } = read(SNAPSHOT.replace('130000', '30000'));
  expect([sar.freeBytes, sar.busyPercent]).toEqual([undefined, 60]);
  expect(notes).toEqual(['Some output of sar was damaged on the way, and is left out.']);
});

test('names that are not safe are changed, and no file is lost', () => {
  const names = ['Mem', 'mem', 'MEM', 'con', 'a\\..\\b', 'x:y\x07', 'dot.', 'a.bak', 'A.bak', 'tunelens.json'];
  const { files, notes } = read(
    withFiles(Object.fromEntries(names.map((name) => [`etc/conf/mtune.d/${name}`, name]))),
  ).tree;
  const written = ['Mem', 'mem_2', 'MEM_3', 'con_', 'a_.._b', 'x_y_', 'dot_', 'a.bak', 'A_2.bak', 'tunelens_json'];
  expect(written.map((name) => files.get(`etc/conf/mtune.d/${name}`).toString())).toEqual(names);
  expect(notes[0]).toContain('etc/conf/mtune.d/mem as mem_2');
});

test('a tree with no stune gets an empty one, and says so', () => {
  const { files, stunePath, notes } = read(
    snapshotOf({ uname: 'IRIX 6.5 1', files: { 'var/sysgen/mtune/kernel': '' } }),
  ).tree;
  expect([stunePath, files.get(stunePath).length]).toEqual(['var/sysgen/stune', 0]);
  expect(notes).toEqual([expect.stringContaining('wrote an empty one')]);
});

describe('the system', () => {
  test.each([
    ['OpenUNIX 5 8.0.0', 'unixware7'],
    ['SCO_SV 5 6.0.0', 'unixware7'],
    ['SCO_SV 3.2 5.0.7', 'openserver5'],
    ['web01 4.0 3.0', 'svr4'],
    ['ReliantUNIX-N 5.45 A1023', 'svr4'],
    ['IRIX64 6.5 07202013', 'irix'],
    ['IRIX 4.0.5 06151813', 'irix'],
    ['COHERENT 4.2 10', 'coherent'],
  ])('%s is %s', (uname, dialect) => {
    expect(read(snapshotOf({ uname })).dialect).toBe(dialect);
  });

  test('release 4 with an mtune.d is UnixWare 2', () => {
    expect(read(snapshotOf({ uname: 'UNIX_SV 4.2MP 2.1', files: { 'etc/conf/mtune.d/a': '' } })).dialect).toBe(
      'unixware7',
    );
  });

  test.each([
    'Linux 4.19.0 #1',
    'Linux 5.10.0-8 #1',
    'SunOS 5.10 Generic',
    'SunOS 4.1.3 1',
    'AIX 5 1',
    'FreeBSD 4.11 0',
    'Plan9 9 1',
  ])('%s is refused by its name', (uname) => {
    expect(() => read(snapshotOf({ uname, files: {} }))).toThrow(`comes from "${uname}"`);
  });

  test('the files of a disk image can be had without the figures of the machine that mounts it', () => {
    const server = read(snapshotOf({ uname: 'Linux 6.1.0 #1' }), 'unixware7');
    expect(server).toMatchObject({ dialect: 'unixware7', memoryBytes: undefined, processes: [], swap: [] });
    expect(server.notes).toEqual([expect.stringContaining('only the files')]);
  });
});
