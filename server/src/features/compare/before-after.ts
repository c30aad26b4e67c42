// Two snapshots of one server: whether the planned change is running, and how the measurements moved.
import type { MeasuredServer } from '../../model/measured/schema';
import { COUNTED, type InUse } from '../../model/workload/in-use';
import { describeDay } from '../../outcome/health';
import { meaningOf, settingsByKey, type SettingChange } from '../../resolve/changed-settings';
import { excerpt } from '../../text/encoding';
import { capitalise, listOfFirst } from '../../text/english';
import type { Section } from '../../text/page';
import { formatBytes } from '../../text/size';
import { describeSettingChanges, describeSettingValue } from '../summary/server';
import { differs, NOT_MEASURED, type Topic } from './differences';
import type { Server } from './server';

/** `in stune` is for a system that keeps no record of its running kernel. */
type Progress = 'running' | 'running for now' | 'in stune' | 'waiting' | 'missing';

export interface PlannedChange extends SettingChange {
  readonly progress: Progress;
}

/** The two snapshots in the order of their dates, if that is what the servers are. */
export function snapshotsOfOne(servers: readonly Server[]): [Server, Server] | undefined {
  const [a, b] = servers;
  if (servers.length !== 2 || a?.measured?.name === undefined || a.measured.name !== b?.measured?.name)
    return undefined;
  const [first, second] = [a.measured.date, b.measured.date];
  return first && second && first > second ? [b, a] : [a, b];
}

export function plannedChanges(before: Server, after: Server): PlannedChange[] {
  const [running, inStune] = [settingsByKey(after.running), settingsByKey(after.imported)];
  return before.pending.map((change) => {
    const wanted = meaningOf(change.after);
    // idtune may write no line for a value that is the default.
    const isIn = meaningOf(running.get(change.name)) === wanted || after.valueOf(change.name).key === String(wanted);
    const isKept = meaningOf(inStune.get(change.name)) === meaningOf(running.get(change.name));
    if (isIn && !after.hasRecord) return { ...change, progress: 'in stune' };
    if (isIn) return { ...change, progress: isKept ? 'running' : 'running for now' };
    return { ...change, progress: meaningOf(inStune.get(change.name)) === wanted ? 'waiting' : 'missing' };
  });
}

const PROGRESS: Readonly<Record<Progress, string>> = {
  running: 'running',
  'running for now': 'running, but not in stune',
  'in stune': 'in stune',
  waiting: 'in stune, but not running',
  missing: 'not on the server',
};

function answerOf(planned: readonly PlannedChange[], host: string): string[] {
  const named = (...states: Progress[]): string =>
    listOfFirst(
      planned.filter(({ progress }) => states.includes(progress)).map(({ name }) => excerpt(name)),
      5,
    );
  const [done, waiting, missing] = [
    named('running', 'running for now', 'in stune'),
    named('waiting'),
    named('missing'),
  ];
  if (planned.length === 0) return [`The earlier folder of ${host} has no planned change.`];
  const unconfirmed =
    named('in stune') &&
    'The server has no record of what its kernel was built from, so Tunelens cannot tell whether it has been rebuilt and rebooted.';
  const lead =
    waiting || missing
      ? `${done ? 'Part of the' : 'The'} planned change is not running on ${host}.`
      : `The planned change is now ${unconfirmed ? 'in the stune of' : 'running on'} ${host}.`;
  return [
    lead,
    named('running for now') &&
      `The server's stune no longer has the planned value of ${named('running for now')}, so the next build will lose it.`,
    missing && `The server's stune lacks the planned value of ${missing}.`,
    waiting && `The kernel does not have the new value of ${waiting} yet. Build it if you have not, and reboot.`,
    unconfirmed,
  ].filter(Boolean);
}

type Figure = (server: Server) => string | undefined;

const measuring =
  (pick: (measured: MeasuredServer) => number | undefined, format: (figure: number) => string): Figure =>
  ({ measured }) => {
    const figure = measured && pick(measured);
    return figure === undefined ? undefined : format(figure);
  };
const percent = (figure: number): string => `${Math.round(figure)}%`;

const FIGURES: readonly (readonly [string, Figure])[] = [
  ['Free memory', measuring(({ freeMemory }) => freeMemory, formatBytes)],
  ['Pages read in each second', measuring(({ pageIns }) => pageIns, String)],
  ['Pages written out each second', measuring(({ pageOuts }) => pageOuts, String)],
  ['Swap-outs each second', measuring(({ swapOuts }) => swapOuts, String)],
  ['Free swap', measuring(({ freeSwap }) => freeSwap, formatBytes)],
  ['Processors busy', measuring(({ busyPercent }) => busyPercent, percent)],
  ['Waiting for disks', measuring(({ waitPercent }) => waitPercent, percent)],
  ...Object.entries(COUNTED).map(([field, { label, isSize }]): [string, Figure] => [
    label,
    ({ inUse }) => {
      const amount = inUse?.[field as keyof InUse];
      return amount === undefined ? undefined : (isSize ? formatBytes : String)(amount);
    },
  ]),
];

/** The label of each measurement that moved, with its figure before and after. */
export function movedFigures(before: Server, after: Server): [string, string, string][] {
  return FIGURES.map(([label, figure]): [string, string, string] => [
    label,
    figure(before) ?? NOT_MEASURED,
    figure(after) ?? NOT_MEASURED,
  ]).filter(([, old, now]) => old !== now);
}

function describeSnapshot({ folder, measured, health }: Server, when: string): string {
  const date = measured?.date === undefined ? '' : `, ${describeDay(measured.date)} at ${measured.date.slice(11)}`;
  const readings = health.map(({ clause }) => `${capitalise(clause)}.`).join(' ');
  return `${when} (${excerpt(folder, 80)}${date}): ${readings || 'Nothing was measured.'}`;
}

export function beforeAfterSections([before, after]: readonly [Server, Server], topics: readonly Topic[]): Section[] {
  const planned = plannedChanges(before, after);
  const valueOn = ({ groups }: Topic, server: Server): string =>
    groups.find(({ servers }) => servers.includes(server))?.value ?? '';
  const others = topics
    .filter((topic) => differs(topic) && ['machine', 'setting'].includes(topic.kind))
    .filter(({ name }) => !planned.some((change) => excerpt(change.name) === name));
  const stillPending = after.pending.filter(
    ({ name }) => !planned.some((change) => change.name === name && change.progress === 'waiting'),
  );
  const moved = movedFigures(before, after);
  return [
    { sentences: answerOf(planned, excerpt(after.measured?.name ?? '', 64)) },
    {
      table: [
        ['Planned change', 'Before', 'Planned', 'Now', 'State'],
        ...planned.map(({ name, after: wanted, progress }) => [
          excerpt(name),
          before.valueOf(name).text,
          describeSettingValue(wanted),
          after.valueOf(name).text,
          PROGRESS[progress],
        ]),
      ],
    },
    {
      table: [
        [planned.length > 0 ? 'What else differs' : 'What differs', 'Before', 'After'],
        ...others.map((topic) => [topic.name, valueOn(topic, before), valueOn(topic, after)]),
      ],
      sentences: [
        ...(others.length === 0
          ? [`The machine and its ${planned.length > 0 ? 'other ' : ''}settings are the same.`]
          : []),
        ...(stillPending.length > 0 ? [`Not running yet: ${describeSettingChanges(stillPending)}.`] : []),
      ],
    },
    { heading: 'What was measured', sentences: [describeSnapshot(before, 'Before'), describeSnapshot(after, 'After')] },
    {
      table: [['What moved', 'Before', 'After'], ...moved],
      sentences: [
        moved.length > 0
          ? 'Each snapshot shows one minute, so the load may have differed too.'
          : 'No measurement moved.',
      ],
    },
  ];
}
