// Takes the advice given for extreme and greedy files on every preset, and tries it in runs that the search never saw.
import { namesSetIn, stockKernel, type Kernel, type VmSettings } from '../../server/src/model/kernel';
import { assess } from '../../server/src/model/load/assess';
import { diagnose } from '../../server/src/model/load/diagnosis';
import { effectOn, effectsBetween, isGain } from '../../server/src/model/load/effects';
import { RunCache } from '../../server/src/model/load/run-cache';
import { Runs } from '../../server/src/model/load/runs';
import { halvedAndDoubled, INFLUENTIAL_ASSUMPTIONS } from '../../server/src/model/load/variants';
import type { Scenario } from '../../server/src/model/simulation/scenario';
import { MIB, PAGE_BYTES } from '../../server/src/text/size';
import { extremesOn, labelOf, MACHINE_ASSUMPTIONS, presetsWith } from './cases';

const FIRST_UNSEEN_SEED = 1000;

const cache = new RunCache();
const tally: Record<string, Record<string, number>> = {};

function retriesOf(scenario: Scenario): Record<string, Runs[]> {
  const others = MACHINE_ASSUMPTIONS.filter((name) => !INFLUENTIAL_ASSUMPTIONS.includes(name));
  const runsOf = (variants: Scenario[]): Runs[] =>
    variants.map((variant, index) => new Runs(variant, { cache, seeds: [FIRST_UNSEEN_SEED + index] }));
  return {
    '10% more load': runsOf([{ ...scenario, scale: 1.1 }]),
    influential: runsOf(INFLUENTIAL_ASSUMPTIONS.flatMap((name) => halvedAndDoubled(scenario, name))),
    others: runsOf(others.flatMap((name) => halvedAndDoubled(scenario, name))),
  };
}

function count(row: string, column: string, amount = 1): void {
  const counts = (tally[row] ??= {});
  counts[column] = (counts[column] ?? 0) + amount;
}

/** Advice survives a kind of retry only if it holds in every run of that kind. */
function retry(row: string, scenario: Scenario, advice: string, holds: (run: Runs) => boolean): void {
  count(row, 'given');
  for (const [kind, runs] of Object.entries(retriesOf(scenario))) {
    const survives = runs.every(holds);
    count(row, kind, Number(survives));
    if (!survives) console.log(`Fails (${kind}): ${labelOf(scenario)}, ${advice}`);
  }
}

function assessAndRetry(machine: Scenario, kernel: Kernel): void {
  const scenario = { ...machine, kernel };
  const line = Object.entries(kernel.settings).flat().join(' ');
  const runs = new Runs(scenario, { cache });
  const { effects, lines, machine: tooSmall } = assess(runs);

  for (const name of namesSetIn(kernel)) {
    count('effects', 'candidates', effectsBetween(scenario, runs.summaries(), runs.without(name).summaries()).length);
    for (const effect of effects[name] ?? []) {
      retry('effects', scenario, `${line}, ${effect.metric}`, (run) => {
        const again = effectOn(effect.metric, run.mean(), run.without(name).mean());
        return again.withLine !== again.withoutLine && isGain(again) === isGain(effect);
      });
    }
  }

  if (!lines && !tooSmall) return;
  const { raise, memoryBytes = scenario.memoryBytes } = tooSmall?.cure ?? {};
  const cured = runs.withValues([...(lines?.cure ?? []), ...(raise ? [raise] : [])]).with({ memoryBytes });
  const row = tooSmall ? 'memory needed' : 'cures of lines';
  retry(row, cured.scenario, `${line}, ${row}`, (run) => diagnose(run).state === 'runs');
}

/** Files that each keep all but about 160 MiB from the workload in another way. */
function greedyFiles({ memoryBytes }: Scenario): VmSettings[] {
  const bytes = memoryBytes - 160 * MIB;
  return [
    { DEDICATED_MEMORY: bytes / PAGE_BYTES },
    { SEGKMEM_PSE_BYTES: bytes, SEGKMEM_BYTES: bytes + 4 * MIB },
    { DESFREEBYTES: bytes, DESFREEFRACT: 1 },
    { LOTSFREEBYTES: bytes, LOTSFREEFRACT: 1, MAXRSS: 512 },
  ];
}

for (const machine of presetsWith('paging'))
  for (const file of greedyFiles(machine)) assessAndRetry(machine, stockKernel(file));
for (const machine of presetsWith('paging'))
  for (const { name, value } of extremesOn(machine)) assessAndRetry(machine, stockKernel({ [name]: value }));
for (const machine of presetsWith('thrashing')) assessAndRetry(machine, machine.kernel);
console.table(tally);
