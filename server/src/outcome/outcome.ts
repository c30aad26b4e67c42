// How the workload fares with the values in force. No rule level or ignore comment has a say in it.
import type { Assessment, LineTrouble, MachineTrouble } from '../model/load/assess';
import type { Diagnosis } from '../model/load/diagnosis';
import { isFastLeak, type Leak } from '../model/load/leak';
import type { HardwareRoom } from '../model/load/room';
import { lacksProcessors } from '../model/load/usage';
import { declaredWorkload } from '../resolve/declared-workload';
import { declaredLeak, declaredScenario, kernelLimitsOf } from '../resolve/scenario';
import type { Subject } from '../resolve/subject';
import { Tuning } from '../resolve/tuning';
import { capacityOf, type Capacity } from './capacity';
import { type Reading, healthOf, swapInUse } from './health';
import { findLowLimits, type LowLimit } from './low-limits';
import { findStarvedKernel, type StarvedKernel } from './starvation';

/** One thing that keeps the workload from running well: its cause, and what is known of its cure. */
export type Trouble =
  | { readonly cause: 'low limits'; readonly limits: readonly LowLimit[] }
  | (StarvedKernel & { readonly diagnosis?: Diagnosis })
  | LineTrouble
  | MachineTrouble
  | { readonly cause: 'leak'; readonly leak: Leak }
  | { readonly cause: 'processors'; readonly count: number };

/** As much of the simulation's results as is to hand. */
export interface Simulated {
  readonly assessment?: Assessment;
  readonly room?: HardwareRoom;
  /** Why the simulation stopped before its end. */
  readonly failure?: string;
}

export interface Outcome extends Omit<Simulated, 'room'> {
  /** What was measured on the server. */
  readonly health: readonly Reading[];
  /** In the order in which to cure them. The first is the state of the workload, and with none it runs well. */
  readonly troubles: readonly Trouble[];
  /** The first limit that a growing process meets, however late. */
  readonly leak?: Leak;
  /** The room to grow. Absent until every search has ended. */
  readonly capacity?: Capacity;
}

export function outcomeOf(subject: Subject, tuning: Tuning, { assessment, room, failure }: Simulated = {}): Outcome {
  const limits = findLowLimits(tuning, subject);
  const ofLimits: Trouble[] = limits.length > 0 ? [{ cause: 'low limits', limits }] : [];
  const health = healthOf(subject);
  if (!declaredWorkload(subject)) return { health, troubles: ofLimits };

  const scenario = declaredScenario(tuning, subject.machine);
  const leak = declaredLeak(tuning, subject);
  // A value that keeps the kernel from starting is out of the model, and is the workload's trouble all the same.
  const starved = findStarvedKernel(tuning.inputs.rejected ? tuning.with({ rejected: undefined }) : tuning);
  const simulated = [assessment?.lines, assessment?.machine].filter((trouble) => trouble !== undefined);
  const troubles: Trouble[] = [
    ...ofLimits,
    ...(starved ? [{ ...starved, diagnosis: assessment?.diagnosis }] : []),
    ...simulated.filter(({ diagnosis }) => diagnosis.state !== 'runs'),
    ...(leak && isFastLeak(leak) ? [{ cause: 'leak', leak } as const] : []),
    ...simulated.filter(({ diagnosis }) => diagnosis.state === 'runs'),
    ...(scenario && lacksProcessors(scenario) ? [{ cause: 'processors', count: scenario.workload.cpus } as const] : []),
  ];
  if (!scenario || !room || assessment?.isPartial !== false) return { health, troubles, leak, assessment, failure };
  const capacity = capacityOf({
    scenario,
    limits: kernelLimitsOf(tuning, subject),
    room,
    diagnosis: assessment.diagnosis,
    isStarved: starved !== undefined,
    measured: scenario.workload.imported ? { swapBytes: swapInUse(subject.machine), health } : undefined,
  });
  return { health, troubles, leak, assessment, capacity };
}

export function troubleOf<Cause extends Trouble['cause']>(
  { troubles }: Outcome,
  cause: Cause,
): Extract<Trouble, { cause: Cause }> | undefined {
  return troubles.find((trouble): trouble is Extract<Trouble, { cause: Cause }> => trouble.cause === cause);
}
