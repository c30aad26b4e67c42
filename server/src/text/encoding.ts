import { Buffer, isUtf8 } from 'node:buffer';

export interface Encoding {
  readonly charset: 'UTF-8' | 'UTF-16LE' | 'UTF-16BE';
  readonly hasByteOrderMark: boolean;
}

/** A file's text, with what it takes to write the same bytes back. */
export interface Source {
  /** A byte that is not UTF-8 stands as the lone surrogate U+DC00 + byte, so that no code page has to be guessed. */
  readonly text: string;
  readonly encoding: Encoding;
}

/** Why a file gives no text, in words that follow its name. */
export interface Unreadable {
  readonly reason: string;
}

export const PLAIN: Encoding = { charset: 'UTF-8', hasByteOrderMark: false };
export const BYTE_ORDER_MARK = '\ufeff';
export const MAX_FILE_BYTES = 8 * 1024 * 1024;
export const MISSING: Unreadable = { reason: 'does not exist' };
export const TOO_LARGE: Unreadable = { reason: 'is over the limit of 8 MiB for one file' };

const BINARY: Unreadable = { reason: 'is a binary file, not text' };
const MIXED: Unreadable = {
  reason: 'is UTF-16, but has lines that seem to be in another encoding; copy its settings into a new ASCII file',
};
const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/gu;
const MULTIBYTE_OR_HIGH_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

function decodeUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return bytes.toString('latin1').replace(MULTIBYTE_OR_HIGH_BYTE, (run) => {
    const sequence = Buffer.from(run, 'latin1');
    return isUtf8(sequence)
      ? sequence.toString('utf8')
      : String.fromCharCode(...Array.from(sequence, (byte) => ESCAPE_BASE + byte));
  });
}

function detectCharset(bytes: Buffer): Encoding['charset'] {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'UTF-16LE';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'UTF-16BE';
  // Without a mark, mostly-ASCII UTF-16 shows as a zero in every other byte.
  const sample = bytes.subarray(0, 1024);
  const zerosAt = (parity: number): number => sample.filter((byte, index) => index % 2 === parity && byte === 0).length;
  if (!sample.includes(0)) return 'UTF-8';
  if (zerosAt(1) > sample.length / 3) return 'UTF-16LE';
  return zerosAt(0) > sample.length / 3 ? 'UTF-16BE' : 'UTF-8';
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, 1024);
  const controls = sample.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  return text.includes('\0') || controls > 4 + sample.length / 20;
}

/** Two bytes of ASCII read as one character of an Asian script. No line starts with one, or ends in half a newline. */
function isWhollyUtf16(text: string): boolean {
  const last = text.charCodeAt(text.length - 1);
  const endsInHalfNewline = last > 0xff && (last >> 8 === 0x0a || (last & 0xff) === 0x0a);
  return !endsInHalfNewline && !/^[\u0900-\u1fff\u2600-\u7f7f]/m.test(text);
}

export function decode(bytes: Buffer): Source | Unreadable {
  if (bytes.length > MAX_FILE_BYTES) return TOO_LARGE;
  if (['fffe0000', '0000feff'].includes(bytes.toString('hex', 0, 4))) return { reason: 'is UTF-32; save it as UTF-8' };
  const charset = detectCharset(bytes);
  if (charset !== 'UTF-8' && bytes.length % 2 === 1) return { reason: 'is binary, or UTF-16 that was cut short' };
  const text =
    charset === 'UTF-8'
      ? decodeUtf8(bytes)
      : (charset === 'UTF-16BE' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
  if (looksBinary(text)) return BINARY;
  if (charset !== 'UTF-8' && !isWhollyUtf16(text)) return MIXED;
  const hasByteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  return { text: hasByteOrderMark ? text.slice(1) : text, encoding: { charset, hasByteOrderMark } };
}

export function encode({ text, encoding }: Source): Buffer {
  const marked = encoding.hasByteOrderMark ? BYTE_ORDER_MARK + text : text;
  if (encoding.charset === 'UTF-16LE') return Buffer.from(marked, 'utf16le');
  if (encoding.charset === 'UTF-16BE') return Buffer.from(marked, 'utf16le').swap16();
  const parts = marked.split(ESCAPED_BYTE);
  return Buffer.concat(
    parts.map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - ESCAPE_BASE) : Buffer.from(part))),
  );
}

/** The size of text as an ASCII-compatible file holds it. */
export function byteLength(text: string): number {
  return Buffer.byteLength(text.replace(ESCAPED_BYTE, '?'));
}

/** Text that is safe to show, column for column: legacy bytes as Latin-1, and nothing that steers a terminal. */
export function legible(text: string): string {
  return text
    .replace(ESCAPED_BYTE, (byte) => String.fromCharCode(byte.charCodeAt(0) - ESCAPE_BASE))
    .replace(/[^\P{Cc}\t]|[\u2028-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** Users' text, cut to a length that suits a message. */
export function excerpt(text: string, length = 40): string {
  return legible(text.length > length ? `${text.slice(0, length)}…` : text);
}

/** Whether the text was decoded from bytes of which some are not UTF-8. */
export function hasLegacyBytes(text: string): boolean {
  return text.search(ESCAPED_BYTE) >= 0;
}
