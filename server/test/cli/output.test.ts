import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { COMMAND, folder } from '../support/folder';

test('text has the source line, a caret that allows for tabs, and the dialect', () => {
  expect(folder({ stune: 'MAXSLP\t50\n' }).run('check stune').stdout)
    .toBe(`stune:1:8: error: MAXSLP 50 is over UnixWare 7's maximum of 20 seconds, so idbuild will fail. [out-of-range]
    1 | MAXSLP  50
      |         ^^
      fix: Lower MAXSLP to 20

Checked 1 file as UnixWare 7 (assumed from the names in the file), memory not declared.
1 error. --fix can repair 1 of these.
`);
});

test('JSON positions start at 1', () => {
  expect(folder({ stune: '\nMAXSLP 50\n' }).json('check stune').diagnostics).toMatchObject([
    { file: 'stune', line: 2, column: 8, endLine: 2, endColumn: 10, severity: 'error' },
  ]);
});

test('SARIF', () => {
  const { version, runs } = JSON.parse(
    folder({ 'my host/stune': 'MAXSLP 5\nMAXSLP 5\n{A} 1\n' }).run(['check', 'my host', '-f', 'sarif']).stdout,
  );
  const [{ tool, results }] = runs;
  expect(version).toBe('2.1.0');
  expect(results.map(({ ruleIndex, level }) => `${tool.driver.rules[ruleIndex].id} ${level}`)).toEqual([
    'what-if note',
    'duplicate-parameter error',
    'unknown-parameter error',
  ]);
  expect(results[1]).toMatchObject({
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: 'my%20host/stune' },
          region: { startLine: 2, startColumn: 1, endColumn: 7 },
        },
      },
    ],
    relatedLocations: [{ physicalLocation: { region: { startLine: 1 } } }],
  });
  expect(results[2].message.text).toContain('{{A}}');
});

test('GitHub annotations escape what would end a field', () => {
  expect(folder({ 'a,b:c/stune': 'SEGMAP_PERCENT 101\n' }).run('check . -f github').stdout).toBe(
    "::warning file=a%2Cb%3Ac/stune,line=1,col=16,endLine=1,endColumn=19,title=out-of-range::SEGMAP_PERCENT 101 is over UnixWare 7's maximum of 100%25, so the build may fail. That limit is from a stock UnixWare 7.0 system. Your own mtune may differ.\n",
  );
});

test('GitHub keeps ten notices, so what was not checked comes before the what-if notes of every file', () => {
  const files = { 'a/stune': 'MAXSLP 5\n', 'b/stune': 'MAXSLP 6\nNBUF 100\n' };
  const { stdout } = folder(files).run('check . -f github --dialect unixware7 --memory 256M');
  expect(stdout.match(/(?<=title=)[\w-]+/g)).toEqual(['Tunelens', 'what-if', 'what-if']);
});

test.each([
  ['', { CI: 'true' }, false],
  ['', { FORCE_COLOR: '1' }, true],
  ['', { FORCE_COLOR: '1', NO_COLOR: '1' }, false],
  [' --color always', { NO_COLOR: '1' }, true],
  [' --color never', { FORCE_COLOR: '1' }, false],
])('colour into a pipe with%s %j: %s', (flag, env, isColoured) => {
  expect(folder({ stune: 'MAXSLP 50\n' }).run(`check stune${flag}`, { env }).stdout.includes('\x1b[')).toBe(isColoured);
});

test("a file's own escape sequences never reach the terminal", () => {
  const { run } = folder({
    stune: 'ROOTFSTYPE \x1b[2J\n\x1b[31m 1\n* tunelens: \x1b[1m=1 workload=\x1b.json\n',
    empty: '',
  });
  for (const command of ['check stune', 'model stune', 'diff empty stune']) {
    const { stdout, stderr } = run(command);
    expect(stdout).toContain('\ufffd');
    expect(stdout + stderr).not.toContain('\x1b');
  }
});

test('a closed pipe ends the command quietly, with its own status', async () => {
  const { root } = folder({ stune: 'MAXSLP 50\n'.repeat(5000) });
  const child = spawn(process.execPath, [COMMAND, 'check', 'stune'], { cwd: root });
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [1, null]]);
});

test.each(['check', 'model', 'explain', 'simulate', 'diff', 'format'])('%s --help has an example', (command) => {
  expect(folder().run(`${command} --help`)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Examples:\n  tunelens ${command} `),
  });
});
