import { join } from 'node:path';
import { figureAt, type Figure } from '../server/src/catalog/curve';
import { GENERAL_TUNABLES } from '../server/src/catalog/unixware7';
import { VM_TUNABLES } from '../server/src/catalog/unixware7/vm';
import { numbered, writeLines } from './files';

export const MODULES = 100;
export const DEFINITIONS = 2000;
export const MEGABYTES = 512;

/** The catalog's own tunables, which the stune sets, filled up with those of made-up drivers. */
export function dictionary(): string[] {
  const spell = (figure: Figure): string => String(figureAt(figure, MEGABYTES));
  const stock = [...VM_TUNABLES, ...GENERAL_TUNABLES].flatMap(({ name, default: value, min, max }) =>
    value === undefined || min === undefined || max === undefined
      ? []
      : [name, ...[value, min, max].map(spell)].join('\t'),
  );
  return [...stock, ...numbered(DEFINITIONS - stock.length, (index) => `DRIVER_${index}_BUFS\t16\t1\t1024`)];
}

export function writeModules(directory: string): void {
  const records = dictionary();
  const perModule = DEFINITIONS / MODULES;
  for (let module = 0; module < MODULES; module++) {
    const own = records.slice(module * perModule, (module + 1) * perModule);
    writeLines(join(directory, `module${module}`), [`* Module ${module}`, ...own]);
  }
}
