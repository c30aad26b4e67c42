import { DIALECT_IDS, type DialectId } from '../syntax/dialect';
import { OPENSERVER5_TUNABLES } from './openserver5';
import type { ObsoleteTunable, Tunable } from './tunable';
import { GENERAL_TUNABLES, INCONFIG_NAMES, OBSOLETE_TUNABLES } from './unixware7';
import { VM_TUNABLES } from './unixware7/vm';

/** What Tunelens knows of one system without seeing its files. */
export interface Catalog {
  readonly tunables: ReadonlyMap<string, Tunable>;
  /** Whether it is full enough that a name it lacks is suspect. */
  readonly isBroad: boolean;
  readonly obsolete?: ReadonlyMap<string, ObsoleteTunable>;
  /** Network parameters, which are set with inconfig and not in stune. */
  readonly inconfigNames?: ReadonlySet<string>;
  /** A tunable whose name is made to a pattern. */
  readonly byPattern?: (name: string) => Tunable | undefined;
}

function byName<Entry extends { name: string }>(entries: readonly Entry[]): Map<string, Entry> {
  return new Map(entries.map((entry) => [entry.name, entry]));
}

function unloadDelay(name: string): Tunable | undefined {
  if (!/^\w+_UNLOAD_DELAY$/.test(name)) return undefined;
  const summary = 'How long the module with this prefix must sit idle before it may be unloaded.';
  return {
    name,
    group: 'Loadable modules',
    basis: 'name only',
    unit: 'seconds',
    summary,
    related: ['DEF_UNLOAD_DELAY'],
  };
}

const EMPTY: Catalog = { tunables: new Map(), isBroad: false };

export const CATALOGS: Readonly<Record<DialectId, Catalog>> = {
  unixware7: {
    tunables: byName<Tunable>([...VM_TUNABLES, ...GENERAL_TUNABLES]),
    isBroad: true,
    obsolete: byName(OBSOLETE_TUNABLES),
    inconfigNames: INCONFIG_NAMES,
    byPattern: unloadDelay,
  },
  openserver5: { tunables: byName(OPENSERVER5_TUNABLES), isBroad: false },
  svr4: EMPTY,
  irix: EMPTY,
  coherent: EMPTY,
};

export function systemsThatHave(name: string): DialectId[] {
  return DIALECT_IDS.filter((id) => CATALOGS[id].tunables.has(name));
}
