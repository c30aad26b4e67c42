// Reads what a deployment needs, and gives its script and its page.
import { dirname, join } from 'node:path';
import { analyse, type Analysis } from '../analysis/analyse';
import { commandsFor, DeployError, planOf } from '../features/deploy/plan';
import { deployScript } from '../features/deploy/script';
import { cautionsOf, changeRequest, objectionsOf } from '../features/deploy/wording';
import { onMachineOf } from '../features/diff/diff';
import { describeOrigin } from '../features/summary/origin';
import type { ReadFile } from '../machine/layer';
import { changedSettings } from '../resolve/changed-settings';
import type { Subject } from '../resolve/subject';
import { IMPORTED_STUNE_NAME, plainNameOf } from '../syntax/paths';
import { MISSING, type Source } from '../text/encoding';
import { pageAsHtml } from '../text/page';
import { readAsset } from './assets';
import type { Simulator } from './simulator';

export interface DeployRequest {
  /** The stune as the server is to have it. */
  readonly subject: Subject;
  /** Its path, as the reader knows it. */
  readonly name: string;
  /** The stune as the server has it, if that is not the one that was imported. */
  readonly earlier?: Source;
  readonly host?: string;
}

export interface Deployment {
  /** The findings that the change brings, in sentences. */
  readonly objections: readonly string[];
  /** These, and all else that the user should know first. */
  readonly cautions: readonly string[];
  /** Absent if the change brings an error. */
  readonly files?: { readonly script: string; readonly page: string };
}

function importedStune({ path = '' }: Subject, read: ReadFile): Source {
  const source = plainNameOf(path) === 'stune' ? read(join(dirname(path), IMPORTED_STUNE_NAME)) : MISSING;
  if (!('reason' in source)) return source;
  throw new DeployError(
    source === MISSING
      ? "there is no record of the server's own stune; import a snapshot into a new folder, or name the unchanged file with --from"
      : `${IMPORTED_STUNE_NAME} ${source.reason}`,
  );
}

/** Throws a DeployError, or a SimulationError. */
export async function prepareDeployment(
  { subject, name, earlier, host = subject.machine.server?.name }: DeployRequest,
  read: ReadFile,
  simulator: Simulator,
): Promise<Deployment> {
  commandsFor(subject);
  const old = onMachineOf(subject, earlier ?? importedStune(subject, read));
  if (host === undefined)
    throw new DeployError('the name of the server is not known; give --host, with what uname -n prints there');
  const underLoad = async (stune: Subject): Promise<Analysis> => {
    const { pendingJob } = analyse(stune, { skipsNotes: true });
    if (pendingJob) await simulator.run(pendingJob);
    return analyse(stune, { simulated: simulator.resultsFor, skipsNotes: true });
  };
  const recordPath = subject.runningStune()?.path;
  const record = recordPath === undefined ? MISSING : read(recordPath);
  const running = 'reason' in record ? old : onMachineOf(subject, record);
  const isBehind = changedSettings(running.settings, old.settings).length > 0;
  const plan = planOf(
    {
      before: await underLoad(old),
      after: await underLoad(subject),
      running: isBehind ? await underLoad(running) : undefined,
    },
    host,
  );
  const { added } = plan.findings;
  const origin = describeOrigin(name);
  return {
    objections: objectionsOf(plan),
    cautions: cautionsOf(plan),
    files: added.some(({ severity }) => severity === 'error')
      ? undefined
      : {
          script: deployScript(plan, origin, readAsset('deploy.sh').toString()),
          page: pageAsHtml(changeRequest(plan, origin)),
        },
  };
}
