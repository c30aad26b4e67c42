import { TICKS_PER_SECOND } from '../../catalog/units';
import type { Activity } from './context';
import { Machine } from './machine';
import { GroupTally, type Program } from './process';
import { toTenths, type GroupSummary, type Run, type Second, type Summary } from './run';
import { scenarioRefusal, secondsOf, type Scenario } from './scenario';
import { shareOf } from './units';

function percent(part: number, whole: number): number {
  return toTenths(100 * shareOf(part, whole));
}

/** Rounds a series of fractions so that the whole numbers add up to its rounded total. */
function carryingRounder(): (value: number) => number {
  let total = 0;
  return (value) => {
    const before = Math.round(total);
    total += value;
    return Math.round(total) - before;
  };
}

function timelineOf(machine: Machine, history: readonly Activity[]): Second[] {
  const [roundFaults, roundPageOuts] = [carryingRounder(), carryingRounder()];
  return history.map((activity, index) => ({
    second: index + 1,
    freePages: Math.round(activity.freePages),
    majorFaults: roundFaults(activity.majorFaults),
    pageOuts: roundPageOuts(activity.pageOuts),
    swapOuts: activity.swapOuts,
    swapIns: activity.swapIns,
    swappedProcesses: activity.swappedProcesses,
    usefulCpuPercent: percent(activity.usefulTicks, machine.scheduler.ticksPerSecond),
  }));
}

function summaryOf(machine: Machine, history: readonly Activity[]): Summary {
  const { lockFailures, unstartedProcesses } = machine.population;
  const total = (field: Exclude<keyof Activity, 'isKernelWaiting'>): number =>
    history.reduce((sum, activity) => sum + activity[field], 0);
  const isStalled = ({ isKernelWaiting, usefulTicks, wantedTicks }: Activity): boolean =>
    isKernelWaiting ||
    unstartedProcesses > 0 ||
    100 * usefulTicks < wantedTicks * machine.context.assumed.standstillPercent;
  const stalledSeconds = history.filter(isStalled).length;
  const allTicks = history.length * machine.scheduler.ticksPerSecond;
  const isAnyWorkWanted = total('wantedTicks') > 0 || unstartedProcesses > 0;
  return {
    majorFaults: Math.round(total('majorFaults')),
    minorFaults: Math.round(total('minorFaults')),
    pageOuts: Math.round(total('pageOuts')),
    swapOuts: total('swapOuts'),
    swapIns: total('swapIns'),
    agingSteps: total('agingSteps'),
    trimmedPages: Math.round(total('trimmedPages')),
    fileMisses: Math.round(total('fileMisses')),
    lowestFreePages: Math.round(Math.min(...history.map((activity) => activity.freePages))),
    meanFreePages: Math.round(total('freePages') / history.length),
    usefulCpuPercent: percent(total('usefulTicks'), allTicks),
    systemCpuPercent: percent(total('systemTicks'), allTicks),
    progressPercent: isAnyWorkWanted ? percent(total('usefulTicks'), total('wantedTicks')) : 100,
    swapWaitPercent: percent(total('waitingProcesses'), total('awakeProcesses')),
    lockFailures,
    refusedKernelPages: Math.round(machine.kernel.refusedPages),
    unstartedProcesses,
    kernelWaitSeconds: history.filter((activity) => activity.isKernelWaiting).length,
    stalledSeconds,
    stalledPercent: percent(stalledSeconds, history.length),
  };
}

function groupSummaryOf({ group, tally }: Program): GroupSummary {
  return {
    name: group.name,
    cpuSeconds: toTenths(tally.ticks / TICKS_PER_SECOND),
    majorFaults: Math.round(tally.majorFaults),
    swapOuts: tally.swapOuts,
    swapWaitSeconds: tally.swapWaitSeconds,
  };
}

/** Runs a scenario. The same seed gives the same run. Throws a RangeError where `scenarioRefusal` has a reason. */
export function simulate(scenario: Scenario, seed = 1): Run {
  const refusal = scenarioRefusal(scenario);
  if (refusal !== undefined) throw new RangeError(refusal);

  const machine = new Machine(scenario, seed);
  const { programs } = machine.population;
  for (let second = 0; second < machine.context.assumed.warmUpSeconds; second++) machine.step();
  for (const program of programs) program.tally = new GroupTally();

  const history = Array.from({ length: secondsOf(scenario) }, () => machine.step());
  return {
    summary: summaryOf(machine, history),
    timeline: timelineOf(machine, history),
    groups: programs.map(groupSummaryOf),
  };
}
