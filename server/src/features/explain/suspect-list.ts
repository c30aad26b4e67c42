// Puts the tunables that may be behind a message into words.
import { nameOn } from '../../catalog/counterparts';
import type { Symptom } from '../../catalog/symptom';
import { ERRORS } from '../../catalog/vocabulary';
import type { Dialect } from '../../syntax/dialect';
import { excerpt } from '../../text/encoding';
import { listOf } from '../../text/english';
import type { Paragraph, RichText } from '../../text/markup';
import { describeFigures, describeGap, describeSummary } from '../hover/facts';
import { describePresent } from './explain';
import type { Message } from './message';
import type { SuspectSearch, Suspect } from './suspects';

const MOST_DESCRIBED = 5;
const MOST_FURTHER_NAMES = 12;

const CAUTIONS: Readonly<Record<SuspectSearch['basis'], string>> = {
  strong: '',
  'part of a symptom':
    'This is a weak match, and the cause may not be a kernel limit. The whole error message may give a better answer.',
  description: 'This is a weak match. Your words only appear in the names or descriptions of these tunables.',
};

/** A suspect, with the same limit on the other systems. */
type Family = [Suspect, ...Suspect[]];

const dialectOf = ({ system }: Suspect): Dialect => system.subject.document.dialect;

function familiesOf(suspects: readonly Suspect[]): Family[] {
  const families: Family[] = [];
  for (const suspect of suspects) {
    const isKin = ([first]: Family): boolean =>
      first.name === suspect.name ||
      (first.system !== suspect.system && first.name === nameOn(dialectOf(first).id, suspect.name));
    const family = families.find(isKin);
    if (!family) families.push([suspect]);
    else if (!family.some(({ system }) => system === suspect.system)) family.push(suspect);
  }
  // Those of one symptom stand together.
  const symptoms = families.map(([{ symptom }]) => symptom?.text);
  return families.sort(([a], [b]) => symptoms.indexOf(a.symptom?.text) - symptoms.indexOf(b.symptom?.text));
}

function describeElsewhere([, ...others]: Family): string {
  const places = [...new Set(others.map(({ name }) => name))].map((name) => {
    const titles = others.filter((other) => other.name === name).map((other) => dialectOf(other).title);
    return `${excerpt(name)} on ${listOf(titles, 'and')}`;
  });
  return places.length > 0 ? `Other systems have it too: ${places.join('; ')}.` : '';
}

function describeFamily(family: Family): Paragraph[] {
  const [{ name, system }] = family;
  const { dictionary } = system.subject;
  const definition = dictionary.find(name);
  const summary = definition && describeSummary(definition, dictionary);
  return [
    [{ strong: excerpt(name) }, ` (${dictionary.dialect.title})`, summary ? `: ${summary}` : ''],
    ...describePresent(name, system),
    [definition ? describeFigures(definition, system.tuning) : 'Its default and its range are not known.'],
    [describeElsewhere(family)],
  ];
}

function describeSymptom(
  { text, failure, note = '' }: Symptom,
  names: readonly string[],
  { numbered }: Message,
): Paragraph[] {
  const error = numbered.find((candidate) => candidate === failure?.error);
  return [
    [`Check ${listOf(names, 'and')} when ${text}.`],
    [error ? `On System V, error number ${ERRORS[error][0]} is ${error}.` : ''],
    [note],
  ];
}

function describeWeakMatch({ basis, message }: SuspectSearch): Paragraph[] {
  const mayBeDisk = basis !== 'strong' && message.errors.includes('ENOSPC');
  return [[CAUTIONS[basis]], [mayBeDisk ? 'A full filesystem gives the same error, so run df first.' : '']];
}

/** Each symptom, and under it the tunables that may cure it. `opening` says what the answer rests on. */
export function listSuspects(answer: SuspectSearch, opening: Paragraph[] = describeWeakMatch(answer)): RichText {
  const { suspects, message } = answer;
  const families = familiesOf(suspects);
  const described = families.slice(0, MOST_DESCRIBED);
  const sections = described.flatMap((family): Paragraph[][] => {
    const [{ symptom }] = family;
    const sharing = described.filter(([other]) => other.symptom?.text === symptom?.text);
    const names = sharing.map(([{ name }]) => excerpt(name));
    return [symptom && sharing[0] === family ? describeSymptom(symptom, names, message) : [], describeFamily(family)];
  });
  const further = families
    .slice(MOST_DESCRIBED, MOST_DESCRIBED + MOST_FURTHER_NAMES)
    .map(([{ name }]) => excerpt(name));
  const gaps = described.flatMap(([{ name, system }]) => {
    const { dictionary } = system.subject;
    return dictionary.find(name) ? [] : (describeGap(dictionary) ?? []);
  });
  return [
    opening,
    ...sections,
    further.length > 0 ? [[`Other tunables that may matter: ${further.join(', ')}.`]] : [],
    [...new Set(gaps)].map((gap) => [gap]),
  ];
}
