// Pasted lines that need no heading: each is a row of a name and a value, or has nothing of use.
import { slice, type Token } from '../../text/positions';
import type { Dialect } from '../dialect';
import type { Line, ListForm, Paste, Row } from '../document';
import { withoutStrays } from '../stray';

export interface ListLine {
  readonly form: ListForm;
  /** A line that cannot be read is a row of one cell. */
  readonly rows: readonly Row[];
  readonly isMinimum?: boolean;
  /** It has words, and they set nothing. */
  readonly isIdle?: boolean;
}

export const isShell = (form: Paste['form']): boolean => form === 'commands' || form === 'terminal';

/** `user@host#`, `[root@host etc]$` and the like. A lone `#` opens a comment. */
export const PROMPT = /^\s*(?:\[[^\]]*\]|[\w@:~/.-]*)[$#%](?=\s|$)/;

/** The first that matches counts. A form's second pattern takes the lines that its first cannot read. */
const PATTERNS: readonly (readonly [ListForm, RegExp])[] = [
  ['solaris', /^\s*set\s+(?:shm|sem|msg)sys:\w+?_(?<name>\w+)\s*=\s*(?<value>\w+)\s*$/d],
  ['solaris', /^\s*set\s+[\w:]+\s*=/d],
  ['linux', /^\s*kernel\.(?<name>shm(?:max|mni)|msg(?:max|mnb|mni))\s*=\s*(?<value>\d+)\s*$/d],
  ['linux', /^\s*(?:kernel|vm|fs|net)\.[\w.-]+\s*=/d],
  ['colon', /^\s*(?:- )?(?<name>\w+)\s*:\s*(?<value>(?:-?\d|>=|at least|unlimited).*)$/d],
  ['list', /^\s*(?:[-+•]|\d+[.)])\s+(?<name>[`*]*\w+[`*]*)[\s=]+(?<value>\S.*)$/d],
  ['list', /^\s*(?:[-+•]|\d+[.)])\s+\S/d],
];
const MARKER = /^\s*(?:```|~~~|[-=_]{3}[-=_\s]*$|<{7}|>{7})/;
const LOGIN = /^(?:login|Password|Last login):/;
/** What `idtune -g` prints: the value in force, the default and the limits. */
const FIGURES = /^\s*(?:\w+\s+)?(?:-?\d\w*(?:\s+|$)){4}$/;

function readTerminalLine({ problem }: Line, text: Token, isAfterCommand: boolean): ListLine | undefined {
  const prompt = PROMPT.exec(text.text)?.[0];
  if (problem?.kind === 'command') {
    const { changes, isPlain } = problem;
    const rows = changes.flatMap(({ name, value }): Row[] => (value?.text ? [[name, value]] : []));
    const isRead = isPlain && rows.length === changes.length;
    return {
      form: (prompt?.trim().length ?? 0) > 1 ? 'terminal' : 'commands',
      rows: isRead ? rows : [[text]],
      isMinimum: changes.some(({ effect }) => effect === 'floor'),
      isIdle: isRead && rows.length === 0,
    };
  }
  if (FIGURES.test(text.text))
    return isAfterCommand ? { form: 'commands', rows: [], isIdle: true } : { form: 'figures', rows: [[text]] };
  if (prompt === undefined) return LOGIN.test(text.text) ? { form: 'terminal', rows: [], isIdle: true } : undefined;
  // Any other command may hold a value, so it is never taken to be idle if it has a number.
  const command = text.text.slice(prompt.length).trim();
  return { form: 'terminal', rows: /\d/.test(command) ? [[text]] : [], isIdle: command !== '' };
}

export function readListLine(line: Line, dialect: Dialect, isAfterCommand: boolean): ListLine | undefined {
  const text = withoutStrays(line, line.strays ?? []);
  const terminal = readTerminalLine(line, text, isAfterCommand);
  if (terminal) return terminal;
  if (MARKER.test(text.text)) return { form: 'marker', rows: [], isIdle: true };
  for (const [form, pattern] of PATTERNS) {
    const match = pattern.exec(text.text);
    if (!match) continue;
    const [name, value] = [match.indices?.groups?.name, match.indices?.groups?.value].map(
      (place) => place && slice(text, ...place),
    );
    if (!name || !value) return { form, rows: [[text]] };
    const isForeignName = (form === 'solaris' || form === 'linux') && !dialect.assignments;
    return { form, rows: [[isForeignName ? { ...name, text: name.text.toUpperCase() } : name, value]] };
  }
  return undefined;
}
