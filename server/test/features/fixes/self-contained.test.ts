import { expect, test } from 'vitest';
import { countsOf } from '../../../src/analysis/verdict';
import { afterFixes, namesInNewHarm } from '../../../src/features/fixes/harm';
import { isSelfContained } from '../../../src/features/fixes/self-contained';
import { deleteLine } from '../../../src/syntax/edits';
import { replace } from '../../../src/text/positions';
import { CATALOGS } from '../../../src/catalog';
import { analysed } from '../../support/snippets';

const MACHINE = { dialect: 'unixware7', memory: '256M' };

test('no fix that goes untried would have done harm', () => {
  let untried = 0;
  for (const name of CATALOGS.unixware7.tunables.keys()) {
    const before = analysed(`${name} 9999999999\n`, MACHINE);
    const [line] = before.subject.document.lines;
    const values = ['0', '1', '100', '65536', '0x10000000', '0x7FFFFFFF'];
    for (const edit of [deleteLine(line), ...values.map((value) => replace(line.content.value, value))]) {
      const fix = { title: '', edits: [edit] };
      if (!isSelfContained(before, fix)) continue;
      untried++;
      const after = afterFixes(before, [fix]);
      expect([name, countsOf(after.findings).errors, namesInNewHarm(before, after)]).toEqual([name, 0, []]);
    }
  }
  expect(untried).toBeGreaterThan(200);
});

test.each([
  ['a name that is set twice', 'MAXSLP 50\nMAXSLP 60\n', MACHINE],
  ['a rule that was made an error', 'MAXSLP 50\n', { ...MACHINE, rules: { 'risky-setting': 'error' } }],
  ['a tunable that divides kernel space', 'SEGKMEM_BYTES 0x50000000\n', MACHINE],
])('a fix is tried where there is %s', (_why, text, options) => {
  const analysis = analysed(text, options);
  expect(isSelfContained(analysis, { title: '', edits: [deleteLine(analysis.subject.document.lines[0])] })).toBe(false);
});
