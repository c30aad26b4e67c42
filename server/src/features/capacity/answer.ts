// Will it run, how much more can it take, and what runs out first? `simulate`, the lens and the panel all show this.
import type { Analysis } from '../../analysis/analyse';
import { lowestCeiling } from '../../model/demands';
import { baselineOf } from '../../model/load/manual-advice';
import { usageOf } from '../../model/load/usage';
import type { Scenario } from '../../model/simulation/scenario';
import type { Capacity } from '../../outcome/capacity';
import { memoryThatWasShort, lacks } from '../../outcome/health';
import { findLowLimits, type LowLimit } from '../../outcome/low-limits';
import { troubleOf } from '../../outcome/outcome';
import { describeAssumedSwap, isWorstCase } from '../../outcome/wording';
import { declaredScenario, kernelLimitsOf, type KernelLimits } from '../../resolve/scenario';
import { listOf } from '../../text/english';
import { modelCaveat } from '../summary/machine';
import type { CapacityText } from './capacity-data';
import { gaugesOf } from './gauges';
import { describeOutcome } from './sentences';

export interface CapacityAnswer extends CapacityText {
  readonly capacity: Capacity;
  /** The figures of the runs would contradict a finding, or what was measured. */
  readonly hidesRuns: boolean;
  /** The limits that keep the workload from starting, in the file and with the defaults. The runs do not apply them. */
  readonly lowLimits: Readonly<Record<'file' | 'baseline', readonly string[]>>;
}

/** The limits whose use is taken to be steady, and that would run out first if it grew with the load. */
function limitsAssumedSteady({ ceilings, counted }: KernelLimits, maxScale: number): string[] {
  return counted.flatMap(({ limits, amount, growsWithLoad, isCap }) => {
    const limit = lowestCeiling(ceilings, limits);
    if (!limit || growsWithLoad || isCap) return [];
    return amount <= limit.value && amount * maxScale > limit.value ? [limit.name] : [];
  });
}

const withVerb = (names: readonly string[]): string => `${listOf(names, 'and')} ${names.length > 1 ? 'are' : 'is'}`;

function notesOn(
  { subject, tuning }: Analysis,
  scenario: Scenario,
  { capacity, lowLimits }: Pick<CapacityAnswer, 'capacity' | 'lowLimits'>,
): string[] {
  const steady = limitsAssumedSteady(kernelLimitsOf(tuning, subject), capacity.maxScale);
  const onlyWithDefaults = lowLimits.baseline.filter((name) => !lowLimits.file.includes(name));
  const { processes, sharedMemory } = scenario.workload;
  const fixed = [
    processes.some(({ growsWithLoad }) => !growsWithLoad) && 'lone daemons',
    sharedMemory.some(({ growsWithLoad }) => !growsWithLoad) && 'shared segments',
  ].filter((what) => what !== false);
  const notes = [
    memoryThatWasShort(subject) !== undefined &&
      'A snapshot of a server that is short of memory cannot show just how much it needs. Take another after you add some.',
    fixed.length > 0 && `More load means more users, so the ${listOf(fixed, 'and')} stay as they are.`,
    ...modelCaveat(subject),
    capacity.missesHarm && 'The simulation does not show this harm, so do not rely on its figures.',
    lowLimits.file.length > 0 && `The other figures assume that ${withVerb(lowLimits.file)} high enough.`,
    onlyWithDefaults.length > 0 &&
      `With the defaults it cannot start. The figures for the defaults assume that ${withVerb(onlyWithDefaults)} high enough.`,
    steady.length > 0 &&
      `This assumes that the use of ${listOf(steady, 'and')} does not grow with the load. If it grows, there is less room.`,
    capacity.isSwapAssumed && describeAssumedSwap(usageOf(scenario).swap.available),
    baselineOf(scenario).settings.SCALE_MAXPGIO === 0 &&
      'The manual advises SCALE_MAXPGIO 0 for one swap disk, so the runs with the defaults keep that line.',
    subject.settings.some(({ name }) => tuning.isUnknown(name)) &&
      'The simulation ignores the values that have an error or are not known.',
  ];
  return notes.filter((note) => note !== false);
}

/** Undefined until the outcome has the room to grow. */
export function capacityAnswer(analysis: Analysis): CapacityAnswer | undefined {
  const { subject, tuning, outcome } = analysis;
  const { capacity } = outcome;
  const scenario = declaredScenario(tuning, subject.machine);
  if (!scenario || !capacity) return undefined;
  const namesOf = (limits: readonly LowLimit[] = []): string[] => limits.flatMap(({ names }) => names);
  const lowLimits = {
    file: namesOf(troubleOf(outcome, 'low limits')?.limits),
    baseline: namesOf(findLowLimits(tuning.with({ settings: [] }), subject)),
  };
  return {
    capacity,
    lowLimits,
    hidesRuns:
      capacity.missesHarm ||
      (memoryThatWasShort(subject) !== undefined && lacks(outcome.health, 'memory')) ||
      outcome.troubles.some((trouble) => isWorstCase(subject, trouble)),
    ...describeOutcome(analysis, capacity, scenario),
    notes: notesOn(analysis, scenario, { capacity, lowLimits }),
    gauges: gaugesOf(capacity),
  };
}
