/** What an administrator sees when a limit is reached. */
export interface Symptom {
  /** A clause: `shmget fails with EINVAL (Invalid argument)`. */
  readonly text: string;
  /** The likeliest first. */
  readonly tunables: readonly string[];
  /** A message that names one of these calls and the error shows the symptom for sure. */
  readonly failure?: { readonly calls: readonly string[]; readonly error: ErrorName };
  /** A message that holds one of these phrases, or names one of these errors, points to it. */
  readonly cues?: readonly string[];
  /** What to know before changing anything. */
  readonly note?: string;
}

/** System V's number for each error, its usual wording, and what other releases and shells print. */
export const ERRORS = {
  E2BIG: [7, 'Arg list too long', 'Argument list too long'],
  EAGAIN: [11, 'Resource temporarily unavailable', 'No more processes'],
  ENOMEM: [12, 'Not enough space', 'Cannot allocate memory'],
  EINVAL: [22, 'Invalid argument'],
  ENFILE: [23, 'File table overflow', 'Too many open files in system'],
  EMFILE: [24, 'Too many open files'],
  EFBIG: [27, 'File too large'],
  ENOSPC: [28, 'No space left on device', 'No space left'],
  ENOLCK: [46, 'No record locks available', 'No locks available'],
  ELIBMAX: [86, 'Too many shared libraries'],
} as const;

export type ErrorName = keyof typeof ERRORS;

/** `calls` are those that fail alike, with spaces between. The first stands for all in the text. */
export function failure(
  calls: string,
  error: ErrorName,
  tunables: readonly string[],
  more?: Pick<Symptom, 'cues' | 'note'>,
): Symptom {
  const names = calls.split(' ');
  const text = `${names[0] ?? ''} fails with ${error} (${ERRORS[error][1]})`;
  return { text, tunables, failure: { calls: names, error }, ...more };
}
