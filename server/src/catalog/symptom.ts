import { ERRORS, type ErrorName } from './vocabulary';

/**
 * Words that must all stand near each other in a message, in any order: `lose|drop character`.
 * A bar separates alternatives, and a hyphen joins the words of a phrase. An error or a term of vocabulary.ts stands
 * for each of its wordings. The endings of words do not matter.
 */
export type Keywords = string;

/** What an administrator sees when a limit is reached. */
export interface Symptom {
  /** A clause: `shmget fails with EINVAL (Invalid argument)`. */
  readonly text: string;
  /** The likeliest first. */
  readonly tunables: readonly string[];
  /** A message that names one of these calls and the error shows the symptom. One with another error does not. */
  readonly failure?: { readonly calls: readonly string[]; readonly error: ErrorName };
  /** Other ways in which a message shows the symptom. */
  readonly keywords?: readonly Keywords[];
  /** Ways in which a message only suggests it. They give a weak match, when nothing else matches. */
  readonly weakKeywords?: readonly Keywords[];
  /** In a message that shows this, the keywords mean something else and do not count. */
  readonly unless?: Keywords;
  /** What to know before changing anything. */
  readonly note?: string;
}

/** `calls` are those that fail alike, with spaces between. The first stands for all in the text. */
export function failure(
  calls: string,
  error: ErrorName,
  tunables: readonly string[],
  more?: Pick<Symptom, 'keywords' | 'weakKeywords' | 'unless' | 'note'>,
): Symptom {
  const names = calls.split(' ');
  const text = `${names[0] ?? ''} fails with ${error} (${ERRORS[error][1]})`;
  return { text, tunables, failure: { calls: names, error }, ...more };
}
