import { VM_NAMES } from '../catalog/unixware7/vm';
import type { Machine } from '../machine/machine';
import { BASE_USER_SPACE_BYTES } from '../model/boot';
import { demandsOf, PRIVATE_MEMORY_LIMITS, type Ceilings, type Demand } from '../model/demands';
import type { KernelLimits } from '../model/load/capacity';
import type { AssessJob } from '../model/load/job';
import { firstLeak, type Leak } from '../model/load/leak';
import { usageOf } from '../model/load/usage';
import { scenarioRefusal, type Scenario } from '../model/simulation/scenario';
import { plainNameOf, RUNNING_STUNE_NAME } from '../syntax/paths';
import { PAGE_BYTES } from '../text/size';
import { declaredWorkload } from './declared-workload';
import { countedUses } from './in-use';
import type { Subject } from './subject';
import type { Tuning } from './tuning';

/** The scenario as declared, whether or not it is small enough to run. */
export function declaredScenario({ kernel }: Tuning, machine: Machine): Scenario | undefined {
  const { memoryBytes, kernelOverheadBytes, workload, scale, swap, assumptions } = machine;
  if (!kernel || memoryBytes === undefined || !workload) return undefined;
  return { kernel, memoryBytes, kernelOverheadBytes, workload: workload.workload, scale, swap, assumptions };
}

export function assessJobOf(tuning: Tuning, { machine, path }: Subject): AssessJob | undefined {
  const scenario = declaredScenario(tuning, machine);
  if (!scenario || scenarioRefusal(scenario)) return undefined;
  const limits: AssessJob['limits'] = {};
  for (const name of VM_NAMES) {
    const definition = tuning.settingOf(name)?.definition;
    const { min, max } = definition ? tuning.figuresOf(definition) : {};
    if (min !== undefined && max !== undefined) limits[name] = { min: Number(min), max: Number(max) };
  }
  // The effects of single lines are quoted by the what-if notes alone, and the record of the running kernel gets none.
  const skipsEffects = machine.ruleLevels.get('what-if') === 'off' || plainNameOf(path ?? '') === RUNNING_STUNE_NAME;
  return { kind: 'assess', scenario, limits, skipsEffects };
}

/** What the declared workload needs of the kernel's limits. It takes no memory size. */
function declaredDemands(subject: Subject): Demand[] {
  const workload = declaredWorkload(subject)?.workload;
  return workload ? demandsOf(workload, subject.machine.swap ?? workload.swap ?? []) : [];
}

/** What was counted on the server comes first, so it decides where the workload needs the same amount. */
export function allDemands(subject: Subject, counted: readonly Demand[] = []): Demand[] {
  return [...counted, ...declaredDemands(subject)];
}

/** A limit that is not known, is automatic or is unlimited stands in nobody's way. */
export function ceilingsOf(tuning: Tuning, names: readonly string[]): Ceilings {
  const entries = names.flatMap((name) => {
    const value = tuning.effectiveValue(name) ?? 0n;
    const isUnlimited = value === tuning.inputs.dictionary.find(name)?.builtIn?.unlimited;
    return value <= 0n || isUnlimited || tuning.isUnknown(name) ? [] : [[name, Number(value)] as const];
  });
  return Object.fromEntries(entries);
}

export function kernelLimitsOf(tuning: Tuning, subject: Subject): KernelLimits {
  const otherDemands = countedUses(subject, subject.machine.scale);
  const names = allDemands(subject, otherDemands).flatMap(({ limits }) => limits);
  return { ceilings: ceilingsOf(tuning, names), otherDemands };
}

export function userSpaceOf(tuning: Tuning): number | undefined {
  const values = tuning.vmValues('UVIRT_EXTENSION');
  return values && BASE_USER_SPACE_BYTES + values.UVIRT_EXTENSION * PAGE_BYTES;
}

/** The first limit that a growing process meets. Swap counts only where the memory is declared. */
export function declaredLeak(tuning: Tuning, subject: Subject): Leak | undefined {
  const workload = declaredWorkload(subject)?.workload;
  if (!workload?.processes.some(({ growthPerMinute }) => growthPerMinute > 0)) return undefined;
  const scenario = declaredScenario(tuning, subject.machine);
  const ceilings = ceilingsOf(tuning, PRIVATE_MEMORY_LIMITS);
  return firstLeak(workload, {
    ceilings,
    swap: scenario && usageOf(scenario).swap,
    userSpaceBytes: userSpaceOf(tuning),
  });
}
