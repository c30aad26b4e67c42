import type { Analysis } from '../../analysis/analyse';
import { countedUses } from '../../resolve/in-use';
import { ceilingsOf } from '../../resolve/scenario';
import type { Paragraph } from '../../text/markup';
import { formatBytes } from '../../text/size';

/** `Semaphore sets: 14 of 100 in use.` A limit that is automatic, unlimited or unknown leaves only the count. */
export function describeInUse({ subject, tuning }: Analysis, name: string): Paragraph[] {
  const use = countedUses(subject, 1).find(({ limits }) => limits.includes(name));
  if (!use) return [];
  const format = use.isSize ? formatBytes : String;
  const ceiling = ceilingsOf(tuning, [name])[name];
  const share = ceiling === undefined ? '' : ` of ${format(ceiling)}`;
  return [[{ strong: `${use.label}:` }, ` ${format(use.amount)}${share} in use.`]];
}
