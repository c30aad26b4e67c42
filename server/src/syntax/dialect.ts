import { foldName, listOf } from '../text/english';

export const DIALECT_IDS = ['unixware7', 'openserver5', 'svr4', 'irix', 'coherent'] as const;
export type DialectId = (typeof DIALECT_IDS)[number];

export type FileKind = 'stune' | 'mtune' | 'autotune' | 'dtune';
export type Column = 'default' | 'min' | 'max';
export const COLUMNS: readonly Column[] = ['default', 'min', 'max'];

/** All that sets one system's files apart. An absent feature is off, and an unknown limit is not enforced. */
export interface Dialect {
  readonly id: DialectId;
  readonly title: string;
  /** What else people call it, in lower case and without spaces. */
  readonly aliases: readonly string[];
  /** It stands for many vendors' systems. They changed its stock limits, so those cause a warning only when it is declared. */
  readonly isFamily?: boolean;
  /** The first is the one Tunelens writes. */
  readonly commentMarkers: readonly [string, ...string[]];
  /** The order of a definition's numbers. */
  readonly columns: readonly Column[];
  /** Defaults that stand outside the limits to mean "the kernel works it out". */
  readonly automaticDefaults: readonly bigint[];
  /** What a field after the last one counts as. */
  readonly extraFields: 'error' | 'warning' | 'ignored';
  /** What the system does with a faulty setting; it ends a sentence. */
  readonly onBadSetting: string;
  readonly longestLine?: { readonly bytes: number; readonly severity: 'error' | 'warning' };
  readonly longestName?: number;
  /** Comments start in column 1, and a blank line must be empty. */
  readonly strictLayout?: boolean;
  /** The build fails on any other comment marker, a `$version` line, a form feed, and a name that is defined twice. */
  readonly hasStrictReader?: boolean;
  /** The largest number in a definition. */
  readonly largestFigure?: bigint;
  /** Some releases take only `*` comments and no blank lines in stune. */
  readonly bareStune?: boolean;
  /** A definition of two fields is a string. */
  readonly stringDefinitions?: boolean;
  readonly quotedStrings?: boolean;
  readonly formulas?: boolean;
  /** A setting is `name = value`. */
  readonly assignments?: boolean;
  /** `group: run` lines, `name,tag` and the `ll` marker. */
  readonly groupsAndTags?: boolean;
  /** A limit may be left out, or be 0 or a name, to mean none. */
  readonly optionalLimits?: boolean;
  /** A faulty setting is skipped, so a later one of the same name can take effect. */
  readonly skipsBadSettings?: boolean;
  readonly hasVmModel?: boolean;
}

const COMMON = {
  aliases: [],
  commentMarkers: ['*', '#'],
  columns: COLUMNS,
  automaticDefaults: [],
  extraFields: 'warning',
  onBadSetting: 'the kernel build will fail',
} as const;

export const DIALECTS: Readonly<Record<DialectId, Dialect>> = {
  unixware7: {
    ...COMMON,
    id: 'unixware7',
    title: 'UnixWare 7',
    aliases: ['uw7', 'unixware', 'openunix8', 'openserver6', 'osr6', 'uw2', 'unixware2', 'svr4.2'],
    extraFields: 'error',
    onBadSetting: 'idbuild will fail',
    longestLine: { bytes: 510, severity: 'error' },
    longestName: 20,
    strictLayout: true,
    stringDefinitions: true,
    hasVmModel: true,
  },
  openserver5: {
    ...COMMON,
    id: 'openserver5',
    title: 'OpenServer 5',
    aliases: ['osr5', 'sco', 'scounix'],
    automaticDefaults: [0n],
    quotedStrings: true,
  },
  svr4: {
    ...COMMON,
    id: 'svr4',
    title: 'SVR4',
    aliases: ['svr4.0', 'svr3.2', 'dell', 'interactive', 'reliant'],
    isFamily: true,
    automaticDefaults: [0n],
    extraFields: 'ignored',
    longestLine: { bytes: 98, severity: 'warning' },
    bareStune: true,
    formulas: true,
  },
  irix: {
    ...COMMON,
    id: 'irix',
    title: 'IRIX',
    automaticDefaults: [0n, -1n, 0xffffffffffffffffn],
    onBadSetting: 'the build drops the line with a warning, and the first valid setting wins',
    longestLine: { bytes: 1022, severity: 'error' },
    assignments: true,
    groupsAndTags: true,
    optionalLimits: true,
    skipsBadSettings: true,
  },
  coherent: {
    ...COMMON,
    id: 'coherent',
    title: 'COHERENT',
    commentMarkers: ['#'],
    columns: ['min', 'default', 'max'],
    longestName: 31,
    hasStrictReader: true,
    largestFigure: 0x7fffffffn,
  },
};

export function dialectNamed(typed: string): DialectId | undefined {
  const name = foldName(typed);
  return DIALECT_IDS.find((id) => id === name || DIALECTS[id].aliases.includes(name));
}

export function titlesOf(dialects: readonly Dialect[], conjunction: 'and' | 'or'): string {
  const titles = dialects.map(({ title }) => title);
  return listOf(titles, conjunction);
}

export function isNameTooLong(name: string, { longestName = Infinity }: Dialect): boolean {
  return name.length > longestName;
}
