// What the heading of a column says. One with any word that is not listed here may change what its numbers mean.

/** A `figure` column has values too, but nobody is asked to set them: defaults, or one of several sizes of site. */
export type Role = 'name' | 'value' | 'minimum' | 'figure' | 'description' | 'unit' | 'unknown';

const NAME = 'name parameter param tunable tuneable setting variable key kernel system';
const VALUE = `${NAME} value recommended recommendation suggested new`;
const MINIMUM = `${VALUE} minimum min required requirement at least`;
const FIGURE = `${MINIMUM} default current old maximum max small medium large typical`;

/** The first that has all the words of a heading counts. */
const VOCABULARIES = Object.entries({
  name: NAME,
  value: VALUE,
  minimum: MINIMUM,
  figure: FIGURE,
  description: 'description comment note remark meaning purpose reason explanation',
  unit: 'unit',
}).map(([role, words]) => ({ role: role as Role, words: new Set(words.split(' ')) }));

export function roleOf(heading: string): Role {
  const typed = heading.toLowerCase().match(/[^\s_.:]+/g) ?? [''];
  const fits = (words: ReadonlySet<string>): boolean => typed.every((word) => words.has(word.replace(/s$/, '')));
  return VOCABULARIES.find(({ words }) => fits(words))?.role ?? 'unknown';
}

export const namesTheTunable = (heading: string): boolean => roleOf(heading) === 'name';

export const holdsValues = (role: Role): boolean => role === 'value' || role === 'minimum' || role === 'figure';

const UNIT =
  /(?<![a-z])(?:[kmg]i?b?|(?:k|m|g|kilo|mega|giga)?bytes?|megs?|pages|blocks|sectors|thousands|ms|ticks|(?:milli)?seconds|minutes|hours|percent|hex(?:adecimal)?|octal)(?![a-z]|\.[a-z])/gi;

/** The words of some free text that may be the unit or the radix of a number nearby. */
export const unitsIn = (text: string): string[] => text.replaceAll('e.g.', '').match(UNIT) ?? [];
