import { checkJson } from '../../src/analysis/other-formats';
import { expect, test } from 'vitest';
import { RULE_CODES, RULES } from '../../src/rules';
import { PLAIN } from '../../src/text/encoding';
import { Workspace } from '../../src/host/workspace';
import { memoryDisk } from '../support/memory-disk';
import { loadScript } from '../support/scripts';
import { assessedIn, load } from '../support/snippets';

function findingsOf(text, { path, beside }) {
  if (path?.endsWith('.json'))
    return checkJson(new Workspace(memoryDisk({})).loadJson(`/t/${path}`, { text, encoding: PLAIN }));
  const subject = path?.endsWith('.sh') ? loadScript(text) : load(text, { path, beside });
  return assessedIn(subject).findings;
}

test.each(RULES.filter((rule) => rule.example))('the examples of $code are true', ({ code, example }) => {
  expect(findingsOf(example.wrong, example).map((finding) => finding.code)).toContain(code);
  const complaints = findingsOf(example.right, example).filter(
    (finding) => finding.code === code || ['error', 'warning'].includes(finding.severity),
  );
  expect(complaints).toEqual([]);
});

test('codes are unique', () => {
  expect(new Set(RULE_CODES).size).toBe(RULES.length);
});
