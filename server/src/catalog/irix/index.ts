import type { Catalog } from '../catalog';
import { relations } from './relations';

export function irix(): Catalog {
  return { tunables: new Map(), isBroad: false, relations: relations(), definitionsPath: '/var/sysgen/mtune' };
}
