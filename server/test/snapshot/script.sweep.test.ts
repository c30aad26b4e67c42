// Runs the real script under real shells. It needs dash, posh, ksh, shellcheck and ps, and fails without them.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folder, ROOT } from '../support/folder';
import { installed } from '../support/installed';
import { ORDERS, projectOf, snapshotOf, toolParts } from './invented-server';

const SCRIPT = join(ROOT, 'server/src/snapshot/snapshot.sh');
const TOOLS = ['uname', 'date', 'memsize', 'hinv', 'psrinfo', 'swap', 'ipcs', 'ps', 'sar'];

/** Prints what was prepared for its arguments. A second call with the same ones gets the second answer, if there is one. */
const STAND_IN = `#!/bin/sh
answer="$ANSWERS/\${0##*/} $*"
test -f "$answer" || { echo "UX:\${0##*/}: ERROR: Incorrect usage" >&2; exit 1; }
cat "$answer"
read -r status <"$answer.status"
test -f "$answer.next" && mv "$answer.next" "$answer"
exit "$status"
`;

/** A server of stand-in tools, except those that `real` leaves to this machine. */
function standIns(changes = {}, real = []) {
  const server = { ...ORDERS, ...changes };
  const scratch = folder({ 'bin/sleep': '#!/bin/sh\n' });
  const { write, path } = scratch;
  for (const [name, content] of Object.entries(server.files)) write(`a root/${name}`, Buffer.from(content, 'latin1'));
  for (const tool of TOOLS.filter((name) => !real.includes(name))) write(`bin/${tool}`, STAND_IN);
  for (const tool of readdirSync(path('bin'))) chmodSync(path(`bin/${tool}`), 0o755);
  const answered = new Set();
  for (const [part, output, status] of toolParts(server)) {
    const command = part === 'processes' ? `ps -el${server.hasRss === false ? '' : 'y'}` : part;
    const name = `answers/${command.includes(' ') ? command : `${command} `}`;
    write(answered.has(name) ? `${name}.next` : name, output);
    write(`${name}.status`, `${status}\n`);
    answered.add(name);
  }
  const env = { PATH: `${path('bin')}:${process.env.PATH}`, ANSWERS: path('answers'), SNAPSHOT_ROOT: path('a root') };
  mkdirSync(path('here'));
  const take = (shell, more) =>
    spawnSync(installed(shell), [SCRIPT], { cwd: path('here'), env: { ...env, ...more }, encoding: 'latin1' });
  return { ...scratch, take };
}

test('ShellCheck finds nothing', () => {
  const { status, stdout } = spawnSync(installed('shellcheck'), ['--shell=sh', SCRIPT], { encoding: 'utf8' });
  expect([status, stdout]).toEqual([0, '']);
});

describe.each(['dash', 'posh', 'ksh'])('under %s', (shell) => {
  const everyByte = String.fromCharCode(...Array(256).keys());
  const files = {
    'etc/conf/cf.d/stune': 'NPROC\t900  \r\n* Z\xfcrich \\t $\n\nMAXUP 400',
    'etc/conf/mtune.d/a b': `${'x'.repeat(500)}\n[exit 1]\n=1 2\nEND OF SNAPSHOT, 1 PARTS\n`,
    'etc/conf/mtune.d/empty': '',
    'etc/conf/dtune.d/bytes': everyByte,
  };

  test.each([true, false])('it prints what the other tests take it to print (ps has -y: %s)', (hasRss) => {
    const { take, path } = standIns({ files, hasRss });
    const { status, stdout, stderr } = take(shell);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toBe(snapshotOf({ files, hasRss }));
    expect(stdout).toMatch(/^(?:[ -~]{1,79}\n)+$/);
    expect(readdirSync(path('here'))).toEqual([]);
    const { read } = projectOf(stdout);
    for (const [name, content] of Object.entries(files)) expect(read(name.replace(' ', '_'))).toBe(content);
  });

  test('tools that are not there stop nothing', () => {
    const { take, path } = standIns({}, TOOLS);
    for (const tool of ['od', 'awk', 'expr', 'cat', 'ls']) symlinkSync(installed(tool), path(`bin/${tool}`));
    const { status, stdout } = take(shell, { PATH: path('bin') });
    expect(status).toBe(0);
    const { read, said } = projectOf(stdout);
    expect(read('etc/conf/cf.d/stune')).toBe(ORDERS.files['etc/conf/cf.d/stune']);
    expect(said).toContain('The report of ipcs could not be read');
  });

  test.each([
    ['od', 'exit 1'],
    ['od', `exec ${installed('od')} -b`],
    ['od', `exec ${installed('od')} -v -t x1`],
    ['awk', 'exit 0'],
    ['expr', 'exit 127'],
  ])('it stops with the cause where %s does `%s`', (tool, code) => {
    const { take, write, path } = standIns();
    write(`bin/${tool}`, `#!/bin/sh\n${code}\n`);
    chmodSync(path(`bin/${tool}`), 0o755);
    expect(take(shell)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(tool) });
  });

  test('it follows links, and passes over a broken one and a FIFO', () => {
    const { take, path, write } = standIns({ files: { 'opt/stune': 'NPROC 900\n', 'etc/conf/mtune.d/proc': '' } });
    write('a root/etc/conf/cf.d/stune', '');
    rmSync(path('a root/etc/conf/cf.d/stune'));
    symlinkSync('../../../opt/stune', path('a root/etc/conf/cf.d/stune'));
    symlinkSync('nowhere', path('a root/etc/conf/mtune.d/broken'));
    execFileSync('mkfifo', [path('a root/etc/conf/mtune.d/pipe')]);
    const { read, said } = projectOf(take(shell).stdout);
    expect(read('etc/conf/cf.d/stune')).toBe('NPROC 900\n');
    expect(said).toContain('left out etc/conf/mtune.d/broken and etc/conf/mtune.d/pipe');
  });

  test('a name that would run into the text of its file is left out', () => {
    const odd = { 'etc/conf/mtune.d/a\\nb': 'X 1 0 1\n', 'etc/conf/mtune.d/c\nd': 'Y 1 0 1\n' };
    const { server, said } = projectOf(standIns({ files: { ...ORDERS.files, ...odd } }).take(shell).stdout);
    expect([...server.tree.files.keys()]).toEqual(Object.keys(ORDERS.files));
    expect(said).toContain('left out etc/conf/mtune.d/a\\nb, etc/conf/mtune.d/c');
  });

  test("this machine's ps is read, and no argument is recorded", () => {
    installed('ps');
    const { stdout } = standIns({}, ['ps']).take(shell);
    const { server } = projectOf(stdout);
    const own = server.processes.find(({ pid }) => pid === process.pid);
    const command = execFileSync('ps', ['-o', 'comm=', '-p', String(process.pid)], { encoding: 'utf8' }).trim();
    expect(own.command).toBe(command);
    expect(own.residentBytes / process.memoryUsage.rss()).toBeGreaterThan(0.5);
    expect(own.residentBytes / process.memoryUsage.rss()).toBeLessThan(2);
    expect(own.virtualBytes).toBeGreaterThan(own.residentBytes);
    expect(stdout.replaceAll('\\\n|', '')).not.toContain(SCRIPT);
  });

  test('this machine itself is refused by its name', () => {
    const name = execFileSync('uname', ['-s'], { encoding: 'utf8' }).trim();
    expect(() => projectOf(standIns({}, ['uname']).take(shell).stdout)).toThrow(`comes from "${name} `);
  });
});

test('the script survives being pasted into a file through a terminal', () => {
  expect(readFileSync(SCRIPT, 'latin1')).toMatch(/^(?:[ -~]{0,80}\n)+$/);
});
