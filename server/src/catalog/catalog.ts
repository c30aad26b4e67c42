import type { ObsoleteTunable, Tunable } from './tunable';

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

export function byName<Entry extends { name: string }>(entries: readonly Entry[]): Map<string, Entry> {
  return new Map(entries.map((entry) => [entry.name, entry]));
}
