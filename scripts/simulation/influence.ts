// Ranks the assumptions by how far halving and doubling each moves the results.
import { Runs } from '../../server/src/model/load/runs';
import { halvedAndDoubled } from '../../server/src/model/load/variants';
import { MACHINE_ASSUMPTIONS, presetsWith } from './cases';

const SHOWN = 10;

const average = (values: readonly number[]): number =>
  Number((values.reduce((sum, value) => sum + value, 0) / values.length).toFixed(1));

const baselines = presetsWith('tight', 'paging').map((scenario) => ({
  scenario,
  before: new Runs(scenario).mean(),
}));

const rows = MACHINE_ASSUMPTIONS.map((name) => {
  const pairs = baselines.flatMap(({ scenario, before }) =>
    halvedAndDoubled(scenario, name).map((variant) => ({ before, after: new Runs(variant).mean() })),
  );
  return {
    name,
    workDonePoints: average(pairs.map(({ before, after }) => Math.abs(after.progressPercent - before.progressPercent))),
    majorFaultsPercent: average(
      pairs.map(({ before, after }) => 100 * Math.abs(after.majorFaults / before.majorFaults - 1)),
    ),
  };
});
console.table(rows.toSorted((a, b) => b.majorFaultsPercent - a.majorFaultsPercent).slice(0, SHOWN));
