import type { VmName } from '../../catalog/unixware7/vm';
import { kernelSpaceDeficit, kernelSpaceOf, KPGSEG_FLOOR_NAMES, kpgsegFloor } from '../../model/segments';
import { nameWithValue } from '../../resolve/spelling';
import type { Tuning } from '../../resolve/tuning';
import { formatBytes, PAGE_BYTES } from '../../text/size';
import { setTo } from '../fix';
import type { Rule } from '../rule';
import { placeAmong } from '../values/placement';
import { nearestAmple, starves } from './ample';

/** A value that frees `deficit` bytes of kernel space and starves nothing, if this one line can. */
function fittingValue(tuning: Tuning, name: VmName, value: number, deficit: number): number | undefined {
  const largest = value - (name === 'UVIRT_EXTENSION' ? Math.ceil(deficit / PAGE_BYTES) : deficit);
  if (largest < 0) return undefined;
  const definition = tuning.inputs.dictionary.find(name);
  const stockValue = Number((definition && tuning.defaultOf(definition)) ?? 0);
  const ample = nearestAmple(tuning, name, largest, stockValue < largest ? stockValue : 0);
  return starves(tuning, name, ample) ? undefined : ample;
}

export const kernelSpaceExhausted: Rule = {
  code: 'kernel-space-exhausted',
  severity: 'error',
  scope: 'values',
  summary: "The kernel's segments do not fit in its address space.",
  explanation:
    'The kernel has 1 GiB of address space, less UVIRT_EXTENSION. It is an error if SEGKMEM_BYTES, SEGKVN_BYTES and ' +
    'DRV_SEGKMEM_BYTES together are more than that. It is a warning if they are more once SEGMAP_BYTES and the ' +
    'assumed kernelOverhead are added. The percentage shares shrink to fit, which is normal. The fix offers the ' +
    'largest value that leaves the kernel enough of everything.',
  example: { wrong: 'UVIRT_EXTENSION 253952\n', right: 'UVIRT_EXTENSION 131072\n' },
  *check({ subject, tuning }) {
    const values = tuning.vmValues('UVIRT_EXTENSION', 'SEGMAP_BYTES', ...KPGSEG_FLOOR_NAMES);
    if (!values) return;
    const overhead = tuning.inputs.kernelOverheadBytes;
    const deficit = kernelSpaceDeficit(values, overhead);
    if (deficit <= 0) return;

    const [space, floor] = [kernelSpaceOf(values), kpgsegFloor(values)];
    const isCertain = floor > space;
    const consumers = [...KPGSEG_FLOOR_NAMES, ...(isCertain ? [] : (['SEGMAP_BYTES'] as const))].sort(
      (a, b) => values[b] - values[a],
    );
    const names = ['UVIRT_EXTENSION', ...consumers] as const;
    const placed = placeAmong(tuning, names);
    const name = names.find((candidate) => candidate === placed?.setting.name);
    if (!placed || !name) return;
    const fitting = fittingValue(tuning, name, values[name], deficit);
    const supply = values.UVIRT_EXTENSION
      ? `${nameWithValue(tuning, 'UVIRT_EXTENSION')} leaves the kernel`
      : 'The kernel has';
    const demand = isCertain
      ? `${KPGSEG_FLOOR_NAMES.join(' + ')} alone need ${formatBytes(floor)}, so the kernel cannot start`
      : `Its fixed segments need ${formatBytes(floor + values.SEGMAP_BYTES)} and its other parts an estimated ${formatBytes(overhead)}, so it may hang or fail to boot`;
    yield {
      span: placed.span,
      related: placed.related,
      severity: isCertain ? 'error' : 'warning',
      message: `${supply} ${formatBytes(space)} of address space. ${demand}.`,
      fixes: fitting === undefined ? [] : [setTo(subject, placed.setting, name, fitting, 'Lower')],
    };
  },
};
