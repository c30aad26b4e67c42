import { isVmName } from '../catalog/unixware7/vm';
import { allDemands, declaredScenario } from '../resolve/scenario';
import type { Analysis } from './analyse';
import { describeNames, type Gap } from './gap';

const what = 'how the workload runs';

const WAIT = 'wait for the simulation';

export const awaitsSimulation = ({ remedy }: Gap): boolean => remedy === WAIT;

/** The lines that bear on the workload and are out of the model, because their values have an error. */
function rejectedValueGaps({ subject, tuning }: Analysis): Gap[] {
  const limits = new Set(allDemands(subject).flatMap((demand) => demand.limits));
  const names = subject.settings
    .filter(({ name, value, record }) => value !== undefined && !record.standing && !tuning.settingOf(name))
    .map(({ name }) => name)
    .filter((name) => isVmName(name) || limits.has(name));
  return names.length > 0
    ? [{ what: `${what} with ${describeNames(names)}`, remedy: 'correct the values that the build refuses' }]
    : [];
}

/** A declared workload counts as checked only when its simulation has run to the end, with every line of the file. */
export function workloadGaps(analysis: Analysis): Gap[] {
  const { subject, tuning, outcome, pendingJob } = analysis;
  const { machine, dictionary, fitsNoCatalog } = subject;
  if (!machine.workload) return [];
  if (outcome.assessment && !pendingJob) return rejectedValueGaps(analysis);
  if (!dictionary.hasVmModel || fitsNoCatalog)
    return [{ what, remedy: 'use a UnixWare 7 file, because only that system can be simulated' }];
  if (!declaredScenario(tuning, machine)) return [{ what, remedy: 'declare the memory', field: 'memory' }];
  if (outcome.failure !== undefined) return [{ what, remedy: 'start Tunelens again, because the simulation failed' }];
  if (!pendingJob) return [{ what, remedy: 'make the workload smaller' }];
  // A partial result has already told how the workload runs.
  return [{ what: outcome.assessment ? 'the cause and the cure' : what, remedy: WAIT }];
}
