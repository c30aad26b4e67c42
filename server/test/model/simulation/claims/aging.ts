import type { VmSettings } from '../../../../src/model/kernel';
import type { Scenario } from '../../../../src/model/simulation/scenario';
import { ALWAYS_AGING, scenario } from '../scenarios';
import { claim, SMALL, type Claim, type Group } from './claim';

function aged(group: Partial<Group>, settings: VmSettings = {}): Scenario {
  const processes = [{ name: 'job', size: '32M', workingSet: '512K', ...group }];
  return scenario({ processes }, 256, settings, ALWAYS_AGING);
}

const LARGE_JOB: Partial<Group> = { workingSet: '16M', aging: { MAXRSS: 8192 } };

/** Unswappable processes, each with 8 unlocked pages that it seldom uses, leave no room for a job. */
const LOCKERS = scenario(
  {
    processes: [
      {
        name: 'lockers',
        count: 250,
        size: '160K',
        workingSet: '160K',
        locked: '128K',
        cpuPercent: 0.5,
        sleepSeconds: 60,
      },
      { name: 'job', size: '2M', workingSet: '2M', lifetimeSeconds: 10 },
    ],
  },
  60,
  { PAGES_UNLOCK: 50 },
);

export const AGING: Claim[] = [
  claim(
    'ET_AGE_INTERVAL',
    600,
    'sleepers keep their pages',
    aged({ count: 20, size: '4M', workingSet: '4M', cpuPercent: 5, sleepSeconds: 60 }),
    { lowers: ['meanFreePages', 'agingSteps'] },
  ),
  claim(
    'INIT_AGEQUANTUM',
    400,
    'short jobs finish without being aged',
    aged({ lifetimeSeconds: 2, cpuPercent: 30, locality: 0.995 }, { MAX_AGEQUANTUM: 400 }),
    { lowers: ['agingSteps'] },
  ),
  claim('MIN_AGEQUANTUM', 50, 'a settled process is aged less often', aged({ locality: 0.9995 }), {
    lowers: ['agingSteps'],
  }),
  claim('MAX_AGEQUANTUM', 400, 'a fast grower is aged less often', aged({ locality: 0.98 }), {
    lowers: ['agingSteps', 'minorFaults'],
  }),
  claim('LO_GROW_RATE', 0, 'slow growth no longer brings aging forward', aged({ locality: 0.9995 }), {
    lowers: ['agingSteps'],
  }),
  claim(
    'HI_GROW_RATE',
    4,
    'moderate growth puts aging off',
    aged({ locality: 0.994 }, { INIT_AGEQUANTUM: 25, MAX_AGEQUANTUM: 400 }),
    { lowers: ['agingSteps'] },
  ),
  claim('MAXRSS', 512, 'a large process is trimmed and faults', aged({ workingSet: '6M' }), {
    raises: ['trimmedPages', 'minorFaults'],
    lowers: ['usefulCpuPercent'],
  }),
  claim(
    'MAXRSS',
    0x40000000,
    'a runaway crowds out the rest',
    scenario(
      {
        processes: [
          { name: 'hog', size: '40M', workingSet: '40M', locality: 1, cpuPercent: 50 },
          { ...SMALL, count: 8, cpuPercent: 5, workingSet: '1M' },
        ],
      },
      64,
      { MAX_AGEQUANTUM: 400 },
    ),
    { raises: [['small', 'swapWaitSeconds']] },
  ),
  claim('AGING_TUNE_PRIV', 1, "an unprivileged process's own MAXRSS counts", aged(LARGE_JOB), {
    lowers: ['trimmedPages'],
  }),
  claim('NONLOCKED_MINPG', 10, 'unswappable processes keep their last pages and the machine hangs', LOCKERS, {
    raises: ['stalledSeconds'],
    lowers: [['job', 'cpuSeconds']],
  }),
];
