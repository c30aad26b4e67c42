// A script does what that system's own tools would do.
import { describe, expect, test } from 'vitest';
import { analyse } from '../../src/analysis/analyse';
import { verdictOf } from '../../src/analysis/verdict';
import { CATALOGS } from '../../src/catalog';
import { loadScript } from '../support/scripts';
import { brief } from '../support/snippets';

const STUNE = '/etc/conf/cf.d/stune';

function run(dialect, text, stune = 'PORTS 40\n') {
  const rows = dialect === 'coherent' ? ['BUFS 50 200 400', 'PORTS 15 30 60'] : ['BUFS 200 50 400', 'PORTS 30 15 60'];
  const beside = { 'cf.d/mtune': `${rows.join('\n')}\n${dialect === 'svr4' ? 'AUTO 0 20 100\n' : ''}` };
  return analyse(loadScript(`${text}\n`, { dialect, stune, beside, whatIf: false }));
}

const valuesOf = ({ tuning }) =>
  Object.fromEntries(tuning.settingsInForce.map(({ name, value }) => [name, Number(value)]));
const messagesOf = ({ findings }) => findings.map(({ message }) => message);
const alone = (text, options) => analyse(loadScript(`${text}\n`, { dialect: 'unixware7', whatIf: false, ...options }));

test.each([
  ['svr4', 'idtune -m BUFS 60', { PORTS: 40, BUFS: 60 }],
  ['openserver5', 'idtune -m BUFS 60', { PORTS: 40, BUFS: 60 }],
  ['coherent', 'idtune -fm BUFS 60', { PORTS: 40 }],
  ['svr4', 'idtune -m PORTS 35', { PORTS: 40 }],
  ['svr4', 'idtune -f BUFS 300\nidtune -m BUFS 60', { PORTS: 40, BUFS: 300 }],
  ['openserver5', 'idtune -m PORTS 50', { PORTS: 50 }],
  ['openserver5', 'idtune -m PORTS 5', { PORTS: 40 }],
  ['openserver5', 'idtune -f PORTS 0x20', { PORTS: 32 }],
  ['openserver5', 'idtune BUFS 60', { PORTS: 40, BUFS: 60 }],
  ['unixware7', 'idtune -m -c PORTS 0x30', { PORTS: 48 }],
  ['unixware7', 'idtune -m BUFS 200', { PORTS: 40 }],
  ['unixware7', `cat >> ${STUNE} <<-E\n\t* ours\n\n\tBUFS\t60\n\tE`, { PORTS: 40, BUFS: 60 }],
  ['unixware7', `echo '* by' $PKG >> ${STUNE}`, { PORTS: 40 }],
  ['unixware7', '[ -d /etc/conf ] || exit 1\ncd /etc/conf && bin/idtune -f BUFS 60', { PORTS: 40, BUFS: 60 }],
  ['unixware7', 'N=60; ask() { read $1; }; ask REPLY; export N; idtune -f BUFS $N', { PORTS: 40, BUFS: 60 }],
])('on %s, %j earns the all-clear and leaves %j', (dialect, text, values) => {
  const analysis = run(dialect, text);
  expect([verdictOf(analysis).tone, valuesOf(analysis)]).toEqual(['clean', values]);
});

test.each([
  ['unixware7', 'idtune -m BUFS 60', 'whether -m then lowers the value'],
  ['unixware7', 'idtune PORTS 50', 'asks the user before it changes a line'],
  ['unixware7', 'idtune -d PORTS', 'asks the user'],
  ['unixware7', 'idtune -z BUFS 60', 'does not take -z'],
  ['unixware7', 'idtune BUFS 60 -f', 'options in that place'],
  ['openserver5', 'idtune PORTS 50', 'Add -f'],
  ['openserver5', 'idtune -f BUFS 60\nidtune BUFS 70', 'asks the user'],
  ['openserver5', 'idtune -f -c BUFS 60', 'does not take -c with -f'],
  ['openserver5', 'idtune -f BUFS 60\nidtune -g BUFS', 'does not take -g'],
  ['openserver5', 'idtune -m PORTS 0x30', 'hexadecimal'],
  ['svr4', 'idtune -m PORTS 50', 'Compare the values in the script'],
  ['svr4', 'for i in 1 2; do idtune -m PORTS 35; idtune -f PORTS 20; done', 'asks the user'],
  ['svr4', 'idtune -f -m BUFS 300', 'does not take -f with -m'],
  ['svr4', 'idtune -f BUFS 0x100', 'hexadecimal'],
  ['svr4', 'idtune -f AUTO 0', 'even one that means automatic'],
  ['coherent', 'idtune BUFS 60', 'asks the user'],
  ['coherent', 'idtune -f BUFS 0x100', 'hexadecimal'],
])('on %s, %j is not checked, and the note says %j', (dialect, text, words) => {
  const analysis = run(dialect, text);
  expect([verdictOf(analysis).tone, messagesOf(analysis)]).toEqual(['unsure', [expect.stringContaining(words)]]);
});

test("UnixWare's idtune asks before it replaces an autotuned value", () => {
  expect(messagesOf(alone('idtune NPROC 900'))).toEqual([expect.stringContaining('an autotuned value')]);
});

test('a call on one arm does not find the line that another arm writes', () => {
  expect(run('svr4', 'if a; then idtune BUFS 60; elif b; then :; else idtune BUFS 70; fi').findings).toEqual([]);
});

test.each([' PORTS 40\n', 'PORTS 40\nPORTS 41\n', 'PORTS 40 # ours\n'])(
  'idtune is not trusted to replace %j',
  (stune) => {
    expect(messagesOf(run('unixware7', 'idtune -f PORTS 50', stune))).toEqual([
      expect.stringContaining('may not replace it'),
    ]);
  },
);

test.each(['a && idtune -f PORTS 20', 'f() { a && return; idtune -f PORTS 20; }; f'])(
  'after %j, a floor may find the old value, which is higher',
  (text) => {
    expect(run('openserver5', `${text}\nidtune -m PORTS 35`).subject.script.uncertain).toEqual(['PORTS']);
  },
);

test('a floor does not mend a line that is too high', () => {
  expect(run('openserver5', 'idtune -m PORTS 50', 'PORTS 999\n').findings).toMatchObject([
    { code: 'out-of-range', path: '/t/cf.d/stune' },
  ]);
});

test.each([
  ['svr4', 'idtune -m PORTS 5', 'so idtune refuses this call.'],
  ['coherent', 'idtune -f BUFS 999', 'It still exits with status 0'],
  ['openserver5', 'idtune -m BUFS 5', 'the kernel build will fail'],
  ['svr4', `echo BUFS 999 >> ${STUNE}`, 'the kernel build will fail'],
  ['unixware7', 'idtune -z PORTS 999', 'idbuild will fail'],
])('on %s, %j is an error that says %j', (dialect, text, words) => {
  expect(run(dialect, text).findings).toMatchObject([{ severity: 'error', message: expect.stringContaining(words) }]);
});

test('a floor that only a less likely system would write is no error', () => {
  const { findings } = alone('idtune -m SEMMSL 13', { dialect: undefined });
  expect(findings.map(({ severity }) => severity)).toEqual(['information']);
});

test.each(['unixware7', 'openserver5', 'svr4', 'coherent'])(
  'the row for the idtune of %s agrees with itself',
  (dialect) => {
    const { options, canReset, quietOptions } = CATALOGS[dialect].idtune;
    expect(options.map((letters) => letters.split('').sort().join(''))).toEqual(options);
    expect([options.includes('df'), options]).toEqual([canReset, expect.arrayContaining([...quietOptions])]);
  },
);

describe('appended text', () => {
  test.each([
    [`cat >> ${STUNE} <<E\n    * Added by Acme\nMAXSLP 5\nE`, ['2 error comment-marker']],
    [`cat >> ${STUNE} <<E\n* Added by Acme\n \t\nE`, ['3 warning whitespace-line']],
    [`cat >> ${STUNE} <<E\n  MAXSLP 5\nE`, ['2 information indented-record']],
    [`echo "  * Added by $PKG" >> ${STUNE}`, ['1 error comment-marker']],
    [`echo "MAXSLP 5 # quicker" >> ${STUNE}`, ['1 error trailing-comment']],
    [`echo MAXSLP=5 >> ${STUNE}`, ['1 error field-count']],
    [`echo MAXSLP 5K >> ${STUNE}`, ['1 error invalid-number']],
    [`f() { echo " " >> ${STUNE}; }; f; f`, ['1 warning whitespace-line']],
    [`# tunelens: ignore comment-marker\necho " * a" >> ${STUNE}`, []],
  ])('%j gets %j', (text, findings) => {
    expect(alone(text).findings.map(brief)).toEqual(findings);
  });

  test.each([
    ['T=$(command -v idtune); $T -f NPROC 900', 1],
    ['T=$(command -v idtune); $T -f -d MAXSLP', 0],
    [`ed - ${STUNE} < edits`, 0],
  ])('with %j between two appends of one name, there are %i errors', (between, errors) => {
    const append = `echo MAXSLP 5 >> ${STUNE}`;
    expect(verdictOf(alone([append, between, append].join('\n'))).errors).toBe(errors);
  });

  test('a finding stands on the text that causes it', () => {
    const text = `printf 'MAXSLP\\t5 # a\\n' >> ${STUNE}`;
    expect(alone(text).findings[0].span).toMatchObject({ start: text.indexOf('#'), end: text.indexOf('\\n') });
  });

  test('it is read as its system reads it', () => {
    expect(alone(`echo >> ${STUNE}`, { dialect: 'svr4' }).findings.map(brief)).toEqual(['1 warning whitespace-line']);
    expect(alone(`echo " * a" >> ${STUNE}`, { dialect: undefined }).findings.map(brief)).toEqual([
      '1 warning needs-dialect',
    ]);
  });
});

describe('a variable that a function may set', () => {
  test.each([
    'read $1',
    'IFS= read -r "$1"',
    'command read $1',
    'printf -v $1 9',
    'for v; do read $v; done',
    'v=$1; read $v',
    'eval "$1=9"',
    'export $1=9',
  ])('with %j is not known after the call', (body) => {
    expect(messagesOf(alone(`N=5; ask() { ${body}; }; ask N; idtune -f MAXSLP $N`))).toEqual([
      expect.stringContaining('not known until the script runs'),
    ]);
  });

  test.each([
    'ask() { set -- N; read $1; }; ask OTHER; idtune -f MAXSLP $N',
    'ask() { read $1; }; idtune -f MAXSLP $N; for i in 1 2; do idtune -f MAXSLP $N; ask N; done',
  ])('is not known in %j', (text) => {
    expect(messagesOf(alone(`N=5; ${text}`))).toEqual([expect.stringContaining('not known until the script runs')]);
  });

  test.each(['for i in 1 2; do f; ask N; done', 'f; ask N; f'])('still has its first value checked in %j', (text) => {
    const { findings } = alone(`N=50; ask() { read $1; }; f() { idtune -f MAXSLP $N; }; ${text}`);
    expect(findings.map(brief)).toEqual(['1 error out-of-range']);
  });
});

test('a function that calls itself is not checked if it appends to stune', () => {
  const toneWith = (command) => verdictOf(alone(`f() { ${command}; a && f; }; f`)).tone;
  expect([`echo MAXSLP 5 >> ${STUNE}`, 'idtune -f MAXSLP 5'].map(toneWith)).toEqual(['unsure', 'clean']);
});

describe('runs that succeed', () => {
  const gapsOf = (text) => verdictOf(alone(text)).gaps.map(({ what }) => what);

  test.each([0, 2, 10, 12, 20, 22, 256])('exit %i is an outcome', (status) => {
    expect(gapsOf(`idtune -f MAXSLP 5\na && exit ${status}\nidtune -f MAXSLP 6`)).toEqual([
      'the constraints on MAXSLP',
    ]);
  });

  test.each([1, 3, 11, 21, 100])('exit %i is none', (status) => {
    expect(gapsOf(`idtune -f MAXSLP 5\na && exit ${status}\nidtune -f MAXSLP 6`)).toEqual([]);
  });

  test.each(['a && idtune -f MAXSLP 5', 'idtune -f MAXSLP 5 &', 'a && exec b\nidtune -f MAXSLP 5'])(
    '%j may leave the old value',
    (text) => {
      expect(gapsOf(text)).toEqual(['the runs in which the script does not change MAXSLP']);
    },
  );
});

describe('the old Bourne shell', () => {
  const FORMS = [
    'f() echo hi',
    'x=`echo "a`',
    "x=`echo \\$a 'b`",
    'case $x {\na) b;;\n}',
    'ls ^ while read a\ndo b; done',
    'select() { a; }',
    'case `uname -s` {\na) b;;\n}',
    'case "$1 $2" {\na) b;;\n}',
    'ls ^ ( read a )',
  ];

  test.each(FORMS)('%j is not checked, and is no error', (form) => {
    const analysis = alone(`idtune -f MAXSLP 5\n${form}`);
    expect([verdictOf(analysis).tone, messagesOf(analysis)]).toEqual([
      'unsure',
      [expect.stringContaining('old Bourne shell')],
    ]);
  });

  test.each(FORMS)('%j is an error in a script for bash', (form) => {
    expect(verdictOf(alone(`#!/bin/bash\n${form}`)).errors).toBe(1);
  });

  test.each(['# in this case we {', 'echo "case x {"', 'echo in this case we {'])('%j is no such form', (line) => {
    expect(alone(`idtune -f MAXSLP 5\n${line}\nfi`).findings.map(brief)).toEqual(['3 error invalid-script']);
  });

  test('a real fault after such a form is still an error', () => {
    expect(alone('f() echo hi\nif a; then idtune -f MAXSLP 50').findings.map(brief)).toEqual([
      '1 information unchecked-call',
      '2 error invalid-script',
      '2 error out-of-range',
    ]);
  });
});

test.each([
  ['trap "exit 0" 0', 'unsure'],
  ['tidy() { rm -f x; leave; }\nleave() { exit 0; }\ntrap tidy EXIT', 'unsure'],
  ['tidy() { rm -f x; }\ntrap tidy 0', 'clean'],
  ['trap "exit 0" 2', 'clean'],
])('after %j, a script that may give up is %s', (trap, tone) => {
  expect(verdictOf(run('unixware7', `${trap}\ntest -f x && exit 1\nidtune -f BUFS 60`)).tone).toBe(tone);
});

test.each([
  ['$(cat notes)', 'unsure'],
  ['$NOTES', 'unsure'],
  ['$PKGINST on `date`', 'clean'],
])('a comment that is appended with %s is %s', (text, tone) => {
  expect(verdictOf(run('unixware7', `echo "* ${text}" >> ${STUNE}`)).tone).toBe(tone);
});

test.each(['idtune -d -f NOSUCH', 'idtune -f NOSUCH $1'])('%s needs a name that is defined', (call) => {
  expect(run('unixware7', call).findings.map(brief)).toContain('1 error unknown-parameter');
});

test('with no system declared, a call must have a known outcome on each that fits', () => {
  const toneOf = (value, dialect) => verdictOf(alone(`idtune -m SHMMAX ${value}`, { dialect })).tone;
  expect([toneOf('0x100000'), toneOf('0x100000', 'unixware7'), toneOf('1048576')]).toEqual([
    'unsure',
    'clean',
    'clean',
  ]);
});
