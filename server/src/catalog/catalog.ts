import type { Relation } from './relation';
import type { Symptom } from './symptom';
import type { OtherFile } from './system-v/other-files';
import type { ObsoleteTunable, Tunable } from './tunable';

/** How a script changes a system's settings. */
export interface IdtuneCommands {
  /** Where the tools must be run from, if that matters. */
  readonly workingDirectory?: string;
  /** The file that idtune edits. */
  readonly stunePath: string;
  /** Whether `idtune -d` exists. */
  readonly canReset: boolean;
  /** Whether idtune may refuse a value outside the limits, even an automatic default. */
  readonly checksRange: boolean;
  /** Its exit status when it refuses a value. Absent where that is not known. */
  readonly refusalStatus?: 0 | 1;
  /** Each set of options that it takes, as letters in alphabetical order. */
  readonly options: readonly string[];
  /** What `-m` compares with. With `line`, it writes any value where stune has no line. Absent where that is not known. */
  readonly floorComparesWith?: 'line' | 'value in force';
  /** What it asks the user about, before it changes that. */
  readonly asksAbout: 'a line' | 'a line or an autotuned value' | 'any value';
  /** The options that keep it from asking. */
  readonly quietOptions: readonly string[];
  /** Whether it can compare a hexadecimal value. The others use the old `test`, which reads one as 0. */
  readonly comparesHex: boolean;
  /** It asks no question. */
  readonly rebuild: string;
  /** The program that `rebuild` runs. */
  readonly builder: string;
  /** How to get back if the new kernel does not boot, in sentences. */
  readonly bootingOldKernel: readonly string[];
}

/** What Tunelens knows of one system without seeing its files. */
export interface Catalog {
  readonly tunables: ReadonlyMap<string, Tunable>;
  /** Whether it is full enough that a name it lacks is suspect. */
  readonly isBroad: boolean;
  readonly relations: readonly Relation[];
  /** Made on demand, as checking a file never needs them. */
  readonly symptoms: () => readonly Symptom[];
  /** Where the system keeps its own definitions. */
  readonly definitionsPath: string;
  readonly idtune?: IdtuneCommands;
  readonly obsolete?: ReadonlyMap<string, ObsoleteTunable>;
  readonly otherFiles?: readonly OtherFile[];
  /** A tunable whose name is made to a pattern. */
  readonly byPattern?: (name: string) => Tunable | undefined;
}

export function byName<Entry extends { name: string }>(entries: readonly Entry[]): Map<string, Entry> {
  return new Map(entries.map((entry) => [entry.name, entry]));
}
