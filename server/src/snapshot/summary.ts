// What an import says: what it found, how well the workload fits, what it guessed, and what to run next.
import { join } from 'node:path';
import { quote } from 'shlex';
import { usesOf } from '../model/workload/in-use';
import { DIALECTS } from '../syntax/dialect';
import { legible } from '../text/encoding';
import { countOf } from '../text/english';
import { formatBytes } from '../text/size';
import type { FittedWorkload } from './fit/fit';
import { sumOf } from './fit/groups';
import { cautionFor } from './notes';
import { WORKLOAD_NAME, type Project } from './project';
import type { SarFigures } from './tools/sar';

const UNKNOWN = 'unknown';
const rate = (perSecond: number): string => String(Number(perSecond.toFixed(perSecond < 10 ? 1 : 0)));

const COMPARED: readonly (readonly [string, keyof SarFigures, (figure: number) => string])[] = [
  ['Free memory', 'freeBytes', formatBytes],
  ['Pages read in each second', 'pageIns', rate],
  ['Pages written out each second', 'pageOuts', rate],
  ['Swap-outs each second', 'swapOuts', rate],
  ['Processors busy', 'busyPercent', (percent) => `${Math.round(percent)}%`],
];

function aligned(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widthOf(column))).join('   ')}`.trimEnd());
}

function found({ server, inUse }: Project): string[] {
  const { dialect, uname, date, memoryBytes, cpus, swap } = server;
  const swapSize = formatBytes(sumOf(swap, ({ bytes }) => bytes));
  return aligned([
    ['System', `${dialect ? DIALECTS[dialect].title : UNKNOWN}${uname ? ` (${uname})` : ''}`],
    ['Taken', date ?? UNKNOWN],
    ['Memory', memoryBytes === undefined ? UNKNOWN : formatBytes(memoryBytes)],
    ['Processors', String(cpus ?? UNKNOWN)],
    ['Swap', swap.length > 0 ? `${swapSize} on ${countOf(swap.length, 'device')}` : UNKNOWN],
    ...usesOf(inUse).map(({ label, amount, isSize }) => [label, isSize ? formatBytes(amount) : String(amount)]),
  ]);
}

function fit(observed: SarFigures, fitted: FittedWorkload): string[] {
  const { source, modelled } = fitted;
  const rows = COMPARED.map(([label, field, format]) => [
    label,
    ...[observed[field], modelled?.[field]].map((figure) => (figure === undefined ? UNKNOWN : format(figure))),
  ]);
  return [
    '',
    `${WORKLOAD_NAME} has the processes in ${countOf(source.processes.length, 'group')}.`,
    ...cautionFor(fitted).split(/(?<=\.) /),
    ...(modelled ? ['', ...aligned([['', 'Observed', 'Modelled'], ...rows])] : []),
  ];
}

/** `folder` is as the user named it. */
export function summaryOf(project: Project, folder: string): string[] {
  const { server, fitted, notes } = project;
  const files = countOf(server.tree.files.size, 'tunable file');
  return [
    `Imported ${files} from the server${server.hostName ? ` ${server.hostName}` : ''} into the folder ${legible(folder)}.`,
    '',
    ...found(project),
    ...(fitted ? fit(server.sar, fitted) : []),
    ...(notes.length > 0 ? ['', 'Guessed or left out:', ...notes.map((note) => `  - ${note}`)] : []),
  ];
}

/** Shell commands, quoted so that they can be pasted. */
export function nextCommandsFor({ server, fitted }: Project, folder: string): string[] {
  const argument = (path: string): string => legible(quote(path.startsWith('-') ? `./${path}` : path));
  const stune = argument(join(folder, server.tree.stunePath));
  return [
    `tunelens check ${argument(folder)}`,
    ...(fitted?.modelled && !fitted.unreliable ? [`tunelens simulate ${stune}`] : []),
  ];
}
