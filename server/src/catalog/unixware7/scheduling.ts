import { curve } from '../curve';
import { group, range } from '../tunable';

const affinity = (schedulingClass: string): { unit: string; summary: string; related: string[] } => ({
  unit: 'flag',
  summary: `At 1, an LWP of the ${schedulingClass} class prefers the processor whose cache still holds its data.`,
  related: ['MAXCACHEWARM'],
});

export const SCHEDULER = group('Scheduler', 'manual', {
  INITCLASS: {
    unit: 'string',
    defaultText: 'TS',
    summary: 'The scheduling class that init runs in, and that every process inherits from it.',
  },
  MAXCLSYSPRI: { ...range(99, 40, 500), summary: 'The highest priority at which kernel processes run.' },
  NCALL: {
    ...range(80, 30, curve('8:250 16:500 24:1000S')),
    unit: 'entries',
    summary: 'How many timeout entries the kernel keeps in reserve to fall back on.',
  },
  TSMAXUPRI: {
    ...range(20, 10, 30),
    summary: 'User priorities in the time-sharing class run from minus this number to plus this number.',
    related: ['FCMAXUPRI'],
  },
  FCMAXUPRI: {
    ...range(20, 10, 30),
    summary: 'It sets the range of the user priorities in the fixed class.',
    related: ['TSMAXUPRI'],
  },
  TS_SLEEPWAIT: {
    ...range(4, 1, 500),
    unit: 'ticks',
    summary: 'How long a time-sharing LWP must sleep to wake with a fresh priority and time slice.',
    related: ['TS_SLEEPMAX'],
  },
  TS_SLEEPMAX: {
    ...range(60, 10, 6000),
    unit: 'ticks',
    summary: 'After its priority is boosted, a time-sharing LWP keeps half this much credit for time asleep.',
    related: ['TS_SLEEPWAIT'],
  },
});

export const CACHE_AFFINITY = group('Processor cache affinity', 'manual', {
  TS_AFFINITY_ON: { ...range(1, 0, 1), ...affinity('time-sharing') },
  FC_AFFINITY_ON: { ...range(1, 0, 1), ...affinity('fixed') },
  FP_AFFINITY_ON: { ...range(1, 0, 1), ...affinity('fixed-priority') },
  MAXCACHEWARM: {
    ...range(30, 0, 5000),
    unit: 'ticks',
    summary: "How long after an LWP last ran its data is taken to be still in that processor's cache.",
    related: ['LOAD_BAL_FREQ', 'MAXIMBALANCE'],
  },
  LOAD_BAL_FREQ: {
    ...range(100, 1, 10000),
    unit: 'ticks',
    summary: "The pause between two comparisons of the processors' run queues.",
    related: ['MAXIMBALANCE', 'MAXCACHEWARM'],
  },
  MAXIMBALANCE: {
    ...range(5, 0, 100),
    unit: 'LWPs',
    summary: 'How much longer one run queue may be than another before the load counts as uneven.',
    related: ['LOAD_BAL_FREQ'],
  },
  OVSTACK_PREEMPT: {
    ...range(0, 0, 1),
    unit: 'flag',
    summary: 'At 1, an LWP can be preempted while its kernel stack has spilled onto the extension page.',
    related: ['OVSTACK_SIZE'],
  },
  OVSTACK_SIZE: {
    ...range(20, 1, 0x1000),
    unit: 'KB',
    summary: 'How much memory stands ready for kernel stacks that overflow.',
    related: ['OVSTACK_PREEMPT'],
  },
});
