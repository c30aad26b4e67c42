import fc from 'fast-check';
import { expect, test } from 'vitest';
import { verdictOf } from '../../src/analysis/verdict';
import { capacityAnswer } from '../../src/features/capacity/answer';
import { withHarmlessFixes } from '../../src/features/fixes/harm';
import { RunCache } from '../../src/model/load/run-cache';
import { troubleOf } from '../../src/outcome/outcome';
import { isSerious } from '../../src/rules/rule';
import { applyEdits } from '../../src/text/positions';
import { assessedIn, load, simulatedIn } from '../support/snippets';
import { runs } from './arbitraries';
import { tunedMachine } from './tuned-machines';

const MOST_STEPS = 12;
const cache = new RunCache();
const assessed = (text, machine) => assessedIn(load(text, { ...machine, whatIf: false }), cache);

/** A line that costs too little work for a finding has its cure in the answer of `simulate`. */
function withLineCure(text, cure) {
  return cure.reduce(
    (rest, { name, value }) =>
      rest.replace(new RegExp(`^${name} .*\n`, 'm'), value === undefined ? '' : `${name} ${value}\n`),
    text,
  );
}

/** Takes the first fix of the first finding that has one, again and again. */
function follow(start, machine) {
  const titles = [];
  for (let text = start; titles.length < MOST_STEPS;) {
    const analysis = assessed(text, machine);
    const [fix] = withHarmlessFixes(analysis)
      .filter(isSerious)
      .flatMap(({ fixes = [] }) => fixes);
    const cure = troubleOf(analysis.outcome, 'lines')?.cure;
    if (!fix && !cure) return { text, analysis, titles };
    titles.push(fix?.title ?? JSON.stringify(cure));
    text = fix ? applyEdits(text, fix.edits) : withLineCure(text, cure);
  }
  return expect.unreachable(`The fixes do not end: ${titles.join('; ')}`);
}

test('the first fix, taken again and again, ends in a clean file or in a machine that is too small', () => {
  const ends = { clean: 0, 'too small': 0 };
  const property = fc.property(tunedMachine, ({ text, machine }) => {
    const end = follow(text, machine);
    const { swap, memoryBytes } = troubleOf(end.analysis.outcome, 'machine')?.cure ?? {};
    const unmended = end.analysis.findings.filter(
      (finding) => isSerious(finding) && !/ needs .*(memory|swap)/.test(finding.message),
    );
    expect(
      unmended.map(({ message }) => message),
      end.titles.join('; '),
    ).toEqual([]);
    ends[swap || memoryBytes ? 'too small' : 'clean']++;

    const advised = {
      ...machine,
      ...(memoryBytes && { memory: `${memoryBytes}B` }),
      ...(swap && { swap: [{ size: `${swap.advised}B` }] }),
    };
    // Some limits move with the memory, so the larger machine may have fixes of its own.
    const { errors, warnings, workloadTrouble } = verdictOf(follow(end.text, advised).analysis);
    expect([errors, warnings, workloadTrouble], JSON.stringify([end.text, advised])).toEqual([0, 0, undefined]);
  });
  fc.assert(property, { ...runs(150), endOnFailure: true, includeErrorInReport: true });
  expect(Math.min(...Object.values(ends))).toBeGreaterThan(10);
});

test('levels and ignore comments change no prediction, no figure and no gap', () => {
  let silencedCount = 0;
  const property = fc.property(
    tunedMachine,
    fc.constantFrom('off', 'hint', 'error', 'comment'),
    ({ text, machine }, level) => {
      const factsOf = (analysis) => {
        const { workloadTrouble, gaps } = verdictOf(analysis);
        return { workloadTrouble, gaps, answer: capacityAnswer(analysis), values: analysis.tuning.kernel.settings };
      };
      const plain = simulatedIn(load(text, machine), cache);
      const codes = [...new Set(plain.reported.filter(isSerious).map(({ code }) => code))];
      silencedCount += codes.length;
      const changed =
        level === 'comment'
          ? load(`* tunelens: ignore-file what-if ${codes.join(' ')}\n${text}`, machine)
          : load(text, { ...machine, rules: Object.fromEntries(codes.map((code) => [code, level])) });
      expect(factsOf(simulatedIn(changed, cache))).toEqual(factsOf(plain));
    },
  );
  fc.assert(property, { ...runs(60), endOnFailure: true, includeErrorInReport: true });
  expect(silencedCount).toBeGreaterThan(60);
});

test.each([
  ['512M', 'timesharing', 90_000, ['Reset DEDICATED_MEMORY to its default']],
  ['512M', 'database', 130_000, ['Set DEDICATED_MEMORY to 49152']],
  ['16G', 'database', 5_000_000, ['Set DEDICATED_MEMORY to 49152']],
])(
  'on %s for %s, DEDICATED_MEMORY %i is offered one value, and is not told to dedicate more',
  (memory, workload, pages, titles) => {
    const end = follow(`SHMMAX 0x10000000\nDEDICATED_MEMORY ${pages}\n`, { memory, workload });
    expect(end.titles).toEqual(titles);
    expect(end.analysis.findings.map(({ message }) => message).join()).not.toContain('unless you dedicate');
  },
);

test('what leaves the machine too small is not called a cure', () => {
  const analysis = simulatedIn(
    load('DEDICATED_MEMORY 9000\nGENERAL_MEMORY 16384\n', { memory: '128M', workload: 'timesharing' }),
    cache,
  );
  const answer = capacityAnswer(analysis).sentences.join(' ');
  expect(answer).toMatch(/Remove DEDICATED_MEMORY .* too small even then\. .* It needs at least 2\d\d MiB of memory\./);
  expect([answer, ...analysis.findings.map(({ message }) => message)].join()).not.toContain('To cure');
});
