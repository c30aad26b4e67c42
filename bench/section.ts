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

export interface Section {
  /** What selects it on the command line. */
  readonly name: string;
  readonly title: string;
  /** `scratch` is an empty directory that is deleted afterwards. */
  run(scratch: string): Results | Promise<Results>;
}

/** The target that `value` is at most `factor` times `reference`. */
export function withinFactor(claim: string, value: number, reference: number, factor: number): Target {
  return { claim, measured: `${(value / reference).toFixed(2)} times`, met: value <= reference * factor };
}

/** Ten times the work counts as linear while it costs at most this many times as much. */
export const LINEAR_FACTOR = 12;
