import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CATALOGS } from '../../src/catalog';
import { difference } from '../../src/features/diff/diff';
import { gapsIn } from '../../src/analysis/gaps';
import { idtuneScript } from '../../src/features/diff/idtune';
import { hoverAt } from '../../src/features/hover/hover';
import { analyse } from '../../src/analysis/analyse';
import { runs } from '../properties/arbitraries';
import { loadScript } from '../support/scripts';
import { analysed, brief } from '../support/snippets';

const scriptAnalysed = (text, options) => analyse(loadScript(`${text}\n`, { whatIf: false, ...options }));
const findingsOf = (text, options) =>
  scriptAnalysed(text, options).findings.map((finding) => `${finding.path ? 'stune:' : ''}${brief(finding)}`);
const inForce = ({ tuning }) =>
  Object.fromEntries(tuning.settingsInForce.map(({ name, value }) => [name, Number(value)]));

test.each([
  '/etc/conf/bin/idtune -f MAXSLP 50',
  './idtune -fc MAXSLP "50" # quicker',
  "${BIN}/idtune -f 'MAXSLP' 50 >/dev/null 2>&1",
  '"$ROOT"/etc/conf/bin/idtune MAXSLP 2>/dev/null 50',
  'ROOT=/ /bin/sh /etc/conf/bin/idtune -f MAXSLP 50',
  'echo y | idtune MAXSLP 50 | tee log',
  'tune() { [ -f x -a ! -d y -o \\( -z "" \\) ] && idtune -f MAXSLP 50; }',
  'for i do x=`a` y=`idtune -f MAXSLP 50`; done',
  'if idtune -m MAXSLP 50; then :; fi',
  'echo é😀; idtune -f MAXSLP 50',
  'p=${p:-`basename $d`}; if (true) then idtune -f MAXSLP 50; fi',
  'x=`echo \\$a; idtune -f MAXSLP 50`',
  'B=$ROOT/etc/conf/bin; T="$B/idtune -f"; export N=MAXSLP; $T $N 50',
  'S=/etc/conf/cf.d/stune; echo "MAXSLP\\t50" >> $S',
  'cd /etc/conf/cf.d; { echo "* ours"; echo MAXSLP 50; } >> stune',
  "printf '%s\\t%d\\n' MAXSLP 50 | tee -a /etc/conf/cf.d/stune",
  'f() { idtune -f MAXSLP 50; f; }; f; f',
])('a faulty value is found where it stands in %s', (line) => {
  const start = line.lastIndexOf('50');
  expect(scriptAnalysed(line).findings).toMatchObject([
    { code: 'out-of-range', span: { line: 0, start, end: start + 2 }, fixes: [] },
  ]);
});

test("a variable's faulty value is reported where it is used", () => {
  expect(scriptAnalysed('WAIT=50\nidtune -f MAXSLP $WAIT').findings).toMatchObject([
    { code: 'out-of-range', span: { line: 1, start: 17, end: 22 } },
  ]);
});

test.each([
  'idtune -g MAXSLP',
  'systune ncargs',
  '# idtune MAXSLP 99',
  'echo "run idtune MAXSLP 99 yourself"',
  'cat <<!\nidtune MAXSLP 99\n!',
  './configure CC=gcc DEBUG=1 --prefix=/usr',
])('%j is no call, and the script is not called clean', (line) => {
  const analysis = scriptAnalysed(line);
  expect(analysis.findings.map(({ message }) => message)).toEqual([expect.stringContaining('no tuning call')]);
  expect(gapsIn(analysis)).toHaveLength(1);
});

test.each([
  'idtune -f MAXSLP "$1"',
  'N=5; N=6; idtune -f MAXSLP $N',
  'idtune -f $NAME 5',
  'idtune $FLAGS MAXSLP 5',
  'idtune -f MAXSLP `expr 2 + 3`',
  '$IDTUNE -f MAXSLP 50',
  'sh -c "idtune -f MAXSLP 50"',
  'echo "MAXSLP 50" > /etc/conf/cf.d/stune',
  'cd /etc/conf/cf.d; ./configure SEMMSL=$N',
  'echo "nproc 400" | systune -i',
])('%s gets one note that it was not checked', (line) => {
  const analysis = scriptAnalysed(line);
  expect(analysis.findings.map(brief)).toEqual(['1 information unchecked-call']);
  expect(gapsIn(analysis).map(({ what }) => what)).toContain('1 command');
});

test.each([
  ['echo a\nif x; then\n  if y; then z; fi', 2, 'the "fi" that closes this is missing'],
  ['echo a\necho b\necho "c', 3, 'this double quote is never closed'],
  ['echo a\nfi', 2, '"fi" is out of place'],
  ['echo a\nx=`if b`', 2, '"then" is missing'],
  ['cat <<END\ntext', 1, 'this here-document is never closed'],
  ['rm (a', 1, '"(" is out of place'],
  ['if a\n; then b; fi', 2, '";" is out of place'],
  ['echo ${ a', 1, 'never closed'],
  [`${'( '.repeat(3000)}a${' )'.repeat(3000)}`, 1, 'more than 256 levels'],
])('a script that does not parse gets one error with its line and its cause (%#)', (text, line, cause) => {
  expect(findingsOf(text)).toEqual([`${line} error invalid-script`]);
  expect(scriptAnalysed(text).findings[0].message).toContain(cause);
});

test('the calls on both sides of a fault are still checked', () => {
  expect(findingsOf('idtune -f MAXSLP 50\nexit 1\ndo echo x\nidtune -f IO_WEIGHT 999')).toEqual([
    '1 error out-of-range',
    '3 error invalid-script',
    '4 error out-of-range',
  ]);
});

test.each(['\r\n', '\r'])('a script whose lines end in %j is an error, and is still checked', (ending) => {
  expect(findingsOf(['if a; then', 'idtune -f MAXSLP 50', 'fi', ''].join(ending))).toEqual([
    '1 error invalid-script',
    '2 error out-of-range',
  ]);
});

describe('order and branches', () => {
  const PSE = 'idtune -f SEGKMEM_PSE_BYTES 0x2800000';
  const [SMALL, LARGE] = ['idtune -f SEGKMEM_BYTES 0x2000000', 'idtune -f SEGKMEM_BYTES 0x4000000'];

  test.each([
    [`${LARGE}\n${PSE}\n${SMALL}`, ['2 warning pse-exceeds-kmem']],
    [`${SMALL}\n${PSE}\n${LARGE}`, []],
    [`if a; then\n${PSE}\nfi`, ['2 warning pse-exceeds-kmem']],
    [`if a; then ${SMALL}; else ${LARGE}; fi\n${PSE}`, []],
    [`${LARGE}\na && ${SMALL}\n${PSE}`, []],
    [`case $1 in a) ${LARGE};; b) ${PSE};; esac`, []],
    [`if a; then ${SMALL}; else ${SMALL}; fi\n${PSE}`, ['2 warning pse-exceeds-kmem']],
    [`idtune -f SEGKMEM_BYTES $1\n${PSE}`, ['1 information unchecked-call']],
    [
      'case $1 in\na) idtune -f MAXSLP 50;;\n*) idtune -f MAXSLP 60;;\nesac',
      ['2 error out-of-range', '3 error out-of-range'],
    ],
    [`f() { ${SMALL}; }\n${LARGE}\nf\n${PSE}`, ['4 warning pse-exceeds-kmem']],
    [`f() { ${SMALL}; }\n${LARGE}\n${PSE}`, []],
    [`${LARGE}\n${PSE}\nexit 0\n${SMALL}`, []],
    [`${LARGE}\na && exit 0\n${SMALL}\n${PSE}`, ['4 warning pse-exceeds-kmem']],
    [`f() { ${SMALL}; ${PSE}; }\ncase $1 in a) f;; b) idtune -f MAXSLP 5;; esac`, ['1 warning pse-exceeds-kmem']],
    ['idtune -f MAXSLP 50\nidtune -f MAXSLP 5', ['1 error out-of-range']],
    ['cd /etc/conf/cf.d && ./configure SEMMAP=5 SEMMSL=200', ['1 warning out-of-range', '1 warning out-of-range']],
    ['# tunelens: ignore out-of-range\n\nidtune -f \\\n  IO_WEIGHT 2\nidtune -f MAXSLP 50', ['5 error out-of-range']],
    ['# tunelens: ignore out-of-range\nidtune -f \\\n  MAXSLP 50', []],
  ])('%j', (text, findings) => {
    expect(findingsOf(text, { memory: '1G' })).toEqual(findings);
  });

  test.each([
    `if a; then ${SMALL}; else ${LARGE}; fi`,
    `${SMALL}; a && exit 0; ${LARGE}`,
    `f() { ${SMALL}; }; trap f 0; ${LARGE}`,
  ])('what %j leaves open is owned up to', (text) => {
    expect(gapsIn(scriptAnalysed(text))).toMatchObject([{ what: 'the constraints on SEGKMEM_BYTES' }]);
  });
});

test.each([
  ['unixware7', 'idtune may refuse this call'],
  ['openserver5', 'has no effect'],
])('on %s, a faulty value that is replaced does not fail the build', (dialect, outcome) => {
  const options = { dialect, stune: '', beside: { 'cf.d/mtune': 'ACME 8 1 64\n' } };
  const [{ message }] = scriptAnalysed('idtune -f ACME 99\nidtune -f ACME 9', options).findings;
  expect(message).toContain(outcome);
  expect(message).not.toContain('will fail');
});

test.each([
  ['idtune -f MAXUP 20000 -max 20000\nidtune -f MAXUP 18000', []],
  ['idtune -m MAXUP 15 -max 20000\nidtune -f MAXUP 18000', []],
  ['idtune -f MAXUP 5 -min 1', []],
  ['idtune -f MAXUP 300 -min 20 -max 200', ['1 error out-of-range']],
  ['idtune -f MAXUP 20000 -max $1', ['1 information unchecked-call']],
])("OpenServer 5's idtune moves the limits in %j", (text, findings) => {
  expect(findingsOf(text)).toEqual(findings);
});

describe('on top of a stune', () => {
  test('a floor only raises, and -d restores the default', () => {
    const script = 'idtune -m MAXSLP 12\nidtune -m NPROC 1200\nidtune -m NPROC 1000\nidtune -fd IO_WEIGHT';
    const analysis = scriptAnalysed(script, { stune: 'MAXSLP 15\nNPROC 900\nIO_WEIGHT 9\n' });
    expect([inForce(analysis), analysis.findings]).toEqual([{ MAXSLP: 15, NPROC: 1200 }, []]);
  });

  test('a conflict with one of its lines is reported on the call', () => {
    const stune = '* a\nSEGKMEM_BYTES 0x4000000\nSEGKMEM_PSE_BYTES 0x2800000\n';
    expect(scriptAnalysed(':\nidtune -f SEGKMEM_BYTES 0x2000000', { stune }).findings).toMatchObject([
      {
        code: 'pse-exceeds-kmem',
        path: undefined,
        span: { line: 1 },
        related: [{ path: '/t/cf.d/stune', span: { line: 2 } }],
      },
    ]);
  });

  test('its own faults still fail the build, unless the script mends them', () => {
    const stune = 'MAXSLP 50\nIO_WEIGHT 2 # a\nCPU_WEIGHT 9999999\n';
    expect(findingsOf('idtune -f CPU_WEIGHT 2', { stune })).toEqual([
      'stune:1 error out-of-range',
      'stune:2 error trailing-comment',
    ]);
  });

  test.each([
    ['echo MAXSLP 5 >> $S', ['MAXSLP'], []],
    ['echo NPROC 900 >> $S; echo NPROC 900 >> $S', ['NPROC'], []],
    ['grep MAXSLP $S || echo MAXSLP 5 >> $S', [], ['MAXSLP']],
    ['grep -v MAXSLP $S > new; mv new $S; echo MAXSLP 5 >> $S', [], ['MAXSLP']],
    ['idtune -f -d MAXSLP; echo MAXSLP 5 >> $S', [], []],
    ['idtune -f IO_WEIGHT 5; echo IO_WEIGHT 6 >> $S', ['IO_WEIGHT'], []],
    ['a && idtune -f NPROC 900; echo NPROC 900 >> $S', [], ['NPROC']],
    ['for i in a b; do echo NPROC 900 >> $S; done', [], ['NPROC']],
    ['until echo NPROC 900 >> $S; a; do :; done', [], ['NPROC']],
  ])('%j adds a second line for %j', (text, repeats, uncertain) => {
    const { script } = loadScript(`S=/etc/conf/cf.d/stune; ${text}`, { stune: 'MAXSLP 15\n' });
    expect([script.repeats.map((name) => name.text), script.uncertain]).toEqual([repeats, uncertain]);
    expect(script.unchecked.some(({ reason }) => reason.includes('second line'))).toBe(uncertain.length > 0);
  });

  test('a second line for a name fails the build', () => {
    expect(findingsOf('echo MAXSLP 5 >> /etc/conf/cf.d/stune', { stune: 'MAXSLP 15\n' })).toEqual([
      '1 error duplicate-parameter',
    ]);
  });

  test('diff does not state a value that an early exit may keep from being set', () => {
    const [stune, text] = ['MAXSLP 15\n', 'idtune -f MAXSLP 5\na && exit 0\nidtune -f MAXSLP 6'];
    expect(difference(analysed(stune), scriptAnalysed(text, { stune }))).toMatchObject({
      settings: [],
      uncertain: ['MAXSLP'],
    });
  });

  test('its tree and its machine count', () => {
    const options = { stune: '* tunelens: memory=64M\n', beside: { 'mtune.d/acme': 'ACME_BUFS 8 1 64\n' } };
    expect(findingsOf('idtune -f ACME_BUFS 99', options)).toEqual(['1 error out-of-range']);
    expect(loadScript('', options).machine.memoryBytes).toBe(64 * 2 ** 20);
  });
});

test("a driver's Mtune beside its installer adds to the catalog", () => {
  expect(findingsOf('idtune -f ACME_BUFS 99\nidtune -f MAXSLP 5', { beside: { Mtune: 'ACME_BUFS 8 1 64\n' } })).toEqual(
    ['1 error out-of-range'],
  );
});

test.each([
  ['idtune -f NPROC 300', ['unixware7', 'openserver5', 'svr4']],
  ['idtune -f NPROC 300\nidbuild -B', ['unixware7']],
  ['idtune -f NPROC 300\n./link_unix -y', ['openserver5']],
  ['./configure NPROC=300', ['openserver5']],
  ['idtune -f SFNOLIM 1024\n./link_unix -y', ['unixware7']],
  ['./configure SFNOLIM=1024 NPROC=300', ['unixware7']],
  ['idtune -f NPROC 300 -max 400', ['openserver5']],
  ['systune -b nproc 300', ['irix']],
])('the commands of %j point to %j', (text, systems) => {
  expect(loadScript(text).candidates.map(({ id }) => id)).toEqual(systems);
});

test('hover finds each call of a line', () => {
  const analysis = scriptAnalysed('./configure SEMMAP=20 SEMMSL=30');
  const nameAt = (character) => hoverAt(analysis, { line: 0, character })?.span.start;
  expect([3, 14, 24].map(nameAt)).toEqual([undefined, 12, 22]);
});

test.each(['unixware7', 'openserver5', 'svr4', 'coherent'])(
  'what diff writes for %s turns the old settings into the new',
  (dialect) => {
    const names = fc.constantFrom('NPROC', 'MAXUP', 'SHMMAX', 'SEMMNI', 'NBUF', 'MAXSLP', 'ACME_BUFS', 'NODE');
    const values = fc.oneof(
      fc.integer({ min: 1, max: 9999 }).map(String),
      fc.constantFrom('0x100', '010', '"it\'s"', '$HOME', '`x`'),
    );
    const stunes = fc.dictionary(names, values).map((settings) =>
      Object.entries(settings)
        .map((pair) => `${pair.join(' ')}\n`)
        .join(''),
    );
    const settingsOf = ({ settings }) =>
      Object.fromEntries(
        settings
          .filter(({ record }) => !record.standing)
          .map(({ name, record: { value } }) => [name, value.integer ?? value.text]),
      );
    const property = fc.property(stunes, stunes, (oldText, newText) => {
      const [before, after] = [analysed(oldText, { dialect }), analysed(newText, { dialect })];
      const script = idtuneScript(difference(before, after).settings, CATALOGS[dialect].idtune, after);
      const applied = loadScript(script, { stune: oldText, dialect });
      expect(applied.script.fault).toBeUndefined();
      expect(applied.script.unchecked.filter(({ reason }) => !reason.includes('hexadecimal'))).toEqual([]);
      expect(settingsOf(applied)).toEqual(settingsOf(after.subject));
    });
    fc.assert(property, runs(60));
  },
);
