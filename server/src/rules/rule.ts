import type { Severity } from '../machine/severity';
import type { SizeRange } from '../model/memory-sizes';
import type { Outcome } from '../outcome/outcome';
import type { Subject } from '../resolve/subject';
import type { Tuning } from '../resolve/tuning';
import type { Dialect } from '../syntax/dialect';
import type { Encoding } from '../text/encoding';
import type { Edit, Place } from '../text/positions';

/** How many other places one finding points to. */
export const MOST_RELATED = 20;

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** It keeps the line's meaning, or is a near clamp. `--fix` and fix-all take only these. */
  readonly isSafe?: boolean;
  /** It moves a value to a limit that is sure. `--unsafe-fixes` takes these too, where they are the first offered. */
  readonly isClamp?: boolean;
  /** It changes what is known of the machine and not the machine, so any error that follows was there already. */
  readonly isDeclaration?: boolean;
  /** The encoding to save in, which no text edit can express. */
  readonly encoding?: Encoding;
}

export interface Related extends Place {
  readonly message: string;
}

/** What a rule reports. */
export interface Problem extends Place {
  readonly message: string;
  /** Where it is not the rule's usual one. */
  readonly severity?: Severity;
  /** From a rule that has `readsWithMemory`: what goes wrong, as a clause with no figure that depends on memory size. */
  readonly harm?: string;
  readonly related?: readonly Related[];
  readonly fixes?: readonly Fix[];
  /** The tunables that it is about, where those may be more than the one on its line. */
  readonly tunables?: readonly string[];
  /** All the lines of a paste. Its fixes are offered on each. */
  readonly lines?: readonly number[];
  /** The code that an earlier release gave to each of those lines. A level for it, or a comment on each, covers this. */
  readonly formerly?: string;
  /** The code of the finding that it passes on. The user's level and comments for that rule count here too. */
  readonly causedBy?: string;
  /** It rests on a snapshot, and is no estimate. */
  readonly isMeasured?: boolean;
  /** The simulation has not yet found the line on which it belongs. */
  readonly isProvisional?: boolean;
}

/**
 * What a rule looks at.
 * - `values`: the values in force. One that gets an error stays out of the model.
 * - `syntax`: how a line is written. Like `values`, it may differ between systems, so every system that fits is asked.
 * - `lines`: anything else about one line.
 * - `file`: the file as a whole.
 * - `setup`: what lies outside the file, such as tunelens.json.
 * - `machine`: what follows from the values on the declared machine, or on machines that were not declared.
 */
export type Scope = 'values' | 'syntax' | 'lines' | 'file' | 'setup' | 'machine';

export interface Finding extends Problem {
  readonly code: string;
  readonly scope: Scope;
  readonly severity: Severity;
  /** The severity that it has when the user sets no level. */
  readonly usualSeverity: Severity;
}

/** A line that has an error or a warning on machines of some sizes. */
export interface SizeLimit {
  /** The finding on a machine of `megabytes`. */
  readonly finding: Finding;
  readonly megabytes: number;
  readonly holds: readonly SizeRange[];
}

/** A finding that one system makes on a line that other systems accept. */
export interface Dispute {
  readonly finding: Finding;
  readonly rejectedBy: Dialect;
  readonly acceptedBy: readonly Dialect[];
  /** The limits of the systems that accept it are known, and the line is within them. */
  readonly isSurelyAccepted: boolean;
}

/** What a rule is given. The optional parts follow from the `values` and `syntax` rules, so those do not get them. */
export interface RuleContext {
  readonly subject: Subject;
  readonly tuning: Tuning;
  readonly ruleCodes: readonly string[];
  readonly sizeLimits?: readonly SizeLimit[];
  readonly disputes?: readonly Dispute[];
  readonly outcome?: Outcome;
}

/** Tests check both texts, and the rule reference shows them. */
export interface Example {
  /** The path of the file; `stune` if absent. */
  readonly path?: string;
  readonly wrong: string;
  readonly right: string;
  /** Other files of the tree, by path. */
  readonly beside?: Readonly<Record<string, string>>;
}

export interface Rule {
  readonly code: string;
  readonly severity: Severity;
  readonly scope: Scope;
  readonly summary: string;
  /** Why it matters, when the severity differs, and what the fix does. */
  readonly explanation: string;
  readonly example?: Example;
  readonly check: (context: RuleContext) => Iterable<Problem>;
  /**
   * For a `values` rule whose result depends on memory size: the groups of tunables that it reads together, besides
   * those that divide memory. With no size declared, the rule is tried on each group at many sizes.
   */
  readonly readsWithMemory?: (subject: Subject) => readonly (readonly string[])[];
}

export function isSerious({ severity }: Pick<Finding, 'severity'>): boolean {
  return severity === 'error' || severity === 'warning';
}

/** Such a finding stands on a line only for want of a better place. */
export function isAboutWholeFile({ scope }: Pick<Finding, 'scope'>): boolean {
  return scope === 'file' || scope === 'setup';
}
