// The work that is handed to the simulation's worker thread, and what comes back.
import type { Run } from '../simulation/run';
import type { Scenario } from '../simulation/scenario';
import type { Assessment } from './assess';
import type { Diagnosis } from './diagnosis';
import type { LoadPoint } from './load-curve';
import type { HardwareRoom } from './room';

/** The state is that of the mean of several runs. So is the run's summary, unless a seed was asked for. */
export interface DiagnosedRun extends Pick<Diagnosis, 'state' | 'bottleneck'> {
  readonly run: Run;
}

/** A scenario beside the same machine with default tunables. */
export interface Comparison {
  readonly file: DiagnosedRun;
  readonly baseline: DiagnosedRun;
  /** The memory that the defaults need, where they fail and the file does not. */
  readonly baselineMemoryBytes?: number;
  readonly curves: Readonly<Record<'file' | 'baseline', readonly LoadPoint[]>>;
}

export interface AssessJob {
  readonly kind: 'assess';
  readonly scenario: Scenario;
  /** For a caller that shows no what-if note. */
  readonly skipsEffects?: boolean;
}

export interface RoomJob {
  readonly kind: 'room';
  readonly scenario: Scenario;
}

export interface CompareJob {
  readonly kind: 'compare';
  readonly scenario: Scenario;
  readonly seed?: number;
  /** Leaves the curves empty, for a caller that draws no chart. */
  readonly skipsCurves?: boolean;
}

export type Job = AssessJob | RoomJob | CompareJob;
export type ResultOf<Work extends Job> = { assess: Assessment; room: HardwareRoom; compare: Comparison }[Work['kind']];
