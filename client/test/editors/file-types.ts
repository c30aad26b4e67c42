/** What every editor must make of a path. */
export const FILE_TYPES = {
  'conf/cf.d/stune': 'stune',
  'conf/cf.d/stune.current': 'stune',
  'stune.bak': 'stune',
  'stune.old': 'stune',
  'stune.1': 'stune',
  'stune.2026-03-02': 'stune',
  'web01.stune': 'stune',
  'conf/cf.d/mtune': 'mtune',
  'mtune.orig': 'mtune',
  'mtune.1': 'mtune',
  'web01.mtune': 'mtune',
  'copied/mtune/bsd': 'mtune',
  'copied/mtune/kernel': 'mtune',
  'driver/Mtune': 'mtune',
  'conf/mtune.d/acme': 'mtune',
  'var/sysgen/mtune/kernel': 'mtune',
  'driver/Autotune': 'autotune',
  'conf/autotune.d/acme': 'autotune',
  'driver/Dtune': 'dtune',
  'conf/dtune.d/acme': 'dtune',
};

const OTHER_FILES = ['stune.ts', 'stune.md', 'project/mtune/README.md', 'project/mtune/main.py'];

const LANGUAGES = [...new Set(Object.values(FILE_TYPES))];

export const PATHS = [...Object.keys(FILE_TYPES), ...OTHER_FILES];

/** Of the types that an editor gave to PATHS, those that are ours. */
export function tunableTypes(types: string[]) {
  const pairs = types.map((type, index) => [PATHS[index], type]);
  return Object.fromEntries(pairs.filter(([, type]) => LANGUAGES.includes(type)));
}
