import { boot } from '../boot';
import type { Workload } from '../workload/schema';
import { resolveAssumptions } from './assumptions';
import { Activity, type SimulationContext } from './context';
import { FileCache } from './file-cache';
import { KernelLoad } from './kernel-load';
import { Memory } from './memory';
import { pageOut } from './pageout';
import type { Process } from './process';
import { Random } from './random';
import type { Region } from './region';
import { Reserves } from './reserves';
import { scaledWorkload, type Scenario } from './scenario';
import { Scheduler } from './scheduler';
import { preload, startWorkload, type Population } from './start-up';
import { SwapDisks } from './swap-disks';
import { Swapper } from './swapper';
import { shareOf } from './units';

/** A booted kernel with a workload on it, advanced a second at a time. */
export class SimulatedMachine {
  readonly context: SimulationContext;
  readonly workload: Workload;
  readonly population: Population;
  readonly kernel: KernelLoad;
  readonly scheduler: Scheduler;
  readonly swapper: Swapper;
  /** Everything that is pageable. */
  readonly regions: readonly Region[];
  private readonly disks: SwapDisks;
  private readonly files: FileCache;

  constructor(scenario: Scenario, seed: number) {
    const booted = boot(scenario.kernel, scenario.memoryBytes, scenario.kernelOverheadBytes);
    // A boot's values have the shape of whatever they were copied from. A fresh copy gives every run the same one.
    const values = Object.assign({}, booted.values);
    const assumed = resolveAssumptions(scenario.assumptions);
    const memory = new Memory(booted, assumed);
    const context: SimulationContext = { boot: { ...booted, values }, assumed, memory, activity: new Activity() };
    const workload = scaledWorkload(scenario);
    const random = new Random(seed);
    const reserves = new Reserves(context);

    this.context = context;
    this.workload = workload;
    this.disks = new SwapDisks(scenario.swap ?? workload.swap, booted.values, assumed);
    this.kernel = new KernelLoad(context, workload, reserves, this.disks.kernelMapPages, random.fork());
    this.population = startWorkload(context, workload, reserves, this.disks.pages, random.fork());
    this.kernel.finishStartUp();
    this.files = new FileCache(context, workload);
    this.scheduler = new Scheduler(context, this.disks, random.fork(), workload.cpus);
    this.swapper = new Swapper(context, this.disks, this.population.processes);

    // Memory starts as on a machine that has been up for a while, so that a short run shows the steady state.
    const { processes } = this.population;
    const inUse = processes.filter(({ isAwake }) => isAwake).map(({ space }) => space.hot);
    const atRest = processes.filter(({ isAwake }) => !isAwake).map(({ space }) => space.hot);
    const cold = [this.kernel.modules, ...processes.map(({ space }) => space.cold)];
    preload(context, inUse, Math.max(memory.minimumFree, memory.swappingThreshold));
    for (const regions of [atRest, cold])
      preload(context, regions, Math.max(memory.minimumFree, memory.pagingThreshold));
    this.files.preload();
    this.regions = [...inUse, ...atRest, ...cold, this.files.region];
  }

  step(): Activity {
    const { context, regions } = this;
    const lastUsefulTicks = context.activity.usefulTicks;
    const activity = new Activity();
    context.activity = activity;
    this.kernel.passSecond();
    this.files.passSecond(lastUsefulTicks);
    this.scheduler.run(this.advanceProcesses());

    const { overdrawnShare } = context.memory;
    if (overdrawnShare > 0) for (const region of regions) region.forfeit(overdrawnShare);
    activity.freePages = context.memory.free;

    this.swapper.passSecond();
    pageOut(context, this.disks, this.population.processes, regions);
    return activity;
  }

  /** Moves every process on a second, and returns those that can run in it. */
  private advanceProcesses(): Process[] {
    const { activity } = this.context;
    const runnable: Process[] = [];
    for (const process of this.population.processes) {
      process.passSecond();
      if (process.isSwapped) activity.swappedProcesses++;
      if (!process.isAwake) continue;
      activity.awakeProcesses++;
      activity.wantedTicks += process.program.wantedTicks;
      activity.weightedWantedTicks += process.program.wantedTicks * process.program.weight;
      if (process.isSwapped) {
        activity.waitingProcesses++;
        process.program.tally.swapWaitSeconds++;
      } else if (process.program.wantedTicks > 0) {
        activity.runnableTicks += process.program.wantedTicks;
        runnable.push(process);
      }
    }
    activity.weightedWantedTicks *= shareOf(this.scheduler.ticksPerSecond, activity.wantedTicks);
    activity.wantedTicks = Math.min(activity.wantedTicks, this.scheduler.ticksPerSecond);
    activity.runnableTicks = Math.min(activity.runnableTicks, activity.wantedTicks, activity.fileWindowTicks);
    return runnable;
  }
}
