import { expect, test } from 'vitest';
import { recognise } from '../../src/resolve/recognise';

const STEPS = 'echo step\n'.repeat(9000);
const PROSE = 'Permission is granted to all.\n'.repeat(100);

test.each([
  ['a late first call', `#ident "acme"\n${STEPS}idtune -f MAXSLP 5\n`],
  ['an append alone', 'echo "MAXSLP 5" >> /etc/conf/cf.d/stune\n'],
  ['many variables before its call', `${'NAME=1\n'.repeat(100)}$IDTUNE -f MAXSLP 5\n`],
  ['settings in a here-document', 'cat >> /etc/conf/cf.d/stune <<!\nMAXSLP 5\nNPROC 900\nMAXUP 90\n!\n'],
  ['a long message before its call', `cat <<!\n${PROSE}!\n/etc/conf/bin/idtune -f MAXSLP 5\n`],
])('an installer with no #! and %s is a script', (_what, text) => {
  expect(recognise('/t/postinstall', text)).toMatchObject({ isScript: true, isBystander: false });
});

test.each([
  ['CARD=acme\nBUS=ISA\nIRQ="5 7"\n', 'shell variables'],
  ['export SHMMAX=1048576\nSEMMNI=200\n', 'shell variables'],
  [`${PROSE}Then run idtune by hand.\n`, 'not a tunable file'],
])('%j is neither a script nor a stune', (text, reason) => {
  expect(recognise('/t/card', text)).toEqual({ reason: expect.stringContaining(reason), isBystander: true });
});

test.each([
  ['/t/web01', 'NPROC 900\nidtune -f MAXSLP 5\n'],
  ['/t/web01', 'nproc=900\nmaxup=90\n'],
  ['/t/stune', 'NPROC=900\nMAXUP=90\n'],
  [undefined, 'NPROC=900\n'],
])('%s with %j is still a stune', (path, text) => {
  expect(recognise(path, text)).toMatchObject({ kind: 'stune' });
});
