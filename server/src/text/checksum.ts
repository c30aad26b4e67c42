import { Buffer } from 'node:buffer';

/**
 * What `checksum` in deploy.sh prints for a text: its count of lines, and two sums. The oldest awk can work it out, so
 * every figure stays under 2^24, a last newline is implied, and the bytes past ASCII count alike.
 */
export function checksumOf(text: string | Buffer): [number, number, number] {
  const bytes = Buffer.from(text);
  const ending = bytes.length === 0 || bytes.at(-1) === 10 ? [] : [10];
  let [lines, a, b] = [0, 0, 0];
  for (const byte of [...bytes, ...ending]) {
    const code = byte < 127 ? byte : 0;
    a = (a * 251 + code) % 65521;
    b = (b * 241 + code) % 65519;
    if (byte === 10) lines++;
  }
  return [lines, a, b];
}
