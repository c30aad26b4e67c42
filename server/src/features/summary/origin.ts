import { describeDay } from '../../outcome/health';
import { legible } from '../../text/encoding';
import { VERSION } from '../../version';

/** What a page or a script says of itself, for a reader who finds it later. */
export function describeOrigin(source: string, now = new Date()): string {
  const day = describeDay(`${now.getFullYear()}-${now.getMonth() + 1}-${now.getDate()}`);
  return `Written by Tunelens ${VERSION} on ${day}, from ${legible(source)}.`;
}
