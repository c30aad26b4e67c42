// The manual outranks the simulation. Here is where a run may disagree with it, and must then be kept quiet.
import type { VmName } from '../../catalog/unixware7/vm';
import { boot } from '../boot';
import { withDefaults, withSetting, type Kernel } from '../kernel';
import type { Scenario } from '../simulation/scenario';
import { isGain, type Effect } from './effects';
import { declaredSwap } from './usage';

/** Whether SCALE_MAXPGIO is as the manual says: 0 for swap slices that share one disk, and not 0 for separate disks. */
function isAdvisedScaling(scenario: Scenario): boolean {
  const disks = new Set(declaredSwap(scenario)?.map(({ disk }, index) => disk ?? index));
  const isScaled = boot(scenario.kernel, scenario.memoryBytes).values.SCALE_MAXPGIO !== 0;
  return isScaled === disks.size > 1;
}

/** What a file is compared with: the defaults, and any line that only follows the manual, which thus never counts as a cause. */
export function baselineOf(scenario: Scenario): Kernel {
  const { kernel } = scenario;
  const defaults = withDefaults(kernel);
  return isAdvisedScaling(scenario) ? withSetting(defaults, 'SCALE_MAXPGIO', kernel.settings.SCALE_MAXPGIO) : defaults;
}

/** Whether the line takes from the file cache window: as its purpose, or by crowding out half of it. */
function shrinksFileWindow({ kernel, memoryBytes, kernelOverheadBytes }: Scenario, name: VmName): boolean {
  const withLine = boot(kernel, memoryBytes, kernelOverheadBytes);
  const without = boot(withSetting(kernel, name, undefined), memoryBytes, kernelOverheadBytes);
  const keptShare = withLine.segments.segkmapBytes / without.segments.segkmapBytes;
  if (name === 'SEGMAP_BYTES' || name === 'SEGMAP_PERCENT') return keptShare < 1;
  return keptShare < 0.5 && withLine.generalMemoryBytes === without.generalMemoryBytes;
}

/** The effects of a line, less those that would advise against the manual. */
export function agreeingWithManual(scenario: Scenario, name: VmName, effects: readonly Effect[]): Effect[] {
  if (name === 'SCALE_MAXPGIO') return effects.filter((effect) => isGain(effect) === isAdvisedScaling(scenario));
  return shrinksFileWindow(scenario, name) ? effects.filter((effect) => !isGain(effect)) : [...effects];
}
