// The scripts that Tunelens prints copy stune, which no reader could account for. Their tests vouch for them instead.
import { checksumOf } from '../../text/checksum';
import FIXED_PARTS from './own-scripts.json';

/**
 * The script with its fixed part, which runs to the end, replaced by commands with the same effect on stune.
 * Undefined for any other script, and for one whose fixed part was edited.
 */
export function asOwnScript(text: string): string | undefined {
  for (const { firstLine, checksum, effect } of FIXED_PARTS) {
    const start = `\n${text}`.indexOf(`\n${firstLine}\n`);
    if (start >= 0 && checksumOf(text.slice(start)).join(' ') === checksum) return `${text.slice(0, start)}${effect}\n`;
  }
  return undefined;
}
