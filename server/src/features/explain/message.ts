// Reads a pasted message, or plain words, into a form that can be compared.
import type { Keywords } from '../../catalog/symptom';
import { ERRORS, OTHER_THINGS, SIGNS_OF_OWN_LIMIT, SYNONYMS, TERMS, type ErrorName } from '../../catalog/vocabulary';

/** Words that only join those of a subject, as in "the files that are open in one process". */
const JOINING_WORDS = `a about all an and any as at by can each for from in it its may most of on once one or per same that
  the their to use with`;

/** Words that say that something is wrong or is wanted, but not what. They make a text a report or a request. */
const FILLER = `able add after allow another are be been but cannot change could did do does enough errno error exceed fail
  failure gb get go has have how i if increase is kb keep kernel limit machine make many max maximum mb me more much my need
  no not number often our out parameter please raise reach run say should size so there this too tunable tune unable up
  want was we what when where which why will would you`;

/** Without their endings these would mean something else: a share, a page, a lock, a queue, a core dump. */
const TERMS_OF_ART: ReadonlySet<string> = new Set(['shared', 'paging', 'locked', 'queued', 'dumped']);

/** How many words away from the first of some keywords the others may stand. */
const NEAR = 6;

/** A text of more words than this is a sentence. */
const LONGEST_PHRASE = 3;

/**
 * A number and the word before it, with any punctuation between: `errno = 28`, `failed (28)`, `shmget: 28`. The last group
 * is there if the number counts something, or is an argument.
 */
const LABELLED_NUMBER =
  /\b((?:(?:svr4|sco|unix|os|system) )?[a-z_]\w*?)(?:[^\w\n]|\b(?:no|nr|number|is|was|of|with)\b|(?<=-)1\b){0,12}(?<!\d)(\d+)\b(?![:/.-]\d)( +[a-z]|, ?\d)?/gi;
const ERROR_LABEL = /^(?:\w*err(?:or|num|code)?|status|code|rc|ret|return(?:s|ed)?)$/i;
/** In `inetd[28]` the number is a process ID. */
const BRACKET_BEFORE_ERROR = /(?<!\w)\[(?=\d)/g;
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

const REPORTING: ReadonlySet<string> = new Set(wordsOf(FILLER));
const JOINING: ReadonlySet<string> = new Set(wordsOf(JOINING_WORDS));
const REWORDINGS = SYNONYMS.flatMap((row) => {
  const [first = '', ...others] = row.split(/\s+/).map(phraseOf);
  return others.map((other) => [other, first] as const);
});

/** The words that carry meaning, with one word for each set of synonyms. */
export function keywordsOf(words: readonly string[]): string[] {
  return REWORDINGS.reduce((rest, [other, first]) => rest.replaceAll(other, first), ` ${words.join(' ')} `)
    .split(' ')
    .filter((word) => word.length > 1 && !REPORTING.has(word) && !JOINING.has(word) && !/^\d+$/.test(word));
}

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
function errorsByNumber(text: string, calls: readonly string[], isAboutKernel: boolean): ErrorName[] {
  const numbers = text.replace(BRACKET_BEFORE_ERROR, ' error ').matchAll(LABELLED_NUMBER);
  return [...numbers].flatMap(([whole, label = '', digits, isCount]) => {
    const number = Number(digits);
    const followsFailure = /^fail/i.test(label) || calls.includes(label.toLowerCase());
    const isLabelled = ERROR_LABEL.test(label) || (followsFailure && !isCount);
    const isErrno =
      ERRNO_LABEL.test(label) || (isLabelled && number > COMMON_STATUSES && (isAboutKernel || whole === text));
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
  const numbered = [...new Set(errorsByNumber(text, calls, isAboutKernel))].filter((error) => !worded.includes(error));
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

  const keywords = [...new Set([...keywordsOf(words), ...wordsOf(errors.join(' '))])];
  // One keyword in a whole sentence, as in "how much memory do I have", is too little to search for.
  const asksAmount = mentions('AMOUNT') && (keywords.length > 1 || words.length <= LONGEST_PHRASE);
  const isSubject = !words.slice(/^\s*what (?:is|are)\b/i.test(text) ? 2 : 0).some((word) => REPORTING.has(word));
  const isLookUp = errors.length === 0 && (asksAmount || isSubject || mentions('tune|tunable'));
  const isAboutOwnLimit =
    errors.length === 0 && !mentions(KERNEL_CALLS) && SIGNS_OF_OWN_LIMIT.some((sign) => sign.test(text));
  return { text, errors, numbered, keywords, isLookUp, isAboutOwnLimit, weigh };
}
