import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { folder } from '../support/folder';

const require = createRequire(import.meta.url);
const FAULTY = '* tunelens: dialect=unixware7\nMAXSLP 50\n';

const validate = new Ajv({ schemaId: 'auto', format: 'full', allErrors: true })
  .addMetaSchema(require('ajv/lib/refs/json-schema-draft-04.json'))
  .compile(require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));

/** A folder in which `repo` is a git repository that has committed its files. */
function checkout(files = {}) {
  const scratch = folder({ 'repo/hosts/a/stune': FAULTY, 'repo/docs/notes': '', ...files });
  const git = (directory, ...args) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args], {
      cwd: scratch.path(directory),
      // A git hook that runs the tests would otherwise lend them its own repository.
      env: { PATH: process.env.PATH, HOME: scratch.root },
      stdio: 'pipe',
    });
  const commit = (directory) => {
    git(directory, 'init');
    git(directory, 'add', '.');
    git(directory, 'commit', '-m', 'Start');
  };
  commit('repo');

  /** Each finding's file in SARIF, as its base and its URI, and in the annotations. */
  const names = (directory, ...args) => {
    const run = (format) =>
      scratch.run(['check', ...args, '-f', format], { cwd: scratch.path(directory), input: FAULTY });
    const log = JSON.parse(run('sarif').stdout);
    validate(log);
    expect(validate.errors).toBeNull();
    const [{ results, originalUriBaseIds }] = log.runs;
    const artifacts = results.map(({ locations }) => locations[0].physicalLocation.artifactLocation);
    return {
      sarif: artifacts.map(({ uri, uriBaseId }) => [originalUriBaseIds[uriBaseId]?.uri, uri]),
      github: run('github').stdout.match(/(?<=^::\w+ file=)[^,]+/gm),
    };
  };
  const named = (root, path) => ({ sarif: [[scratch.uri(`${root}/`), path]], github: [path] });
  return { ...scratch, git, commit, names, named };
}

test('SARIF meets its schema with related places, every level and odd names, and with no finding', () => {
  const { run } = folder({
    'é #%[x]/stune': 'MAXSLP 5\nMAXSLP 5\nMAXSLIP 1\n\nLOTSFREEBYTES 25165824',
    'ok/stune': '',
  });
  const [full, empty] = ['.', 'ok'].map((path) => JSON.parse(run(['check', path, '-m', '1G', '-f', 'sarif']).stdout));
  for (const log of [full, empty]) expect([validate(log), validate.errors]).toEqual([true, null]);

  const related = full.runs[0].results.flatMap(({ relatedLocations }) => relatedLocations);
  expect(related[0].physicalLocation.artifactLocation).toEqual({
    uri: '%C3%A9%20%23%25%5Bx%5D/stune',
    uriBaseId: 'SRCROOT',
  });
  related[0].physicalLocation.region.startLine = 0;
  expect(validate(full), 'the schema is able to refuse').toBe(false);
});

describe('CI output names a file', () => {
  test.each([
    ['repo', 'hosts'],
    ['repo/hosts/a', 'stune'],
    ['repo/docs', '../hosts/a/./stune'],
    ['.', 'repo'],
  ])("from the repository's root, when run in %s on %s", (directory, argument) => {
    const { names, named } = checkout();
    expect(names(directory, argument)).toEqual(named('repo', 'hosts/a/stune'));
  });

  test('given by an absolute path, or as the name of standard input', () => {
    const { names, named, path } = checkout();
    expect(names('.', path('repo/hosts/a/stune'))).toEqual(named('repo', 'hosts/a/stune'));
    expect(names('repo/hosts', '-', '--stdin-filename', 'new/stune')).toEqual(named('repo', 'hosts/new/stune'));
    expect(names('repo/hosts', '-')).toEqual({ sarif: [[undefined, '%3Cstdin%3E']], github: ['<stdin>'] });
  });

  test('from the top of its worktree, even inside the main one', () => {
    const { names, named, git } = checkout();
    git('repo', 'worktree', 'add', 'trial');
    expect(names('repo', 'trial/hosts')).toEqual(named('repo/trial', 'hosts/a/stune'));
  });

  test('of a submodule from the root of its parent', () => {
    const { names, named, git, commit, path } = checkout({ 'site/stune': FAULTY });
    commit('site');
    git('repo', '-c', 'protocol.file.allow=always', 'submodule', 'add', path('site'), 'hosts/b');
    expect(names('repo/hosts/b', 'stune')).toEqual(named('repo', 'hosts/b/stune'));
  });

  test('by its real name through a link, unless that leads out of the repository', () => {
    const { names, named, path } = checkout({ 'outside/stune': FAULTY });
    symlinkSync(path('repo/hosts/a'), path('conf'));
    symlinkSync('../hosts/a/stune', path('repo/docs/stune'));
    symlinkSync(path('outside/stune'), path('repo/stune'));
    expect(names('.', 'conf/stune')).toEqual(named('repo', 'hosts/a/stune'));
    expect(names('repo/docs', 'stune')).toEqual(named('repo', 'hosts/a/stune'));
    expect(names('repo/docs', '../stune')).toEqual(named('repo', 'stune'));
  });

  test('outside any repository from the current directory, or else in full', () => {
    const { names, named, path, uri } = checkout({ 'outside/a/stune': FAULTY });
    expect(names('outside', 'a')).toEqual(named('outside', 'a/stune'));
    expect(names('repo', '../outside')).toEqual({
      sarif: [[undefined, uri('outside/a/stune')]],
      github: [path('outside/a/stune')],
    });
  });

  test('from its own root when there are several', () => {
    const { names, commit, uri } = checkout({ 'site/stune': FAULTY });
    commit('site');
    expect(names('.', 'repo', 'site').sarif).toEqual([
      [uri('repo/'), 'hosts/a/stune'],
      [uri('site/'), 'stune'],
    ]);
  });
});
