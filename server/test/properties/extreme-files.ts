// Files with tunables at their limits, and whether one wrecks a light workload with no finding.
import { countsOf } from '../../src/analysis/verdict';
import { SAMPLE_MEGABYTES } from '../../src/model/memory-sizes';
import { scenario, stateIn } from '../model/simulation/scenarios';
import { analysed } from '../support/snippets';

export const SIZES = SAMPLE_MEGABYTES.filter((megabytes) => megabytes >= 64);
/** A small office: it fits in 32 MiB, and uses a little of everything. */
const LIGHT = {
  processes: [
    { name: 'editors', count: 4, size: '1M', workingSet: '512K', cpuPercent: 5, awakeSeconds: 5, sleepSeconds: 5 },
    { name: 'commands', count: 2, size: '1M', workingSet: '512K', cpuPercent: 10, lifetimeSeconds: 5 },
    { name: 'daemons', count: 8, size: '256K', workingSet: '128K', cpuPercent: 1, sleepSeconds: 20 },
  ],
  fileIo: { data: '1M', perSecond: '64K' },
  kernel: { allocated: '1M', discretionary: '256K', burst: '128K', largeMappings: '128K', modules: '512K' },
  swap: [{ size: '64M' }],
};

export const textOf = (settings) =>
  Object.entries(settings)
    .map((pair) => `${pair.join(' ')}\n`)
    .join('');
export const check = (settings, megabytes) =>
  analysed(textOf(settings), { memory: `${megabytes}M`, dialect: 'unixware7', whatIf: false });

export function isWrecked(settings, megabytes) {
  return ['stalls', 'thrashes'].includes(stateIn(scenario(LIGHT, megabytes, settings)));
}

export function isMissed(settings, megabytes) {
  const { errors, warnings } = countsOf(check(settings, megabytes).findings);
  return errors + warnings === 0 && isWrecked(settings, megabytes);
}

/** The limits of a tunable, as the lines so far leave them. */
export function extremesOf(name, { tuning, subject }) {
  const { min = 0, max = 0x7fffffff } = tuning.figuresOf(subject.dictionary.find(name));
  return [Number(min), Number(max)];
}

/** Every file that adds one extreme to `settings`. */
export function withOneMore(settings, names, megabytes) {
  const analysis = check(settings, megabytes);
  return names.flatMap((name) => extremesOf(name, analysis).map((value) => ({ ...settings, [name]: value })));
}
