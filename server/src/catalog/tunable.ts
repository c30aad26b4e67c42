import type { Figure } from './curve';

/** Where an entry comes from, in words that follow "from". Only `manual` is firm enough to make a value an error. */
export const BASIS_SOURCES = {
  manual: 'the manual',
  'stock 7.0': 'a stock UnixWare 7.0 system',
  'stock 2.01': 'a stock UnixWare 2.01 system',
  'stock SVR4.0': 'the widest of four stock SVR4.0 systems, which most vendors raised',
  'MySQL 5.1 manual': 'the MySQL 5.1 manual',
  'second-hand': "users' notes",
  'name only': 'a source that gives only its name',
  'name unconfirmed': 'reports that do not confirm the name for this release',
} as const;

export type Basis = keyof typeof BASIS_SOURCES;

/** A default and inclusive limits. A missing figure is not known, or does not apply. */
export interface Figures {
  readonly default?: Figure;
  readonly min?: Figure;
  readonly max?: Figure;
  /** The curves are read at general-purpose memory (PHYS), not at all memory. */
  readonly phys?: boolean;
}

export interface Tunable extends Figures {
  readonly name: string;
  readonly group: string;
  readonly basis: Basis;
  /** `bytes`, `KB`, `pages`, `ticks`, `seconds`, `percent`, `flag`, `divisor`, `string`, or a plural noun to count. */
  readonly unit?: string;
  /** The default of a string tunable. */
  readonly defaultText?: string;
  /** What it does. Absent where no source makes that sure. */
  readonly summary?: string;
  /** When to raise or lower it. */
  readonly advice?: string;
  /** What a wrong value costs. */
  readonly risk?: string;
  /** A caveat about the figures or the meaning. */
  readonly note?: string;
  readonly related?: readonly string[];
  /** The value that means "no limit". */
  readonly unlimited?: bigint;
  /** Values under the minimum that are valid all the same. */
  readonly alsoValid?: readonly bigint[];
  /** The build accepts the name, but the kernel does not use it. */
  readonly isUnused?: boolean;
  /** How much physical memory each unit keeps from processes. */
  readonly reservesBytes?: number;
  /** The kernel memory that each unit of a fixed table takes, from SCO's Performance Guide. */
  readonly entryBytes?: number;
}

/** A name that later releases dropped. */
export interface ObsoleteTunable {
  readonly name: string;
  readonly summary: string;
  /** What to use now, in words that follow "Use": `SEGKMEM_BYTES and SEGKMEM_PERCENT`. */
  readonly successor?: string;
}

type TunableEntry = Omit<Tunable, 'name' | 'group' | 'basis'> & { readonly basis?: Basis };

/** Makes tunables of entries that share a group and, unless one says otherwise, a basis. */
export function group<Name extends string>(
  title: string,
  basis: Basis,
  entries: Record<Name, TunableEntry>,
): (Tunable & { readonly name: Name })[] {
  return (Object.keys(entries) as Name[]).map((name) => ({ name, group: title, basis, ...entries[name] }));
}

/** Default, minimum and maximum, in the order of an mtune record. */
export function range(defaultValue: number | Figure, min: number | Figure, max: number | Figure): Figures {
  const exact = (figure: number | Figure): Figure => (typeof figure === 'number' ? BigInt(figure) : figure);
  return { default: exact(defaultValue), min: exact(min), max: exact(max) };
}

/** The limits of a tunable whose default is not known. */
export function limits(min: number | bigint, max: number | bigint): Figures {
  return { min: BigInt(min), max: BigInt(max) };
}
