import { distance } from 'fastest-levenshtein';
import { listOf } from './english';

const MOST_SUGGESTIONS = 3;
const LONGEST_WORD = 64;

function commonPrefixLength(first: string, second: string): number {
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  return length;
}

/** The candidates that a mistyped word is nearest to, if any is near. Letter case costs nothing. */
export function nearest(word: string, candidates: Iterable<string>): string[] {
  if (word.length > LONGEST_WORD) return [];
  const typed = word.toUpperCase();
  // Three edits in eight letters is what it takes to get from SVMMSIZE, as some guides print it, to SVMMLIM.
  let best = Math.min(4, Math.max(1, Math.floor(word.length / 2.5)));
  let found: string[] = [];
  for (const candidate of candidates) {
    const edits = Math.abs(candidate.length - word.length) > best ? Infinity : distance(typed, candidate.toUpperCase());
    if (edits < best) [best, found] = [edits, []];
    if (edits === best && !found.includes(candidate)) found.push(candidate);
  }
  const shared = (candidate: string): number => commonPrefixLength(typed, candidate.toUpperCase());
  return found.sort((a, b) => shared(b) - shared(a)).slice(0, MOST_SUGGESTIONS);
}

/** A sentence to append to a message, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const near = nearest(word, candidates);
  return near.length > 0 ? ` Did you mean ${listOf(near, 'or')}?` : '';
}
