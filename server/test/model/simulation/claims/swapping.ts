import type { Scenario } from '../../../../src/model/simulation/scenario';
import type { WorkloadSource } from '../../../../src/model/workload/schema';
import { scenario } from '../scenarios';
import { claim, type Claim, type Group } from './claim';

/** Twice as many as fit, so that there is always a queue to come back in. */
function rivals(first: Partial<Group>, second: Partial<Group>): Scenario {
  const common = { count: 14, size: '3M', workingSet: '3M', cpuPercent: 5 };
  const processes = [
    { ...common, name: 'first', ...first },
    { ...common, name: 'second', ...second },
  ];
  return { ...scenario({ processes }, 64), seconds: 600 };
}

function swappingTo(swap: WorkloadSource['swap']): Scenario {
  const processes = [{ name: 'jobs', count: 6, size: '24M', workingSet: '1M', locality: 0.97, cpuPercent: 60 }];
  return scenario({ cpus: 4, processes, swap }, 96, { PAGEOUTRATE: 3200 });
}

const NAPPERS = {
  ...scenario(
    {
      processes: [
        { name: 'nappers', count: 12, size: '2M', workingSet: '2M', cpuPercent: 5, sleepSeconds: 8 },
        { name: 'busy', count: 8, size: '4M', workingSet: '4M', cpuPercent: 10 },
      ],
    },
    64,
    { MAXSLP: 20, ET_AGE_INTERVAL: 60 },
  ),
  seconds: 300,
};

const FOUR_DISKS = Array.from({ length: 4 }, () => ({ size: '128M' }));
const ONE_DISK = FOUR_DISKS.map((slice) => ({ ...slice, disk: 'c0b0t0' }));
/** With a fast disk, only the deficit holds swap-ins back. */
const CROWD = {
  processes: [
    { name: 'jobs', count: 50, size: '1M', workingSet: '1M', cpuPercent: 2, awakeSeconds: 3, sleepSeconds: 6 },
  ],
  swap: [{ size: '256M', pagesPerSecond: 2000 }],
};

export const SWAPPING: Claim[] = [
  claim('CPU_WEIGHT', 0, 'priority stops counting', rivals({ priority: 50 }, { priority: 20 }), {
    raises: [['first', 'swapWaitSeconds']],
    lowers: [['second', 'swapWaitSeconds']],
  }),
  claim(
    'IO_WEIGHT',
    5,
    'small processes come back first',
    rivals({ size: '1M', workingSet: '1M', count: 60, cpuPercent: 2 }, { size: '3M', workingSet: '3M', priority: 35 }),
    { lowers: [['first', 'swapWaitSeconds']] },
  ),
  claim(
    'SLEEP_WEIGHT',
    5,
    'long sleepers come back first',
    rivals({ sleepSeconds: 40, awakeSeconds: 3 }, { count: 24 }),
    { lowers: [['first', 'swapWaitSeconds']] },
  ),
  claim('SWAP_WEIGHT', 5, 'a long wait makes up for low priority', rivals({ priority: 45 }, { priority: 20 }), {
    raises: [['second', 'cpuSeconds']],
  }),
  claim(
    'DEFICIT_AGE',
    1,
    'the processor idles less, at the price of more faults',
    scenario(CROWD, 48, { MAX_DEFICIT: 1024, DEFICIT_AGE: 20 }),
    {
      raises: ['swapIns', 'usefulCpuPercent', 'majorFaults'],
    },
  ),
  claim('MAX_DEFICIT', 1024, 'swap-ins are held back', scenario(CROWD, 48, { MAX_DEFICIT: 128, DEFICIT_AGE: 20 }), {
    lowers: ['swapIns'],
  }),
  claim('MAXSLP', 0, 'short sleepers go first, and busy processes are spared', NAPPERS, {
    raises: [['nappers', 'swapOuts']],
    lowers: [['busy', 'swapWaitSeconds']],
  }),
  claim('SCALE_MAXPGIO', 0, 'parallel disks are underrated and load is shed early', swappingTo(FOUR_DISKS), {
    raises: ['swapOuts'],
  }),
  claim('SCALE_MAXPGIO', 0, 'slices of one disk are rated rightly and load is shed', swappingTo(ONE_DISK), {
    raises: ['swapOuts', 'usefulCpuPercent'],
  }),
  claim('SWAP_MAXDEV', 1, 'the other disks go unused', swappingTo(FOUR_DISKS), { lowers: ['usefulCpuPercent'] }),
];
