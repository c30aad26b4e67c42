import { describeField } from '../../server/src/machine/schema';
import { DEFAULT_KERNEL_OVERHEAD_BYTES } from '../../server/src/model/boot';
import { ASSUMPTIONS } from '../../server/src/model/simulation/assumptions';
import { spellSize } from '../../server/src/text/size';
import { code, page, table, text } from './markdown';

const INTRODUCTION = `Constants that the model needs and the manual does not give. Whatever rests on one is shown as an estimate. Override any of
them under \`assumptions\` in tunelens.json, or by name in a \`tunelens:\` comment. The [boot model](model.md) uses only the
first; the others belong to the [simulation](simulation.md).`;

export function assumptionsPage(): string {
  const overhead = [
    code('kernelOverhead'),
    spellSize(DEFAULT_KERNEL_OVERHEAD_BYTES),
    'a size',
    text(describeField('kernelOverhead')),
  ];
  const rows = Object.entries(ASSUMPTIONS).map(([name, { value, unit, min, max, reason }]) => [
    code(name),
    text(`${value} ${unit}`),
    `${min} to ${max}`,
    text(reason),
  ]);
  return page(
    'Assumptions',
    'server/src/model',
    INTRODUCTION,
    table(['Name', 'Value', 'Range', 'Reason'], [overhead, ...rows]),
  );
}
