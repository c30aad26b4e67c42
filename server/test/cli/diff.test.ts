import { expect, test } from 'vitest';
import { deployment } from '../features/deploy/stand-in-server';
import { STUNE } from '../snapshot/invented-server';
import { folder } from '../support/folder';
import { importedServers, STUNE_PATH, SWAPPING } from '../support/servers';

const SMALL = STUNE.replace('268435456', '67108864');

test('it tells what a change breaks or mends, wherever the other file lies', () => {
  const { run, json, write } = importedServers({ web01: {} });
  write('small.stune', SMALL);
  expect(run('diff web01 small.stune').stdout).toMatch(/Findings\nNew warning: .*192 MiB.*\[workload-limit\]\n/);
  expect(run('diff small.stune web01').stdout).toMatch(/Findings\nNo longer a warning: .*192 MiB/);
  expect(json('diff web01 small.stune')).toMatchObject({ newFindings: [{ code: 'workload-limit' }], goneFindings: [] });
  expect(run('diff web01 small.stune --format idtune')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('SHMMAX 67108864'),
    stderr: expect.stringMatching(/New warning: .*192 MiB/),
  });
});

test('a fault that only changes its figures is not called mended, and one that only moves is not new', () => {
  const { json } = folder({
    'a/stune': 'SEMMSL 999\nMAXSLP 5\nMAXSLP 5\n',
    'b/stune': '\n* x\nSEMMSL 888\nMAXSLP 5\nMAXSLP 5\n',
  });
  expect(json('diff a b -d unixware7')).toMatchObject({ newFindings: [{ code: 'out-of-range' }], goneFindings: [] });
});

test('what was measured is neither mended by a change, nor new', () => {
  const { json, write, edit } = importedServers({ web01: SWAPPING });
  write('tune.sh', '#!/bin/sh\nidtune -f SEMMNI 200\n');
  const none = { newFindings: [], goneFindings: [] };
  expect([json('diff web01 tune.sh'), json('diff tune.sh web01')]).toMatchObject([none, none]);
  edit('web01', /$/, 'MAXSLP 5\n');
  expect(json(`diff web01/${STUNE_PATH}.current web01`)).toMatchObject(none);
});

test('its messages name the right file, and do not deny the table', () => {
  const { run } = folder({
    stune: 'MAXSLP 5\n',
    'bad/stune': 'MAXSLP 99\n',
    'a.sh': '#!/bin/sh\nidtune -f MAXSLP "$1"\n',
  });
  for (const files of ['a.sh stune', 'stune a.sh'])
    expect(run(`diff ${files} -d unixware7 --format idtune`).stderr).toContain('what a.sh sets depends on how it runs');
  expect(run('diff stune bad').stdout).toMatch(/has no part in the consequences[^]*MAXSLP +5 .* 99 /);
});

test('on COHERENT its script stops at a value that idtune drops, and builds nothing', () => {
  const server = deployment({ dialect: 'coherent', before: 'MAXUP 50\n', after: 'MAXUP 0x37\nACME 8\nNEW_ONE 12\n' });
  const { stdout } = server.run('diff web01/.stune.imported web01 --format idtune');
  server.write('change.sh', stdout.replaceAll('/etc/conf', '"$DEPLOY_ROOT"/etc/conf'));
  expect([server.sh([], { FAULT: 'ignores MAXUP' }).status, server.kernel()]).toEqual([1, undefined]);
  expect([server.sh([], { FAULT: 'ignores ACME' }).status, server.kernel()]).toEqual([0, 'MAXUP\t55\nNEW_ONE\t12\n']);
});

test("a loose copy has the limits and defaults of the other file's tree", () => {
  const { run, json } = folder({
    'web/mtune.d/k': 'ACME 4 1 8\nLOTSFREEBYTES 8388608 0 99999999\n',
    'web/cf.d/stune': '* tunelens: memory=256M\nACME 5\n',
    'new.stune': 'ACME 9\n',
  });
  expect(json('diff web new.stune')).toMatchObject({ newFindings: [{ code: 'out-of-range' }], consequences: [] });
  expect(json('diff new.stune web')).toMatchObject({ goneFindings: [{ code: 'out-of-range' }], consequences: [] });
  expect(run('diff web new.stune --format idtune')).toMatchObject({ status: 1, stdout: '' });
});
