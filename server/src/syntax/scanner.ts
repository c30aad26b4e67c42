import type { StrayCharacter } from './document';
import type { TextLine, Token } from './text';

/** One line as it would read without its stray characters. Tokens still point into the line as typed. */
export class Scanner {
  readonly text: string;
  /** The typed column of each character of `text`; absent where the two agree. */
  private readonly columns?: number[];

  constructor(
    private readonly line: TextLine,
    strays: readonly StrayCharacter[],
  ) {
    this.text = line.text;
    if (strays.length === 0) return;
    const characters = line.text.split('');
    for (const { start, replacement } of strays) characters[start] = replacement;
    this.text = characters.join('');
    this.columns = characters.flatMap((character, column) => (character ? [column] : []));
  }

  token(start: number, end: number): Token {
    const first = this.columns?.[start] ?? start;
    const last = this.columns?.[end - 1] ?? end - 1;
    return { text: this.text.slice(start, end), line: this.line.number, start: first, end: last + 1 };
  }
}
