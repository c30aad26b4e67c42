import { existsSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { deployment, standInServer } from '../features/deploy/stand-in-server';
import { snapshotOf, STUNE } from '../snapshot/invented-server';
import { folder } from '../support/folder';
import { importedServers, STUNE_PATH, SWAPPING, withStune } from '../support/servers';

const refused = (status, message) => ({ status, stdout: '', stderr: expect.stringMatching(message) });

test('a change goes from a snapshot through raise and deploy to a second snapshot, which confirms it', () => {
  const scratch = folder({ 'web01.txt': snapshotOf(), 'vendor.txt': 'SHMMAX 512 MB\nSEMMNI 200\nNPROC 500\n' });
  const { run, write, read } = scratch;
  const server = standInServer(scratch, 'unixware7', STUNE);
  expect([run('import web01.txt web01').status, run('raise web01 vendor.txt').status]).toEqual([0, 0]);
  const plan = run('deploy web01 --html request.html');
  write('change.sh', plan.stdout);
  expect([plan.status, plan.stderr, server.sh(['check']).status, server.sh().status]).toEqual([0, '', 0, 0]);
  expect(read('request.html')).toMatch(/web01[^]*SEMMNI<\/td><td>100 sets<\/td><td>200 sets[^]*2 March 2026[^]*undo/);

  const compared = (name, running) => {
    write(`${name}.txt`, snapshotOf({ date: 'Mon Mar  9 10:00:00 GMT 2026', ...withStune(server.stune(), running) }));
    run(`import ${name}.txt ${name}`);
    return run(`compare web01 ${name}`).stdout;
  };
  expect(compared('built', STUNE)).toMatch(/^The planned change is not running on web01\.\nThe kernel .* reboot\./);
  expect(compared('rebooted', server.kernel())).toMatch(
    /^The planned change is now running on web01\.[^]*SHMMAX .* 536870912 \(512 MiB\) +running\nSEMMNI .* running/,
  );
  const built = server.kernel();
  expect([server.sh(['undo']).status, server.stune()]).toEqual([0, STUNE]);
  expect(compared('undone', built)).toMatch(/next build will lose it[^]*running, but not in stune/);
});

describe('what stops a script', () => {
  test('a new warning, unless it is forced; then the script and the page tell it', () => {
    const { run, edit, path, read } = importedServers({ web01: {} });
    edit('web01', '268435456', '67108864');
    expect(run('deploy web01 --html a.html')).toMatchObject(refused(1, /New warning: .*192 MiB.*SHMMAX[^]*--force/));
    expect(existsSync(path('a.html'))).toBe(false);
    const forced = run('deploy web01 --force --html a.html');
    expect(forced.status).toBe(0);
    for (const text of [forced.stdout, forced.stderr, read('a.html')]) expect(text).toContain('New warning: ');
  });

  test('a warning that only the simulation gives', () => {
    const { run, edit } = importedServers({ web01: {} });
    edit('web01', /$/, 'DEDICATED_MEMORY 229376\n');
    expect(run('deploy web01')).toMatchObject(refused(1, /thrashes/));
  });

  test.each(['SEMMSL 9999', 'SDATLIM 64M', 'NPROC 1000'])('a new error, even when forced: %s', (line) => {
    const { run, edit } = importedServers({ web01: {} });
    edit('web01', /$/, `${line}\n`);
    expect(run('deploy web01 --force')).toMatchObject(refused(1, /New error: /));
  });

  test('a new error with the same words as one that is gone', () => {
    const { plan } = deployment({ before: 'SHMSEG\nMAXUP 50\n', after: 'SHMSEG 8\nMAXUP\n', flags: ['--force'] });
    expect(plan).toMatchObject(refused(1, /New error: /));
  });

  test('a limit that was raised here and not on the server, unless it is forced', () => {
    const { run, edit, write, read } = importedServers({
      web01: { files: { [STUNE_PATH]: '', 'etc/conf/mtune.d/acme': 'ACME 4 1 8\n' } },
    });
    const module = 'web01/etc/conf/mtune.d/acme';
    edit('web01', /$/, 'ACME 8\n', '');
    write(module, `* A note\r\n${read(module).replace('\n', '\r\n')}`);
    expect(run('deploy web01').status).toBe(0);
    edit('web01', /$/, 'ACME 9\n', '');
    write(module, 'ACME 4 1 9\n');
    expect(run('deploy web01')).toMatchObject(refused(1, /definition files in this folder have changed/));
    expect(run('deploy web01 --force').stdout).toContain('The definition files in this folder');
  });

  test('a new error that a comment hides, unless it is forced', () => {
    const { run, edit } = importedServers({ web01: {} });
    edit('web01', /$/, '* tunelens: ignore out-of-range\nSEMMSL 9999\n');
    expect(run('deploy web01')).toMatchObject(refused(1, /SEMMSL 9999 is over/));
    expect(run('deploy web01 --force').status).toBe(0);
  });

  test('a harmful change that was waiting on the server, since the build takes it in', () => {
    const waiting = STUNE.replace('268435456', '67108864');
    const { run, edit } = importedServers({ web01: withStune(waiting, STUNE) });
    edit('web01', '900', '1000', waiting);
    expect(run('deploy web01')).toMatchObject(refused(1, /SHMMAX/));
    expect(run('deploy web01 --force').stderr).toMatch(/also takes in .* SHMMAX from 268435456/);
  });

  test('not a warning that the server had already', () => {
    const { run, edit } = importedServers({ web01: SWAPPING });
    edit('web01', '900', '1000');
    expect(run('deploy web01')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/before and after.*swapping/),
    });
  });

  test.each(['MAXUP 55\r\n\r\n', '\xef\xbb\xbfMAXUP 55', ' \nMAXUP 55\r'])(
    'not how the edited file was saved: %j',
    (after) => {
      const { plan } = deployment({ before: 'MAXUP 50\n', after });
      expect(plan).toMatchObject({ status: 0, stdout: expect.stringContaining('-f MAXUP 55 ') });
      expect(plan.stderr).not.toMatch(/warning|error/);
    },
  );

  test.each([
    ['no change', { after: 'MAXUP 0x32\n* note\n' }, /nothing to deploy/],
    ['a repeated line that was deleted', { before: 'ACME 9\nACME 9\n', after: 'ACME 9\nMAXUP 55\n' }, /cannot mend/],
    ['a line that was corrected', { before: 'ACME=9\n', after: 'ACME 10\n' }, /cannot mend/],
    ['an indented line that was changed', { before: ' MAXUP 50\n' }, /cannot mend.*first column/],
    ['a repeated line that was changed', { before: 'MAXUP 50\nMAXUP 50\n' }, /cannot mend.*repeated/],
    ['a byte-order mark on the server', { before: '\xef\xbb\xbfMAXUP 50\n' }, /cannot mend.*byte-order mark/],
    ['an odd name', { before: '-x 1\n', after: '' }, /cannot change -x/],
    ['a value beyond ASCII', { after: 'MAXUP 50\nROOTFS \xfc\n', more: 'ROOTFS vxfs\n' }, /./],
    ['an odd host name', { flags: ['--host', 'a;b'] }, /not a plain host name/],
    ['IRIX', { flags: ['--dialect', 'irix'] }, /IRIX has no idtune/],
  ])('%s', (_name, options, message) => {
    const { status, stdout, stderr } = deployment({ before: 'MAXUP 50\n', after: 'MAXUP 55\n', ...options }).plan;
    expect([status > 0, stdout, stderr]).toEqual([true, '', expect.stringMatching(message)]);
  });
});

test('a folder with no record needs the earlier file, the host and the system', () => {
  const { run } = folder({ 'old/stune': 'SEMMNI 50\n', 'new/stune': 'SEMMNI 60\n' });
  expect(run('deploy new')).toMatchObject(refused(2, /--dialect/));
  expect(run('deploy new -d unixware7')).toMatchObject(refused(2, /--from/));
  expect(run('deploy new -d unixware7 --from old')).toMatchObject(refused(2, /--host/));
  expect(run('deploy new -d unixware7 --from old --host db1').stdout).toMatch(/on db1[^]*idtune -f SEMMNI 60 /);
});

test('memory that the server did not have is pointed out', () => {
  const { run, edit, path } = importedServers({ web01: {} });
  edit('web01', '900', '1000');
  rmSync(path(`web01/${STUNE_PATH}.current`));
  expect(run('deploy web01 --memory 2G').stderr).toContain('checked for 2 GiB of memory, but the server had 1 GiB');
});

test("users' text stays text in the page", () => {
  const { read } = deployment({ after: 'ROOTFS <b>&\n', more: 'ROOTFS vxfs\n', flags: ['--html', 'a.html'] });
  expect(read('a.html')).toContain('&#60;b&#62;&#38;');
  expect(read('a.html')).not.toMatch(/<b>|<script/);
});

describe("Tunelens's own scripts", () => {
  const findingsIn = ({ json, write }, text) => (write('x.sh', text), json('check x.sh --file web01'));

  test('get no findings, and the all-clear', () => {
    const scratch = importedServers({ web01: {} });
    scratch.edit('web01', 'NPROC\t900', 'NPROC\t1200');
    for (const command of ['snapshot', 'deploy web01'])
      expect(findingsIn(scratch, scratch.run(command).stdout)).toMatchObject({
        diagnostics: [],
        verdict: { status: 'clean' },
      });
  });

  test('are not checked against the defaults, on which they would not run', () => {
    const { run, json } = deployment();
    expect(json('check change.sh')).toMatchObject({
      diagnostics: [],
      verdict: { unchecked: [{ what: 'the values of this deploy script' }] },
    });
    expect(run('model change.sh')).toMatchObject(refused(2, /needs its server's stune/));
  });

  test.each(['unixware7', 'openserver5', 'svr4', 'coherent'])('from diff on %s get none either', (dialect) => {
    const { run, write, json } = deployment({ dialect, before: 'ACME 9\n', after: 'MAXUP 0x37\n' });
    write('x.sh', run('diff web01/.stune.imported web01 --format idtune').stdout);
    expect(json('check x.sh --file web01/.stune.imported')).toMatchObject({
      diagnostics: [],
      verdict: { unchecked: [] },
    });
  });

  test('lose it when they are edited', () => {
    const scratch = importedServers({ web01: {} });
    scratch.edit('web01', 'NPROC\t900', 'NPROC\t1200');
    const [snapshot, change] = ['snapshot', 'deploy web01'].map((command) => scratch.run(command).stdout);
    for (const text of [
      snapshot.replace('record cat', 'record rm'),
      `${change}rm "$stune"\n`,
      change.replace('umask 022', 'umask 222'),
    ])
      expect(findingsIn(scratch, text).verdict.status).toBe('unsure');
    expect(findingsIn(scratch, change.replace('-f NPROC 1200', '-f NPROC 1')).verdict.status).toBe('error');
  });
});
