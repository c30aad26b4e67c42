import { describe, expect, test } from 'vitest';
import { verdictOf } from '../../src/analysis/verdict';
import { hoverAt } from '../../src/features/hover/hover';
import { folder } from '../support/folder';
import { analysed, atCursor, check, findingsIn, fixed, fixTitles } from '../support/snippets';

const on = (dialect, inUse, more = {}, files = {}) => ({
  beside: { 'tunelens.json': JSON.stringify({ dialect, inUse, whatIf: false, ...more }), ...files },
});
const unixware = (inUse, more) => on('unixware7', inUse, { memory: '1G', ...more });
const messagesIn = (text, options) =>
  analysed(text, options).findings.flatMap(({ code, severity, message }) =>
    code === 'workload-limit' ? `${severity}: ${message}` : [],
  );

describe('a limit is held against its count', () => {
  const cases = [
    ['processes', 400, { unixware7: 'NPROC', openserver5: 'MAX_PROC', svr4: 'NPROC', irix: 'nproc' }],
    ['processesOfOneUser', 48, { unixware7: 'MAXUP', openserver5: 'MAXUP', svr4: 'MAXUP', irix: 'maxup' }],
    ['largestProcess', 0x4000000, { unixware7: 'SVMMLIM', svr4: 'SVMMLIM', irix: 'rlimit_vmem_cur' }],
    ['sharedSegments', 200, { unixware7: 'SHMMNI', openserver5: 'SHMMNI', svr4: 'SHMMNI', irix: 'shmmni' }],
    ['largestSegment', 0x80000, { unixware7: 'SHMMAX', openserver5: 'SHMMAX', svr4: 'SHMMAX', irix: 'shmmax' }],
    ['semaphoreSets', 40, { unixware7: 'SEMMNI', openserver5: 'SEMMNI', svr4: 'SEMMNI', irix: 'semmni' }],
    ['semaphores', 200, { openserver5: 'SEMMNS', svr4: 'SEMMNS', irix: 'semmns' }],
    ['largestSemaphoreSet', 40, { unixware7: 'SEMMSL', openserver5: 'SEMMSL', svr4: 'SEMMSL', irix: 'semmsl' }],
    ['messageQueues', 80, { unixware7: 'MSGMNI', openserver5: 'MSGMNI', svr4: 'MSGMNI', irix: 'msgmni' }],
  ].flatMap(([field, count, names]) => Object.entries(names).map(([dialect, name]) => [name, dialect, field, count]));

  test.each(cases)('%s on %s', (name, dialect, field, count) => {
    const isIrix = dialect === 'irix';
    const hard = name === 'SVMMLIM' ? 'HVMMLIM 0x7FFFFFFF\n' : '';
    const mtune = isIrix
      ? { 'mtune/kernel': `limits: static\n${name} 0 0 0x7fffffff\n` }
      : { mtune: `${name} 1 1 0x7FFFFFFF\n${hard.replace(' ', ' 1 1 ')}` };
    const inUse = { [field]: /^largest(Process|Segment)$/.test(field) ? `${count / 1024}K` : count };
    const options = on(dialect, inUse, { memory: '1G' }, dialect === 'unixware7' ? {} : mtune);
    const levelAt = (value) =>
      findingsIn(`${name} ${isIrix ? '= ' : ''}${value}\n${hard}`, options).filter((one) => /workload-limit/.test(one));
    expect(levelAt(count - 1)).toEqual(['1 warning workload-limit']);
    expect(levelAt(count)).toEqual(['1 information workload-limit']);
    expect(levelAt(count * 1.25 - 1)).toEqual(['1 information workload-limit']);
    expect(levelAt(count * 1.25)).toEqual([]);
  });
});

test('the warning gives the count, the failure and a value with room', () => {
  check(
    `
    SEMMNI 12
    ^^^^^^^^^ warning workload-limit: The server has 14 semaphore sets. That is more than SEMMNI (12) allows, so semget will fail with ENOSPC. Raise SEMMNI to 18 sets.
    `,
    unixware({ semaphoreSets: 14 }),
  );
  expect(findingsIn('SEMMNI 18\n', unixware({ semaphoreSets: 14 }))).toEqual([]);
});

test('the note says how full the limit is, and its fix is never applied unasked', () => {
  const options = unixware({ semaphoreSets: 90 });
  expect(messagesIn('SEMMNI 100\n', options)).toEqual([
    'information: SEMMNI (100) is 90% full. The server has 90 semaphore sets. Past the limit, semget will fail with ENOSPC. Raise SEMMNI to 120 sets.',
  ]);
  expect(fixTitles('SEMMNI 100\n', options)).toEqual(['Raise SEMMNI to 120']);
  expect(fixed('SEMMNI 100\n', options)).toBe('SEMMNI 100\n');
});

test('a limit that cannot go higher says so', () => {
  expect(messagesIn('SEMMSL 150\n', on('openserver5', { largestSemaphoreSet: 150 }))).toEqual([
    expect.stringMatching(
      /largest semaphore set \(150\) is close to SEMMSL \(150\).* The maximum of SEMMSL is 150 semaphores\.$/,
    ),
  ]);
});

test('deleting a line leaves the default, which is checked too', () => {
  expect(messagesIn('', on('openserver5', { semaphoreSets: 14 }))).toEqual([
    expect.stringMatching(/^warning: .*more than the default SEMMNI \(10\) allows/),
  ]);
  expect(messagesIn('', on('openserver5', { semaphoreSets: 9 }))).toEqual([
    expect.stringContaining('information: The default SEMMNI (10) is 90% full.'),
  ]);
});

test('a limit that is automatic, unlimited, ignored or in error is passed over', () => {
  expect(messagesIn('MAX_PROC 0\n', on('openserver5', { processes: 500 }))).toEqual([]);
  expect(messagesIn('SVMMLIM 0x7FFFFFFF\nHVMMLIM 0x7FFFFFFF\n', unixware({ largestProcess: '3G' }))).toEqual([]);
  expect(messagesIn('SEMMNS 60\n', unixware({ semaphores: 350 }))).toEqual([]);
  expect(messagesIn('SEMMNI ten\n', unixware({ semaphoreSets: 400 }))).toEqual([]);
});

test('of a count and a workload that need the same limit, the larger speaks', () => {
  const about = (largestSegment) =>
    messagesIn('SHMMAX 0x1000000\n', unixware({ largestSegment }, { workload: 'database' }));
  expect(about('192M')).toEqual([expect.stringContaining('warning: The server has a shared segment of 192 MiB')]);
  expect(about('32M')).toEqual([expect.stringContaining('warning: The database workload has')]);
  expect(about('15M')).toEqual([expect.stringContaining('warning: The database workload has')]);
});

test('scale multiplies the processes, and nothing else', () => {
  const options = unixware({ processesOfOneUser: 60, semaphoreSets: 60 }, { scale: 2 });
  expect(messagesIn('MAXUP 100\nSEMMNI 100\n', options)).toEqual([
    expect.stringContaining('warning: At 2 times its load, the server has 120 processes of one user.'),
  ]);
});

test('a count whose limit has no known value is listed as not checked', () => {
  const gapsOf = (text, options) => verdictOf(analysed(text, options)).gaps.map((gap) => `${gap.what}: ${gap.remedy}`);
  const autotuned = {
    'mtune.d/proc': 'NPROC 200 50 12500\n',
    'autotune.d/proc': 'NPROC DEF LINEAR 8 200\nNPROC DEF STEP 16 300\n',
  };
  expect(gapsOf('', on('unixware7', { processes: 100 }, {}, autotuned))).toEqual([
    'the room left in NPROC: declare the memory',
  ]);
  expect(gapsOf('', on('openserver5', { messageQueues: 3 }))).toEqual([expect.stringContaining('room left in MSGMNI')]);
  expect(gapsOf('', on('irix', { semaphoreSets: 3, messageQueues: 0 }))).toEqual([
    "the room left in semmni: put the system's mtune beside the stune",
  ]);
  expect(gapsOf('', on('irix', { semaphoreSets: 3 }, {}, { 'mtune/kernel': 'a: static\nmaxup 150 15 900\n' }))).toEqual(
    [],
  );
  expect(gapsOf('', unixware({ processes: 100 }))).toEqual([]);
});

test.each([
  ['SEM‸MNI 100\n', unixware({ semaphoreSets: 14 }), '14 of 100 in use'],
  ['SEM‸MNI 12\n', on('svr4', { semaphoreSets: 14 }), '14 of 12 in use'],
  ['SHM‸MAX 0x10000000\n', unixware({ largestSegment: '192M' }), '192 MiB on the server'],
  ['MAX_‸PROC 0\n', on('openserver5', { processes: 103 }), '103 in use'],
  ['MAX‸UP 100\n', unixware({ processesOfOneUser: 30 }, { scale: 2 }), '30 of 100 in use'],
  ['MAX‸UP 100\n', unixware({ semaphoreSets: 14 }), undefined],
])('hover on %j', (snippet, options, words) => {
  const { analysis, position } = atCursor(snippet, options);
  expect(/" ([^"]* (?:in use|on the server))\."/.exec(JSON.stringify(hoverAt(analysis, position).text))?.[1]).toBe(
    words,
  );
});

const serverWith = (stune) =>
  folder({
    stune,
    'tunelens.json': JSON.stringify({
      dialect: 'unixware7',
      memory: '256M',
      workload: {
        processes: [{ name: 'clerk', count: 103, size: '1M', workingSet: '512K', cpuPercent: 1, sleepSeconds: 600 }],
      },
      inUse: { processes: 103, semaphoreSets: 14 },
    }),
  });

test('check and simulate offer one value for a limit that the count and the workload both pass', () => {
  const { run } = serverWith('NPROC 60\nMAXUP 50\n');
  const offered = ['check', 'simulate'].map((command) => /aise NPROC to (\d+)/.exec(run(`${command} stune`).stdout)[1]);
  expect(offered).toEqual(['130', '130']);
});

test.each([
  [14, true],
  [1000, false],
])('with SEMMNI %i, the room to grow owns up to a steady count of sets: %s', (sets, isSaid) => {
  const { stdout } = serverWith(`SEMMNI ${sets}\n`).run('simulate stune');
  expect(stdout).toContain('It can grow');
  expect(stdout.includes('the use of SEMMNI does not grow')).toBe(isSaid);
});
