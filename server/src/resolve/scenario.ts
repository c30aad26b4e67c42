import { VM_NAMES } from '../catalog/unixware7/vm';
import type { Machine } from '../machine/machine';
import type { AssessJob } from '../model/load/job';
import { scenarioRefusal, type Scenario } from '../model/simulation/scenario';
import type { Tuning } from './tuning';

/** The scenario as declared, whether or not it is small enough to run. */
export function declaredScenario({ kernel }: Tuning, machine: Machine): Scenario | undefined {
  const { memoryBytes, kernelOverheadBytes, workload, scale, swap, assumptions } = machine;
  if (!kernel || memoryBytes === undefined || !workload) return undefined;
  return { kernel, memoryBytes, kernelOverheadBytes, workload: workload.workload, scale, swap, assumptions };
}

export function assessJobOf(tuning: Tuning, machine: Machine): AssessJob | undefined {
  const scenario = declaredScenario(tuning, machine);
  if (!scenario || scenarioRefusal(scenario)) return undefined;
  const limits: AssessJob['limits'] = {};
  for (const name of VM_NAMES) {
    const definition = tuning.settingOf(name)?.definition;
    const { min, max } = definition ? tuning.figuresOf(definition) : {};
    if (min !== undefined && max !== undefined) limits[name] = { min: Number(min), max: Number(max) };
  }
  return { kind: 'assess', scenario, limits };
}
