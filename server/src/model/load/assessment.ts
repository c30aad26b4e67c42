import type { VmName } from '../../catalog/unixware7/vm';
import type { Summary } from '../simulation/run';

export type Symptom = 'stalls' | 'fails to lock' | 'thrashes' | 'is slowed';

/** What holds a workload back. */
export type Bottleneck =
  | 'start-up'
  | 'kernel waits'
  | 'locking'
  | 'paging'
  | 'faults'
  | 'file reads'
  | 'file mapping'
  | 'kernel overhead'
  | 'processors';

/** How a workload fares. A machine that is only short of processors has a bottleneck and no symptom. */
export interface Diagnosis {
  readonly symptom?: Symptom;
  readonly bottleneck?: Bottleneck;
}

/** What one line does to one metric. Both figures are means over several seeds. */
export interface Effect {
  readonly metric: keyof Summary;
  readonly withLine: number;
  readonly withoutLine: number;
}

/** A symptom that the file shows and the defaults do not. */
export interface Pressure {
  readonly symptom: Symptom;
  readonly culprit: VmName;
  /** Lines that cause the symptom together with the culprit, or would cause it without the culprit. */
  readonly accomplices: VmName[];
  readonly summary: Summary;
  readonly baseline: Summary;
  /** A value for the culprit that cures the file. Absent if changing that one line is not enough. */
  readonly remedy?: number;
}

/** A symptom that the file and the defaults both show. */
export interface Shortfall extends Diagnosis {
  readonly symptom: Symptom;
  /** The memory on which the defaults show none. Absent if no size up to 64 GiB helps. */
  readonly neededBytes?: number;
}

export interface LoadAssessment {
  /** For each setting that differs from its default, most important first; empty if it changes nothing notable. */
  readonly effects: Partial<Record<VmName, Effect[]>>;
  readonly pressure?: Pressure;
  readonly shortfall?: Shortfall;
}
