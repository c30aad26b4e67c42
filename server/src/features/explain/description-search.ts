// Looks words up in the names and descriptions of a system's tunables.
import MiniSearch from 'minisearch';
import type { Dictionary } from '../../resolve/dictionary';
import { ownDescription } from '../hover/descriptions';
import { keywordsOf, wordsOf } from './message';

/** The names whose descriptions hold the most keywords, and at least `fewest` of them, best first. */
export function searchDescriptions(keywords: readonly string[], fewest: number, dictionary: Dictionary): string[] {
  const symptoms = dictionary.catalog.symptoms();
  const index = new MiniSearch({
    fields: ['name', 'meaning', 'more', 'symptoms'],
    tokenize: (text) => keywordsOf(wordsOf(text)),
  });
  // IRIX has no built-in definitions, so its symptoms give the only names that are known.
  const undefinedNames = dictionary.hasOwn ? [] : symptoms.flatMap(({ tunables }) => tunables);
  for (const name of new Set([...dictionary.names(), ...undefinedNames])) {
    const definition = dictionary.find(name);
    const { summary, unit, group, advice, risk } = definition?.builtIn ?? {};
    index.add({
      id: name,
      name: `${name} ${name.replaceAll('_', ' ')}`,
      meaning: [summary, unit, group, definition && ownDescription(definition, dictionary)].join(' '),
      more: [advice, risk].join(' '),
      symptoms: symptoms.flatMap(({ text, tunables }) => (tunables.includes(name) ? text : [])).join(' '),
    });
  }
  const results = index.search(keywords.join(' '), {
    tokenize: (words) => words.split(' '),
    boost: { name: 2, meaning: 2 },
    // The tunables that cure a failed call are the ones that people look for.
    boostDocument: (name: string) =>
      symptoms.some(({ failure, tunables }) => failure && tunables[0] === name) ? 2 : 1,
    // Advice mentions many things in passing.
    filter: ({ match }) => Object.values(match).some((fields) => fields.some((field) => field !== 'more')),
  });
  const wanted = Math.max(fewest, ...results.map(({ queryTerms }) => queryTerms.length));
  return results.filter(({ queryTerms }) => queryTerms.length >= wanted).map(({ id }) => String(id));
}
