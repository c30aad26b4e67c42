// The words of a command after its variables are put in, each still pointing at where it was typed.
import type { Span, Token } from '../../text/positions';
import type { Extent, Piece, ShellWord } from './steps';

/** One argument of a command, or one field of a line that it prints. */
export interface Field {
  readonly text: string;
  readonly isLiteral: boolean;
  readonly pieces: readonly Piece[];
  /** The word that it came from. */
  readonly source: ShellWord;
}

/** A literal word is without its quotes. In any other, what is not known stands as typed. */
export interface Word extends Token, Pick<Field, 'isLiteral' | 'source'> {}

const isAsTyped = ({ pos, end, text }: Piece): boolean => end - pos === text.length;

export const textOf = (pieces: readonly Piece[]): string => pieces.map(({ text }) => text).join('');

export function fieldOf(pieces: readonly Piece[], source: ShellWord): Field {
  return { text: textOf(pieces), isLiteral: pieces.every(({ isLiteral }) => isLiteral), pieces, source };
}

function cut(piece: Piece, from: number, to: number): Piece {
  const text = piece.text.slice(from, to);
  return isAsTyped(piece) ? { ...piece, text, pos: piece.pos + from, end: piece.pos + to } : { ...piece, text };
}

type Splitter = (pieces: readonly Piece[], separator: RegExp, isSplit?: (piece: Piece) => boolean) => Piece[][];

/** Splits at each `separator`, a global pattern, in the literal pieces that `isSplit` picks. */
export const splitKeepingEmpty: Splitter = (pieces, separator, isSplit) => {
  const parts: Piece[][] = [[]];
  for (const piece of pieces) {
    let from = 0;
    const matches = piece.isLiteral && (isSplit?.(piece) ?? true) ? piece.text.matchAll(separator) : [];
    for (const { index, 0: found } of matches) {
      parts.at(-1)?.push(cut(piece, from, index));
      parts.push([]);
      from = index + found.length;
    }
    parts.at(-1)?.push(from === 0 ? piece : cut(piece, from, piece.text.length));
  }
  return parts;
};

export const withText = (pieces: readonly Piece[]): Piece[] => pieces.filter(({ text }) => text !== '');

export const split: Splitter = (pieces, separator, isSplit) =>
  splitKeepingEmpty(pieces, separator, isSplit)
    .map(withText)
    .filter((part) => part.length > 0);

/** Where each character was typed. Those of a variable's value are spread over the place where it is used. */
function offsetsOf({ pos, end, text: { length } }: Piece): number[] {
  return Array.from({ length }, (_, index) =>
    index > 0 && index === length - 1 ? end - 1 : Math.min(pos + index, end - 1),
  );
}

/** Turns offsets into lines and columns. */
export class Places {
  private readonly lineStarts = [0];

  constructor(private readonly text: string) {
    for (const { index } of text.matchAll(/\n/g)) this.lineStarts.push(index + 1);
  }

  /** What runs over several lines is cut off at the end of the first. */
  spanOf({ pos, end }: Extent): Span {
    const { lineStarts, text } = this;
    let [line, after] = [0, lineStarts.length];
    while (after - line > 1) {
      const middle = (line + after) >> 1;
      if ((lineStarts[middle] ?? 0) <= pos) line = middle;
      else after = middle;
    }
    const [lineStart = 0, nextStart = text.length + 1] = [lineStarts[line], lineStarts[line + 1]];
    return { line, start: pos - lineStart, end: Math.max(pos, Math.min(end, nextStart - 1)) - lineStart };
  }

  wordOf({ text, isLiteral, pieces, source }: Field): Word {
    const pos = pieces[0]?.pos ?? source.pos;
    const { line, start, end } = this.spanOf({ pos, end: pieces.at(-1)?.end ?? source.end });
    const isPlain = pieces.length === 1 && end - start === text.length;
    const columns = isPlain ? undefined : pieces.flatMap(offsetsOf).map((at) => Math.min(start + at - pos, end - 1));
    return { line, start, end, text, columns, isLiteral: isLiteral && !text.includes('\n'), source };
  }
}

export const placeKey = ({ line, start }: Span): string => `${line}:${start}`;

/** A function's commands are met at each of its calls. Of the items at one place, this keeps the last. */
export function onePerPlace<Item>(items: readonly Item[], placeOf: (item: Item) => Span): Item[] {
  return [...new Map(items.map((item) => [placeKey(placeOf(item)), item])).values()];
}
