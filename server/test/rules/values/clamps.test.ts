import { expect, test } from 'vitest';
import { countsOf } from '../../../src/analysis/verdict';
import { CATALOGS } from '../../../src/catalog';
import { afterFixes, withHarmlessFixes } from '../../../src/features/fixes/harm';
import { analysed } from '../../support/snippets';

test.each([
  ['unixware7', '64M'],
  ['unixware7', '512M'],
  ['unixware7', '8G'],
  ['unixware7', undefined],
  ['openserver5', '512M'],
  ['svr4', '512M'],
])('on %s with %s, every tunable has a fix at both ends of its range', (dialect, memory) => {
  const machine = { dialect, memory, whatIf: false };
  const { subject, tuning } = analysed('', machine);
  const unfixed = [];
  let tried = 0;
  for (const name of CATALOGS[dialect].tunables.keys()) {
    const { min, max } = tuning.figuresOf(subject.dictionary.find(name));
    for (const value of [
      min === undefined ? [] : min - 2n,
      max === undefined ? [] : [max + 1n, max * 2n + 7n],
    ].flat()) {
      const analysis = analysed(`${name} ${value}\n`, machine);
      const finding = withHarmlessFixes(analysis).find(({ code }) => code === 'out-of-range');
      if (!finding) continue;
      tried++;
      const after = finding.fixes.at(-1) && afterFixes(analysis, [finding.fixes.at(-1)]).findings;
      if (!after || countsOf(after).errors > 0 || after.some(({ code }) => code === 'out-of-range'))
        unfixed.push(`${name} ${value}`);
    }
  }
  expect(unfixed).toEqual([]);
  expect(tried).toBeGreaterThan(30);
});

test.each([
  ['SEGKMEM_BYTES 0x50000000', 'because the maximum does not fit in kernel space'],
  ['MIN_AGEQUANTUM 500', 'is 60 ticks (600 ms), because the maximum is above MAX_AGEQUANTUM'],
  ['SEMMSL 0500', 'The leading zero makes it octal.'],
])('%s says why its fix is not plain, and is not fixed unasked', (line, reason) => {
  const [finding] = analysed(`${line}\n`, { dialect: 'unixware7', memory: '512M' }).findings;
  expect(finding.message).toContain(reason);
  expect(finding.fixes.filter(({ isSafe }) => isSafe)).toEqual([]);
});
