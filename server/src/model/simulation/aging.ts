import type { VmValues } from '../defaults';
import type { ProcessGroup } from '../workload/schema';
import { CRUMB } from './units';

/** The manual measures a process's growth over this many of its ticks. */
const GROWTH_WINDOW_TICKS = 5;

export interface AgingPolicy {
  readonly intervalSeconds: number;
  readonly initialQuantum: number;
  readonly minQuantum: number;
  readonly maxQuantum: number;
  readonly quantumStep: number;
  readonly slowGrowth: number;
  readonly fastGrowth: number;
  readonly maxResident: number;
  readonly minUnlocked: number;
}

export function agingPolicy(values: VmValues, group: ProcessGroup, quantumStep: number): AgingPolicy {
  const own = group.privileged || values.AGING_TUNE_PRIV !== 0 ? group.aging : undefined;
  // A site may widen a range down to 0, but a clock cannot strike more often than it ticks.
  return {
    intervalSeconds: Math.max(1, own?.ET_AGE_INTERVAL ?? values.ET_AGE_INTERVAL),
    initialQuantum: Math.max(1, own?.INIT_AGEQUANTUM ?? values.INIT_AGEQUANTUM),
    minQuantum: Math.max(1, own?.MIN_AGEQUANTUM ?? values.MIN_AGEQUANTUM),
    maxQuantum: Math.max(1, own?.MAX_AGEQUANTUM ?? values.MAX_AGEQUANTUM),
    quantumStep,
    slowGrowth: values.LO_GROW_RATE,
    fastGrowth: values.HI_GROW_RATE,
    maxResident: own?.MAXRSS ?? values.MAXRSS,
    minUnlocked: values.NONLOCKED_MINPG,
  };
}

/** Says when a process is due an aging step: after a quantum of its own ticks, or after so many seconds. */
export class AgingClock {
  private quantum = 0;
  private ticks = 0;
  private seconds = 0;
  private windowTicks = 0;
  private windowGrowth = 0;

  /** `phase`, from 0 to 1, keeps processes from all being aged in the same second. */
  constructor(
    private readonly policy: AgingPolicy,
    phase: number,
  ) {
    this.quantum = policy.initialQuantum;
    this.seconds = Math.floor(phase * policy.intervalSeconds);
  }

  /** How long the process can run before this clock has something to decide. */
  get ticksToNextEvent(): number {
    return Math.min(GROWTH_WINDOW_TICKS - this.windowTicks, this.quantum - this.ticks);
  }

  /** Counts some running time in which `growth` pages were mapped. True if an aging step is due. */
  run(ticks: number, growth: number): boolean {
    this.ticks += ticks;
    this.windowTicks += ticks;
    this.windowGrowth += growth;
    if (this.windowTicks > GROWTH_WINDOW_TICKS - CRUMB) this.closeWindow();
    return this.ticks > this.quantum - CRUMB;
  }

  /** Counts a second of elapsed time. True if an aging step is due. */
  passSecond(): boolean {
    return ++this.seconds >= this.policy.intervalSeconds;
  }

  startQuantum(): void {
    this.ticks = this.seconds = 0;
  }

  private closeWindow(): void {
    const { slowGrowth, fastGrowth, quantumStep, minQuantum, maxQuantum } = this.policy;
    if (this.windowGrowth > fastGrowth) this.quantum = Math.min(maxQuantum, this.quantum + quantumStep);
    else if (this.windowGrowth < slowGrowth) this.quantum = Math.max(minQuantum, this.quantum - quantumStep);
    this.windowTicks = this.windowGrowth = 0;
  }
}
