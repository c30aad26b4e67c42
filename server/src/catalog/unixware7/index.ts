import { byName, type Catalog } from '../catalog';
import { inconfig, inFile } from '../system-v/other-files';
import type { Tunable } from '../tunable';
import { DMA, DRIVERS, INPUT_OUTPUT, LOADABLE_MODULES } from './devices';
import { BUFFER_CACHE, FILESYSTEM_TYPES, FILESYSTEMS } from './filesystems';
import { MESSAGES, SEMAPHORES, SHARED_MEMORY } from './ipc';
import { GENERAL_KERNEL, KERNEL_MEMORY, XENIX } from './kernel';
import { NETWORK_DRIVERS, NFS_AND_RPC, STREAMS } from './networking';
import { OBSOLETE_TUNABLES } from './obsolete';
import { PROCESS_LIMITS, RESOURCE_LIMITS } from './processes';
import { relations } from './relations';
import { CACHE_AFFINITY, SCHEDULER } from './scheduling';
import { SECURITY } from './security';
import { symptoms } from './symptoms';
import { VM_TUNABLES } from './vm';

/** The UnixWare 7 tunables outside the VM model. */
export const GENERAL_TUNABLES: readonly Tunable[] = [
  ...PROCESS_LIMITS,
  ...RESOURCE_LIMITS,
  ...MESSAGES,
  ...SEMAPHORES,
  ...SHARED_MEMORY,
  ...FILESYSTEMS,
  ...BUFFER_CACHE,
  ...FILESYSTEM_TYPES,
  ...NFS_AND_RPC,
  ...STREAMS,
  ...NETWORK_DRIVERS,
  ...SCHEDULER,
  ...CACHE_AFFINITY,
  ...INPUT_OUTPUT,
  ...DMA,
  ...DRIVERS,
  ...LOADABLE_MODULES,
  ...KERNEL_MEMORY,
  ...GENERAL_KERNEL,
  ...SECURITY,
  ...XENIX,
];

function unloadDelay(name: string): Tunable | undefined {
  if (!/^\w+_UNLOAD_DELAY$/.test(name)) return undefined;
  return {
    name,
    group: 'Loadable modules',
    basis: 'name only',
    unit: 'seconds',
    summary: 'How long the module with this prefix must sit idle before it may be unloaded.',
    related: ['DEF_UNLOAD_DELAY'],
  };
}

export function unixware7(): Catalog {
  return {
    tunables: byName<Tunable>([...VM_TUNABLES, ...GENERAL_TUNABLES]),
    isBroad: true,
    relations: relations(),
    symptoms,
    definitionsPath: '/etc/conf/cf.d/mtune',
    idtune: {
      stunePath: '/etc/conf/cf.d/stune',
      canReset: true,
      checksRange: true,
      options: ['', 'c', 'f', 'cf', 'm', 'cm', 'd', 'cd', 'df', 'cdf', 'g', 'cg'],
      asksAbout: 'a line or an autotuned value',
      quietOptions: ['f', 'm'],
      comparesHex: true,
      rebuild: '/etc/conf/bin/idbuild -B',
      builder: '/etc/conf/bin/idbuild',
      bootingOldKernel: [
        'If the new kernel does not boot, press Enter during the boot message.',
        'Then type "boot unix.old". On UnixWare 2, type "KERNEL=unix.old" and "go".',
      ],
    },
    obsolete: byName(OBSOLETE_TUNABLES),
    otherFiles: [
      inconfig('/etc/inet/inet.dfl'),
      inFile('/etc/default/init', 'PANICBOOT'),
      inFile('/etc/default/dump', 'TIME'),
    ],
    byPattern: unloadDelay,
  };
}
