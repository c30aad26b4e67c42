import type { Catalog } from '../catalog';

export function coherent(): Catalog {
  return { tunables: new Map(), isBroad: false };
}
