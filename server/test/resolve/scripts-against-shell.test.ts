// What Tunelens says that a script leaves is held against what dash does with it, on a stand-in for each system's idtune.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../src/analysis/analyse';
import { verdictOf } from '../../src/analysis/verdict';
import { runs } from '../properties/arbitraries';
import { folder } from '../support/folder';
import { loadScript } from '../support/scripts';
import { analysed } from '../support/snippets';
import { scripts } from './generated-scripts';

const DASH = ['/bin/dash', '/usr/bin/dash'].find(existsSync);
const NAMES = ['ACME_BUFS', 'ACME_PORTS', 'ACME_LINES'];
const DEFAULT = 20;
const stunes = fc.constantFrom(
  '',
  '',
  'ACME_BUFS 30\n',
  'ACME_BUFS 30\n',
  'ACME_BUFS 0x30\n',
  'ACME_BUFS 999\n',
  ' ACME_BUFS 30\n',
);

/** Prints the status, the stune and the complaints of each run. */
const DRIVER = `for A in y n; do for B in y n; do for GUESS in $GUESSES; do
  export A B GUESS; printf %s "$BEFORE" > cf.d/stune
  complaints=$(${DASH} script 2>&1 >/dev/null); printf '%s|' $? "$complaints"; cat cf.d/stune; printf '|='
done; done; done`;
/** The statuses with which pkgadd goes on. */
const SUCCESS = ['0', '2', '10', '20'];

function valuesIn({ settings }) {
  const inForce = settings.filter(({ record }) => !record.standing);
  return NAMES.map((name) => Number(inForce.find((setting) => setting.name === name)?.value ?? DEFAULT));
}

function serverOf(dialect) {
  const row = dialect === 'coherent' ? `5 ${DEFAULT} 99` : `${DEFAULT} 5 99`;
  const mtune = NAMES.map((name) => `${name} ${row}\n`).join('');
  const idtune = readFileSync(join(import.meta.dirname, '../support/idtune.sh'), 'utf8');
  const { root, path, write } = folder({ 'bin/idtune': idtune, 'cf.d/mtune': mtune, answer: '77\n' });
  chmodSync(path('bin/idtune'), 0o755);
  const env = {
    ROOT: root,
    PATH: `${path('bin')}:/usr/bin:/bin`,
    SYSTEM: dialect,
    GUESSES: dialect === 'unixware7' ? 'y n' : 'y',
  };
  return {
    options: { dialect, whatIf: false, beside: { 'cf.d/mtune': mtune } },
    successfulRuns(text, stune) {
      write('script', text);
      const { stdout } = spawnSync(DASH, ['-c', DRIVER], {
        cwd: root,
        env: { ...env, BEFORE: stune },
        encoding: 'utf8',
      });
      const all = stdout.split('|=').map((run) => run.split('|'));
      return all.filter(([status]) => SUCCESS.includes(status)).map(([, complaints, left]) => ({ complaints, left }));
    },
  };
}

test.skipIf(!DASH).each(['unixware7', 'openserver5', 'svr4', 'coherent'])(
  'on %s, a script with the all-clear leaves the predicted stune, and that is clean',
  (dialect) => {
    const { options, successfulRuns } = serverOf(dialect);
    const compared = { clean: 0, certainValues: 0 };
    const property = fc.property(scripts, stunes, (text, stune) => {
      const subject = loadScript(text, { stune, ...options });
      const { fault, unchecked, uncertain, guarded, hasCalls } = subject.script;
      expect(fault).toBeUndefined();
      const { tone } = verdictOf(analyse(subject));
      // A script of which Tunelens promises nothing does not count as a run.
      fc.pre(unchecked.length === 0 && hasCalls && (tone === 'clean' || tone === 'unsure'));

      // Even without the all-clear, `diff` states the values that are not uncertain.
      const isStated = (_value, index) => tone === 'clean' || ![...uncertain, ...guarded].includes(NAMES[index]);
      for (const { complaints, left } of successfulRuns(text, stune)) {
        const real = analysed(left, { path: 'cf.d/stune', ...options });
        expect(complaints).toBe('');
        expect(valuesIn(real.subject).filter(isStated)).toEqual(valuesIn(subject).filter(isStated));
        if (tone === 'clean') expect(verdictOf(real).tone).toBe('clean');
      }
      compared[tone === 'clean' ? 'clean' : 'certainValues']++;
    });
    fc.assert(property, runs(60));
    expect(compared.clean).toBeGreaterThan(15);
    expect(compared.certainValues).toBeGreaterThan(5);
  },
);
