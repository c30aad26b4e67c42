import { byName, type Catalog } from '../catalog';
import { inconfig, inFile } from '../system-v/other-files';
import { asynchronousIo, bufferCache, disks } from './disks';
import { semaphores, sharedMemory, messages } from './ipc';
import { kernelTables, paging, processLimits, security } from './kernel';
import { relations } from './relations';
import { streams, terminals } from './streams';
import { symptoms } from './symptoms';

const GROUPS = [
  bufferCache,
  disks,
  asynchronousIo,
  kernelTables,
  processLimits,
  paging,
  security,
  streams,
  terminals,
  semaphores,
  sharedMemory,
  messages,
];

/** The part of the OpenServer 5 set that is published. A default of 0 under the minimum means automatic. */
export function openserver5(): Catalog {
  return {
    tunables: byName(GROUPS.flatMap((group) => group())),
    isBroad: false,
    relations: relations(),
    symptoms,
    definitionsPath: '/etc/conf/cf.d/mtune',
    idtune: {
      stunePath: '/etc/conf/cf.d/stune',
      canReset: false,
      checksRange: false,
      options: ['', 'f', 'm'],
      floorComparesWith: 'line',
      asksAbout: 'a line',
      quietOptions: ['f', 'm'],
      comparesHex: false,
      rebuild: 'cd /etc/conf/cf.d && ./link_unix -y',
      builder: '/etc/conf/cf.d/link_unix',
      bootingOldKernel: ['If the new kernel does not boot, type unix.old at the Boot: prompt.'],
    },
    otherFiles: [
      inconfig('/etc/default/inet'),
      inFile('/etc/default/boot', 'AUTOBOOT BOOTMNT DEFBOOTSTR FSCKFIX MULTIUSER PANICBOOT TIMEOUT'),
    ],
    obsolete: byName([
      { name: 'STRLOFRAC', summary: 'It set the share of STREAMS buffers open to requests of low priority.' },
      { name: 'STRMEDFRAC', summary: 'It set the share of STREAMS buffers open to requests of medium priority.' },
    ]),
  };
}
