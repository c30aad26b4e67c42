import type { Catalog } from '../catalog';
import { commonSymptoms } from '../system-v/symptoms';
import { relations } from './relations';

export function irix(): Catalog {
  return {
    tunables: new Map(),
    isBroad: false,
    relations: relations(),
    symptoms: () => commonSymptoms('irix'),
    definitionsPath: '/var/sysgen/mtune',
  };
}
