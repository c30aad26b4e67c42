// The work that is handed to the simulation's worker thread, and what comes back.
import type { Run } from '../simulation/run';
import type { Scenario } from '../simulation/scenario';
import type { AssessOptions } from './assess';
import type { LoadAssessment, Symptom } from './assessment';

export interface Outcome {
  readonly run: Run;
  readonly symptom?: Symptom;
}

/** A scenario beside the same machine with default tunables. */
export interface Comparison {
  readonly file: Outcome;
  readonly baseline: Outcome;
  /** The memory on which the defaults would do, where they do not on this machine and some size helps. */
  readonly neededBytes?: number;
}

export interface AssessJob {
  readonly kind: 'assess';
  readonly scenario: Scenario;
  readonly limits: AssessOptions['limits'];
}

export interface CompareJob {
  readonly kind: 'compare';
  readonly scenario: Scenario;
  readonly seed?: number;
}

export type Job = AssessJob | CompareJob;
export type ResultOf<Work extends Job> = Work extends AssessJob ? LoadAssessment : Comparison;
