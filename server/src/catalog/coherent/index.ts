import type { Catalog } from '../catalog';
import { messageFitsQueue, userFitsSystem } from '../system-v/relations';

export function coherent(): Catalog {
  return {
    tunables: new Map(),
    isBroad: false,
    relations: [messageFitsQueue('MSGMAX', 'MSGMNB'), userFitsSystem('MAXUP', 'NPROC')],
    symptoms: () => [],
    definitionsPath: '/etc/conf/mtune',
    idtune: {
      workingDirectory: '/etc/conf',
      stunePath: '/etc/conf/stune',
      canReset: false,
      checksRange: true,
      refusalStatus: 0,
      options: ['', 'f', 'm', 'fm'],
      floorComparesWith: 'value in force',
      asksAbout: 'any value',
      quietOptions: ['f'],
      comparesHex: false,
      rebuild: '/etc/conf/bin/idmkcoh',
      builder: '/etc/conf/bin/idmkcoh',
      bootingOldKernel: [
        'The server boots the kernel that /autoboot is linked to, so see that this is the new one.',
        'Keep the old kernel under its own name. If the new one does not boot, give that name to the bootstrap.',
      ],
    },
  };
}
