import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MAX_RECORDS } from '../../src/syntax/limits';
import { folder } from '../support/folder';

const files = {
  'web/stune': '* tunelens: memory=256M\nMAXSLP 15\nNPROC 900\n',
  'tune.sh': '#!/bin/sh\ntouch ran\nidtune -m MAXSLP 12\nidtune -m NPROC 1200\nidtune -f DEDICATED_MEMORY 4096\n',
  'faulty.sh': '#!/bin/sh\nidtune -f MAXSLP 50\n',
};

test('a script is reported on in every format, and is neither run nor, outside a package, found by a search', () => {
  const { run, json, path } = folder(files);
  for (const format of ['text', 'json', 'sarif', 'github'])
    expect(run(`check tune.sh faulty.sh --format ${format}`)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/faulty\.sh[^]*maximum of 20|maximum of 20[^]*faulty\.sh/),
    });
  expect(existsSync(path('ran'))).toBe(false);
  expect(json('check').files.map(({ file }) => file)).toEqual(['web/stune']);
});

test.each(['check faulty.sh --fix', 'format faulty.sh'])('%s leaves it alone, and says so', (command) => {
  const { run, read } = folder(files);
  expect(run(command)).toMatchObject({
    status: 2,
    stderr: 'tunelens: faulty.sh is a script, and a script is never rewritten\n',
  });
  expect(read('faulty.sh')).toBe(files['faulty.sh']);
});

test('diff, model and simulate take it on top of a stune', () => {
  const { json } = folder(files);
  expect(json('diff web/stune tune.sh').settings).toEqual([
    { name: 'NPROC', old: 900, new: 1200 },
    { name: 'DEDICATED_MEMORY', old: null, new: 4096 },
  ]);
  expect(json('model tune.sh --file web/stune')).toMatchObject({
    parameters: { MAXSLP: { value: 15 } },
    derived: { dedicatedMemoryBytes: 2 ** 24 },
  });
  expect(json('simulate tune.sh --file web/stune -w build --seconds 5').timeline).toHaveLength(5);
});

test('the workload is run on what a script leaves', () => {
  const { json } = folder({
    'tune.sh': '#!/bin/sh\n# tunelens: memory=64M workload=timesharing\nidtune -f MAXSLP 5\n',
  });
  expect(json('check tune.sh').diagnostics.map(({ code }) => code)).toContain('memory-pressure');
});

test('diff does not guess what a branch leaves', () => {
  const { run, json } = folder({
    stune: 'MAXSLP 15\n',
    'a.sh': 'if a; then idtune -f MAXSLP 5; else idtune -f MAXSLP 6; fi\n',
  });
  expect(json('diff stune a.sh')).toMatchObject({ settings: [], uncertain: ['MAXSLP'] });
  expect(run('diff stune a.sh --format idtune')).toMatchObject({ status: 2, stdout: '' });
});

test.each([
  ['check long.sh', `${MAX_RECORDS} records`],
  ['check wide.sh', 'characters for one line'],
  ['check web/stune --file web/stune', '--file goes with a script'],
  ['check tune.sh --file missing', 'missing does not exist'],
  ['model broken.sh', 'broken.sh:2: the script cannot be parsed'],
  ['check tool.py', 'neither a tunable file nor a shell script'],
])('%s is refused', (command, cause) => {
  const others = {
    'long.sh': 'a\n'.repeat(MAX_RECORDS + 1),
    'wide.sh': 'a|'.repeat(9000),
    'broken.sh': ':\nfi\n',
    'tool.py': '#!/usr/bin/python\n',
  };
  expect(folder({ ...files, ...others }).run(command)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});

describe('a driver package', () => {
  const PACKAGE = {
    'mpx/Mtune': 'MPX_PORTS 16 1 64\n',
    'mpx/Driver.o': '\0\0',
    'mpx/Space.c': '/* Change this with idtune. */\nint ports = MPX_PORTS;\n',
    'mpx/postinstall': '/etc/conf/bin/idtune -f MPX_PORTS 32\n',
    'mpx/preremove': '#!/bin/sh\n/etc/conf/bin/idinstall -d mpx\n',
    'web/cf.d/stune': 'NPROC 900\n',
    'web/mtune.d/proc': 'NPROC 400 50 12500\n',
  };
  const FAULTY = '#!/bin/sh\nidtune -f MPX_PORTS 99\n';
  const found = (others, command) =>
    folder({ ...PACKAGE, ...others })
      .json(command)
      .diagnostics.map(({ file, severity, code }) => `${file} ${severity} ${code}`);

  test('is checked with those of its scripts that tune', () => {
    const { files, verdict } = folder({ ...PACKAGE, 'mpx/remove.sh': PACKAGE['mpx/postinstall'] }).json('check mpx');
    expect([files.map(({ file }) => file), verdict.status]).toEqual([
      ['mpx/Mtune', 'mpx/postinstall', 'mpx/remove.sh'],
      'clean',
    ]);
  });

  test.each([
    ['mpx/preinstall', PACKAGE['mpx/postinstall'], 'what postinstall and preinstall do together'],
    ['mpx/postinstall', '#!/bin/sh\n. ./tune.lib\n', '1 command'],
    ['mpx/postinstall', '#!/bin/sh\necho "MORE 1 5 2" >> /etc/conf/cf.d/mtune\n', '1 command'],
  ])('with %s as %j gets no all-clear', (name, text, what) => {
    expect(folder({ ...PACKAGE, [name]: text }).run('check mpx').stdout).toContain(
      `Not checked in mpx/postinstall: ${what}.`,
    );
  });

  test('that makes a setting of the server wrong fails, unless its script corrects that', () => {
    const server = { 'web/cf.d/stune': 'MPX_PORTS 99\n', 'web/mtune.d/mpx': 'MPX_PORTS 4 1 128\n' };
    const command = 'check mpx --file web/cf.d/stune';
    expect(found({ ...server, 'mpx/postinstall': '' }, command)).toEqual(['web/cf.d/stune error out-of-range']);
    expect(folder({ ...PACKAGE, ...server }).json(command).verdict.status).toBe('clean');
  });

  test.each(['check mpx', 'check mpx --fix', 'check . --skip-other-files', 'check mpx --file web/cf.d/stune'])(
    '%s finds a fault in a script',
    (command) => {
      expect(found({ 'mpx/postinstall': FAULTY }, command)).toEqual(['mpx/postinstall error out-of-range']);
    },
  );

  test('a script with the name that pkgadd gives it is found in any folder', () => {
    expect(found({ 'app/install/preinstall': 'idtune -f MAXSLP 50\n' }, 'check app')).toEqual([
      'app/install/preinstall error out-of-range',
    ]);
  });

  test.each([
    ['app/Mtune', 'app/install/postinstall'],
    ['app/ID/Mtune', 'app/install/postinstall'],
    ['app/ID/Mtune', 'app/postinstall'],
    ['app/ID/Mtune', 'app/install.sh'],
    ['app/Mtune', 'app/install/i.drv'],
    ['app/reloc/tmp/app/Mtune', 'app/install/postinstall'],
  ])('%s defines the names of %s', (mtune, script) => {
    const files = { [mtune]: PACKAGE['mpx/Mtune'], [script]: FAULTY, 'web/mtune.d/app': 'MPX_PORTS 4 1 128\n' };
    for (const command of ['check app', 'check app --file web/cf.d/stune'])
      expect(found(files, command)).toEqual([`${script} error out-of-range`]);
  });

  test('an installer that cannot be read is not passed over', () => {
    expect(found({ 'mpx/postinstall': '#!/usr/bin/perl\nsystem "idtune MPX_PORTS 99";\n' }, 'check mpx')).toEqual([
      'mpx/postinstall warning unreadable-file',
    ]);
  });

  test("on a server, its names are defined and the server's other names are not", () => {
    const script = 'idtune -f MPX_PORTS 32\nidtune -f NPROC 1000\nidtune -f MPX_LINES 1\n';
    expect(found({ 'mpx/postinstall': script }, 'check mpx/postinstall --file web/cf.d/stune')).toEqual([
      'mpx/postinstall error unknown-parameter',
    ]);
  });

  test.each(['mpx', 'mpx/postinstall', 'mpx/Mtune'])(
    "check %s reports a clash with the server's names once",
    (target) => {
      const command = `check ${target} --file web/cf.d/stune`;
      expect(found({ 'web/mtune.d/other': 'MPX_PORTS 4 1 8\n' }, command)).toEqual([
        'mpx/Mtune warning duplicate-parameter',
      ]);
    },
  );

  test('its own earlier version is no clash', () => {
    const earlier = { 'web/mtune.d/mpx': 'MPX_PORTS 4 1 8\n', 'web/cf.d/mtune': 'MPX_PORTS 4 1 8\t%%INS%%\n' };
    expect(found(earlier, 'check mpx --file web/cf.d/stune')).toEqual([]);
  });
});
