// Whether a file makes the workload do worse than the defaults do, and through which lines.
import type { VmName } from '../../catalog/unixware7/vm';
import { namesSetIn } from '../kernel';
import { assumedValue } from '../simulation/assumptions';
import type { Summary } from '../simulation/run';
import { diagnose, isWorse, runsWell } from './diagnosis';
import { exceedsSpread } from './effects';
import { Runs } from './runs';

/** These do harm mostly by lifting the cap on another line, which is then the better one to change. */
const CAPS: ReadonlySet<VmName> = new Set([
  'SEGKMEM_BYTES',
  'GENERAL_MEMORY',
  'LOTSFREEFRACT',
  'DESFREEFRACT',
  'MINFREEFRACT',
]);

const SIGNS_OF_HARM: readonly (keyof Summary)[] = [
  'progressPercent',
  'swapWaitPercent',
  'lockFailures',
  'stalledPercent',
  'unstartedProcesses',
];

export interface HarmfulLines {
  /** The best one to change comes first. */
  readonly names: readonly VmName[];
  /** The harm ends only if all of them go. Otherwise a change to any one of them ends it. */
  readonly mustAllGo: boolean;
}

const refusalsIn = ({ lockFailures, unstartedProcesses }: Summary): number => lockFailures + unstartedProcesses;

function doesAsWellAs(runs: Runs, defaults: Runs): boolean {
  if (runsWell(defaults)) return runsWell(runs);
  const [own, usual] = [diagnose(runs), diagnose(defaults)];
  const keptShare = 1 - assumedValue('muchWorsePercent', runs.scenario.assumptions) / 100;
  const isMuchWorse =
    own.summary.progressPercent < usual.summary.progressPercent * keptShare ||
    refusalsIn(usual.summary) < refusalsIn(own.summary) * keptShare;
  return own.state === 'runs' || !(isWorse(own.state, usual.state) || isMuchWorse);
}

/** Whether the file does worse than the defaults, by more than the runs differ from seed to seed. */
export function doesHarm(file: Runs, defaults: Runs): boolean {
  if (doesAsWellAs(file, defaults)) return false;
  return SIGNS_OF_HARM.some((metric) => exceedsSpread(file.summaries(), defaults.summaries(), metric));
}

/** For a file that does harm. */
export function findHarmfulLines(file: Runs, defaults: Runs): HarmfulLines {
  const workWithout = (name: VmName): number => file.first().without(name).mean().progressPercent;
  const lines = namesSetIn(file.scenario.kernel)
    .filter((name) => !(name in defaults.scenario.kernel.settings))
    .sort((a, b) => Number(CAPS.has(a)) - Number(CAPS.has(b)) || workWithout(b) - workWithout(a));

  const decisive = lines.filter((name) => doesAsWellAs(file.first().without(name), defaults));
  const best = decisive.find((name) => doesAsWellAs(file.without(name), defaults));
  if (best) return { names: [best, ...decisive.slice(decisive.indexOf(best) + 1)], mustAllGo: false };

  // No single line ends the harm. So all are taken away, and each that does no harm is put back.
  let removed = lines;
  for (const name of lines.toReversed()) {
    const rest = removed.filter((other) => other !== name);
    if (doesAsWellAs(file.without(...rest), defaults)) removed = rest;
  }
  return { names: removed, mustAllGo: removed.length > 1 };
}
