// Sets every tunable to each of its limits on every preset, and lists the gains that seem to cost nothing.
import { effectsBetween, isGain } from '../../server/src/model/load/effects';
import { Runs } from '../../server/src/model/load/runs';
import { describeEffect } from '../../server/src/outcome/metrics';
import { extremesOn, labelOf, presetsWith } from './cases';

const outcomes = new Map<string, { free: string[]; costly: number }>();
let tried = 0;
for (const scenario of presetsWith('thrashing', 'paging', 'ample')) {
  const runs = new Runs(scenario);
  for (const { name, end, value } of extremesOn(scenario)) {
    const samples = runs.withSetting(name, value).summaries();
    const effects = effectsBetween(scenario, samples, runs.summaries());
    const outcome = outcomes.get(`${name} ${end}`) ?? { free: [], costly: 0 };
    outcomes.set(`${name} ${end}`, outcome);
    if (!effects.every(isGain)) outcome.costly++;
    else if (effects.length > 0)
      outcome.free.push(
        `${labelOf(scenario)}: ${effects.map((effect) => describeEffect(effect, 'default')).join(', ')}`,
      );
    tried++;
  }
}

let freeCases = 0;
for (const [extreme, { free, costly }] of outcomes) {
  if (free.length > 0)
    console.log([`${extreme}: free in ${free.length}, has a cost in ${costly}`, ...free].join('\n  '));
  freeCases += free.length;
}
console.log(`${freeCases} of ${tried} cases gain at no cost.`);
