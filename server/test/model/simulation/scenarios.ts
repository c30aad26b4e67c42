import * as v from 'valibot';
import { stockKernel, type VmSettings } from '../../../src/model/kernel';
import type { AssumptionOverrides } from '../../../src/model/simulation/assumptions';
import type { Scenario } from '../../../src/model/simulation/scenario';
import { PRESET_NAMES, presetWorkloads } from '../../../src/model/workload/presets';
import { workloadSchema, type WorkloadSource } from '../../../src/model/workload/schema';
import { stateOf } from '../../../src/model/load/diagnosis';
import { simulate } from '../../../src/model/simulation/simulate';
import { MIB } from '../../../src/text/size';

export { PRESET_NAMES };

/** A preset, or a workload as a user would write it, on a stock kernel with some lines set. */
export function scenario(
  workload: string | WorkloadSource,
  mebibytes: number,
  settings: VmSettings = {},
  assumptions: AssumptionOverrides = {},
): Scenario {
  return {
    kernel: stockKernel(settings),
    memoryBytes: mebibytes * MIB,
    workload: typeof workload === 'string' ? presetWorkloads()[workload]! : v.parse(workloadSchema(), workload),
    assumptions,
    seconds: 120,
  };
}

export function withSettings(base: Scenario, settings: VmSettings): Scenario {
  return { ...base, kernel: stockKernel({ ...base.kernel.settings, ...settings }) };
}

/** No shortage lasts long enough to count. */
export const NO_SWAPPING: AssumptionOverrides = { sustainedSeconds: 10_000 };

/** Memory is never plentiful, so processes are always aged and trimmed. */
export const ALWAYS_AGING: AssumptionOverrides = { plentifulFactor: 1000 };

/** Large processes that mostly sleep. They need little memory, and much more swap than they have. */
export const SLEEPERS: WorkloadSource = {
  cpus: 2,
  processes: [
    { name: 'app', count: 150, size: '20M', workingSet: '1M', cpuPercent: 3, awakeSeconds: 2, sleepSeconds: 20 },
  ],
  swap: [{ size: '512M' }],
};

export const stateIn = (subject: Scenario, seed?: number) => stateOf(simulate(subject, seed).summary).state;
