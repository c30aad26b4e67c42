// Holds the kernel's limits against what the workload needs and what was counted on the server.
import { describeValue } from '../catalog/units';
import { largestAddressSpace, neededExtension, offerFor, withSpare, type Demand } from '../model/demands';
import type { NewValue } from '../model/kernel';
import { kernelSpaceDeficit } from '../model/segments';
import type { Workload } from '../model/workload/schema';
import { declaredWorkload } from '../resolve/declared-workload';
import { allDemands, ceilingsOf } from '../resolve/scenario';
import type { Subject } from '../resolve/subject';
import { Tuning } from '../resolve/tuning';
import { formatBytes } from '../text/size';
import { starves } from './safe-values';
import { KERNEL_SPACE_NAMES } from './starvation';

const UVIRT = 'UVIRT_EXTENSION';

/** A demand that the values in force do not allow. */
export interface LowLimit {
  readonly demand: Demand;
  /** The tunables that are too low for it. */
  readonly names: readonly string[];
  /** The values that meet it. Empty if none does. */
  readonly raises: readonly NewValue[];
  /** What to do instead, if no value is high enough. */
  readonly wayOut?: string;
}

/** Undefined if every limit of the demand is at least `least`. */
export function checkDemand(tuning: Tuning, demand: Demand, least = demand.amount): LowLimit | undefined {
  const ceilings = ceilingsOf(tuning, demand.limits);
  const limitsUnder = (amount: number): string[] =>
    demand.limits.filter((name) => (ceilings[name] ?? Infinity) < amount);
  const names = limitsUnder(least);
  if (names.length === 0) return undefined;

  // The room to spare is real only if every limit gives it, so those that are just high enough are raised too.
  const raises: NewValue[] = [];
  for (const name of limitsUnder(withSpare(demand))) {
    const definition = tuning.inputs.dictionary.find(name);
    const max = definition && tuning.figuresOf(definition).max;
    if (max !== undefined && max < least && max !== definition?.builtIn?.unlimited) {
      const maximum = `The maximum of ${name} is ${describeValue(max, definition?.builtIn)}.`;
      const wayOut = least > demand.amount ? '' : ` ${demand.wayOut ?? 'Make the workload smaller.'}`;
      return { demand, names, raises: [], wayOut: `${maximum}${wayOut}` };
    }
    raises.push({ name, value: Math.min(offerFor(demand), Number(max ?? Infinity)) });
  }
  return { demand, names, raises };
}

/** Unlike the other limits, this one is raised at the cost of the kernel's own address space. */
function checkAddressSpace(tuning: Tuning, workload: Workload): LowLimit | undefined {
  const values = tuning.vmValues(...KERNEL_SPACE_NAMES);
  const amount = neededExtension(workload);
  if (!values || amount <= values[UVIRT]) return undefined;
  const largest = largestAddressSpace(workload);
  const what = `${formatBytes(largest.amount)} of address space in each process of "${largest.name}"`;
  const demand = { limits: [UVIRT], amount, what, failure: 'they cannot start' };
  const kernelCanSpare = (pages: number): boolean =>
    kernelSpaceDeficit({ ...values, [UVIRT]: pages }, tuning.inputs.kernelOverheadBytes) <= 0 &&
    !starves(tuning, UVIRT, pages);
  const value = [offerFor(demand), amount].find(kernelCanSpare);
  if (value !== undefined) return { demand, names: [UVIRT], raises: [{ name: UVIRT, value }] };
  const wayOut =
    'The kernel cannot spare that much. Use smaller processes, or dynamically mapped shared memory (DSHM).';
  return { demand, names: [UVIRT], raises: [], wayOut };
}

/** Of several demands on one limit, the largest decides. */
export function findLowLimits(tuning: Tuning, subject: Subject): LowLimit[] {
  const found: LowLimit[] = [];
  for (const demand of allDemands(subject).sort((a, b) => b.amount - a.amount)) {
    const low = checkDemand(tuning, demand);
    if (low?.names.some((name) => !found.some((larger) => larger.demand.limits.includes(name)))) found.push(low);
  }
  const workload = declaredWorkload(subject)?.workload;
  const addressSpace = workload && checkAddressSpace(tuning, workload);
  return addressSpace ? [...found, addressSpace] : found;
}
