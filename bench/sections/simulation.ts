import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { stockKernel } from '../../server/src/model/kernel';
import type { Scenario } from '../../server/src/model/simulation/scenario';
import type * as Simulation from '../../server/src/model/simulation/simulate';
import { presetWorkloads } from '../../server/src/model/workload/presets';
import { MIB } from '../../server/src/text/size';
import { count, milliseconds } from '../markdown';
import { ROOT } from '../paths';
import { interleave, timed } from '../sampling';
import { LINEAR_FACTOR, withinFactor, type Section } from '../section';

const SECONDS = 600;
const MEGABYTES = [64, 128, 256, 1024, 16384];
const SCALE = 10;
const WARM_UP_ROUNDS = 1;
const ROUNDS = 7;
const BUDGET_MS = 50;

/** The product runs a bundle. Loaded module by module, every call between files would pay for a getter. */
function bundledSimulation(scratch: string): typeof Simulation {
  const outfile = join(scratch, 'simulate.cjs');
  const entry = join(ROOT, 'server', 'src', 'model', 'simulation', 'simulate.ts');
  buildSync({ entryPoints: [entry], outfile, bundle: true, minify: true, platform: 'node', target: 'node20' });
  return createRequire(outfile)(outfile) as typeof Simulation;
}

/** The machine grows with the load; otherwise most of the added processes could not even start. */
function scenarioOf(megabytes: number, scale: number): Scenario {
  const workload = presetWorkloads().timesharing;
  if (!workload?.swap) throw new Error('The timesharing workload and its swap devices are needed.');
  return {
    kernel: stockKernel(),
    memoryBytes: megabytes * MIB * scale,
    workload: { ...workload, cpus: workload.cpus * scale },
    swap: workload.swap.flatMap((device) => Array.from({ length: scale }, () => device)),
    scale,
    seconds: SECONDS,
  };
}

function processesOf({ workload, scale = 1 }: Scenario): string {
  return count(workload.processes.reduce((sum, group) => sum + group.count * scale, 0));
}

export const simulation: Section = {
  name: 'simulation',
  title: 'The simulation',
  async run({ scratch }) {
    const { simulate } = bundledSimulation(scratch);
    const measure = async (scenario: Scenario): Promise<{ time: number }> => ({
      time: await timed(() => simulate(scenario)),
    });
    const pairs = MEGABYTES.map((megabytes) => [scenarioOf(megabytes, 1), scenarioOf(megabytes, SCALE)] as const);
    await interleave(pairs.flat(), WARM_UP_ROUNDS, measure);
    const of = await interleave(pairs.flat(), ROUNDS, measure);
    const memoryOf = ({ memoryBytes }: Scenario): string => `${count(memoryBytes / MIB)} MiB`;
    const slowest = Math.max(...pairs.map(([small]) => of(small).time));
    const steepest = Math.max(...pairs.map(([small, large]) => of(large).time / of(small).time));

    return {
      method:
        `${SECONDS} simulated seconds of the timesharing workload on default settings, medians of ${ROUNDS} warm ` +
        `interleaved runs. At ${SCALE} times the processes, the machine has ${SCALE} times the memory, processors ` +
        'and swap devices.',
      table: [
        ['Processes', 'Memory', 'Major faults', 'Time'],
        ...pairs
          .flat()
          .map((scenario) => [
            processesOf(scenario),
            memoryOf(scenario),
            count(simulate(scenario).summary.majorFaults),
            milliseconds(of(scenario).time),
          ]),
      ],
      targets: [
        {
          claim: `The unscaled workload under ${BUDGET_MS} ms at every memory size`,
          measured: `${milliseconds(slowest)} at worst`,
          met: slowest < BUDGET_MS,
        },
        withinFactor(
          `${SCALE} times the processes take at most ${LINEAR_FACTOR} times as long, at worst`,
          steepest,
          1,
          LINEAR_FACTOR,
        ),
      ],
    };
  },
};
