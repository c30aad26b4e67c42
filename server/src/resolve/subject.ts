import type { Layer } from '../machine/layer';
import type { Machine } from '../machine/machine';
import type { Directive } from '../syntax/directive';
import type { Document } from '../syntax/document';
import type { ScriptFault } from '../syntax/script/calls';
import type { UncheckedCall } from '../syntax/script/unchecked';
import type { Source } from '../text/encoding';
import type { Token } from '../text/positions';
import type { Dictionary } from './dictionary';
import type { Formulas } from './formulas';
import type { Setting } from './setting';
import type { System } from './system';
import type { ParsedFile } from './tree';
import { Tuning } from './tuning';

/** What a script has that a stune has not. */
export interface Script {
  /** The document's lines past these are the stune's that it is run on. */
  readonly lineCount: number;
  readonly base?: Subject;
  /** The names for which the script, and no longer the stune, has the last word. */
  readonly replaced: ReadonlySet<string>;
  /** Where it cannot be parsed. */
  readonly fault?: ScriptFault;
  /** The names whose last value depends on how the script runs. The likeliest may still be in force. */
  readonly uncertain: readonly string[];
  /** The other names that it changes only in some runs. The change is taken to be made. */
  readonly guarded: readonly string[];
  /** The lines that it appends to stune, by the line of the script that each starts on. */
  readonly appended: ReadonlyMap<number, readonly Token[]>;
  /** The names in the lines that it appends to a stune that is sure to set them already. */
  readonly repeats: readonly Token[];
  /** Whether anything in it tunes or may tune. */
  readonly hasCalls: boolean;
  /** It is a deploy script, and the stune that it is for was not given. Its calls are left out. */
  readonly lacksBase: boolean;
  readonly unchecked: readonly UncheckedCall[];
}

/** Another file of the same tree. */
export interface Sibling {
  readonly path: string;
  /** Undefined if it cannot be read as a tunable file. */
  readonly resolve: () => Subject | undefined;
}

/** One file with everything around it that bears on it: all that rules and features may look at. */
export interface Subject extends System {
  /** Absent for a buffer that has never been saved. */
  readonly path?: string;
  readonly source: Source;
  readonly document: Document;
  readonly directives: readonly Directive[];
  readonly machine: Machine;
  readonly commentLayer: Layer;
  /** Flags, tunelens.json and editor settings. */
  readonly otherLayers: readonly Layer[];
  readonly dictionary: Dictionary;
  readonly formulas: Formulas;
  /** Empty in a definition file. */
  readonly settings: readonly Setting[];
  readonly script?: Script;
  /** The other files that are built into one kernel with this one. */
  siblings(): Sibling[];
  /** The tree's stune files, this one as it stands now. */
  stunes(): ParsedFile[];
  /** `stune.current`, where this file is the stune beside it. */
  runningStune(): ParsedFile | undefined;
  /** The settings of another stune in the same folder, read with this file's definitions. */
  settingsBeside(name: string): Setting[] | undefined;
  /** The same file with other contents, or with some machine fields overruled. Nothing is stored. */
  revise(source: Source, overruled?: Readonly<Record<string, unknown>>): Subject;
}

export function tuningOf(
  { settings, dictionary, formulas, machine }: Subject,
  memoryBytes: number | undefined,
): Tuning {
  return new Tuning({
    settings,
    dictionary,
    formulas,
    memoryBytes,
    kernelOverheadBytes: machine.kernelOverheadBytes,
  });
}
