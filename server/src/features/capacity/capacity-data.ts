// The capacity answer as plain data. Everything is labelled here, so whatever draws it knows no tunable.

/** How much of one resource is needed. */
export interface Gauge {
  /** `memory`, `swap`, `kernel-space`, `processors`, or a tunable's name. */
  readonly name: string;
  readonly label: string;
  /** It may pass 100. */
  readonly percent: number;
  /** `384 MiB needed, 512 MiB present` */
  readonly text: string;
  readonly meaning: string;
  readonly isOver: boolean;
  readonly isFirstLimit: boolean;
}

export interface CapacityText {
  /** The answer. They are meant to be read as one paragraph. */
  readonly sentences: readonly string[];
  /** What the answer rests on, where that is not what the user declared. */
  readonly notes: readonly string[];
  /** The answer in a few words, with a capital and no full stop. */
  readonly short: string;
  readonly gauges: readonly Gauge[];
}

/** Work done against load. */
export interface LoadChart {
  readonly title: string;
  readonly meaning: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly series: readonly {
    readonly label: string;
    readonly isBaseline: boolean;
    readonly points: readonly (readonly [scale: number, percent: number])[];
  }[];
  /** The present load, and then the first limit if there is one. */
  readonly markers: readonly { readonly x: number; readonly label: string }[];
}
