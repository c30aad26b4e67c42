// What users stored with a release must open whole in every later one. The files are never edited.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, ROOT } from '../support/folder';

const FORMAT_1 = join(ROOT, 'test-fixtures/stored/format-1');

test('format 1, which has no version field', () => {
  const { json } = folder();
  const { diagnostics, files } = json(`check ${FORMAT_1}`);
  expect(
    diagnostics.filter(({ code }) => ['invalid-config', 'invalid-directive', 'risky-setting'].includes(code)),
  ).toEqual([]);
  expect(diagnostics).toContainEqual(expect.objectContaining({ code: 'octal-number', severity: 'error' }));
  expect(files).toMatchObject([{ memoryBytes: 2 ** 30 }]);
  const { groups, timeline } = json(`simulate ${join(FORMAT_1, 'stune')}`);
  expect([groups.length, timeline.length]).toEqual([2, 20]);
});
