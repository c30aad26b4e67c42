// From a message, or plain words, to the tunables that may be behind it.
import type { Analysis } from '../../analysis/analyse';
import { guideThatHas, nameOn } from '../../catalog/counterparts';
import type { Keywords, Symptom } from '../../catalog/symptom';
import type { Dictionary } from '../../resolve/dictionary';
import { searchDescriptions } from './description-search';
import { readMessage, wordsOf, type Message } from './message';
import { withoutHealthyColumns } from './sar-report';

interface Match {
  readonly name: string;
  /** Absent where the words match the tunable's name or description alone. */
  readonly symptom?: Symptom;
  /** How strongly the message shows the symptom. */
  readonly weight?: number;
}

export interface Suspect extends Match {
  /** The file, read as one for the system that has this tunable. */
  readonly system: Analysis;
}

export interface SuspectSearch {
  /** Best first. */
  readonly suspects: readonly Suspect[];
  /** A match is weak if the message shows only a part of a symptom, or only has words of a description. */
  readonly basis: 'strong' | 'part of a symptom' | 'description';
  readonly message: Message;
}

type Way = readonly [SuspectSearch['basis'], (message: Message, dictionary: Dictionary) => Match[]];

/** The surest first. Only the first applies to a text about a program's own limit. */
const WAYS: readonly Way[] = [
  ['strong', byName],
  ['strong', byFailure],
  ['strong', byKeywords],
  ['description', (message, dictionary) => byDescription(message, dictionary, LEAST_SHARE_OF_WORDS)],
  ['part of a symptom', byPartOfSymptom],
];

/** How many of a question's words a description must hold. With less, "tape drive jams" would find any tape drive. */
const LEAST_SHARE_OF_WORDS = 3 / 4;
/** Of any other text it must hold every word, and at least this many. */
const FEWEST_WORDS = 3;
const HALF_WEIGHT = 2;

/** Outside capitals, these names are more often an English word, a command or a keyword. */
const COMMON_WORDS: ReadonlySet<string> = new Set(['file', 'timezone', 'ulimit', 'nullptr', 'nlog', 'cmf']);

/** Solaris guides write SHMMAX as `shminfo_shmmax`. */
const SOLARIS_PREFIX = /\b(?:shm|sem|msg)info_/gi;

function behind(dictionary: Dictionary, weigh: (symptom: Symptom) => number): Match[] {
  const exists = (name: string): boolean => !dictionary.hasOwn || dictionary.find(name) !== undefined;
  return dictionary.catalog.symptoms().flatMap((symptom) => {
    const weight = weigh(symptom);
    return weight > 0 ? symptom.tunables.filter(exists).map((name) => ({ name, symptom, weight })) : [];
  });
}

/** `NSTREAM = 64`, or a name among words. In a message that is all capitals, FILE is only a word. */
function byName(message: Message, dictionary: Dictionary): Match[] {
  const { text } = message;
  const assigned = text.match(/\b\w+(?=\s*=)/g) ?? [];
  const words = text.replace(SOLARIS_PREFIX, '').match(/\w+/g) ?? [];
  const mentioned = /[a-z]/.test(text) || words.every((word) => dictionary.find(word)) ? words : [];
  // IRIX has no built-in definitions, so its symptoms give the only names that are known.
  const known = [...dictionary.catalog.tunables.keys()].filter((name) => dictionary.find(name));
  known.push(...behind(dictionary, () => 1).map(({ name }) => name));
  const inAnyCase = words
    .map((word) => word.toLowerCase())
    .flatMap((word) => (COMMON_WORDS.has(word) ? [] : (known.find((name) => name.toLowerCase() === word) ?? [])));
  const ofGuides = words.flatMap((word) => (guideThatHas(word) ? (nameOn(dictionary.dialect.id, word) ?? []) : []));
  // "page out rate" is PAGEOUTRATE.
  const runTogether = (name: string): string => name.replaceAll('_', '').toLowerCase();
  const wholeText = runTogether(words.join(''));
  const spelledApart = words.length > 1 ? known.filter((name) => runTogether(name) === wholeText) : [];
  const symptoms = dictionary.catalog
    .symptoms()
    .filter((symptom) => showsFailure(message, symptom) || weighKeywords(message, symptom, symptom.keywords) > 0);
  const names = new Set([
    ...[...assigned, ...mentioned].filter((name) => dictionary.find(name)),
    ...inAnyCase,
    ...ofGuides.filter((name) => known.includes(name)),
    ...spelledApart,
  ]);
  const named = [...names].map((name) => ({
    name,
    symptom: symptoms.find(({ tunables }) => tunables.includes(name)),
    weight: 2,
  }));
  // "I raised SHMMAX, but shmget still gives ENOSPC" is about SHMMNI too.
  return named.length > 0 ? [...named, ...byFailure(message, dictionary)] : [];
}

function showsFailure({ errors, keywords }: Message, { failure }: Symptom): boolean {
  if (!failure || !errors.includes(failure.error)) return false;
  return wordsOf(failure.calls.join(' ')).some((call) => keywords.includes(call));
}

function byFailure(message: Message, dictionary: Dictionary): Match[] {
  return behind(dictionary, (symptom) => Number(showsFailure(message, symptom)));
}

/** The weight of the best keywords. If the message gives another error than the symptom's, only those that name it count. */
function weighKeywords(message: Message, { failure, unless }: Symptom, keywords: readonly Keywords[] = []): number {
  if (unless !== undefined && message.weigh(unless) > 0) return 0;
  const { errors } = message;
  // A refusal to raise a limit has an error of its own, whichever limit it is.
  const isRefusal = message.weigh('ulimit|setrlimit') > 0;
  const isOtherError = failure !== undefined && errors.length > 0 && !errors.includes(failure.error) && !isRefusal;
  const fitting = keywords.filter((words) => !isOtherError || errors.some((error) => words.includes(error)));
  return Math.max(0, ...fitting.map((words) => message.weigh(words)));
}

/** Nothing but a call, or nothing but an error: `shmget failed`, `ENOSPC`. */
function isHalfOf({ keywords }: Message, { failure }: Symptom): boolean {
  const halves = failure ? wordsOf([failure.error, ...failure.calls].join(' ')) : [];
  return keywords.length > 0 && keywords.every((word) => halves.includes(word));
}

function byDescription({ keywords, isLookUp, errors }: Message, dictionary: Dictionary, share: number): Match[] {
  const fewest = isLookUp && share < 1 ? keywords.length * share : Math.max(keywords.length, FEWEST_WORDS);
  if (errors.length > 0 || keywords.length < fewest) return [];
  return searchDescriptions(keywords, fewest, dictionary).map((name) => ({ name }));
}

/** "How many processes can use asynchronous I/O" shows the symptom of NPROC, but it is the description of NAIOPROC. */
function byKeywords(message: Message, dictionary: Dictionary): Match[] {
  const shown = behind(dictionary, (symptom) => weighKeywords(message, symptom, symptom.keywords));
  const described = shown.length > 0 ? byDescription(message, dictionary, 1) : [];
  return [...shown, ...described.filter(({ name }) => !shown.some((other) => other.name === name))];
}

function byPartOfSymptom(message: Message, dictionary: Dictionary): Match[] {
  return behind(dictionary, (symptom) =>
    isHalfOf(message, symptom) ? HALF_WEIGHT : weighKeywords(message, symptom, symptom.weakKeywords),
  );
}

/** The surest way that finds anything on any of the systems gives the whole answer. */
export function findSuspects(text: string, systems: readonly Analysis[]): SuspectSearch | undefined {
  const symptoms = systems.flatMap(({ subject }) => subject.dictionary.catalog.symptoms());
  const calls = symptoms.flatMap(({ failure }) => failure?.calls ?? []);
  const message = readMessage(withoutHealthyColumns(text), calls);
  // The kernel's word that a limit was reached stands, even if no catalog has the name.
  const name = /\((\w+)\s*=\s*\w+\s+exceeded\)/.exec(text)?.[1];
  const [system] = systems;
  if (name !== undefined && system && !systems.some(({ subject }) => subject.dictionary.find(name)))
    return { suspects: [{ name, system }], basis: 'strong', message };
  const ways = message.isAboutOwnLimit ? WAYS.slice(0, 1) : WAYS;
  for (const [basis, way] of ways) {
    const suspects = systems
      .flatMap((system) => way(message, system.subject.dictionary).map((match) => ({ ...match, system })))
      .sort((a, b) => (b.weight ?? 0) - (a.weight ?? 0));
    if (suspects.length > 0) return { suspects, basis, message };
  }
  return undefined;
}
