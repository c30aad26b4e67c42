import * as v from 'valibot';
import { once } from '../memo';
import { workloadSchema, type Workload, type WorkloadSource } from './schema';

/** The built-in workloads, as a user would write them. The sizes are those of a late-1990s server. */
const PRESET_SOURCES: readonly (WorkloadSource & { name: string })[] = [
  {
    name: 'database',
    description: 'A database with a locked buffer pool, 60 client connections and a few reports.',
    cpus: 4,
    processes: [
      { name: 'servers', count: 60, size: '4M', workingSet: '1536K', cpuPercent: 8, awakeSeconds: 4, sleepSeconds: 4 },
      { name: 'writers', count: 4, size: '3M', workingSet: '1M', cpuPercent: 5, priority: 60, lwps: 4 },
      { name: 'reports', count: 3, size: '24M', workingSet: '6M', cpuPercent: 50, priority: 10 },
      { name: 'daemons', count: 30, size: '1M', workingSet: '256K', cpuPercent: 1, sleepSeconds: 60 },
    ],
    sharedMemory: [{ size: '192M', usedBy: 'servers', locked: true }],
    fileIo: { data: '32M', perSecond: '512K' },
    kernel: { allocated: '12M', discretionary: '4M', burst: '1M', largeMappings: '2M', modules: '2M' },
    swap: [{ size: '512M' }, { size: '512M' }],
  },
  {
    name: 'timesharing',
    description: '80 people at terminals, with office applications, mail and some batch jobs.',
    cpus: 2,
    processes: [
      { name: 'shells', count: 80, size: '768K', workingSet: '256K', cpuPercent: 2, sleepSeconds: 45, priority: 59 },
      {
        name: 'applications',
        count: 70,
        size: '4M',
        workingSet: '2M',
        cpuPercent: 3,
        awakeSeconds: 8,
        sleepSeconds: 8,
        priority: 50,
      },
      { name: 'commands', count: 6, size: '2M', workingSet: '1M', cpuPercent: 4, lifetimeSeconds: 4, priority: 40 },
      { name: 'batch jobs', count: 4, size: '16M', workingSet: '5M', cpuPercent: 15, priority: 5 },
      { name: 'daemons', count: 40, size: '1M', workingSet: '256K', cpuPercent: 1, sleepSeconds: 60 },
    ],
    fileIo: { data: '48M', perSecond: '1M' },
    kernel: { allocated: '10M', discretionary: '4M', burst: '512K', largeMappings: '512K', modules: '2M' },
    swap: [{ size: '1G' }],
  },
  {
    name: 'file-server',
    description: 'NFS and a process for each of 120 PC clients, over 400 MiB of busy files.',
    cpus: 2,
    processes: [
      { name: 'nfsd', size: '2M', workingSet: '1M', cpuPercent: 30, priority: 70, lwps: 32 },
      {
        name: 'client sessions',
        count: 120,
        size: '2M',
        workingSet: '1M',
        cpuPercent: 2,
        awakeSeconds: 6,
        sleepSeconds: 6,
        priority: 50,
      },
      { name: 'backup', size: '12M', workingSet: '4M', cpuPercent: 20, priority: 10 },
      { name: 'daemons', count: 30, size: '1M', workingSet: '256K', cpuPercent: 1, sleepSeconds: 60 },
    ],
    fileIo: { data: '400M', perSecond: '6M' },
    kernel: {
      allocated: '24M',
      discretionary: '12M',
      burst: '2M',
      burstEverySeconds: 15,
      largeMappings: '1M',
      modules: '3M',
    },
    swap: [{ size: '512M' }],
  },
  {
    name: 'build',
    description: 'Parallel builds of a large C++ tree: short-lived compilers and growing linkers.',
    cpus: 4,
    processes: [
      {
        name: 'compilers',
        count: 20,
        size: '16M',
        workingSet: '6M',
        locality: 0.995,
        cpuPercent: 16,
        lifetimeSeconds: 30,
        priority: 20,
      },
      {
        name: 'linkers',
        count: 2,
        size: '24M',
        workingSet: '7M',
        growthPerMinute: '16M',
        cpuPercent: 25,
        lifetimeSeconds: 90,
        priority: 20,
      },
      { name: 'make and shells', count: 24, size: '1536K', workingSet: '512K', cpuPercent: 3, sleepSeconds: 15 },
      { name: 'daemons', count: 30, size: '1M', workingSet: '256K', cpuPercent: 1, sleepSeconds: 60 },
    ],
    fileIo: { data: '96M', perSecond: '3M' },
    kernel: { allocated: '8M', discretionary: '6M', burst: '512K', largeMappings: '512K', modules: '2M' },
    swap: [{ size: '1G' }],
  },
];

export const PRESET_NAMES: readonly string[] = PRESET_SOURCES.map(({ name }) => name);

export const presetWorkloads = once((): Readonly<Record<string, Workload>> =>
  Object.fromEntries(PRESET_SOURCES.map((source) => [source.name, v.parse(workloadSchema(), source)])),
);
