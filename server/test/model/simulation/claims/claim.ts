import type { VmName } from '../../../../src/catalog/unixware7/vm';
import type { VmSettings } from '../../../../src/model/kernel';
import type { GroupSummary, Run, Summary } from '../../../../src/model/simulation/run';
import type { Scenario } from '../../../../src/model/simulation/scenario';
import type { WorkloadSource } from '../../../../src/model/workload/schema';
import { scenario } from '../scenarios';

export type Measure = keyof Summary | readonly [group: string, metric: Exclude<keyof GroupSummary, 'name'>];

/** That changing one tunable from its value in `on` moves some measures in a known direction. */
export interface Claim {
  readonly name: VmName;
  readonly value: number;
  readonly so: string;
  readonly on: Scenario;
  readonly raises: readonly Measure[];
  readonly lowers: readonly Measure[];
}

export function measured(run: Run, measure: Measure): number {
  if (typeof measure === 'string') return run.summary[measure];
  return run.groups.find((group) => group.name === measure[0])![measure[1]];
}

export function claim(
  name: VmName,
  value: number,
  so: string,
  on: Scenario,
  moves: Partial<Pick<Claim, 'raises' | 'lowers'>>,
): Claim {
  return { name, value, so, on, raises: [], lowers: [], ...moves };
}

export type Group = WorkloadSource['processes'][number];

export const SMALL: Group = { name: 'small', size: '1M', workingSet: '512K', cpuPercent: 20 };

export function kernelUsing(kernel: WorkloadSource['kernel'], mebibytes: number, settings: VmSettings = {}): Scenario {
  return scenario({ processes: [SMALL], kernel }, mebibytes, settings);
}
