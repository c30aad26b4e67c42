// What a machine needs before its workload runs well. Each part is tried on top of the others, so they are enough together.
import { knownFigure } from '../../catalog/curve';
import type { VmName } from '../../catalog/unixware7/vm';
import { MIB } from '../../text/size';
import { boot } from '../boot';
import { SPARE_FACTOR } from '../demands';
import { withSetting, type NewValue } from '../kernel';
import { roundSizes, SIZES_PER_DOUBLING } from '../round-values';
import { listedValues, search } from '../search';
import { kernelSpaceDeficit } from '../segments';
import { isStarvedThrough } from '../starvation';
import { runsWell, shortageOf, type Shortage } from './diagnosis';
import { leastMemory } from './least-memory';
import { Runs } from './runs';
import { fillOf, isExceeded, usageOf, withEnoughSwap, type Claim } from './usage';

/** Each gives one part of kernel space a fixed share. */
const KERNEL_SPACE_TUNABLES: readonly VmName[] = ['DRV_SEGKMEM_BYTES', 'SEGKMEM_BYTES', 'SEGMAP_BYTES'];

export interface MachineCure {
  /** `advised` is the size that all devices should come to. */
  readonly swap?: Claim & { readonly advised: number };
  /** For a shortage of kernel space. */
  readonly raise?: NewValue<VmName>;
  readonly memoryBytes?: number;
  /** What the workload is still short of after all this. Then nothing that was tried is a cure. */
  readonly remaining?: Shortage;
}

/** The least round value that ends a shortage of kernel space with room to spare, and starves nothing else. */
function leastRaise(runs: Runs, name: VmName): number | undefined {
  const { kernel, memoryBytes, kernelOverheadBytes } = runs.scenario;
  const own = boot(kernel, memoryBytes).values[name];
  const max = knownFigure(kernel.figures[name].max, Math.ceil(memoryBytes / MIB)) ?? Infinity;
  const values = roundSizes().filter((value) => {
    const booted = boot(withSetting(kernel, name, value), memoryBytes, kernelOverheadBytes);
    const fits = kernelSpaceDeficit(booted.values, booted.kernelOverheadBytes) <= 0;
    return value > own && value <= max && fits && !isStarvedThrough(name, kernel, booted);
  });
  return search(
    listedValues(values, (value) => value === values.at(-1), SIZES_PER_DOUBLING),
    [
      (value) => fillOf(usageOf(runs.withSetting(name, value).scenario).kernelSpace) * SPARE_FACTOR <= 1,
      (value) => shortageOf(runs.withSetting(name, value)) !== 'kernel-space',
    ],
  );
}

function raiseKernelSpace(runs: Runs): NewValue<VmName> | undefined {
  for (const name of shortageOf(runs) === 'kernel-space' ? KERNEL_SPACE_TUNABLES : []) {
    const value = leastRaise(runs, name);
    if (value !== undefined) return { name, value };
  }
  return undefined;
}

export function cureMachine(runs: Runs): MachineCure {
  const claim = usageOf(runs.scenario).swap;
  const withSwap = isExceeded(claim) ? runs.with(withEnoughSwap(runs.scenario)) : runs;
  const swap = withSwap === runs ? undefined : { ...claim, advised: usageOf(withSwap.scenario).swap.available };

  const raise = raiseKernelSpace(withSwap);
  const raised = raise ? withSwap.withSetting(raise.name, raise.value) : withSwap;
  if (runsWell(raised)) return { swap, raise };

  const isCure = (memoryBytes: number): boolean =>
    memoryBytes > runs.scenario.memoryBytes && runsWell(raised.with({ memoryBytes }));
  const memoryBytes = leastMemory(raised, isCure);
  return { swap, raise, memoryBytes, remaining: memoryBytes === undefined ? shortageOf(raised) : undefined };
}
