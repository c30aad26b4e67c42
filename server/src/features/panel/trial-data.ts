// A trial as plain data, which the panel keeps and sends.

/** What a `tunelens:` comment can declare and a trial can change, by what the panel calls it. */
export const FIELD_LABELS = { memory: 'Memory', dialect: 'Dialect', workload: 'Workload', scale: 'Load', swap: 'Swap' };
export type TrialField = keyof typeof FIELD_LABELS;
export const TRIAL_FIELDS = Object.keys(FIELD_LABELS) as readonly TrialField[];

/** A fix that does more than set or remove values. It holds no edit, because the file may change under it. */
export interface TriedFix {
  readonly code: string;
  readonly title: string;
  /** The finding's line in the file, from 1, when the fix was chosen. */
  readonly line: number;
  /** What that line said. */
  readonly text: string;
}

/** Changes to try on a file. Each value is text as a user would type it. */
export interface Trial extends Readonly<Partial<Record<TrialField, string>>> {
  /** Tunable name to value. */
  readonly values?: Readonly<Record<string, string>>;
  /** The tunables whose lines are taken out. */
  readonly removed?: readonly string[];
  readonly fixes?: readonly TriedFix[];
  /** That of a report. With it, the trial is written only if the file and the result are what that report showed. */
  readonly fingerprint?: string;
}

export interface OfferedFix {
  readonly title: string;
  /** The present trial, with this fix added. */
  readonly trial: Trial;
}

/** A line that is added has no `before`, and one that is removed has no `after`. */
export interface LineChange {
  readonly before?: string;
  readonly after?: string;
}
