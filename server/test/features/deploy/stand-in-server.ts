// A server of stand-in tools under a scratch root, and a folder for it with a change to deploy.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { folder } from '../../support/folder';
import { installed } from '../../support/installed';

/**
 * It has the faults of the real ones: a hexadecimal value changes nothing, and a refusal may exit with 0.
 * It replaces stune with a new file, so the owner, the mode and any link are the script's to keep.
 */
const idtune = (stune, canReset) => `#!/bin/sh
stune=$DEPLOY_ROOT/${stune} force= reset=
while :; do case $1 in -f) force=1 ;; ${canReset ? '-d) reset=1 ;;' : ''} -*) exit 1 ;; *) break ;; esac; shift; done
[ "$force" ] || exit 1
case $2 in 0x*) exit 0 ;; esac
case $FAULT in "refuses $1") exit 1 ;; "ignores $1") echo "out of range"; exit 0 ;; "empties $1") : >"$stune" ;; esac
{
  while IFS= read -r line; do case $line in "$1 "* | "$1	"*) ;; *) printf '%s\\n' "$line" ;; esac; done <"$stune"
  [ "$reset" ] || printf '%s\\t%s\\n' "$1" "$2"
} >"$stune.tmp"
/bin/mv "$stune.tmp" "$stune"
`;

const build = (stune, guard) => `#!/bin/sh
${guard} || exit 1
[ "$FAULT" != build ] && /bin/cat "$DEPLOY_ROOT/${stune}" >"$DEPLOY_ROOT/kernel"
`;

const CF_D = 'etc/conf/cf.d/stune';
export const SYSTEMS = {
  unixware7: { stune: CF_D, builder: 'bin/idbuild', guard: '[ "$1" = -B ]', canReset: true },
  openserver5: { stune: CF_D, builder: 'cf.d/link_unix', guard: '[ "$1" = -y -a -f link_unix ]' },
  svr4: { stune: CF_D, builder: 'bin/idbuild', guard: '[ $# = 0 ]' },
  coherent: { stune: 'etc/conf/stune', builder: 'bin/idmkcoh', guard: '[ -d bin ]' },
};

const ROOT = 'a root';
const bytes = (text) => Buffer.from(text, 'latin1');

/** Puts the system's tools and its stune under `scratch`. With `stune` undefined, the server has none. */
export function standInServer(scratch, dialect, stune) {
  const { write, path } = scratch;
  const system = SYSTEMS[dialect];
  const install = (name, text) => (write(name, text), chmodSync(path(name), 0o755));
  install(`${ROOT}/etc/conf/bin/idtune`, idtune(system.stune, system.canReset));
  install(`${ROOT}/etc/conf/${system.builder}`, build(system.stune, system.guard));
  install('bin/uname', '#!/bin/sh\necho "${HOST-web01}"\n');
  write(`${ROOT}/etc/conf/cf.d/mdevice`, '');
  const live = path(`${ROOT}/${system.stune}`);
  if (stune !== undefined) {
    write(`${ROOT}/${system.stune}`, bytes(stune));
    chmodSync(live, 0o640);
  }
  const textOf = (file) => (existsSync(file) ? readFileSync(file, 'latin1') : undefined);
  return {
    ...scratch,
    live,
    install,
    root: path(ROOT),
    builder: `${ROOT}/etc/conf/${system.builder}`,
    stune: () => textOf(live),
    /** The stune that the last kernel was built from. */
    kernel: () => textOf(path(`${ROOT}/kernel`)),
    /** Every file under /etc, with its identity, owner, mode and bytes. */
    state: () =>
      readdirSync(path(`${ROOT}/etc`), { recursive: true })
        .sort()
        .map((name) => {
          const file = path(`${ROOT}/etc/${name}`);
          const stats = lstatSync(file);
          const content = stats.isSymbolicLink() ? readlinkSync(file) : stats.isFile() && textOf(file);
          return [name, stats.ino, stats.uid, stats.gid, stats.mode, content];
        }),
    sh: (args = [], { shell = 'sh', script = 'change.sh', ...env } = {}) =>
      spawnSync(installed(shell), [script, ...args], {
        cwd: scratch.root,
        env: { PATH: `${path('bin')}:${process.env.PATH}`, DEPLOY_ROOT: path(ROOT), ...env },
        encoding: 'latin1',
        timeout: 20_000,
      }),
  };
}

export const BEFORE = '* Z\xfcrich \\t $x\nMAXUP 50\n\nSHMSEG\t8\r\nACME 9';
const AFTER = '* Z\xfcrich \\t $x\nMAXUP 0x37\n\nSHMSEG\t8\r\nNEW_ONE 12\n';
const ROWS = [
  ['MAXUP', 40, 30, 60],
  ['SHMSEG', 6, 6, 15],
  ['ACME', 8, 1, 64],
  ['NEW_ONE', 8, 1, 64],
];

/** A server whose stune is `before`, and the script that makes it `after`. */
export function deployment({ dialect = 'unixware7', before = BEFORE, after = AFTER, more = '', flags = [] } = {}) {
  const rows = ROWS.map(([name, value, min, max]) =>
    dialect === 'coherent' ? `${name} ${min} ${value} ${max}\n` : `${name} ${value} ${min} ${max}\n`,
  );
  const scratch = folder({
    'web01/tunelens.json': JSON.stringify({ dialect, memory: '256M', server: { name: 'web01' } }),
    'web01/mtune': rows.join('') + more,
    'web01/.stune.imported': bytes(before ?? ''),
    'web01/stune': bytes(after),
  });
  const plan = scratch.run(['deploy', 'web01', ...flags]);
  scratch.write('change.sh', plan.stdout);
  return { ...standInServer(scratch, dialect, before ?? undefined), plan };
}

export const settingsIn = (text) => text.match(/^\w.*?(?=\r?$)/gm)?.map((line) => line.replace(/\s+/, ' '));
