import type { Catalog } from '../catalog';

export function coherent(): Catalog {
  return {
    tunables: new Map(),
    isBroad: false,
    definitionsPath: '/etc/conf/mtune',
    idtune: {
      workingDirectory: '/etc/conf',
      stunePath: '/etc/conf/stune',
      canReset: false,
      checksRange: true,
      rebuild: '/etc/conf/bin/idmkcoh',
    },
  };
}
