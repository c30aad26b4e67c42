// Characters that web pages, word processors and DOS leave in a file. Lone surrogates are their Windows-1252 bytes.
import type { TextLine, Token } from '../text/positions';
import type { Dialect } from './dialect';
import type { StrayCharacter } from './document';

export const CTRL_Z = '\x1a';

const NOT_PLAIN_ASCII = /[^\t -~]/g;
const CURLY_QUOTE = /[\u2018-\u201f\u00ab\u00bb\udc91-\udc94]/;
const QUOTED_NUMBER = /[^\t -~][+-]?\d\w{0,64}[^\t -~]/;
const FULL_WIDTH_OFFSET = 0xfee0;

/** What a character is called, and the ASCII that stands for it. */
function classify(
  character: string,
  keepsQuotes: boolean,
  dialect: Dialect,
): [description: string, replacement: string] | undefined {
  if (character === '\f' && dialect.hasStrictReader) return ['a form feed', ' '];
  if (character === CTRL_Z) return ['a Ctrl-Z (the DOS end-of-file mark)', ''];
  if (/[\u00ad\u200b-\u200f\u2060\ufeff]/.test(character)) return ['an invisible character', ''];
  if (/[\u00a0\u2007\u202f\udca0]/.test(character)) return ['a no-break space', ' '];
  if (/\p{Zs}/u.test(character)) return ['a typographic space', ' '];
  if (CURLY_QUOTE.test(character)) return ['a curly quote', keepsQuotes ? '"' : ''];
  if (/[\u2010-\u2014\u2212\udc96\udc97]/.test(character)) return ['a typographic dash', '-'];
  if (/[\uff01-\uff5e]/.test(character)) {
    return ['a full-width character', String.fromCharCode(character.charCodeAt(0) - FULL_WIDTH_OFFSET)];
  }
  return undefined;
}

export function findStrayCharacters({ number, text }: TextLine, dialect: Dialect): StrayCharacter[] {
  if (text.search(NOT_PLAIN_ASCII) < 0) return [];
  const isEmptyString = new RegExp(`${CURLY_QUOTE.source}{2}`).test(text);
  const keepsQuotes = isEmptyString || (dialect.quotedStrings === true && !QUOTED_NUMBER.test(text));
  const firstVisible = text.search(/[^\s\u200b\udca0]|$/);
  return Array.from(text.matchAll(NOT_PLAIN_ASCII)).flatMap(({ 0: character, index }) => {
    const [description, replacement] = classify(character, keepsQuotes, dialect) ?? [];
    if (description === undefined || replacement === undefined) return [];
    return {
      line: number,
      start: index,
      end: index + 1,
      description,
      replacement: index < firstVisible ? '' : replacement,
    };
  });
}

/** The line as it would read without its stray characters. Slices of it still point into the line as typed. */
export function withoutStrays({ number, text }: TextLine, strays: readonly StrayCharacter[]): Token {
  const typed = { text, line: number, start: 0, end: text.length };
  if (strays.length === 0) return typed;
  const characters = text.split('');
  for (const { start, replacement } of strays) characters[start] = replacement;
  return {
    ...typed,
    text: characters.join(''),
    columns: characters.flatMap((character, column) => (character ? [column] : [])),
  };
}
