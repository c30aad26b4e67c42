import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../../src/analysis/analyse';
import { buildReport } from '../../../src/features/panel/report';
import { planTrial } from '../../../src/features/panel/trial';
import { PLAIN } from '../../../src/text/encoding';
import { applyEdits } from '../../../src/text/positions';
import { dialect, memory, plausibleText, runs } from '../../properties/arbitraries';
import { load } from '../../support/snippets';

const PRESSES = 3;

const contentOf = (text) =>
  text
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/(?<=\S)[ \t]+(?=\S)/g, ' '))
    .filter((line) => !['', '*', '#'].includes(line)) // Apply may set new lines apart with one of these.
    .sort();

test("a run of fix buttons does what the editor's fixes do, and Apply writes what was analysed", () => {
  let pressed = 0;
  const files = fc.record({
    text: plausibleText('stune'),
    dialect: fc.oneof(fc.constant('unixware7'), dialect),
    memory,
  });
  const property = fc.property(files, fc.infiniteStream(fc.nat()), ({ text, ...options }, choices) => {
    const file = load('', options).revise({ text, encoding: PLAIN });
    let plan = planTrial(file, {});
    for (let press = 0; press < PRESSES; press++) {
      const analysis = analyse(plan.preview);
      const offers = buildReport(analysis, undefined, { plan }).problems.flatMap(({ fixes = [] }) => fixes);
      if (offers.length === 0) return;
      const { title, trial } = offers[choices.next().value % offers.length];
      const inEditor = analysis.findings
        .flatMap(({ fixes = [] }) => fixes.filter((fix) => fix.title === title))
        .map(({ edits }) => contentOf(applyEdits(plan.preview.source.text, edits)));

      plan = planTrial(file, JSON.parse(JSON.stringify(trial)));
      expect(plan.faults).toEqual([]);
      expect(applyEdits(text, plan.edits)).toBe(plan.preview.source.text);
      expect(inEditor).toContainEqual(contentOf(plan.preview.source.text));
      pressed++;
    }
  });
  fc.assert(property, runs(400));
  expect(pressed).toBeGreaterThan(400);
});
