import type { Tunable } from '../tunable';
import { DMA, DRIVERS, INPUT_OUTPUT, LOADABLE_MODULES } from './devices';
import { BUFFER_CACHE, FILESYSTEM_TYPES, FILESYSTEMS } from './filesystems';
import { MESSAGES, SEMAPHORES, SHARED_MEMORY } from './ipc';
import { GENERAL_KERNEL, KERNEL_MEMORY, XENIX } from './kernel';
import { NETWORK_DRIVERS, NFS_AND_RPC, STREAMS } from './networking';
import { PROCESS_LIMITS, RESOURCE_LIMITS } from './processes';
import { CACHE_AFFINITY, SCHEDULER } from './scheduling';
import { SECURITY } from './security';

export { INCONFIG_NAMES } from './inconfig';
export { OBSOLETE_TUNABLES } from './obsolete';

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
