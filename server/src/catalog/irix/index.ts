import type { Catalog } from '../catalog';

export function irix(): Catalog {
  return { tunables: new Map(), isBroad: false, definitionsPath: '/var/sysgen/mtune' };
}
