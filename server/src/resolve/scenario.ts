import type { Machine } from '../machine/machine';
import { BASE_USER_SPACE_BYTES } from '../model/boot';
import { demandsOf, PRIVATE_MEMORY_LIMITS, type Ceilings, type Demand } from '../model/demands';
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
  // The effects of single lines are quoted by the what-if notes alone, and the record of the running kernel gets none.
  const skipsEffects = machine.ruleLevels.get('what-if') === 'off' || plainNameOf(path ?? '') === RUNNING_STUNE_NAME;
  return { kind: 'assess', scenario, skipsEffects };
}

/** What is needed of the kernel's limits. What was counted on the server comes first, so it decides a tie. */
export function allDemands(subject: Subject): Demand[] {
  const workload = declaredWorkload(subject)?.workload;
  return [
    ...countedUses(subject),
    ...(workload ? demandsOf(workload, subject.machine.swap ?? workload.swap ?? []) : []),
  ];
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

/** The kernel's limits, and what was counted against them on the server. */
export interface KernelLimits {
  readonly ceilings: Ceilings;
  readonly counted: readonly Demand[];
}

export function kernelLimitsOf(tuning: Tuning, subject: Subject): KernelLimits {
  const names = allDemands(subject).flatMap(({ limits }) => limits);
  return { ceilings: ceilingsOf(tuning, names), counted: countedUses(subject) };
}

/** The first limit that a growing process meets. Swap counts only where the memory is declared. */
export function declaredLeak(tuning: Tuning, subject: Subject): Leak | undefined {
  const workload = declaredWorkload(subject)?.workload;
  if (!workload?.processes.some(({ growthPerMinute }) => growthPerMinute > 0)) return undefined;
  const scenario = declaredScenario(tuning, subject.machine);
  const ceilings = ceilingsOf(tuning, PRIVATE_MEMORY_LIMITS);
  const values = tuning.vmValues('UVIRT_EXTENSION');
  return firstLeak(workload, {
    ceilings,
    swap: scenario && usageOf(scenario).swap,
    userSpaceBytes: values && BASE_USER_SPACE_BYTES + values.UVIRT_EXTENSION * PAGE_BYTES,
  });
}
