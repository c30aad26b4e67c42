import { expect, test } from 'vitest';
import { CATALOGS, counterpartOn, systemsThatHave } from '../../src/catalog';
import { DIALECT_IDS } from '../../src/syntax/dialect';

test.each([
  ['unixware7', 'NOFILES', 'SFNOLIM'],
  ['openserver5', 'SFNOLIM', 'NOFILES'],
  ['unixware7', 'MAX_PROC', 'NPROC'],
  ['irix', 'MAX_PROC', 'nproc'],
  ['unixware7', 'ncargs', 'ARG_MAX'],
  ['irix', 'SHMSEG', 'sshmseg'],
  ['irix', 'SHMMAX', 'shmmax'],
  ['svr4', 'msgmax', 'MSGMAX'],
  ['unixware7', 'NPROC', undefined],
  ['unixware7', 'MAX_FILE', undefined],
  ['unixware7', 'gpgshi', undefined],
  ['coherent', 'shmmax', undefined],
] as const)('on %s, %s is %s', (dialect, name, counterpart) => {
  expect(counterpartOn(dialect, name)).toBe(counterpart);
});

test.each(['unixware7', 'openserver5', 'svr4'] as const)('every counterpart on %s is in its catalog', (dialect) => {
  const names = DIALECT_IDS.flatMap((id) => [...CATALOGS[id].tunables.keys()]);
  const counterparts = names.flatMap((name) => counterpartOn(dialect, name) ?? []);
  expect(counterparts.length).toBeGreaterThan(0);
  expect(counterparts.filter((name) => !CATALOGS[dialect].tunables.has(name))).toEqual([]);
});

test.each([
  ['SEGKMEM_BYTES', ['unixware7']],
  ['TBLLIMIT', ['openserver5']],
  ['STRLOFRAC', ['svr4']],
  ['SEMMSL', ['unixware7', 'openserver5', 'svr4']],
  ['constructor', []],
])('%s belongs to %j', (name, systems) => {
  expect(systemsThatHave(name)).toEqual(systems);
});
