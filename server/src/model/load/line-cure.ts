// The change to a file that ends the harm of its lines.
import type { VmName } from '../../catalog/unixware7/vm';
import { PAGE_BYTES } from '../../text/size';
import { boot } from '../boot';
import { neededExtension, offerFor, usableDedicatedBytes } from '../demands';
import type { NewValue } from '../kernel';
import { search, valuesBetween, type Test } from '../search';
import { scaledWorkload } from '../simulation/scenario';
import { isStarvedThrough } from '../starvation';
import { diagnose, runsWell } from './diagnosis';
import type { HarmfulLines } from './harmful-lines';
import { Runs } from './runs';
import { variantsOf } from './variants';

/** Each lifts the cap on a threshold, and would be left without effect if the threshold's own line went. */
const PARTNERS: Readonly<Partial<Record<VmName, VmName>>> = {
  LOTSFREEBYTES: 'LOTSFREEFRACT',
  DESFREEBYTES: 'DESFREEFRACT',
  MINFREEBYTES: 'MINFREEFRACT',
};

/** What a value must satisfy, whatever the runs show. */
function isSensible({ scenario }: Runs, name: VmName): boolean {
  const { kernel, memoryBytes, kernelOverheadBytes } = scenario;
  const booted = boot(kernel, memoryBytes, kernelOverheadBytes);
  const workload = scaledWorkload(scenario);
  if (isStarvedThrough(name, kernel, booted)) return false;
  // These take from everything else, so the workload gets only what it can use.
  if (name === 'UVIRT_EXTENSION') return booted.values[name] <= offerFor({ amount: neededExtension(workload) });
  if (name !== 'DEDICATED_MEMORY' && name !== 'GENERAL_MEMORY') return true;
  const asked = booted.values.DEDICATED_MEMORY * PAGE_BYTES;
  const dedicated = booted.dedicatedMemoryBytes;
  return dedicated <= usableDedicatedBytes(workload) && (name === 'GENERAL_MEMORY' || dedicated === asked);
}

/** The value nearest to the file's own with which the workload runs well. Undefined if only the default is that good. */
function nearestGoodValue(file: Runs, name: VmName): number | undefined {
  const valueIn = ({ scenario }: Runs): number => boot(scenario.kernel, scenario.memoryBytes).values[name];
  const usual = valueIn(file.without(name));
  const holdsIn =
    (variant: Runs): Test =>
    (value) => {
      const changed = variant.withSetting(name, value);
      // A variant may be too hard to run well even without the line. It must then at least run.
      return runsWell(changed) || (diagnose(changed).state === 'runs' && !runsWell(variant.without(name)));
    };
  const tests: Test[] = [
    (value) => isSensible(file.withSetting(name, value), name),
    ...variantsOf(file).map(holdsIn),
    (value) => runsWell(file.withSetting(name, value)),
  ];
  const passesAtDefault = (test: Test) => (value: number) => value === usual || test(value);
  const found = search(valuesBetween(name, usual, valueIn(file)), tests.map(passesAtDefault));
  return found === usual ? undefined : found;
}

/** A new value is offered only where it makes the workload run well. Otherwise the lines go. */
export function cureLines(file: Runs, { names, mustAllGo }: HarmfulLines): NewValue<VmName>[] {
  const causes = mustAllGo ? names : names.slice(0, 1);
  const [only] = causes.length === 1 ? causes : [];
  const value = only && runsWell(file.without(only)) ? nearestGoodValue(file, only) : undefined;
  if (only && value !== undefined) return [{ name: only, value }];
  const partners = causes
    .flatMap((name) => PARTNERS[name] ?? [])
    .filter((name) => name in file.scenario.kernel.settings);
  return [...new Set([...causes, ...partners])].map((name) => ({ name }));
}
