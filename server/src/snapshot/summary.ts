// What an import says: how the server was, what it found, what it guessed, and what to run next.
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

const UNKNOWN = 'unknown';
function aligned(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widthOf(column))).join('   ')}`.trimEnd());
}

function found({ server, inUse }: Project): string[] {
  const { dialect, uname, release, date, memoryBytes, cpus, swap } = server;
  const swapSize = formatBytes(sumOf(swap, ({ bytes }) => bytes));
  return aligned([
    ['System', `${release ?? (dialect ? DIALECTS[dialect].title : UNKNOWN)}${uname ? ` (uname: ${uname})` : ''}`],
    ['Taken', date?.replace('T', ' ') ?? UNKNOWN],
    ['Memory', memoryBytes === undefined ? UNKNOWN : formatBytes(memoryBytes)],
    ['Processors', String(cpus ?? UNKNOWN)],
    ['Swap', swap.length > 0 ? `${swapSize} on ${countOf(swap.length, 'device')}` : UNKNOWN],
    ...usesOf(inUse).map(({ label, amount, isSize }) => [label, isSize ? formatBytes(amount) : String(amount)]),
  ]);
}

function fit(fitted: FittedWorkload): string[] {
  const groups = countOf(fitted.source.processes.length, 'group');
  return ['', `${WORKLOAD_NAME} has the processes in ${groups}.`, ...cautionFor(fitted).split(/(?<=\.) /)];
}

/** `folder` is as the user named it, and `health` is the sentences on what was measured. */
export function summaryOf(project: Project, folder: string, health: readonly string[]): string[] {
  const { server, fitted, notes } = project;
  const files = countOf(server.tree.files.size, 'tunable file');
  return [
    ...(health.length > 0 ? [...health, ''] : []),
    `Imported ${files} from the server${server.hostName ? ` ${server.hostName}` : ''} into the folder ${legible(folder)}.`,
    '',
    ...found(project),
    ...(fitted ? fit(fitted) : []),
    ...(notes.length > 0 ? ['', 'Guessed or left out:', ...notes.map((note) => `  - ${note}`)] : []),
  ];
}

/** Shell commands, quoted so that they can be pasted. */
export function nextCommandsFor({ server, fitted }: Project, folder: string): string[] {
  const argument = legible(quote(folder.startsWith('-') ? `./${folder}` : folder));
  const commands = fitted && server.memoryBytes !== undefined ? ['check', 'simulate'] : ['check'];
  return commands.map((command) => `tunelens ${command} ${argument}`);
}
