// The stored format, which docs/snapshot.md describes: from the bytes of a terminal log to what each command printed.
import { Buffer } from 'node:buffer';
import { countOf } from '../text/english';
import { SnapshotRefusal, TAKE_AGAIN } from './refusal';

/** One command that the script ran. Its text has a character for each byte. */
export interface Part {
  readonly command: string;
  readonly output: string;
  /** Absent if the part did not arrive byte for byte. */
  readonly status?: number;
}

export interface Transcript {
  readonly parts: readonly Part[];
  /** The log holds earlier snapshots too. */
  readonly hasEarlier: boolean;
}

export const MAX_PARTS = 5000;
const FORMAT = 1;
const START = /TUNELENS SNAPSHOT FORMAT (\d{1,9})$/;
const END = /^END OF SNAPSHOT, (\d{1,9}) PARTS$/;
const EXIT_STATUS = /\[exit (\d{1,3})\]\n$/;
/** One of a snapshot's lines, with something before it. */
const PREFIXED = /^[^|].*\|.*[$\\]$|.(?:=\d+ \d+|END OF SNAPSHOT, \d+ PARTS)$/;
const ADLER_MODULUS = 65521;

/** A pager writes its prompt into the log, and then takes it back with backspaces. */
function withoutErased(line: string): string {
  const kept: string[] = [];
  for (const character of line) {
    if (character === '\b') kept.pop();
    else kept.push(character);
  }
  return kept.join('');
}

/**
 * A snapshot is ASCII, so dropping zero bytes reads UTF-16 and UTF-32 as well as a telnet log's CR NUL.
 * No-break spaces and `> ` come from mail programs. Control sequences, and a time in brackets on each line, come from terminals.
 */
function printableLines(bytes: Buffer): string[] {
  return bytes
    .toString('latin1')
    .replaceAll('\0', '')
    .replace(/\xc2?\xa0/g, ' ')
    .replace(/\p{Cc}(?<![\b\t\r\n])(?:\[[\d;?]{0,40}[A-Za-z])?/gu, '')
    .split(/[\r\n]+/)
    .map((line) => (line.includes('\b') ? withoutErased(line) : line))
    .map((line) => line.replace(/^[> \t]*(?:\[[^\]|]{0,60}\])?/, '').trim());
}

function unescaped(line: string): string {
  const text = line
    .slice(1, -1)
    .replace(/\\(t|[0-3][0-7]{2})/g, (_, code: string) =>
      code === 't' ? '\t' : String.fromCharCode(parseInt(code, 8)),
    );
  return line.endsWith('$') ? `${text}\n` : text;
}

function adler32(text: string): string {
  let [high, low] = [0, 1];
  for (let index = 0; index < text.length; index++) {
    low = (low + text.charCodeAt(index)) % ADLER_MODULUS;
    high = (high + low) % ADLER_MODULUS;
  }
  return `${high} ${low}`;
}

function partOf(text: string, checksum: string): Part {
  const [command = ''] = text.split('\n', 1);
  const exit = checksum === adler32(text) ? EXIT_STATUS.exec(text) : null;
  return { command, output: text.slice(command.length + 1, exit?.index), status: exit ? Number(exit[1]) : undefined };
}

/** Any other line is noise, such as a message to the console. */
function partsIn(lines: readonly string[]): Part[] {
  const parts: Part[] = [];
  let text = '';
  for (const line of lines) {
    if (line.startsWith('|')) text += unescaped(line);
    else if (/^=\d+ \d+$/.test(line)) {
      parts.push(partOf(text, line.slice(1)));
      text = '';
    }
  }
  return parts;
}

function withoutStart(lines: readonly string[]): SnapshotRefusal {
  if (lines.some((line) => END.test(line)))
    return new SnapshotRefusal(`is incomplete: its beginning is cut off. ${TAKE_AGAIN}`);
  const isScript = lines.some((line) => line.startsWith('echo "TUNELENS SNAPSHOT'));
  return new SnapshotRefusal(
    isScript
      ? 'is the script, not its output. Run it on the server, and import what it prints.'
      : 'is not a snapshot. "tunelens snapshot" prints the script that takes one.',
  );
}

function checkComplete(parts: readonly Part[], expected: number): void {
  if (parts.length > MAX_PARTS) throw new SnapshotRefusal(`is over the limit of ${MAX_PARTS} parts for one snapshot.`);
  if (parts.length === 0)
    throw new SnapshotRefusal('holds no data. The script needs od, awk and expr; check that the server has them.');
  if (parts.length !== expected)
    throw new SnapshotRefusal(
      `is incomplete or damaged: the script printed ${countOf(expected, 'part')}, and it holds ${parts.length}. ${TAKE_AGAIN}`,
    );
}

export function readTranscript(bytes: Buffer): Transcript {
  const lines = printableLines(bytes);
  const start = lines.findLastIndex((line) => START.test(line));
  if (start < 0) throw withoutStart(lines);
  const format = Number(START.exec(lines[start] ?? '')?.[1]);
  if (format !== FORMAT)
    throw new SnapshotRefusal(
      `is in format ${format}, and this Tunelens reads format ${FORMAT}. Use a newer Tunelens.`,
    );
  const end = lines.findIndex((line, index) => index > start && END.test(line));
  if (end < 0 && lines.slice(start).some((line) => line.includes('END OF SNAPSHOT,') && PREFIXED.test(line)))
    throw new SnapshotRefusal('cannot be read.');
  if (end < 0) throw new SnapshotRefusal(`is cut short: its last line, END OF SNAPSHOT, is missing. ${TAKE_AGAIN}`);
  const parts = partsIn(lines.slice(start + 1, end));
  checkComplete(parts, Number(END.exec(lines[end] ?? '')?.[1]));
  return { parts, hasEarlier: lines.slice(0, start).some((line) => END.test(line)) };
}

/** What happened to the text on its way, and may be why it cannot be read. */
export function likelyDamage(bytes: Buffer): string | undefined {
  const text = bytes.toString('latin1');
  if (/^>[> ]{0,20}\|/m.test(text))
    return 'It was quoted in a mail, which can break its lines. Send it as an attachment.';
  const start = text.indexOf('TUNELENS SNAPSHOT FORMAT');
  if (start >= 0 && text.includes('\b', start))
    return 'It holds backspaces, so it probably went through a pager. Run the script with no pager.';
  return start >= 0 && printableLines(bytes.subarray(start)).some((line) => PREFIXED.test(line))
    ? 'Other text stands at the start of some lines. A pager or a mail program probably put it there. Run the script with no pager, and send its output as an attachment.'
    : undefined;
}
