import type { Build } from './builds';

export interface Target {
  readonly claim: string;
  readonly measured: string;
  readonly met: boolean;
}

export interface Results {
  /** How the figures were taken. */
  readonly method: string;
  /** The first row is the header. */
  readonly table: readonly (readonly string[])[];
  readonly targets: readonly Target[];
}

interface Setup {
  /** An empty directory that is deleted afterwards. */
  readonly scratch: string;
  readonly today: Build;
  /** Built when first asked for. */
  readonly baseline: () => Build;
}

export interface Section {
  /** What selects it on the command line. */
  readonly name: string;
  readonly title: string;
  run(setup: Setup): Results | Promise<Results>;
}

/** The target that `value` is at most `factor` times `reference`. */
export function withinFactor(claim: string, value: number, reference: number, factor: number): Target {
  return { claim, measured: `${(value / reference).toFixed(2)} times`, met: value <= reference * factor };
}

/** The target that a cost is at most `factor` times that of the baseline. */
export function againstBaseline(what: string, factor: number, cost: number, before: number): Target {
  return withinFactor(`${what}: at most ${factor} times the baseline`, cost, before, factor);
}

/** Ten times the work counts as linear while it costs at most this many times as much. */
export const LINEAR_FACTOR = 12;

/** The times are those for an input of size 1, which shows the fixed cost, and for two sizes a factor of ten apart. */
export function growsLinearly(unit: string, fixed: number, small: number, large: number): Target {
  const claim = `Ten times the ${unit} take at most ${LINEAR_FACTOR} times the time, less that of one`;
  return withinFactor(claim, large - fixed, small - fixed, LINEAR_FACTOR);
}
