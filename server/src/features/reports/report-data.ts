// The what-if view as plain data. Everything is labelled here, so the panel that draws it knows no tunable.

/** Values to try in place of the file's own. Each is text as a user would type it. */
export interface Trial {
  readonly memory?: string;
  readonly dialect?: string;
  readonly workload?: string;
  /** Tunable name to value. */
  readonly values?: Readonly<Record<string, string>>;
}

export type Certainty = 'documented' | 'estimate';

export interface Choice {
  readonly value: string;
  readonly label: string;
}

export interface TunableControl {
  readonly name: string;
  /** The value in force, trial included; empty if it is not known. */
  readonly value: string;
  /** The value in human units, with the default and range. */
  readonly hint: string;
  readonly isSet: boolean;
}

export interface Controls {
  /** `value` is what is in force, trial included; empty if nothing is declared. */
  readonly memory: { readonly value: string; readonly choices: readonly Choice[] };
  readonly workload: { readonly value: string; readonly choices: readonly Choice[] };
  readonly tunables: readonly TunableControl[];
}

export interface BarPart {
  readonly label: string;
  readonly bytes: number;
  /** The size for people, such as `24 MiB`. */
  readonly text: string;
  readonly certainty: Certainty;
}

/** Stacked bars, one row for this file and one for the defaults. Rows list the same parts in the same order. */
export interface BarChart {
  readonly title: string;
  readonly rows: readonly { readonly label: string; readonly parts: readonly BarPart[] }[];
}

export interface Series {
  readonly label: string;
  /** Drawn for the defaults; it shares its label, and so its colour, with the file's series. */
  readonly isBaseline: boolean;
  readonly points: readonly (readonly [x: number, y: number])[];
}

export interface LineChart {
  readonly title: string;
  readonly certainty: Certainty;
  readonly xLabel: string;
  readonly yLabel: string;
  /** `mebibytes` is a logarithmic axis of memory sizes. */
  readonly xUnit: 'mebibytes' | 'seconds';
  readonly series: readonly Series[];
  /** Where this machine stands on the x axis. */
  readonly marker?: { readonly x: number; readonly label: string };
}

export interface ComparisonRow {
  readonly label: string;
  readonly value: string;
  readonly baseline: string;
  readonly certainty: Certainty;
}

export interface ReportSection {
  readonly title: string;
  /** A caveat, or the reason why the section is empty. */
  readonly note?: string;
  readonly bars: readonly BarChart[];
  readonly charts: readonly LineChart[];
  /** This file beside the defaults. */
  readonly rows: readonly ComparisonRow[];
}

export interface ReportProblem {
  readonly severity: 'error' | 'warning';
  /** From 1; absent for a fault in the trial itself. */
  readonly line?: number;
  readonly message: string;
}

export interface Report {
  readonly title: string;
  /** The dialect, memory and workload in force. */
  readonly machine: string;
  readonly verdict: string;
  readonly problems: readonly ReportProblem[];
  readonly controls: Controls;
  readonly sections: readonly ReportSection[];
}
