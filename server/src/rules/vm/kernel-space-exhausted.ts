import type { VmName } from '../../catalog/unixware7/vm';
import { kernelSpaceOf, KPGSEG_FLOOR_NAMES, kpgsegFloor } from '../../model/segments';
import { nearestSafeValue, starves } from '../../outcome/safe-values';
import { findKernelSpaceDeficit, KERNEL_SPACE_NAMES } from '../../outcome/starvation';
import { nameWithValue } from '../../resolve/spelling';
import { Tuning } from '../../resolve/tuning';
import { formatBytes, PAGE_BYTES } from '../../text/size';
import { resetAll, setTo } from '../fix';
import type { Rule } from '../rule';
import { placeAmong } from '../values/placement';

/** The nearest value that makes the segments fit and starves nothing, if this one line can do that. */
function fittingValue(tuning: Tuning, name: VmName, value: number, missingBytes: number): number | undefined {
  const largest = value - (name === 'UVIRT_EXTENSION' ? Math.ceil(missingBytes / PAGE_BYTES) : missingBytes);
  if (largest < 0) return undefined;
  const definition = tuning.inputs.dictionary.find(name);
  const usual = Number((definition && tuning.defaultOf(definition)) ?? 0);
  const nearest = nearestSafeValue(tuning, name, usual < largest ? usual : 0, largest + 1);
  return starves(tuning, name, nearest) ? undefined : nearest;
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
    'largest value that leaves the kernel enough of everything. For UVIRT_EXTENSION, the first fix resets it to 0.',
  example: { wrong: 'UVIRT_EXTENSION 253952\n', right: 'UVIRT_EXTENSION 131072\n' },
  *check({ subject, tuning }) {
    const deficit = findKernelSpaceDeficit(tuning);
    const placed = deficit && placeAmong(tuning, deficit.names);
    const name = KERNEL_SPACE_NAMES.find((candidate) => candidate === placed?.setting.name);
    if (!deficit || !placed || !name) return;
    const { names, values, missingBytes, isCertain } = deficit;
    const [space, floor, overhead] = [kernelSpaceOf(values), kpgsegFloor(values), tuning.inputs.kernelOverheadBytes];
    const fitting = fittingValue(tuning, name, values[name], missingBytes);
    // The manual advises an extension only for a process that needs it.
    const reset = name === 'UVIRT_EXTENSION' ? [resetAll(subject, tuning, [name])] : [];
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
      tunables: names,
      fixes:
        fitting === undefined
          ? [resetAll(subject, tuning, KERNEL_SPACE_NAMES)]
          : [...reset, setTo(subject, placed.setting, name, fitting, 'Lower')],
    };
  },
};
