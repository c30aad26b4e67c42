// What an unknown name may have been meant as.
import { CATALOGS, counterpartOn, describeOtherFile, systemsThatHave, systemWhereAutomatic } from '../../catalog';
import { guideThatHas, namesOfLimit } from '../../catalog/counterparts';
import { similarNames, withSameStem } from '../../catalog/similar';
import type { Subject } from '../../resolve/subject';
import { DIALECTS, titlesOf } from '../../syntax/dialect';
import type { TunableRecord } from '../../syntax/document';
import { excerpt } from '../../text/encoding';
import { listOf } from '../../text/english';
import { replace } from '../../text/positions';
import { deleteSetting } from '../fix';
import type { Fix } from '../rule';

export interface Hint {
  readonly text: string;
  readonly fixes?: readonly Fix[];
  /** A mistake on whichever system, and not just a name that a table may lack. */
  readonly isMistake?: boolean;
  /** The name only looks like another, so it may well be a driver's. */
  readonly isGuess?: boolean;
}

/** Searching every name for every line would make a file of unknown names cost the square of its size. */
const MOST_SEARCHES = 100;

function rename({ name }: TunableRecord, other: string, isSafe = false): Fix {
  return { title: `Change to ${excerpt(other)}`, edits: [replace(name, other)], isSafe };
}

export class Hints {
  private readonly names: readonly string[];
  private readonly byUpperCase: ReadonlyMap<string, string>;
  /** A name in lower case that is unknown even in capitals suggests that the whole file is for another system. */
  private readonly mayBeForeign: boolean;
  private searches = 0;

  constructor(private readonly subject: Subject) {
    const { dictionary, candidates, document } = subject;
    const ofRivals = candidates.slice(1).flatMap(({ id }) => [...CATALOGS[id].tunables.keys()]);
    this.names = [...new Set([...dictionary.names(), ...ofRivals])];
    this.byUpperCase = new Map(this.names.map((name) => [name.toUpperCase(), name]));
    this.mayBeForeign =
      !dictionary.hasOwn &&
      document.records.some(({ name: { text } }) => /[a-z]/.test(text) && !this.byUpperCase.has(text.toUpperCase()));
  }

  hintFor(record: TunableRecord): Hint | undefined {
    const name = record.name.text;
    const sameLetters = this.byUpperCase.get(name.toUpperCase());
    if (sameLetters) {
      const fixes = [rename(record, sameLetters, !this.mayBeForeign)];
      return { text: `Names are case-sensitive: write ${sameLetters}.`, fixes, isMistake: true };
    }
    return this.otherFile(record) ?? this.counterpart(record) ?? this.nearNames(record) ?? this.foreignName(record);
  }

  private otherFile(record: TunableRecord): Hint | undefined {
    const { id } = this.subject.document.dialect;
    const text = describeOtherFile(id, record.name.text);
    if (text) return { text, fixes: this.deletion(record), isMistake: true };
    // Someone who knows stune may type tcp_keepidle in capitals, but a driver may have such a name too.
    const guess = describeOtherFile(id, record.name.text.toLowerCase());
    return guess === undefined ? undefined : { text: guess, isGuess: true };
  }

  private deletion(record: TunableRecord): Fix[] {
    return record.kind === 'setting' ? [deleteSetting(this.subject.document, record.name)] : [];
  }

  private counterpart(record: TunableRecord): Hint | undefined {
    const { dictionary } = this.subject;
    const name = record.name.text;
    // The user's own mtune may have the limit under a third system's name, as SVR3.2's has NOFILES.
    const options = [counterpartOn(dictionary.dialect.id, name), ...((dictionary.hasOwn && namesOfLimit(name)) || [])];
    const other = options.find((option) => option && this.names.includes(option));
    if (!other) return undefined;
    const origin = `${this.describeOrigin(name)} Here it is ${other}`.trim();
    const isMistake = dictionary.catalog.isBroad || guideThatHas(name) !== undefined;
    const value = record.kind === 'setting' ? record.value?.integer : undefined;
    if (systemWhereAutomatic(name, value))
      return {
        text: `${origin}, but ${value ?? 0} meant automatic, so you can delete the line.`,
        fixes: this.deletion(record),
        isMistake,
      };
    const unitHere = dictionary.find(other)?.builtIn?.unit;
    const units = systemsThatHave(name).map((id) => CATALOGS[id].tunables.get(name)?.unit);
    // The value can be kept only if it counts the same thing, which matters most where that is a size.
    const keepsValue = units.every((unit) => unit === unitHere || ![unit, unitHere].includes('bytes'));
    return {
      text: `${origin}${keepsValue || !unitHere ? '' : `, in ${unitHere}`}.`,
      fixes: keepsValue ? [rename(record, other)] : [],
      isMistake,
    };
  }

  private nearNames(record: TunableRecord): Hint | undefined {
    const name = record.name.text;
    // A real name of any system is no misspelling, though the user's own mtune may have it with another ending.
    const isReal = systemsThatHave(name.toUpperCase()).length > 0 || guideThatHas(name) !== undefined;
    if ((isReal && !this.subject.dictionary.hasOwn) || this.searches++ >= MOST_SEARCHES) return undefined;
    const near = isReal ? withSameStem(name, this.names) : similarNames(name, this.names);
    if (near.length === 0) return undefined;
    const options = listOf(
      near.map((other) => excerpt(other)),
      'or',
    );
    return {
      text: isReal ? `This system has ${options}.` : `Did you mean ${options}?`,
      fixes: [...near.map((other) => rename(record, other)), ...(isReal ? this.deletion(record) : [])],
      isMistake: this.subject.dictionary.catalog.isBroad,
      isGuess: true,
    };
  }

  private foreignName(record: TunableRecord): Hint | undefined {
    const text = this.describeOrigin(record.name.text);
    return text ? { text, fixes: this.deletion(record), isMistake: true } : undefined;
  }

  /** Empty unless the name is known to be missing here, since a partial table denies none of System V's. */
  private describeOrigin(name: string): string {
    const { hasOwn, catalog } = this.subject.dictionary;
    const owners = hasOwn || catalog.isBroad ? systemsThatHave(name.toUpperCase()).map((id) => DIALECTS[id]) : [];
    const titles = guideThatHas(name) ?? titlesOf(owners, 'and');
    return titles && `It belongs to ${titles}.`;
  }
}
