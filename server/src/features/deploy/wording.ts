// A plan in words, for the head of its script and for the page of a change request.
import { basename } from 'node:path';
import { verdictOf } from '../../analysis/verdict';
import { NOT_CALIBRATED } from '../../outcome/metrics';
import { checksumOfDefinitions } from '../../resolve/tree';
import { isSerious } from '../../rules/rule';
import { countOf } from '../../text/english';
import type { Page } from '../../text/page';
import { formatBytes } from '../../text/size';
import { describeFindings } from '../diff/findings';
import { IDTUNE } from '../diff/idtune';
import { changeTable, consequencesOf } from '../diff/wording';
import { machineLabel, modelCaveat, systemTitle } from '../summary/machine';
import { describeHealth, describeSettingChanges } from '../summary/server';
import { describeFaultyFile, describeFound, describeGap } from '../summary/verdict';
import { underRoot, type Plan } from './plan';

const EDITED_DEFINITIONS =
  'New warning: The definition files in this folder have changed since the import. The values were checked against them, ' +
  "but the script does not change the server's files. Change those by hand first, and take a new snapshot.";

export const USES = [
  ['sh change.sh check', 'Says whether the change can be made. It changes nothing.'],
  ['sh change.sh', 'Keeps a copy of stune, makes the change, and builds the kernel.'],
  ['sh change.sh undo', 'Puts the copy back, and builds the kernel.'],
] as const;

export function titleOf({ steps, host, after }: Plan): string {
  return `Change ${countOf(steps.length, 'kernel setting')} on ${host} (${systemTitle(after.subject)})`;
}

/** What stops a script unless it is forced. */
export function objectionsOf({ after: { subject }, findings }: Plan): string[] {
  const imported = subject.machine.server?.definitions;
  const isEdited = imported !== undefined && imported !== checksumOfDefinitions(subject.dictionary.tree);
  return [...describeFindings('added', findings.added), ...(isEdited ? [EDITED_DEFINITIONS] : [])];
}

/** All that the user should know before the script runs. */
export function cautionsOf(plan: Plan): string[] {
  const { after, waiting } = plan;
  const { added } = plan.findings;
  const { gaps, faultyFiles } = verdictOf(after);
  const { memoryBytes, server } = after.subject.machine;
  return [
    ...objectionsOf(plan),
    ...describeFindings(
      'kept',
      after.findings.filter((finding) => isSerious(finding) && !added.includes(finding)),
    ),
    ...(memoryBytes && server?.memory && memoryBytes !== server.memory
      ? [
          `The change was checked for ${formatBytes(memoryBytes)} of memory, but the server had ${formatBytes(server.memory)}.`,
        ]
      : []),
    ...faultyFiles.map((file) => describeFaultyFile(file, basename(file.path))),
    ...(waiting.length > 0
      ? [
          `The build also takes in what was waiting in the server's stune: ${describeSettingChanges(waiting, Infinity)}.`,
        ]
      : []),
    ...gaps.map(describeGap),
  ];
}

export function nextStepsOf({ commands }: Plan): string[] {
  return [
    'Reboot the server when it suits you. The change takes effect then.',
    ...commands.bootingOldKernel,
    'Do not build again before you reboot, since that may replace the saved old kernel. An undo builds too, so copy that kernel first.',
    'To confirm the change, take a new snapshot, and run tunelens compare.',
  ];
}

export function changeRequest(plan: Plan, origin: string): Page {
  const { after, difference, findings, steps, commands } = plan;
  const { subject, outcome, tuning } = after;
  const health = describeHealth(subject);
  return {
    title: titleOf(plan),
    origin,
    sections: [
      { table: changeTable(difference.settings) },
      {
        heading: 'Findings',
        sentences: [
          `With the change: ${describeFound(verdictOf(after))}.`,
          ...cautionsOf(plan),
          ...describeFindings('gone', findings.gone),
        ],
      },
      {
        heading: 'What was measured',
        sentences: health.length > 0 ? [health.join(' ')] : ['There are no measurements of this server.'],
      },
      consequencesOf(difference),
      {
        heading: 'What it was checked against',
        sentences: [
          machineLabel(subject),
          ...(outcome.assessment ? [`The workload was simulated. ${NOT_CALIBRATED}`] : []),
          ...(tuning.boot ? modelCaveat(subject) : []),
        ],
      },
      {
        heading: 'To apply it, and to undo it',
        table: [['Run as root on the server', 'What it does'], ...USES],
        sentences: ['After any failure, the script leaves stune as it was. It never reboots.', ...nextStepsOf(plan)],
      },
      {
        heading: 'The commands that make the change',
        code: [...steps.map(({ command }) => command.replaceAll(underRoot(IDTUNE), IDTUNE)), commands.rebuild].join(
          '\n',
        ),
      },
    ],
  };
}
