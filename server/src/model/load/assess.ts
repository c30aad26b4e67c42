// Finds, in this order: how the workload fares, the cause of any trouble, its cure, and what each line does.
import type { VmName } from '../../catalog/unixware7/vm';
import { namesSetIn, type NewValue } from '../kernel';
import { diagnose, runsWell, type Diagnosis } from './diagnosis';
import { findEffects, type Effect } from './effects';
import { doesHarm, findHarmfulLines } from './harmful-lines';
import { cureLines } from './line-cure';
import { cureMachine, type MachineCure } from './machine-cure';
import { agreeingWithManual, baselineOf } from './manual-advice';
import { Runs } from './runs';
import { variantsOf } from './variants';

/** The workload does worse with the file than with the defaults. The optional parts are found later than the rest. */
export interface LineTrouble {
  readonly cause: 'lines';
  readonly diagnosis: Diagnosis;
  readonly withDefaults: Diagnosis;
  readonly names?: readonly VmName[];
  readonly cure?: readonly NewValue<VmName>[];
}

/** The workload does not run well on this machine, even after the cure of any harmful lines. */
export interface MachineTrouble {
  readonly cause: 'machine';
  readonly diagnosis: Diagnosis;
  readonly cure?: MachineCure;
}

export interface Assessment {
  readonly diagnosis: Diagnosis;
  readonly lines?: LineTrouble;
  readonly machine?: MachineTrouble;
  /** For each line, the most important first. */
  readonly effects: Partial<Record<VmName, Effect[]>>;
  /** The search goes on. What is here stands, but what is absent may yet be found. */
  readonly isPartial?: boolean;
}

/** `onNews` hears all that is known so far, after each step that finds trouble. */
export function assess(file: Runs, skipsEffects = false, onNews?: (known: Assessment) => void): Assessment {
  const { scenario } = file;
  const diagnosis = diagnose(file);
  let known: Assessment = { diagnosis, effects: {}, isPartial: true };
  const learn = (news: Partial<Assessment>): void => {
    known = { ...known, ...news };
    onNews?.(known);
  };

  const defaults = file.with({ kernel: baselineOf(scenario) });
  if (diagnosis.shortage && doesHarm(file, defaults)) {
    const trouble = { cause: 'lines', diagnosis, withDefaults: diagnose(defaults) } as const;
    learn({ lines: trouble });
    const harmful = findHarmfulLines(file, defaults);
    learn({ lines: { ...trouble, names: harmful.names } });
    const cure = cureLines(file, harmful);
    learn({ lines: { ...trouble, names: harmful.names, cure } });
  }
  const cured = file.withValues(known.lines?.cure ?? []);
  if (!runsWell(cured)) {
    const trouble = { cause: 'machine', diagnosis: diagnose(cured) } as const;
    learn({ machine: trouble });
    learn({ machine: { ...trouble, cure: cureMachine(cured) } });
  }

  // While some lines wreck the workload, their finding has the figures. What the others do will change with the cure.
  const isWrecked = known.lines !== undefined && diagnosis.state !== 'runs';
  const effects: Assessment['effects'] = {};
  for (const name of skipsEffects || isWrecked ? [] : namesSetIn(scenario.kernel))
    effects[name] = agreeingWithManual(scenario, name, findEffects(file, name, variantsOf(file)));
  return { ...known, effects, isPartial: false };
}
