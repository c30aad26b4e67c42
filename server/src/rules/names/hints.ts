// What an unknown name may have been meant as.
import { CATALOGS, counterpartOn, systemsThatHave } from '../../catalog';
import { similarNames, withSameStem } from '../../catalog/similar';
import type { Subject } from '../../resolve/subject';
import { DIALECTS, titlesOf } from '../../syntax/dialect';
import type { TunableRecord } from '../../syntax/document';
import { excerpt } from '../../text/encoding';
import { listOf } from '../../text/english';
import { replace } from '../../text/positions';
import type { Fix } from '../rule';

export interface Hint {
  readonly text: string;
  readonly fixes?: readonly Fix[];
  /** A mistake on whichever system, and not just a name that a table may lack. */
  readonly isMistake?: boolean;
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
    if (this.subject.dictionary.catalog.inconfigNames?.has(name.toLowerCase()))
      return { text: 'It is a network parameter, set with inconfig and not in stune.', isMistake: true };
    return this.counterpart(record) ?? this.nearNames(record) ?? this.owners(name);
  }

  private counterpart(record: TunableRecord): Hint | undefined {
    const { dictionary } = this.subject;
    const name = record.name.text;
    const other = counterpartOn(dictionary.dialect.id, name);
    if (other === undefined || !this.names.includes(other)) return undefined;
    const unitHere = dictionary.find(other)?.builtIn?.unit;
    const units = systemsThatHave(name).map((id) => CATALOGS[id].tunables.get(name)?.unit);
    // The value can be kept only if it counts the same thing, which matters most where that is a size.
    const keepsValue = unitHere !== 'bytes' || units.every((unit) => unit === unitHere);
    return {
      text: `${this.owners(name)?.text ?? ''} Here it is ${other}${keepsValue ? '' : ', in bytes'}.`.trim(),
      fixes: keepsValue ? [rename(record, other)] : [],
      isMistake: dictionary.catalog.isBroad,
    };
  }

  private nearNames(record: TunableRecord): Hint | undefined {
    const name = record.name.text;
    // A real name of any system is no misspelling, though the user's own mtune may have it with another ending.
    const isReal = systemsThatHave(name).length > 0;
    if ((isReal && !this.subject.dictionary.hasOwn) || this.searches++ >= MOST_SEARCHES) return undefined;
    const near = isReal ? withSameStem(name, this.names) : similarNames(name, this.names);
    if (near.length === 0) return undefined;
    const options = listOf(
      near.map((other) => excerpt(other)),
      'or',
    );
    return {
      text: isReal ? `This system has ${options}.` : `Did you mean ${options}?`,
      fixes: near.map((other) => rename(record, other)),
      isMistake: this.subject.dictionary.catalog.isBroad,
    };
  }

  /** Said only where the name is known to be missing here, since a partial table denies none. */
  private owners(name: string): Hint | undefined {
    const { hasOwn, catalog } = this.subject.dictionary;
    const owners = systemsThatHave(name).map((id) => DIALECTS[id]);
    return owners.length > 0 && (hasOwn || catalog.isBroad)
      ? { text: `It belongs to ${titlesOf(owners, 'and')}.` }
      : undefined;
  }
}
