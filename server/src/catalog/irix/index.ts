import type { Catalog } from '../catalog';
import { commonSymptoms, tableOverflows } from '../system-v/symptoms';
import { relations } from './relations';

export function irix(): Catalog {
  return {
    tunables: new Map(),
    isBroad: false,
    relations: relations(),
    symptoms: () => [...commonSymptoms('irix'), ...tableOverflows(['ninode'], 'nregion', 'ncallout')],
    definitionsPath: '/var/sysgen/mtune',
  };
}
