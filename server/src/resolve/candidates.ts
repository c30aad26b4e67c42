// Which systems a list of names fits. It reads the catalogs, and knows no name of its own.
import { CATALOGS, systemsThatHave } from '../catalog';
import { guideThatHas } from '../catalog/counterparts';
import { similarNames } from '../catalog/similar';
import { DIALECT_IDS, DIALECTS, type DialectId } from '../syntax/dialect';

export interface Candidates {
  /** The likeliest first. */
  readonly systems: readonly DialectId[];
  /** The share of the names that some catalog has. */
  readonly knownShare: number;
  /** So many names are in no catalog that the file is probably for some other system. */
  readonly fitsNoCatalog: boolean;
}

const FEWEST_UNKNOWN = 3;
/** One name that only the broad catalog has outweighs this many that none has, which may well be drivers'. */
const UNKNOWN_PER_OWN_NAME = 4;

const MOST_SEARCHED = 20;

/** Names that guides have for a catalog's, or misprints of those, do not point to another system. */
function countMisspelt(names: readonly string[], systems: readonly DialectId[]): number {
  const known = systems.flatMap((id) => [...CATALOGS[id].tunables.keys()]);
  const unknown = names.filter((name) => systemsThatHave(name).length === 0).slice(0, MOST_SEARCHED);
  return unknown.filter((name) => guideThatHas(name) !== undefined || similarNames(name, known).length > 0).length;
}

export function candidatesFor(names: readonly string[]): Candidates {
  const distinct = [...new Set(names)];
  const owners = distinct.map(systemsThatHave);
  const count = (test: (systems: readonly DialectId[]) => boolean): number => owners.filter(test).length;
  const countOnlyOn = (id: DialectId): number => count((systems) => systems.length === 1 && systems[0] === id);
  const catalogued = DIALECT_IDS.filter((id) => CATALOGS[id].tunables.size > 0);
  const broad = catalogued.filter((id) => CATALOGS[id].isBroad);
  const partial = catalogued.filter((id) => !CATALOGS[id].isBroad);

  // Only a broad catalog can rule its system out by lacking a name.
  const foreign = count((systems) => systems.length > 0 && !systems.some((id) => broad.includes(id)));
  const unknown = count((systems) => systems.length === 0);
  const knownShare = 1 - unknown / Math.max(1, owners.length);
  const isMost = (number: number): boolean => number >= FEWEST_UNKNOWN && number * 2 > owners.length;
  const isMostlyUnknown = isMost(unknown) && isMost(unknown - countMisspelt(distinct, broad));

  const native = broad.find((id) => countOnlyOn(id) >= Math.max(1, foreign));
  if (native) {
    const isOutweighed = countOnlyOn(native) * UNKNOWN_PER_OWN_NAME < unknown;
    return { systems: [native], knownShare, fitsNoCatalog: isMostlyUnknown && isOutweighed };
  }
  if (foreign === 0) {
    // A name that a system has retired counts against it, if another still uses every one of the names.
    const usesAll = (id: DialectId): boolean =>
      !DIALECTS[id].isFamily &&
      distinct.every((name) => CATALOGS[id].tunables.has(name) && !CATALOGS[id].tunables.get(name)?.isUnused);
    const systems = catalogued.toSorted((a, b) => Number(usesAll(b)) - Number(usesAll(a)));
    return { systems, knownShare, fitsNoCatalog: isMostlyUnknown };
  }

  const ranked = partial.toSorted((a, b) => countOnlyOn(b) - countOnlyOn(a));
  const [first, second] = ranked;
  const isSettled = first && !DIALECTS[first].isFamily && (!second || countOnlyOn(first) > countOnlyOn(second));
  return { systems: isSettled ? [first] : ranked, knownShare, fitsNoCatalog: isMostlyUnknown };
}
