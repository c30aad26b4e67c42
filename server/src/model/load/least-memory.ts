// The least memory on which a workload runs well.
import { PAGE_BYTES } from '../../text/size';
import { boot, DEFAULT_KERNEL_OVERHEAD_BYTES } from '../boot';
import { withSetting } from '../kernel';
import { roundSizes, SIZES_PER_DOUBLING } from '../round-values';
import { listedValues, search, type Test } from '../search';
import { scaledWorkload, type Scenario } from '../simulation/scenario';
import { runsWell } from './diagnosis';
import { Runs } from './runs';
import { isExceeded, usageOf, withEnoughSwap } from './usage';

/** Where the search starts. It must not rest on the declared size, or the answer would. */
function guessMemory(scenario: Scenario): number {
  const { processes, sharedMemory, kernel } = scaledWorkload(scenario);
  const { SEGKMEM_PSE_BYTES = 0, DEDICATED_MEMORY = 0 } = scenario.kernel.settings;
  const sharedBytes = sharedMemory.reduce((sum, { size }) => sum + size, 0);
  return (
    (scenario.kernelOverheadBytes ?? DEFAULT_KERNEL_OVERHEAD_BYTES) +
    Math.max(kernel.allocated, SEGKMEM_PSE_BYTES) +
    // A file may dedicate "all the rest" with a value that no machine has.
    Math.max(sharedBytes, Math.min(2 * sharedBytes, DEDICATED_MEMORY * PAGE_BYTES)) +
    processes.reduce((sum, { count, workingSet }) => sum + count * workingSet, 0)
  );
}

/** The same machine with a kernel heap that holds the workload, if kernel space has room for one. */
function withEnoughHeap(scenario: Scenario): Scenario {
  const fits = (candidate: Scenario): boolean => !isExceeded(usageOf(candidate).kernelSpace);
  if (fits(scenario)) return scenario;
  const { values, kernelSpaceBytes } = boot(scenario.kernel, scenario.memoryBytes);
  const driverBytes = Math.max(values.DRV_SEGKMEM_BYTES, scenario.workload.kernel.driverMappings);
  const kernel = withSetting(scenario.kernel, 'DRV_SEGKMEM_BYTES', driverBytes);
  const larger = roundSizes().filter((bytes) => bytes > values.SEGKMEM_BYTES && bytes < kernelSpaceBytes);
  const raised = [values.SEGKMEM_BYTES, ...larger.toReversed()].map((bytes) => ({
    ...scenario,
    kernel: withSetting(kernel, 'SEGKMEM_BYTES', bytes),
  }));
  return raised.find(fits) ?? scenario;
}

/** The least round size that is enough, given enough swap and kernel heap, and that passes `moreTests`. */
export function leastMemory(runs: Runs, ...moreTests: readonly Test[]): number | undefined {
  const guess = guessMemory(runs.scenario);
  const sizes = listedValues(roundSizes(), (size) => size <= guess, SIZES_PER_DOUBLING / 2);
  const isEnough = (memoryBytes: number): boolean =>
    runsWell(runs.with(withEnoughSwap(withEnoughHeap({ ...runs.scenario, memoryBytes }))));
  return search(sizes, [isEnough, ...moreTests]);
}
