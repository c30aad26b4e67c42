// Finds the text in a stune that was pasted from some other format, and reads its rows as the settings that they stand for.
import { groupBy } from '../../text/group';
import { spanning, wholeLine } from '../../text/positions';
import type { Dialect } from '../dialect';
import type { Line, ListForm, Paste } from '../document';
import { columnsOf, settingIn } from './columns';
import { isShell, readListLine, type ListLine } from './lists';
import { isFaulty, isSkipped, isSound, LONGEST_LINE, tableReader } from './tables';

interface ListRun {
  form: ListForm;
  readonly lines: Map<number, ListLine>;
}

function joined(runs: readonly ListRun[]): Paste[] {
  const read = runs.flatMap(({ lines }) => [...lines]);
  return runs.slice(0, 1).map(({ form }) => ({
    form,
    lines: read.map(([number]) => number),
    headings: [],
    rows: read.flatMap(([, { rows }]) => rows),
    areMinimums: read.some(([, { isMinimum }]) => isMinimum),
    hasIdleWords: read.some(([, { isIdle }]) => isIdle),
  }));
}

/** A table or a run of commands is one paste. So are all the lines of any other one form. */
function findPastes(lines: readonly Line[], dialect: Dialect): Paste[] {
  const [tables, runs]: [Paste[], ListRun[]] = [[], []];
  const tableAt = tableReader(lines);
  for (let line, number = 0; (line = lines[number]); number++) {
    if (isSkipped(line) || isSound(line)) continue;
    // A command is reported only as part of a paste, so it must join one however long it is.
    if (line.text.length > LONGEST_LINE && line.problem?.kind !== 'command') continue;
    const shell = runs.slice(-1).find((run) => isShell(run.form) && run.lines.has(number - 1));
    const listed = isFaulty(line) || shell ? readListLine(line, dialect, !!shell) : undefined;
    const table = listed && listed.form !== 'marker' ? undefined : tableAt(number);
    if (table) {
      tables.push(table);
      number = table.lines.at(-1) ?? number;
    } else if (listed && shell && isShell(listed.form)) {
      shell.lines.set(number, listed);
      if (listed.form === 'terminal') shell.form = 'terminal';
    } else if (listed) runs.push({ form: listed.form, lines: new Map([[number, listed]]) });
  }
  const groups = groupBy(runs, (run) => (run.form === 'commands' ? run : run.form));
  return [...tables, ...[...groups.values()].flatMap(joined)];
}

/** The lines, with those of each paste read as what they stand for. A row that the build can read stays as it is. */
export function withPastesRead(lines: Line[], dialect: Dialect): Line[] {
  for (const paste of findPastes(lines, dialect)) {
    const [columns, rowsByLine] = [columnsOf(paste), groupBy(paste.rows, ([{ line }]) => line)];
    for (const line of paste.lines.flatMap((number) => lines[number] ?? [])) {
      const [row, second] = rowsByLine.get(line.number) ?? [];
      const [first, last] = [line.fields[0], line.fields.at(-1)];
      const isCommand = line.problem?.kind === 'command' && first && last;
      const setting = row && !second ? settingIn(row, columns) : undefined;
      lines[line.number] = {
        ...line,
        content: isCommand || isSound(line) ? line.content : (setting ?? { kind: 'unreadable' }),
        trailingComment: isCommand ? line.trailingComment : undefined,
        problem: {
          kind: 'paste',
          span: isCommand ? spanning(first, last) : wholeLine(line),
          paste,
          isSound: isSound(line),
        },
      };
    }
  }
  return lines;
}
