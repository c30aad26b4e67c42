import { distance } from 'fastest-levenshtein';
import { listOf } from './english';

const MOST_SUGGESTIONS = 3;
const LONGEST_WORD = 64;
/** With more edits than this allows, two real names are often as near as a misspelling is to its name. */
const LETTERS_PER_EDIT = 4;
const MOST_EDITS = 3;

function commonPrefixLength(first: string, second: string): number {
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  return length;
}

/** Two neighbouring letters in the wrong order are one edit. */
function editDistance(typed: string, name: string): number {
  const at = commonPrefixLength(typed, name);
  const swapped = typed.slice(0, at) + typed.charAt(at + 1) + typed.charAt(at) + typed.slice(at + 2);
  return typed !== name && swapped === name ? 1 : distance(typed, name);
}

/** The candidates that a mistyped word is nearest to, if any is near. Letter case costs nothing. */
export function nearest(word: string, candidates: Iterable<string>): string[] {
  if (word.length > LONGEST_WORD) return [];
  const typed = word.toUpperCase();
  let best = Math.min(MOST_EDITS, Math.max(1, Math.floor(word.length / LETTERS_PER_EDIT)));
  let found: string[] = [];
  for (const candidate of candidates) {
    const edits =
      Math.abs(candidate.length - word.length) > best ? Infinity : editDistance(typed, candidate.toUpperCase());
    if (edits < best) [best, found] = [edits, []];
    if (edits === best && !found.includes(candidate)) found.push(candidate);
  }
  const shared = (candidate: string): number => commonPrefixLength(typed, candidate.toUpperCase());
  return found.sort((a, b) => shared(b) - shared(a)).slice(0, MOST_SUGGESTIONS);
}

/** A sentence to append to a message, or nothing. */
export function didYouMean(
  word: string,
  candidates: readonly string[],
  findNear: (word: string, candidates: readonly string[]) => string[] = nearest,
): string {
  const near = findNear(word, candidates);
  return near.length > 0 ? ` Did you mean ${listOf(near, 'or')}?` : '';
}
