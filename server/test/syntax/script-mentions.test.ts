import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findCalls } from '../../src/syntax/script/calls';
import { mayTune } from '../../src/syntax/script/may-tune';
import { runs } from '../properties/arbitraries';

const read = (text) => findCalls(`${text}\n`, (name) => name === 'MAXSLP');
const BAD = 'idtune -f MAXSLP 50';
const STUNE = '/etc/conf/cf.d/stune';

const FAULTY = [
  BAD,
  `/etc/conf/bin/${BAD} >/dev/null`,
  'systune -b MAXSLP 50',
  './configure MAXSLP=50',
  `echo "MAXSLP 50" >> ${STUNE}`,
  `printf 'MAXSLP\\t50\\n' >> $STUNE`,
  `echo MAXSLP 50 | tee -a ${STUNE}`,
  `{ echo MAXSLP 50; cat extra; } >> ${STUNE}`,
  `F=${STUNE}\nG=$F\ned - $G < edits`,
  `sed -i s/5/50/ ${STUNE}`,
  'cp stune /etc/conf/cf.d',
  'cp /saved/cf.d/stune /etc/conf/cf.d',
  'cd /etc/conf/cf.d; cp /saved/cf.d/stune .',
  'alias t=/etc/conf/bin/idtune\nt -f MAXSLP 50',
  'TOOL=/etc/conf/bin/idtune sh ./next',
  `awk -v f=${STUNE} 'BEGIN { print "MAXSLP 50" >> f }'`,
  `awk 'END{print"MAXSLP",50>>"${STUNE}"}' /dev/null`,
  `awk 'END { print "MAXSLP 50" >> FILENAME }' ${STUNE}`,
  `for t in /etc/conf/bin/idtune; do $t -f MAXSLP 50; done`,
  'T=`which idtune`\n${T} -f MAXSLP 50',
  'T=$(command -v idtune)\n$T -f MAXSLP 50',
  'idtune\u00a0-f MAXSLP 50',
  'idtune \u2013f MAXSLP 50',
];

const single = (code) => `'${code.replaceAll("'", "'\\''")}'`;
const double = (code) => `"${code.replace(/[$`"\\]/g, '\\$&')}"`;

/** Each may run the code that it is given. `id` keeps the names of nested forms apart. */
const FORMS = [
  (code) => `{ ${code}\n} 2>&1`,
  (code) => `( ${code}\n) &`,
  (code) => `if a; then :; elif b; then\n${code}\nfi`,
  (code) => `if ${code}\nthen :; fi`,
  (code) => `case $1 in a) exit 0;; *) ${code}\n;; esac`,
  (code) => `while read x; do ${code}\ndone < list`,
  (code) => `a || { ${code}\n}`,
  (code) => `a | { ${code}\n} | b`,
  (code) => `(exit 0)\n${code}`,
  (code) => `echo "$( ${code}\n)"`,
  (code) => `[ -n "\${x:-$( ${code}\n)}" ]`,
  (code) => `x=\`${code.replace(/[$`\\]/g, '\\$&')}\n\``,
  (code, id) => `cat <<E${id}\n$( ${code}\n)\nE${id}`,
  (code, id) => `f${id}() { ${code}\n}\nf${id}`,
  (code, id) => `f${id}() { ${code}\n}\ntrap f${id} 0\nexit 0`,
  (code) => `asroot ${double(code)}`,
  (code) => `sh -c ${single(code)}`,
  (code) => `eval ${single(code)}`,
  (code) => `trap ${single(code)} 0`,
  (code, id) => `sh <<'E${id}'\n${code}\nE${id}`,
  (code, id) => `cat <<'E${id}' | sh\n${code}\nE${id}`,
  (code, id) => `cat > later <<'E${id}'\n${code}\nE${id}`,
  (code) => `echo ${single(code)} >> /etc/rc2.d/S99tune`,
  (code) => `echo ${double(code)} | at now`,
  (code) => `echo ${double(code)} ^ sh`,
  (code) => `(exec > later; echo ${single(code)})`,
  (code) => `exec 3> later; echo ${single(code)} >&3`,
  (code) => `eval "$(echo ${single(code)})"`,
  (code, id) => `C${id}=${single(code)}\nsh -c "$C${id}"`,
  (code, id) => `export C${id}=${single(code)}\nsh -c 'eval "$C${id}"'`,
  (code, id) => `say${id}() { echo "$1"; }\nsay${id} ${single(code)} > later`,
  (code, id) => `say${id}() { echo ${single(code)}; }\nsay${id}\nsay${id} | sh`,
  (code, id) => `run${id}() { echo "$1"; eval "$1"; }\nrun${id} ${single(code)}`,
  (code) => `awk ${single(`BEGIN { system(${double(code)}) }`)} ${STUNE}.bak`,
  (code) => `echo '#' $# a#b; ${code}`,
  (code) => `do echo x\n${code}`,
  (code) => `printf ${single(`cd /\\n${code}\\n`)} | sh`,
];

const isAccountedFor = ({ calls, unchecked }) =>
  unchecked.length > 0 || calls.some(({ value }) => value?.text === '50');

test.each(FAULTY)('%j is checked or owned up to', (text) => {
  expect(isAccountedFor(read(text))).toBe(true);
});

test('a faulty call is checked or owned up to, whatever forms it is wrapped in', () => {
  const scripts = fc
    .tuple(fc.constantFrom(...FAULTY), fc.array(fc.constantFrom(...FORMS), { maxLength: 4 }))
    .map(([call, forms]) => forms.reduce((code, wrap, id) => wrap(code, id), call));
  const property = fc.property(scripts, (text) => {
    const found = read(text);
    expect([isAccountedFor(found), found.hasCalls, mayTune(text)]).toEqual([true, true, true]);
  });
  fc.assert(property, runs(1000));
});

test.each([
  `# ${BAD}`,
  `ls # ${BAD}`,
  `x=$(\n# ${BAD}\nls\n)`,
  `echo "run ${BAD} yourself" >&2`,
  `echo "idtune failed" | tee -a $LOG`,
  `cat <<! | more\n${BAD}\n!`,
  `: <<'!'\n${BAD}\n!`,
  `die() { echo "$*" >&2; exit 1; }\nfail() { die "$1"; }\nfail "idtune failed"`,
  'n=`idtune -g MAXSLP | awk "{ print \\$1 }"`',
  'T=/etc/conf/bin/idtune\n[ -x $T ] && $T -g MAXSLP',
  'IDTUNE=/etc/conf/bin/idtune',
  'export IDTUNE=/etc/conf/bin/idtune\n$IDTUNE -g MAXSLP',
  'DO_IDTUNE=yes\nask $DO_IDTUNE',
  'systune ncargs',
  'command -v idtune >/dev/null || exit 1',
  'cd /etc/conf/cf.d && ./configure -y $NAME',
  `n=\`grep ARG_MAX ${STUNE} 2>/dev/null\`\n$SHELL $srcdir/configure`,
  `S=${STUNE}\ncp $S $S.bak\ncp $S /tmp\nwhile read a b; do :; done < $S`,
  `[[ -f ${STUNE} ]] && sed -n /MAXSLP/p ${STUNE}`,
  'ask "Do you want to configure the card?"; cd /etc/conf/cf.d',
  './configure CC=gcc DEBUG=1 --prefix=/usr',
  `exit 0\n${BAD}\nasroot "${BAD}"`,
])('%j tunes nothing', (text) => {
  expect(read(text)).toMatchObject({ calls: [], unchecked: [], hasCalls: false, fault: undefined });
});

test.each([
  ['idtune\u00a0-f MAXSLP 50', 'a no-break space'],
  ['idtune -f MAXSLP\u00a050', 'a no-break space'],
  ['idtune \u2013f MAXSLP 50', 'a typographic dash'],
  ['. ./lib.sh', 'the commands in ./lib.sh'],
  [`S=${STUNE}; sort -o $S $S`, 'with $S'],
  ['$IDTUNE -f MAXSLP 50', 'with $IDTUNE'],
  ['f() { idtune -f MAXSLP $1; }; f 5', 'the value for MAXSLP'],
  ['N=50; . ./conf >/dev/null\nidtune -f MAXSLP $N', 'the value for MAXSLP'],
  ['N=50; read N; idtune -f MAXSLP $N', 'the value for MAXSLP'],
  ['N=50; ask() { read $1; }; ask N; idtune -f MAXSLP $N', 'the value for MAXSLP'],
  ['N=50; ask() { v=$2; read $v; }; ask "How long?" N; idtune -f MAXSLP $N', 'the value for MAXSLP'],
  ['N=50; ask() { read $1; }; ask $1; idtune -f MAXSLP $N', 'the value for MAXSLP'],
  ["N=50; ask() { eval 'read $1'; }; ask N; idtune -f MAXSLP $N", 'the value for MAXSLP'],
  ['N=50; put() { export $1=5; }; put N; idtune -f MAXSLP $N', 'the value for MAXSLP'],
  ['N=50; export "N=5"; idtune -f MAXSLP $N', 'the value for MAXSLP'],
  ['cd /etc/conf/cf.d; ./configure -f', 'may ask what to change'],
  ['cd /etc/conf/cf.d; ./configure -z MAXSLP=5', 'these options'],
  ['systune -z nproc 400', 'these options'],
  ['idtune -f', 'these options'],
  [`echo "* ours\\c" >> ${STUNE}`, 'a backslash'],
  [`echo * ours >> ${STUNE}`, 'outside quotes'],
  ['N=50; : $((N -= 40)); idtune -f MAXSLP $N', 'the value for MAXSLP'],
  ['idtune -f MAXUP 200 -max $1', 'the new limit'],
  [`echo "never closed\n${BAD}`, 'with idtune'],
  ['D=/etc/conf/cf.d; cd $1; ./configure $ARGS', 'with configure'],
  ['systune $ARGS', 'the name'],
  [`echo "MAXSLP 5 6" >> ${STUNE}`, 'one name and one value'],
  ['echo "MAXSLP 50" >> /tmp/stune', 'with stune'],
  [
    `${Array.from({ length: 30 }, (_, n) => `f${n}() { f${n + 1}; f${n + 1}; }`).join('\n')}\nf0; ${BAD}`,
    'the limit of',
  ],
])('the note on %j names %s', (text, cause) => {
  expect(read(text).unchecked.at(-1).reason).toContain(cause);
});

test.each([
  'ed - /etc/conf/cf.d/mtune < edits',
  'echo "MAXSLP 5 0 90" >> /etc/conf/mtune.d/mem',
  'cd /etc/conf/cf.d; sed s/20/90/ mtune > new && mv new mtune',
  'D=/etc/conf/mtune.d\nF=$D/acme\ncp Mtune $F',
  'cp /saved/mtune.d/mem /etc/conf/mtune.d',
])('%j gets a note, but is no call', (text) => {
  expect(read(`${text}\n${BAD}`).unchecked.map(({ reason }) => reason)).toEqual([
    expect.stringContaining('may change mtune'),
  ]);
  expect(read(text)).toMatchObject({ unchecked: [{}], hasCalls: false });
});

test.each([
  'grep MAXSLP /etc/conf/mtune.d/* > /dev/null',
  'M=/etc/conf/cf.d/mtune\n[ -f $M ] && cp $M $M.bak',
  'cp /etc/conf/mtune.d/mem /tmp',
  'echo "Raise the limit in mtune first."',
  'cc -mtune=i586 -c space.c',
  'ed - mtune.old < edits',
])('%j leaves mtune alone', (text) => {
  expect(read(`${text}\n${BAD}`).unchecked).toEqual([]);
});

test.each(['./configure --prefix=/usr', '# see idtune\nls', `n=\`grep ARG_MAX ${STUNE}\``])(
  'an editor need not parse %j',
  (text) => {
    expect(mayTune(text)).toBe(false);
  },
);
