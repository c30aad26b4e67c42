import type { Scenario } from '../../../../src/model/simulation/scenario';
import type { WorkloadSource } from '../../../../src/model/workload/schema';
import { MIB } from '../../../../src/text/size';
import { scenario } from '../scenarios';
import { claim, kernelUsing, SMALL, type Claim } from './claim';

const FILES = { processes: [SMALL], fileIo: { data: '100M', perSecond: '20M' } };
const SHARED_FILES = {
  processes: [{ ...SMALL, count: 12, size: '8M', workingSet: '2M', cpuPercent: 8 }],
  fileIo: { data: '30M', perSecond: '2M' },
};
const NEARLY_FULL = kernelUsing({ allocated: '190M' }, 256);
const HEAVY = kernelUsing({ allocated: '205M' }, 256);

export const SEGMENTS: Claim[] = [
  claim('SEGKMEM_BYTES', 64 * MIB, 'waits for kernel space end', HEAVY, { lowers: ['kernelWaitSeconds'] }),
  claim('SEGKMEM_BYTES', 64 * MIB, 'a crowded kpgseg stops costing time', NEARLY_FULL, {
    lowers: ['systemCpuPercent'],
  }),
  claim('SEGKMEM_BYTES', 512 * MIB, 'an idle kpgseg costs page tables', kernelUsing({ allocated: '12M' }, 32), {
    lowers: ['meanFreePages'],
  }),
  claim('SEGKMEM_PERCENT', 70, 'waits for kernel space end', HEAVY, { lowers: ['kernelWaitSeconds'] }),
  claim('SEGKVN_BYTES', 48 * MIB, 'modules can load', kernelUsing({ modules: '205M' }, 256), {
    lowers: ['kernelWaitSeconds'],
  }),
  claim(
    'SEGKVN_PERCENT',
    30,
    'more LWPs can start',
    scenario({ processes: [{ ...SMALL, count: 27, lwps: 1000 }] }, 256),
    { lowers: ['unstartedProcesses'] },
  ),
  claim('DRV_SEGKMEM_BYTES', 64 * MIB, 'a driver can map its device', kernelUsing({ driverMappings: '64M' }, 256), {
    lowers: ['kernelWaitSeconds'],
  }),
  claim('ZBM_LGMAP_PERCENT', 0, 'large transfers hang', kernelUsing({ largeMappings: '128K' }, 256), {
    raises: ['kernelWaitSeconds'],
  }),
  claim(
    'KV_RESV_MAX',
    25_600,
    'room is kept for essential allocations',
    kernelUsing({ discretionary: '200M', burst: '60M', burstEverySeconds: 5 }, 256),
    { raises: ['refusedKernelPages'], lowers: ['kernelWaitSeconds'] },
  ),
  claim('SEGMAP_BYTES', 80 * MIB, 'file data stays mapped', scenario(FILES, 256), { lowers: ['systemCpuPercent'] }),
  claim('SEGMAP_PERCENT', 40, 'file data stays mapped', scenario(FILES, 256), { lowers: ['systemCpuPercent'] }),
  claim(
    'SEGMAP_AGE_TIME',
    120,
    'files gain at the expense of processes',
    scenario(SHARED_FILES, 96, { SEGMAP_AGE_TIME: 10, SEGMAP_AGINGS: 200 }),
    { raises: ['majorFaults'], lowers: ['fileMisses'] },
  ),
  claim(
    'SEGMAP_AGINGS',
    5,
    'files gain at the expense of processes',
    scenario(SHARED_FILES, 96, { SEGMAP_AGE_TIME: 5, SEGMAP_AGINGS: 200 }),
    { raises: ['majorFaults'], lowers: ['fileMisses'] },
  ),
  claim(
    'SEGKVN_AGE_TIME',
    2,
    'idle modules are let go and faulted back',
    kernelUsing({ modules: '8M', modulesEverySeconds: 15 }, 64),
    { raises: ['meanFreePages', 'minorFaults'] },
  ),
];

function sharing(
  segment: Omit<NonNullable<WorkloadSource['sharedMemory']>[number], 'usedBy'>,
  mebibytes: number,
): Scenario {
  return scenario({ processes: [SMALL], sharedMemory: [{ ...segment, usedBy: SMALL.name }] }, mebibytes);
}

export const LAYOUT: Claim[] = [
  claim(
    'DEDICATED_MEMORY',
    49_152,
    'a shared segment needs no lock',
    scenario('database', 512, { PAGES_UNLOCK: 90_000 }),
    { lowers: ['lockFailures'] },
  ),
  claim('DEDICATED_MEMORY', 98_304, 'memory that nothing can use is lost', scenario('timesharing', 512), {
    lowers: ['usefulCpuPercent'],
  }),
  claim(
    'GENERAL_MEMORY',
    98_304,
    'an overshoot does no harm',
    scenario('timesharing', 512, { DEDICATED_MEMORY: 16_777_216 }),
    { raises: ['usefulCpuPercent'] },
  ),
  claim(
    'SEGKMEM_PSE_BYTES',
    28 * MIB,
    'heavy kernel allocation costs fewer TLB misses',
    kernelUsing({ allocated: '30M' }, 128),
    { lowers: ['systemCpuPercent'] },
  ),
  claim('SEGKMEM_PSE_BYTES', 28 * MIB, 'unused PSE memory is lost', kernelUsing({}, 128), {
    lowers: ['meanFreePages'],
  }),
  claim(
    'INVLPG_MAX',
    255,
    'large DSHM buffers are flushed page by page',
    sharing({ size: '64M', dshm: { bufferSize: '256K', remapsPerSecond: 2000 } }, 256),
    { raises: ['systemCpuPercent'] },
  ),
  claim(
    'INVLPG_MAX',
    0,
    'small DSHM buffers flush the whole TLB',
    sharing({ size: '64M', dshm: { bufferSize: '8K', remapsPerSecond: 2000 } }, 256),
    { raises: ['systemCpuPercent'] },
  ),
  claim('UVIRT_EXTENSION', 65_536, 'a segment over 3 GiB can be attached', sharing({ size: '3200M' }, 4096), {
    lowers: ['unstartedProcesses'],
  }),
  claim('UVIRT_EXTENSION', 253_952, 'the kernel runs out of space', scenario('file-server', 4096), {
    raises: ['stalledSeconds'],
  }),
];
