// Reads a pasted message, or plain words, into a form that can be compared.
import type { Keywords } from '../../catalog/symptom';
import { ERRORS, OTHER_THINGS, SIGNS_OF_OWN_LIMIT, TERMS, type ErrorName } from '../../catalog/vocabulary';

/** Words that say that something is wrong or is wanted, but not what. */
const FILLER = `a able about add after all allow an and another any are as at be been but by can cannot change could did do
  does enough errno error exceed fail failure for from gb get go has have how i if in increase is it kb keep kernel limit
  machine make many max maximum mb me more much my need no not number of often on or our out parameter per please raise reach run
  say should size so that the their there this to too tunable tune unable up want was we what when where which why will
  with would you`;

/** These only name a subject, as in "what is the buffer cache". Other filler makes the text a report or a request. */
const NAMES_A_SUBJECT = /^\s*what (?:is|are)\b|\b(?:a|an|the|and|or|of|for|about)\b/gi;

/** Without their endings these would mean something else: a share, a page, a lock, a queue, a core dump. */
const TERMS_OF_ART: ReadonlySet<string> = new Set(['shared', 'paging', 'locked', 'queued', 'dumped']);

/** How many words away from the first of some keywords the others may stand. */
const NEAR = 6;

/** A text of more words than this is a sentence. */
const LONGEST_PHRASE = 3;

/** `errno = 28`, `Error: 28`, `status 28`, `failed (28)`, `[28]`. In `inetd[28]` the number is a process ID. */
const ERROR_NUMBER =
  /(?:\b(\w*errno|depinfo|(?:\w+ ?)?err(?:or)?|status|code|rc|returned|failed(?: with)?)\b[ :=#(]{0,4}|(?<!\w)\[)(\d+)\b/gi;
/** After these labels, a number is always the system's error. `depinfo` is Oracle's. */
const ERRNO_LABEL = /errno|depinfo|^(?:svr4|sco|unix|os|system) ?err/i;
/** These exit statuses are too common to be read as errors. */
const COMMON_STATUSES = 2;

/** The words in `/var/spool/stack` say nothing about the fault. */
const PATH = /(?<!\w)\/[\w./-]+/g;

/** Unlike `open` or `write`, these are no everyday words. */
const KERNEL_CALLS = 'shmget|shmat|semget|semop|msgget|msgsnd|fork|setrlimit|ulimit';

const ERROR_NAMES = Object.keys(ERRORS) as ErrorName[];

/** Enough for "swapping" to meet "swap", and "exceeded" to meet "exceed". */
function stem(word: string): string {
  if (word.length <= 3 || TERMS_OF_ART.has(word)) return word;
  return word.replace(/(?:ing|(?<!e)ed|es|s|e)$/, '').replace(/(\D)\1$/, '$1');
}

export function wordsOf(text: string): string[] {
  const spelledOut = text
    .toLowerCase()
    .replace(/\bcan(?:['\u2019]?t| not)\b/g, 'cannot')
    .replace(/\bi\/o\b/g, 'io')
    .replace(/\bwon['\u2019]t\b/g, 'will not')
    .replace(/n['\u2019]t\b/g, ' not')
    .replace(/\b(\d+)([kmg])(?:i?b)?\b/g, '$1 $2b');
  return (spelledOut.match(/\w+/g) ?? []).map(stem);
}

const phraseOf = (text: string): string => ` ${wordsOf(text).join(' ')} `;

export interface Message {
  readonly text: string;
  /** The errors that it gives by name, number or wording. */
  readonly errors: readonly ErrorName[];
  /** Those of them that it gives by number alone. */
  readonly numbered: readonly ErrorName[];
  /** The words that carry meaning, with each error as its name. */
  readonly keywords: readonly string[];
  /** It is a few words to look up, or it asks about an amount or a limit. A report of a fault is neither. */
  readonly isLookUp: boolean;
  /** It gives no system error or call, and speaks of a limit in a program's own settings. */
  readonly isAboutOwnLimit: boolean;
  /** How strongly it shows the keywords: 0 for not at all, else 1 for each part and 2 for an error. */
  weigh(keywords: Keywords): number;
}

/** Programs number their own errors too, so most numbers count only where the text is known to be about the kernel. */
function errorsByNumber(text: string, isAboutKernel: boolean): ErrorName[] {
  return [...text.matchAll(ERROR_NUMBER)].flatMap(([whole, label = '', digits]) => {
    const number = Number(digits);
    const isErrno = ERRNO_LABEL.test(label) || (number > COMMON_STATUSES && (isAboutKernel || whole === text));
    return ERROR_NAMES.filter((error) => isErrno && ERRORS[error][0] === number);
  });
}

/** Takes the errors out of the text, the longest first: "Too many open files in system" is not "Too many open files". */
function takeErrors(text: string): { wordings: Map<string, ErrorName>; words: string[] } {
  const known = ERROR_NAMES.flatMap((error) => {
    const [, ...texts] = ERRORS[error];
    return [error, ...texts].map((wording) => ({ error, phrase: phraseOf(wording) }));
  }).sort((a, b) => b.phrase.length - a.phrase.length);
  const wordings = new Map<string, ErrorName>();
  let rest = phraseOf(text);
  for (const { error, phrase } of known) {
    if (rest.includes(phrase)) wordings.set(phrase, error);
    rest = rest.replaceAll(phrase, ' ');
  }
  return { wordings, words: rest.split(' ').filter(Boolean) };
}

const wordingsOf = (part: string): string[] => part.split('|').flatMap((term) => TERMS[term]?.split(/\s+/) ?? term);

function placesIn(words: readonly string[]): (wording: string) => number[] {
  return (wording) => {
    const phrase = wordsOf(wording);
    return words.flatMap((_, start) => (phrase.every((word, at) => words[start + at] === word) ? start : []));
  };
}

/** `calls` are all those that have a symptom. */
export function readMessage(text: string, calls: readonly string[]): Message {
  const { wordings, words } = takeErrors(text.replace(PATH, ' '));
  const matchableWords = OTHER_THINGS.reduce(
    (rest, thing) => rest.replaceAll(phraseOf(thing), ' - '),
    ` ${words.join(' ')} `,
  );
  const placesOf = placesIn(matchableWords.split(' '));
  const mentions = (part: string): boolean => wordingsOf(part).some((wording) => placesOf(wording).length > 0);

  const worded = [...wordings.values()];
  const isAboutKernel = mentions([...calls, 'SEGMENT', 'SEMAPHORE', 'QUEUE', 'THREAD'].join('|'));
  const numbered = [...new Set(errorsByNumber(text, isAboutKernel))].filter((error) => !worded.includes(error));
  const errors = [...new Set([...worded, ...numbered])];

  const isError = (wording: string): boolean =>
    errors.includes(wording as ErrorName) || wordings.has(phraseOf(wording));
  const weigh = (keywords: Keywords): number => {
    const parts = keywords.split(' ').map(wordingsOf);
    // An error bears on the whole message, so it need not be near.
    const others = parts.filter((part) => !part.some(isError));
    const [first, ...rest] = others.map((part) => part.flatMap(placesOf));
    const isShown = first?.some((start) => rest.every((places) => places.some((at) => Math.abs(at - start) <= NEAR)));
    return isShown === false ? 0 : 2 * parts.length - others.length;
  };

  const filler = new Set(wordsOf(FILLER));
  const meaningful = words.filter((word) => word.length > 1 && !filler.has(word) && !/^\d+$/.test(word));
  const keywords = [...new Set([...meaningful, ...wordsOf(errors.join(' '))])];
  // One keyword in a whole sentence, as in "how much memory do I have", is too little to search for.
  const asksAmount = mentions('AMOUNT') && (keywords.length > 1 || words.length <= LONGEST_PHRASE);
  const isSubject = !wordsOf(text.replace(PATH, ' ').replace(NAMES_A_SUBJECT, ' ')).some((word) => filler.has(word));
  const isLookUp = errors.length === 0 && (asksAmount || isSubject || mentions('tune|tunable'));
  const isAboutOwnLimit =
    errors.length === 0 && !mentions(KERNEL_CALLS) && SIGNS_OF_OWN_LIMIT.some((sign) => sign.test(text));
  return { text, errors, numbered, keywords, isLookUp, isAboutOwnLimit, weigh };
}
