// The lines that a script appends to stune with `echo`, `printf` or `cat`.
import type { Piece } from './steps';
import type { TracedCommand } from './trace';
import { fieldOf, split, splitKeepingEmpty, textOf, withText, type Field } from './words';

export interface AppendedLine {
  readonly whole: Field;
  /** It has a backslash or a pattern for file names, so other text may be printed in its place. */
  readonly isUnclear: boolean;
  /** It has text that is known only when the script runs, and that may hold a line break. */
  readonly mayGoOn: boolean;
  /** Absent for a comment or a blank line. */
  readonly name?: Field;
  /** Absent where the line is not just a name and a value. */
  readonly value?: Field;
}

const KERNEL_DIRECTORY = /(?:cf\.d|conf|sysgen)\/*$/;
const COMMENT = /^[*#]/;
/** What installers put in a comment, and is sure to be one line. */
const ONE_LINE = /^(?:`date`|\$\(date\)|\$\{?(?:PKGINST|PKG|VERSION|0)\}?)$/;
const ESCAPES: ReadonlyMap<string, string> = new Map([
  ['\\t', '\t'],
  ['\\n', '\n'],
]);

export const programOf = ([first]: readonly Field[]): string =>
  first?.text.slice(first.text.lastIndexOf('/') + 1) ?? '';

export const isKernelDirectory = (path: string): boolean => KERNEL_DIRECTORY.test(path);

/** A stune in some other known directory is a copy. One in a directory that is not known is taken for the kernel's. */
export function isKernelStune({ text }: Field, directory: string): boolean {
  const [, typed] = /^(.*\/|)stune$/.exec(text) ?? [];
  const place = typed === '' || typed === './' ? directory : typed;
  return place !== undefined && (place === '' || isKernelDirectory(place) || /^[$`][^/]*\/?$/.test(place));
}

function literal(text: string, { source }: Field): Piece {
  return { text, pos: source.end, end: source.end, isLiteral: true, isQuoted: true };
}

/** For the echo and the printf of System V, `\t` and `\n` stand for a tab and a new line. */
function unescaped(pieces: readonly Piece[]): Piece[] {
  return split(pieces, /(?<!\\)(?=\\[tn])|(?<=\\[tn])/g)
    .flat()
    .map((piece) => ({ ...piece, text: ESCAPES.get(piece.text) ?? piece.text }));
}

/** Only plain `%s` and `%d`, with one argument for each. */
function formatted([format, ...values]: readonly Field[]): Piece[] | undefined {
  if (!format?.isLiteral || /%(?![sd])/.test(format.text) || !/(?:\\n|\n)$/.test(format.text)) return undefined;
  if (format.text.split('%').length !== values.length + 1) return undefined;
  const waiting = [...values];
  return split(format.pieces, /(?=%)|(?<=%.)/g).flatMap((part) =>
    textOf(part).startsWith('%') ? (waiting.shift()?.pieces ?? []) : unescaped(part),
  );
}

function printedBy({ fields, input }: TracedCommand): readonly Piece[] | undefined {
  const [program, operands] = [programOf(fields), fields.slice(1)];
  if (program === 'cat' && operands.length === 0 && input?.kind === 'text') return input.field.pieces;
  // Shells differ on what echo does with an option.
  if (/^(?:echo|print)$/.test(program) && !operands[0]?.text.startsWith('-'))
    return (operands.length > 0 ? operands : fields).flatMap((field, index) => [
      ...unescaped(operands[index]?.pieces ?? []),
      literal(index < operands.length - 1 ? ' ' : '\n', field),
    ]);
  return program === 'printf' ? formatted(operands) : undefined;
}

const mayChange = ({ text, isLiteral, isQuoted }: Piece): boolean =>
  isLiteral && (isQuoted ? /\\/ : /[\\*?[]/).test(text);

/** Undefined where it cannot be told what the command prints. */
export function linesPrintedBy(command: TracedCommand): AppendedLine[] | undefined {
  const [printed, source] = [printedBy(command), command.fields[0]?.source];
  if (!printed || !source) return undefined;
  const lines = splitKeepingEmpty(printed, /\n/g);
  return (textOf(lines.at(-1) ?? []) ? lines : lines.slice(0, -1)).map((pieces) => {
    // An empty line needs a place too.
    const whole = fieldOf(textOf(pieces) ? withText(pieces) : pieces.slice(-1), source);
    const line = {
      whole,
      isUnclear: pieces.some(mayChange),
      mayGoOn: pieces.some(({ isLiteral, text }) => !isLiteral && !ONE_LINE.test(text)),
    };
    const [name, ...rest] = split(pieces, /[ \t]/g).map((part) => fieldOf(part, source));
    if (!name || COMMENT.test(name.text)) return line;
    // IRIX puts an equals sign between the two.
    const values = /^[a-z]/.test(name.text) && rest[0]?.text === '=' ? rest.slice(1) : rest;
    return { ...line, name, value: values.length === 1 ? values[0] : undefined };
  });
}
