// Runs each script under sh, in a scratch folder that stands for /etc/conf, against stand-ins for the system's tools.
import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { difference } from '../../../src/features/diff/diff';
import { idtuneScript } from '../../../src/features/diff/idtune';
import { folder } from '../../support/folder';
import { analysed } from '../../support/snippets';

/** Asking a question is a failure here, as nobody would answer it. */
const idtune = ({ canReset, limitColumns, directory }) => `#!/bin/sh
fail() { echo "idtune: $1" >&2; exit 1; }
dir=${directory}
force= reset=
while :; do
  case $1 in
    -f) force=1 ;;
    -d) ${canReset ? 'reset=1' : 'fail "no such option"'} ;;
    -*) fail "no such option" ;;
    *) break ;;
  esac
  shift
done
[ "$force" ] || fail "asked a question"
name=$1 value=$2
row=$(awk -v name="$name" '$1 == name' "$dir/mtune")
[ "$row" ] || fail "$name is not defined"
set -- $row
${limitColumns ? `[ "$reset" ] || [ $# -lt 4 ] || [ $(($value >= $${limitColumns[0]} && $value <= $${limitColumns[1]})) = 1 ] || fail "out of range"` : ''}
kept=$(awk -v name="$name" '$1 != name' "$dir/stune")
{ [ -z "$kept" ] || printf '%s\\n' "$kept"; [ "$reset" ] || printf '%s\\t%s\\n' "$name" "$value"; } > "$dir/stune"
`;

const build = (directory, guard = '') => `#!/bin/sh
${guard}
awk 'NR == FNR { known[$1]; next } !($1 in known) && $2 !~ /^"/ { exit 1 }' ${directory}/mtune ${directory}/stune || exit 1
echo built
`;

const CF_D = '"$CONF/cf.d"';
const SYSTEMS = {
  unixware7: {
    'bin/idtune': idtune({ canReset: true, limitColumns: [3, 4], directory: CF_D }),
    'bin/idbuild': build(CF_D),
  },
  openserver5: {
    'bin/idtune': idtune({ directory: CF_D }),
    'cf.d/link_unix': build('.', '[ "$1" = -y ] || exit 1'),
  },
  svr4: { 'bin/idtune': idtune({ limitColumns: [3, 4], directory: CF_D }), 'bin/idbuild': build(CF_D) },
  coherent: { 'bin/idtune': idtune({ limitColumns: [2, 4], directory: '.' }), 'bin/idmkcoh': build('.') },
};

function scriptFor(before, after, options) {
  const [old, target] = [analysed(before, options), analysed(after, options)];
  return idtuneScript(difference(old, target).settings, target.subject.dictionary.catalog.idtune, target);
}

/** `mtune` is the machine's. The script is written with sight of it only if `seesMtune`. */
function deploy(dialect, { before, after, mtune, seesMtune = true }) {
  const at = dialect === 'coherent' ? '' : 'cf.d/';
  const { root, path, read } = folder({ ...SYSTEMS[dialect], [`${at}mtune`]: mtune, [`${at}stune`]: before });
  for (const tool of Object.keys(SYSTEMS[dialect])) chmodSync(path(tool), 0o755);
  chmodSync(path(`${at}stune`), 0o640);
  const script = scriptFor(before, after, { dialect, beside: seesMtune ? { mtune } : {} });
  const { status, stdout } = spawnSync('sh', ['-c', script.replaceAll('/etc/conf', '"$CONF"')], {
    cwd: path('bin'),
    env: { PATH: process.env.PATH, CONF: root },
    encoding: 'utf8',
  });
  expect(statSync(path(`${at}stune`)).mode & 0o777).toBe(0o640);
  expect(readdirSync(dirname(path(`${at}stune`))).filter((name) => name.startsWith('stune.'))).toEqual([]);
  const settings = read(`${at}stune`).replaceAll('\t', ' ').split('\n').filter(Boolean).sort();
  return { built: status === 0 && stdout === 'built\n', settings };
}

describe.each(Object.keys(SYSTEMS))('on %s', (dialect) => {
  const row = (name, value, min, max) =>
    dialect === 'coherent' ? `${name} ${min} ${value} ${max}\n` : `${name} ${value} ${min} ${max}\n`;
  const mtune = row('MAXUP', 40, 30, 60) + row('SHMSEG', 6, 6, 15) + row('ACME', 8, 1, 64) + row('ACME_X', 8, 1, 64);

  test.each([true, false])('a script sets, resets and drops undefined names (mtune in sight: %s)', (seesMtune) => {
    const before = 'GONE 1\nSEMMSL 30\nMAXUP 50\nSHMSEG 8\nACME 9\nACME_X 9\n-x 1\nA.* 1\n';
    expect(deploy(dialect, { before, after: 'ACME_X 9\nSHMSEG 12\n', mtune, seesMtune })).toEqual({
      built: true,
      settings: ['ACME_X 9', 'SHMSEG 12'],
    });
  });

  test('an automatic default is reached although it is under the minimum', () => {
    const result = deploy(dialect, { before: 'AUTO 30\n', after: 'AUTO 0\n', mtune: row('AUTO', 0, 24, 99) });
    expect(result).toEqual({ built: true, settings: dialect === 'openserver5' ? ['AUTO 0'] : [] });
  });
});

test('a change that the machine may refuse is tried before anything is changed', () => {
  const result = deploy('unixware7', {
    before: 'MAXUP 50\n',
    after: 'MAXUP 55\nACME 3\n',
    mtune: 'MAXUP 40 30 60\n',
    seesMtune: false,
  });
  expect(result).toEqual({ built: false, settings: ['MAXUP 50'] });
});

test('a shell passes every value on as it was typed', () => {
  const value = "$(false)`false`'\\n;|&^*";
  expect(deploy('unixware7', { before: '', after: `ROOTFSTYPE ${value}\n`, mtune: 'ROOTFSTYPE vxfs\n' })).toEqual({
    built: true,
    settings: [`ROOTFSTYPE ${value}`],
  });
  const strings = { before: 'NODE "old"\n', after: `NODE "${value}"\n`, mtune: 'MAXUP 40 30 60\n' };
  expect(deploy('openserver5', strings)).toEqual({ built: true, settings: [`NODE "${value}"`] });
});

test('where idtune can do it all, the script is only its calls', () => {
  const beside = { mtune: 'MAXSLP 10 0 20\nNPROC 400 50 9000\n' };
  expect(scriptFor('MAXSLP 5\n', 'NPROC 0x200\n', { dialect: 'unixware7', beside }).split('\n')).toEqual([
    '#!/bin/sh',
    '# For UnixWare 7. This keeps no copy and has no undo; tunelens deploy has both.',
    'set -e',
    '/etc/conf/bin/idtune -f NPROC 512',
    '/etc/conf/bin/idtune -f -d MAXSLP',
    '/etc/conf/bin/idbuild -B',
    '',
  ]);
});
