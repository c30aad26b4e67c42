// The variables whose value can be known without running the script: those that it assigns in one place only.
import { groupBy } from '../../text/group';
import type { CommandStep, Piece, ShellWord } from './steps';
import { fieldOf, split, textOf, type Field } from './words';

/** The commands that may assign any variable that is named in their words. */
const ASSIGNING_COMMAND = /^(?:read|unset|getopts|let|eval|trap|mapfile|readarray|declare|typeset|local|integer)$/;
/** These take the name of a variable, which may be worked out as the script runs. */
const NAMING_COMMAND = /^(?:read|unset|getopts|export|readonly|declare|typeset|local|integer)$/;
/** `${NAME:=5}`, `$((NAME += 1))` and the like. */
const ASSIGNING_EXPANSION = /\b\w+(?=\s*(?:[-+*/%:]?=(?!=)|\+\+|--))|(?<=\+\+|--)\w+/g;
/** Far longer than a path, and it stops `B=$A$A; C=$B$B` from growing without end. */
const LONGEST_VALUE = 1000;

export const nameOf = ({ words: [first] }: CommandStep): string => textOf(first?.pieces ?? []);

/** `command read` is `read`, and `printf -v` assigns as that does. */
function programAndWords<Word extends Pick<ShellWord, 'pieces'>>(words: readonly Word[]): [string, Word[]] {
  const textAt = (at: number): string => textOf(words[at]?.pieces ?? []);
  let [at, program] = [0, textAt(0)];
  while (program === 'command' || program === 'builtin') program = textAt(++at);
  const isAssigning = program === 'printf' && textAt(at + 1) === '-v';
  return isAssigning ? ['read', words.slice(at + 2, at + 3)] : [program, words.slice(at + 1)];
}

function assignedBy(command: CommandStep): string[] {
  const { assignments, words } = command;
  const pieces = [...assignments.map(({ value }) => value), ...words].flatMap((word) => word.pieces);
  const isAssigning = ASSIGNING_COMMAND.test(programAndWords(words)[0]);
  const named = pieces.flatMap(({ text, isLiteral }) => {
    if (isLiteral) return isAssigning ? (text.match(/\w+/g) ?? []) : [];
    return /^`|^\$\((?!\()/.test(text) ? [] : (text.match(ASSIGNING_EXPANSION) ?? []);
  });
  return [...assignments.map(({ name }) => name), ...named];
}

export class Variables {
  private readonly assignedOnce: ReadonlySet<string>;
  private readonly values = new Map<string, readonly Piece[]>();
  /** The names in `values`, in the order of their assignment. */
  private readonly order: string[] = [];
  private readonly notPaths: string[] = [];

  constructor(commands: readonly CommandStep[]) {
    const places = groupBy(commands.flatMap(assignedBy), (name) => name);
    this.assignedOnce = new Set([...places].flatMap(([name, { length }]) => (length === 1 ? name : [])));
  }

  get knownCount(): number {
    return this.values.size;
  }

  /** A value may be known in part, as that of `$ROOT/etc/conf/bin/idtune` is. */
  assign(name: string, value: ShellWord): void {
    const pieces = this.expand(value);
    if (!this.assignedOnce.has(name) || this.values.has(name) || textOf(pieces).length > LONGEST_VALUE) return;
    this.values.set(name, pieces);
    this.order.push(name);
    if (!/\/|tune/.test(textOf(pieces))) this.notPaths.push(name);
  }

  /** Gives back a function that forgets what is assigned from now on, for the end of a branch or a subshell. */
  mark(): () => void {
    const { length } = this.order;
    return () => {
      for (const name of this.order.splice(length)) this.values.delete(name);
    };
  }

  /** After code that is not read. A file of settings may well change a figure, but hardly the path of a tool. */
  forgetAllButPaths(): void {
    for (const name of this.notPaths.splice(0)) this.values.delete(name);
  }

  /** For a command that only names its variables as it runs, as `read $1` does. `operands` are those of its function. */
  forgetAssignedBy(fields: readonly Field[], operands?: readonly Field[]): void {
    const [program, words] = programAndWords(fields);
    if (program === 'eval' && words.some(({ text, isLiteral }) => !isLiteral || /[$`]/.test(text)))
      this.forgetAllButPaths();
    if (!NAMING_COMMAND.test(program)) return;
    for (const word of words) {
      // `export NAME` assigns nothing, but `export $NAME` may.
      if (/^(?:export|readonly)$/.test(program) && word.isLiteral && !word.text.includes('=')) continue;
      const isOperand = operands !== undefined && /^\$\{?[1-9@*]\}?(?:=|$)/.test(word.text);
      for (const { pieces } of isOperand ? operands : [word]) {
        const [name = []] = split(pieces, /=/g);
        if (name.every(({ isLiteral }) => isLiteral)) this.values.delete(textOf(name));
        else if (name.every(({ text, isLiteral }) => !isLiteral || /^\w+$/.test(text))) this.forgetAllButPaths();
      }
    }
  }

  expand({ pieces }: ShellWord): readonly Piece[] {
    if (!pieces.some(({ variable = '' }) => this.values.has(variable))) return pieces;
    return pieces.flatMap((piece) => {
      const { pos, end, isQuoted, variable = '' } = piece;
      return this.values.get(variable)?.map((part) => ({ ...part, pos, end, isQuoted, variable })) ?? piece;
    });
  }

  /** The shell splits the value of a variable into words, unless it is quoted. */
  fieldsOf(word: ShellWord): Field[] {
    const expanded = this.expand(word);
    if (expanded === word.pieces) return [fieldOf(expanded, word)];
    const parts = split(expanded, /[ \t\n]+/g, ({ variable, isQuoted }) => !!variable && !isQuoted);
    const isEmptyString = parts.length === 0 && !word.pieces.some(({ variable, isQuoted }) => variable && !isQuoted);
    return (isEmptyString ? [[]] : parts).map((pieces) => fieldOf(pieces, word));
  }
}
