import type { Analysis } from '../../analysis/analyse';
import { countedUses } from '../../resolve/in-use';
import { ceilingsOf } from '../../resolve/scenario';
import { tableBytes } from '../../resolve/table-cost';
import type { Paragraph } from '../../text/markup';
import { formatBytes } from '../../text/size';

/** `Semaphore sets: 14 of 100 in use.` A limit that is automatic, unlimited or unknown leaves only the count. */
function describeCount({ subject, tuning }: Analysis, name: string): Paragraph[] {
  const use = countedUses(subject, 1).find(({ limits }) => limits.includes(name));
  if (!use) return [];
  const format = use.isSize ? formatBytes : String;
  const ceiling = ceilingsOf(tuning, [name])[name];
  const share = ceiling === undefined ? '' : ` of ${format(ceiling)}`;
  return [[{ strong: `${use.label}:` }, ` ${format(use.amount)}${use.isCap ? ' on the server' : `${share} in use`}.`]];
}

function describeCost({ tuning }: Analysis, name: string): Paragraph[] {
  const [bytes, each] = [tableBytes(tuning, name), tuning.inputs.dictionary.find(name)?.builtIn?.entryBytes];
  if (each === undefined) return [];
  const total = bytes === undefined ? '' : `${formatBytes(bytes)}, at `;
  return [[{ strong: 'Memory:' }, ` ${total}${each} bytes for each.`]];
}

export const describeInUse = (analysis: Analysis, name: string): Paragraph[] => [
  ...describeCount(analysis, name),
  ...describeCost(analysis, name),
];
