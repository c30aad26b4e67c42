// The what-if view as plain data. Everything is labelled here, so the panel that draws it knows no tunable.
import type { Tone } from '../../analysis/tone';
import type { CapacityText } from '../capacity/capacity-data';
import type { LineChange, OfferedFix, Trial } from './trial-data';

export type { Tone, Trial };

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
  /** An error or a warning names it. */
  readonly isNamed: boolean;
  /** What it is for, in a few words; empty if that is not known. */
  readonly summary: string;
}

/** One fact about the machine. */
export interface MachineControl {
  /** What is in force, trial included; empty if nothing is declared. */
  readonly value: string;
  /** What would be in force if the trial did not set it. */
  readonly untried: string;
  readonly choices: readonly Choice[];
}

export interface Controls {
  readonly memory: MachineControl;
  readonly workload: MachineControl;
  readonly scale: MachineControl;
  readonly swap: MachineControl;
  /** The model describes this system, so a workload can be run on it. */
  readonly hasModel: boolean;
  /** First those that the findings name, then those that the file sets. */
  readonly tunables: readonly TunableControl[];
  /** Why the trial should not be applied: it cannot be read, or one of its values is an error. */
  readonly objections: readonly string[];
  /** What the trial would write. */
  readonly changes: readonly LineChange[];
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

export interface Marker {
  readonly x: number;
  readonly label: string;
}

export interface LineChart {
  readonly title: string;
  readonly meaning?: string;
  readonly certainty: Certainty;
  readonly xLabel: string;
  readonly yLabel: string;
  /** `mebibytes` is a logarithmic axis of memory sizes, and `times` counts in multiples of the declared load. */
  readonly xUnit: 'mebibytes' | 'seconds' | 'times';
  readonly series: readonly Series[];
  /** Where this machine stands on the x axis. */
  readonly marker?: Marker;
  /** Where the first resource runs out. */
  readonly limit?: Marker;
}

/** One figure for this file, beside the same with every tunable at its default. */
export interface Compared {
  readonly label: string;
  /** What it measures, in a few words. */
  readonly meaning?: string;
  readonly value: string;
  readonly baseline: string;
  /** The two are equal, or for a simulated figure nearly so. */
  readonly isSame: boolean;
}

export interface ComparisonRow extends Compared {
  readonly certainty: Certainty;
}

/** A setting beside its default, or the text of some other line with no figures. */
export interface ListedLine extends Compared {
  /** From 1; absent for a line that only the trial has. */
  readonly line?: number;
}

export interface ReportSection {
  readonly title: string;
  /** A caveat, or the reason why the section is empty. */
  readonly note?: string;
  /** It comes from the simulation, and is shown before the others. */
  readonly isSimulated?: boolean;
  /** It shows a difference from the defaults, or trouble. The other sections start folded. */
  readonly isNotable: boolean;
  readonly bars: readonly BarChart[];
  readonly charts: readonly LineChart[];
  readonly rows: readonly ComparisonRow[];
}

export interface Destination {
  /** From 1. */
  readonly line: number;
  /** A path from the stune's directory; absent for the stune itself. */
  readonly file?: string;
}

export interface ReportProblem {
  readonly severity: 'error' | 'warning';
  /** The rule; absent for a fault in the trial itself. */
  readonly code?: string;
  /** From 1; absent unless it is on one of the stune's own lines. */
  readonly line?: number;
  /** Its place in another file, whose name opens the message. */
  readonly elsewhere?: Destination;
  readonly message: string;
  /** It comes from the simulation. */
  readonly isEstimate?: boolean;
  readonly fixes?: readonly OfferedFix[];
}

export interface Answer {
  readonly verdict: string;
  readonly tone: Tone;
  /** The simulation has yet to add to this report. */
  readonly isPending: boolean;
  /** The simulation has yet to add its findings, which come before the rest of its results. */
  readonly awaitsFindings: boolean;
  readonly problems: readonly ReportProblem[];
  readonly unlistedProblems: number;
  /** Whether the workload runs, how far it can grow, and how full each resource is. */
  readonly capacity?: CapacityText;
  /** The sentences and notes of `capacity`, as one text. */
  readonly outcome?: string;
  /** What would let the rest be checked. */
  readonly nextSteps: readonly string[];
}

export interface Report extends Answer {
  readonly title: string;
  /** The dialect, memory and workload in force. */
  readonly machine: string;
  /** What the snapshot showed, and the changes that are not running yet, in sentences. */
  readonly measured: readonly string[];
  readonly controls: Controls;
  /** Identifies the file and the preview. See `Trial.fingerprint`. */
  readonly fingerprint?: string;
  /** Work done against load. */
  readonly loadChart?: LineChart;
  readonly sections: readonly ReportSection[];
  readonly settings: readonly ListedLine[];
  readonly unlistedSettings: number;
  /** What the workload is, in sentences; empty if none is declared. */
  readonly workload: readonly string[];
}
