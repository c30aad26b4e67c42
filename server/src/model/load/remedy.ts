import { VM_TUNABLES, type VmName } from '../../catalog/unixware7/vm';
import { MIB, PAGE_BYTES } from '../../text/size';
import { boot } from '../boot';
import { withSetting, type Kernel } from '../kernel';
import { resolveAssumptions } from '../simulation/assumptions';
import type { Symptom } from './assessment';
import { bisect } from './bisect';
import { ALL_SEEDS, SEARCH_SEEDS, type Standard, type Trials } from './trials';

/** Sizes move in whole MiB once the search spans this many. */
const TIDY_SPAN_MEBIBYTES = 4;

export interface RemedyRules {
  readonly limits?: { readonly min: number; readonly max: number };
  /** Symptoms that the defaults show too, and that no remedy is expected to cure. */
  readonly tolerated: readonly Symptom[];
}

function tidyStep(name: VmName, span: number): number {
  const unit = VM_TUNABLES.find((tunable) => tunable.name === name)?.unit;
  const mebibyte = unit === 'bytes' ? MIB : unit === 'pages' ? MIB / PAGE_BYTES : 1;
  return span >= TIDY_SPAN_MEBIBYTES * mebibyte ? mebibyte : 1;
}

/** The strictest standard that `kernel` meets: with a margin if it can, else without. */
function standardMetBy(trials: Trials, kernel: Kernel, tolerated: readonly Symptom[]): Standard | undefined {
  const { remedyMarginPercent, thrashingPercent, stallingPercent } = resolveAssumptions(trials.scenario.assumptions);
  const share = 1 - remedyMarginPercent / 100;
  const limits = { thrashingPercent: thrashingPercent * share, stallingPercent: stallingPercent * share };
  return [{ tolerated, limits }, { tolerated }].find((standard) =>
    trials.isHealthy(kernel, trials.scenario.memoryBytes, ALL_SEEDS, standard),
  );
}

/** The value nearest the user's own, on the way to the default, with which the whole file runs well. */
export function findRemedy(trials: Trials, name: VmName, rules: RemedyRules): number | undefined {
  const { kernel, memoryBytes } = trials.scenario;
  const { min = -Infinity, max = Infinity } = rules.limits ?? {};
  const valueIn = (candidate: Kernel): number =>
    Math.min(max, Math.max(min, boot(candidate, memoryBytes).values[name]));
  const own = valueIn(kernel);
  const fallback = valueIn(withSetting(kernel, name, undefined));

  // Position 0 is the default. The others are the tidy values from there toward the user's, which is `last`.
  const step = Math.sign(own - fallback) * tidyStep(name, Math.abs(own - fallback));
  if (step === 0) return undefined;
  const origin = Math.floor(fallback / step);
  const last = Math.ceil(own / step) - origin;
  const valueAt = (position: number): number => (position === 0 ? fallback : (origin + position) * step);
  const kernelAt = (position: number): Kernel => withSetting(kernel, name, valueAt(position));
  const standard = standardMetBy(trials, kernelAt(0), rules.tolerated);
  if (!standard) return undefined;
  const runsWell = (position: number, seeds: readonly number[]): boolean =>
    trials.isHealthy(kernelAt(position), memoryBytes, seeds, standard);

  let position = bisect(0, last, (candidate) => runsWell(candidate, SEARCH_SEEDS));
  // The edge found may be luck. Back away from it, ever faster, until fresh seeds agree.
  for (let retreat = 1; ; retreat *= 2) {
    if (runsWell(position, ALL_SEEDS)) return valueAt(position);
    if (position === 0) return undefined;
    position = Math.max(0, position - retreat);
  }
}
