import type { WorkloadSource } from '../../../../src/model/workload/schema';
import { KIB, MIB } from '../../../../src/text/size';
import { NO_SWAPPING, scenario } from '../scenarios';
import { claim, kernelUsing, SMALL, type Claim } from './claim';

const TIGHT = scenario('timesharing', 256);
const BURSTS: WorkloadSource = {
  processes: [{ name: 'jobs', count: 14, size: '4M', workingSet: '4M', cpuPercent: 7, lifetimeSeconds: 10 }],
  kernel: { burst: '1536K', burstEverySeconds: 2 },
};
const NO_CUSHION = scenario('build', 128, { MINFREEBYTES: 0, DESFREEBYTES: 0 }, NO_SWAPPING);

export const PAGING: Claim[] = [
  claim('LOTSFREEBYTES', 40 * MIB, 'paging starts sooner', scenario('timesharing', 288, { LOTSFREEFRACT: 4 }), {
    raises: ['pageOuts', 'meanFreePages'],
  }),
  claim('LOTSFREEFRACT', 28, 'paging starts later', TIGHT, { lowers: ['meanFreePages'] }),
  claim('DESFREEBYTES', 15 * MIB, 'swapping starts sooner', scenario('build', 272), { raises: ['swapOuts'] }),
  claim('DESFREEFRACT', 64, 'swapping starts later', scenario('build', 272, { DESFREEBYTES: 15 * MIB }), {
    lowers: ['swapOuts'],
  }),
  claim('MINFREEBYTES', 128 * KIB, 'kernel bursts find no memory', scenario(BURSTS, 52, {}, NO_SWAPPING), {
    raises: ['kernelWaitSeconds'],
    lowers: ['lowestFreePages'],
  }),
  claim('MINFREEFRACT', 32, 'kernel bursts find no memory', scenario(BURSTS, 52, {}, NO_SWAPPING), {
    raises: ['kernelWaitSeconds'],
    lowers: ['lowestFreePages'],
  }),
  claim('PAGEOUTRATE', 20, 'the daemon falls behind and swapping takes over', TIGHT, {
    raises: ['swapOuts'],
    lowers: ['meanFreePages'],
  }),
  claim('GPGSLO', 0, 'the last-ditch swap-outs stop', NO_CUSHION, { lowers: ['swapOuts'] }),
];

const LOCKER = { processes: [{ ...SMALL, count: 10, size: '4M', locked: '4M' }] };

export const LOCKING: Claim[] = [
  claim('PAGES_UNLOCK', 8000, 'user locks are refused', scenario(LOCKER, 80), { raises: ['lockFailures'] }),
  claim(
    'MINAMEM',
    1600,
    'user locks are refused, whatever PAGES_UNLOCK allows',
    scenario(LOCKER, 60, { PAGES_UNLOCK: 50 }),
    { raises: ['lockFailures'] },
  ),
  claim('MINAMEM', 1600, 'kernel allocations wait', kernelUsing({ allocated: '44M' }, 64), {
    raises: ['kernelWaitSeconds'],
  }),
  claim('KMEM_RESV', 320, 'kernel allocations wait', kernelUsing({ allocated: '46M' }, 64), {
    raises: ['kernelWaitSeconds'],
  }),
  claim('PAGES_NODISKMA', 1666, 'discretionary allocations are refused', kernelUsing({ discretionary: '42M' }, 64), {
    raises: ['refusedKernelPages'],
  }),
];
