import { TICKS_PER_SECOND } from '../../catalog/units';
import type { Kernel } from '../kernel';
import { MAX_PROCESS_SECONDS, MAX_PROCESSES, MAX_SECONDS } from '../workload/limits';
import type { ProcessGroup, SwapDevice, Workload } from '../workload/schema';
import { assumedValue, type AssumptionOverrides } from './assumptions';

/** Everything that decides a run but its seed. */
export interface Scenario {
  readonly kernel: Kernel;
  readonly memoryBytes: number;
  readonly kernelOverheadBytes?: number;
  readonly workload: Workload;
  /** Multiplies the workload's own scale. */
  readonly scale?: number;
  /** The machine's swap devices. They outrank the workload's. */
  readonly swap?: readonly SwapDevice[];
  readonly assumptions?: AssumptionOverrides;
  /** Outranks the workload's own length. */
  readonly seconds?: number;
}

export function secondsOf(scenario: Scenario): number {
  return scenario.seconds ?? scenario.workload.seconds ?? Math.round(assumedValue('runSeconds', scenario.assumptions));
}

type Load = Pick<Scenario, 'workload' | 'scale'>;

function scaleOf({ scale = 1, workload }: Load): number {
  return scale * (workload.scale ?? 1);
}

const scaleFor = ({ growsWithLoad }: { growsWithLoad: boolean }, scale: number): number => (growsWithLoad ? scale : 1);

function scaledCount(group: ProcessGroup, scale: number): number {
  return Math.max(1, Math.round(group.count * scaleFor(group, scale)));
}

/** The scenario with a multiple of its declared load. */
export function withLoad(scenario: Scenario, multiple: number): Scenario {
  return { ...scenario, scale: (scenario.scale ?? 1) * multiple };
}

/** The workload with both scales applied. */
export function scaledWorkload(scenario: Load): Workload {
  const scale = scaleOf(scenario);
  const { processes, sharedMemory, fileIo, kernel } = scenario.workload;
  return {
    ...scenario.workload,
    scale: 1,
    processes: processes.map((group) => ({ ...group, count: scaledCount(group, scale) })),
    sharedMemory: sharedMemory.map((segment) => ({ ...segment, size: segment.size * scaleFor(segment, scale) })),
    fileIo: fileIo && { ...fileIo, data: fileIo.data * scaleFor(fileIo, scale), perSecond: fileIo.perSecond * scale },
    kernel: {
      ...kernel,
      allocated: kernel.allocated * scale,
      discretionary: kernel.discretionary * scale,
      burst: kernel.burst * scale,
    },
  };
}

function shareAwake({ awakeSeconds, sleepSeconds }: ProcessGroup): number {
  return awakeSeconds / (awakeSeconds + sleepSeconds);
}

/** Of one process, on average. It grows only while it runs. */
export function growthPerSecond(group: ProcessGroup): number {
  return group.cpuPercent > 0 ? (group.growthPerMinute * shareAwake(group)) / 60 : 0;
}

/** How much one process grows before it exits. One that never exits has a leak instead, and counts as 0. */
export const lifetimeGrowth = (group: ProcessGroup): number => growthPerSecond(group) * (group.lifetimeSeconds ?? 0);

/** The processor time that a workload wants in a second, on average. */
export function meanWantedTicks({ processes }: Workload): number {
  const percent = processes.reduce((sum, group) => sum + group.count * group.cpuPercent * shareAwake(group), 0);
  return (percent * TICKS_PER_SECOND) / 100;
}

export function processCount(load: Load): number {
  return load.workload.processes.reduce((sum, group) => sum + scaledCount(group, scaleOf(load)), 0);
}

/** Why the scenario is too large to simulate, if it is. */
export function scenarioRefusal(scenario: Scenario): string | undefined {
  const seconds = secondsOf(scenario);
  const processes = processCount(scenario);
  if (!Number.isInteger(seconds) || seconds < 1 || seconds > MAX_SECONDS) {
    return `A run of ${seconds} seconds cannot be simulated. Give a whole number from 1 to ${MAX_SECONDS}.`;
  }
  if (!(processes <= MAX_PROCESSES)) {
    return `The workload has ${processes} processes at this load, and the limit is ${MAX_PROCESSES}.`;
  }
  if (processes * seconds > MAX_PROCESS_SECONDS) {
    const longest = Math.floor(MAX_PROCESS_SECONDS / processes);
    return `${processes} processes for ${seconds} seconds pass the limit of ${MAX_PROCESS_SECONDS} process-seconds. Simulate at most ${longest} seconds.`;
  }
  return undefined;
}
