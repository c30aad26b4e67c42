import { spawnSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { analyse } from '../../src/analysis/analyse';
import { verdictOf } from '../../src/analysis/verdict';
import { actionsAt } from '../../src/features/fixes/actions';
import { withHarmlessFixes } from '../../src/features/fixes/harm';
import { describeVerdict } from '../../src/features/summary/verdict';
import { perform } from '../../src/model/load/perform';
import { eventually, range, startEditor } from '../support/editor';
import { folder, ROOT } from '../support/folder';
import { analysed, findingsIn, load } from '../support/snippets';

const ALL_CLEAR = /No errors or warnings|free of errors/i;

test.each([
  ['MAXSLP 5\n', {}, []],
  ['NPROC 300\n', {}, []],
  ['NBUF 1000\n', { dialect: 'openserver5', memory: '64M' }, []],
  ['SEMMSL 250\n', {}, ['the lines that depend on the system']],
  ['SEMMSL 250\n', { rules: { 'needs-dialect': 'off' } }, ['the lines that depend on the system']],
  ['DEDICATED_MEMORY 1048576\n', { rules: { 'needs-memory': 'off' } }, ['the lines that depend on memory size']],
  ['ncargs = 262144\n', {}, ['names and ranges']],
  ['NQUEUE 512\nNOFILES 60\n', {}, ['the range of NQUEUE']],
  ['KV_RESV_MAX 5\n', { memory: '4G' }, ['the range of KV_RESV_MAX']],
  ['TBLLIMIT 70\nMSGMNB 1\n', { dialect: 'openserver5' }, ['the ranges of TBLLIMIT and MSGMNB']],
  ['MAXSLP 5\n', { workload: 'build' }, ['how the workload runs']],
  ['MAXSLP 5\n', { workload: 'build', memory: '1G' }, ['how the workload runs']],
  [
    'A 2\n',
    { dialect: 'coherent', memory: '8M', beside: { mtune: 'A 1 2 3\n' } },
    ['whether the settings fit in the declared memory'],
  ],
  ['MAXSLP 5\n', { beside: { 'mtune.d/acme': '\0' }, rules: { 'unreadable-file': 'off' } }, ['the file acme']],
])('%j with %j leaves unchecked %j', (text, options, expected) => {
  const { gaps, tone } = verdictOf(analysed(text, options));
  expect([gaps.map(({ what }) => what), tone]).toEqual([expected, expected.length > 0 ? 'unsure' : 'clean']);
});

test.each([
  ['NBUF 100000', 'openserver5'],
  ['GPGSHI 20000', 'openserver5'],
])('%s does not fit in 64 MiB on %s', (line, dialect) => {
  expect(findingsIn(`${line}\n`, { dialect, memory: '64M' })).toEqual(['1 warning exceeds-memory']);
  expect(findingsIn(`${line}\n`, { dialect, memory: '1G' })).toEqual([]);
});

test('under a workload the safety net is still explained, and no edit is offered twice', () => {
  const analysis = analysed('DEDICATED_MEMORY 130000\nSHMMAX 268435456\n', { memory: '512M', workload: 'database' });
  expect(analysis.findings[0].message).toContain('safety net of GENERAL_MEMORY (128 MiB)');
  const twice = { ...analysis, findings: [analysis.findings[0], analysis.findings[0]] };
  const edits = actionsAt(twice, range(0, 0, 0)).map((action) => JSON.stringify(action.edits));
  expect(edits).toEqual([...new Set(edits)]);
  const again = {
    ...analysis.findings[0],
    fixes: analysis.findings[0].fixes.map((fix) => ({ ...fix, title: 'Again' })),
  };
  const listed = withHarmlessFixes({ ...analysis, findings: [analysis.findings[0], again] });
  expect(listed.map(({ fixes }) => fixes.length)).toEqual([1, 0]);
});

test('a machine with too few processors gets no all-clear, though the file is not at fault', () => {
  const { run } = folder({ stune: '* tunelens: memory=2G workload=build scale=2\nMAXSLP 5\n' });
  for (const format of ['text', 'json', 'sarif', 'github']) {
    const { stdout, status } = run(`check stune --format ${format}`);
    expect([status, stdout]).toEqual([0, expect.stringContaining('needs more processors')]);
    expect(stdout).not.toMatch(ALL_CLEAR);
  }
});

test.each([
  ['no other finding', 'MAXSLP 5\n'],
  ['a warning about something else', 'MAXSLP 5\nSEGKMEM_PSE_BYTES 0x10000000\n'],
  ['an error about something else', 'MAXSLP 5\nSEMMSL 500\n'],
])('a workload in trouble points to simulate, with %s', (_other, lines) => {
  const { run } = folder({ stune: `* tunelens: memory=2G workload=build scale=2\n${lines}` });
  expect(run('check stune').stdout).toContain('Run tunelens simulate');
  expect(run('check stune --scale 0.5').stdout).not.toContain('Run tunelens simulate');
});

test('a workload that is known to thrash is not said to be unchecked while its cure is sought', () => {
  const subject = load('MAXSLP 5\n', { memory: '128M', workload: 'timesharing' });
  const simulated = (job) => ({ assessment: { ...perform(job), isPartial: true } });
  expect(describeVerdict(verdictOf(analyse(subject, { simulated })))).toBe(
    'the workload thrashes; 1 warning; not checked: the cause and the cure',
  );
});

const FAULTY_TREE = {
  'tunelens.json': '{ "memory": "1G" }',
  'cf.d/stune': 'MAXSLP 5\n',
  'mtune.d/mem': 'MAXSLP 10 0 20\n',
  'mtune.d/acme': 'ACME_BUFS 5 10 1\n',
};

describe('an error in another file of the tree', () => {
  test.each([
    'check cf.d/stune',
    'check cf.d/stune --format json',
    'check cf.d/stune --format sarif',
    'check cf.d/stune --format github',
    'check mtune.d/mem',
    'model cf.d/stune',
    'simulate cf.d/stune -w build --seconds 5',
  ])('is named by %s', (command) => {
    const { stdout } = folder(FAULTY_TREE).run(command);
    expect(stdout).toContain('mtune.d/acme');
    expect(stdout).not.toMatch(ALL_CLEAR);
  });

  test('is counted once when the whole tree is checked', () => {
    expect(folder(FAULTY_TREE).json('check').verdict).toMatchObject({ errors: 1, faultyFiles: [] });
  });

  test('reaches the lens, the status item and the panel, and stands on that file while the stune is open', async () => {
    const { uri, write } = folder(FAULTY_TREE);
    const [stune, acme] = [uri('cf.d/stune'), uri('mtune.d/acme')];
    const editor = await startEditor();
    await editor.open(stune, FAULTY_TREE['cf.d/stune']);
    await editor.expectCodes(acme, ['invalid-range']);
    const verdict = 'The file acme of this tree has 1 error';
    expect((await editor.ask('codeLens', stune))[0].command.title.toLowerCase()).toContain(verdict.toLowerCase());
    expect(await editor.request('tunelens/machine', { uri: stune })).toMatchObject({ verdict, tone: 'error' });
    expect(await editor.request('tunelens/report', { uri: stune })).toMatchObject({ verdict, tone: 'error' });

    write('mtune.d/acme', 'ACME_BUFS 5 1 10\n');
    await editor.expectCodes(acme, []);
    write('mtune.d/acme', FAULTY_TREE['mtune.d/acme']);
    await editor.expectCodes(acme, ['invalid-range']);
    await editor.close(stune);
    await editor.expectCodes(acme, []);
  });
});

describe('the formats for CI', () => {
  const files = { 'a/stune': 'ncargs = 262144\n', 'b/stune': '\0\0\0' };

  test('SARIF says what was not checked, and which files could not be read', () => {
    const [{ invocations }] = JSON.parse(folder(files).run('check . gone --format sarif').stdout).runs;
    expect(invocations[0].executionSuccessful).toBe(false);
    expect(invocations[0].toolExecutionNotifications.map(({ message }) => message.text)).toEqual([
      expect.stringContaining('Not checked: names and ranges'),
      expect.stringContaining('b/stune'),
      expect.stringContaining('gone does not exist'),
    ]);
  });

  test('so do annotations, even when nothing could be read', () => {
    const { run } = folder(files);
    expect(run('check a --format github').stdout).toMatch(/^::notice file=a\/stune,.*names and ranges/m);
    expect(run('check gone --format github')).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/^::notice .*gone does not exist/),
    });
  });
});

describe.each([
  ['crashes', 'throw new Error("out of order");', 'out of order'],
  ['exits', 'process.exit(0);', 'exited with status 0'],
])('a simulation thread that %s', (_, worker, cause) => {
  const stune = '* tunelens: memory=1G workload=build whatIf=off\nMAXSLP 5\n';
  const brokenCommand = ({ path }) => {
    cpSync(join(ROOT, 'dist'), path('.dist'), { recursive: true });
    writeFileSync(path('.dist/worker.js'), worker);
    return path('.dist/tunelens.js');
  };

  test('is a warning in the editor, and no all-clear', async () => {
    const place = folder();
    const editor = await startEditor({ command: brokenCommand(place) });
    const uri = place.uri('stune');
    await editor.open(uri, stune);
    await eventually(() =>
      expect(editor.diagnostics(uri)).toMatchObject([{ message: expect.stringContaining(cause) }]),
    );
    expect(await editor.request('tunelens/report', { uri })).toMatchObject({
      isPending: false,
      verdict: '1 warning; not checked: how the workload runs',
    });
  });

  test.each(['check', 'simulate'])('gives %s exit status 2', (command) => {
    const place = folder({ stune });
    const result = spawnSync(process.execPath, [brokenCommand(place), command, place.path('stune')], {
      encoding: 'utf8',
    });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
    expect(result.stdout).not.toMatch(ALL_CLEAR);
  });
});

test.each([
  ['check', 'ncargs = 262144\n', 'Not checked: names and ranges'],
  ['model', 'ncargs = 262144\n', 'Not checked: names and ranges'],
  ['model', 'SEMMSL 250\n', 'On UnixWare 7, the file shows no fault so far'],
])('%s of %j promises nothing', (command, stune, words) => {
  const { stdout } = folder({ stune }).run(`${command} stune`);
  expect(stdout).toContain(words);
  expect(stdout).not.toMatch(ALL_CLEAR);
});

test("OpenServer 5's quoted text is no number that went unread", () => {
  const options = { dialect: 'openserver5', beside: { mtune: 'NODE 0 0 0\n' } };
  expect(verdictOf(analysed('NODE "ledger"\n', options)).tone).toBe('clean');
});
