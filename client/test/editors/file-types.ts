/** What every editor must make of a path. */
export const FILE_TYPES = {
  'conf/cf.d/stune': 'stune',
  'conf/cf.d/stune.current': 'stune',
  'stune.bak': 'stune',
  'stune.old': 'stune',
  'web01.stune': 'stune',
  'conf/cf.d/mtune': 'mtune',
  'driver/Mtune': 'mtune',
  'conf/mtune.d/acme': 'mtune',
  'var/sysgen/mtune/kernel': 'mtune',
  'driver/Autotune': 'autotune',
  'conf/autotune.d/acme': 'autotune',
  'driver/Dtune': 'dtune',
  'conf/dtune.d/acme': 'dtune',
};

export const OTHER_FILES = ['stune.ts', 'stune.md', 'project/mtune/README.md', 'project/mtune/main.py'];

export const LANGUAGES = [...new Set(Object.values(FILE_TYPES))];
