export type Radix = 8 | 10 | 16;

/** Far past 64 bits, and short enough that arithmetic on it stays quick. */
export const MAX_INTEGER_LENGTH = 64;

const LEADING_INTEGER = /^([+-]?)(0[xX][\da-fA-F]+|0[0-7]*|\d+)/;

function valueOf([, sign, digits = '0']: RegExpExecArray): bigint {
  const magnitude = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return sign === '-' ? -magnitude : magnitude;
}

/** The value of text that is wholly a C integer. */
export function parseInteger(text: string): bigint | undefined {
  const match = text.length <= MAX_INTEGER_LENGTH ? LEADING_INTEGER.exec(text) : null;
  return match?.[0].length === text.length ? valueOf(match) : undefined;
}

/** What the build tools make of any text: they stop, silently, at the first bad character. */
export function readLikeTheBuild(text: string): bigint {
  const match = LEADING_INTEGER.exec(text.slice(0, MAX_INTEGER_LENGTH));
  return match ? valueOf(match) : 0n;
}

export function radixOf(text: string): Radix {
  if (/^[+-]?0x/i.test(text)) return 16;
  return /^[+-]?0\d/.test(text) ? 8 : 10;
}

/** Hex with upper-case digits, unless `model` has lower-case ones. */
export function spellHex(value: bigint, model = ''): string {
  const digits = (value < 0n ? -value : value).toString(16);
  const prefix = model.includes('0X') ? '0X' : '0x';
  return `${value < 0n ? '-' : ''}${prefix}${/[a-f]/.test(model) ? digits : digits.toUpperCase()}`;
}

/** Spells a value the way `model` was typed. Octal becomes decimal, as a leading zero is nearly always a mistake. */
export function spellLike(value: bigint, model: string): string {
  return radixOf(model) === 16 ? spellHex(value, model) : String(value);
}
