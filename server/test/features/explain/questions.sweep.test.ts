// The tuning questions must keep their answers. The other files only measure, with scripts/explain/score.ts.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CATALOGS } from '../../../src/catalog';
import { ERRORS } from '../../../src/catalog/vocabulary';
import { findSuspects } from '../../../src/features/explain/suspects';
import { DIALECT_IDS } from '../../../src/syntax/dialect';
import { analysed } from '../../support/snippets';

const systems = Object.fromEntries(DIALECT_IDS.map((dialect) => [dialect, analysed('', { dialect })]));
const questions = readFileSync(join(import.meta.dirname, 'questions/tuning.tsv'), 'utf8')
  .match(/^[^#\n].*/gm)
  .map((line) => line.split('\t'));

test.each(questions)('on %s, the answer is %s for "%s"', (system, labels, question) => {
  const answer = findSuspects(question, system === 'any' ? Object.values(systems) : [systems[system]]);
  expect(labels.split(' ')).toContain(answer?.suspects[0].name ?? '-');
});

test.each(['unixware7', 'openserver5', 'svr4', 'irix'])(
  'on %s, the words of each symptom find its tunables',
  (dialect) => {
    const symptoms = CATALOGS[dialect].symptoms();
    expect(symptoms.length).toBeGreaterThan(20);
    for (const { text, tunables } of symptoms) {
      const names = findSuspects(text, [systems[dialect]])?.suspects.map(({ name }) => name);
      expect.soft(names, text).toEqual(expect.arrayContaining([...tunables]));
    }
  },
);

const FORMS = [
  'CALL: ERROR',
  'CALL ERROR',
  'CALL(ERROR)',
  'CALL [ERROR]',
  'CALL[ERROR]',
  'CALL/ERROR',
  'CALL() -> ERROR',
  'CALL() = -1 (ERROR)',
  'CALL failed, error ERROR',
  'CALL failed: ERROR.',
  'CALL failed with error number ERROR',
  'CALL failure - ERROR',
  'CALL(2): err#ERROR',
  'CALL: rc=-1,errno=ERROR',
  'CALL returns -ERROR',
  'CALL: errno is ERROR',
  '[Errno ERROR] in CALL',
  'error ERROR from CALL',
  '{"call":"CALL","errno":"ERROR"}',
  'app[311]: CALL; error no. ERROR; giving up',
];

test.each(['unixware7', 'openserver5', 'svr4', 'irix'])(
  'on %s, each call with its error, by name or by number, is found in any punctuation',
  (dialect) => {
    for (const { failure, tunables } of CATALOGS[dialect].symptoms()) {
      const errors = failure ? [failure.error, ERRORS[failure.error][0]] : [];
      const texts = errors.flatMap((error) =>
        failure.calls.flatMap((call) => FORMS.map((form) => form.replace('CALL', call).replace('ERROR', error))),
      );
      for (const text of texts)
        expect.soft(findSuspects(text, [systems[dialect]])?.suspects[0].name, text).toBe(tunables[0]);
    }
  },
);

test.each(['unixware7', 'openserver5', 'svr4'])('on %s, each tunable is found by its own description', (dialect) => {
  const described = [...CATALOGS[dialect].tunables.values()].filter(
    // A description that names another tunable is taken for a question about that one.
    ({ summary, isUnused }) => summary && !isUnused && !/\b[A-Z]+_[A-Z]|\b[A-Z]{6,}\b/.test(summary),
  );
  expect(described.length).toBeGreaterThan(60);
  for (const { name, summary } of described) {
    const names = findSuspects(summary, [systems[dialect]])?.suspects.map((suspect) => suspect.name);
    expect.soft(names, summary).toContain(name);
  }
});
