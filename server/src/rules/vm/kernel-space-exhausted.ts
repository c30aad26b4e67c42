import { ADDRESS_SPACE_BYTES, BASE_USER_SPACE_BYTES } from '../../model/boot';
import { kpgsegFloor } from '../../model/segments';
import { formatBytes, PAGE_BYTES } from '../../text/size';
import { blame, mention } from '../values/blame';
import { setTo } from '../fix';
import type { Rule } from '../rule';

const FLOOR_NAMES = ['SEGKMEM_BYTES', 'SEGKVN_BYTES', 'DRV_SEGKMEM_BYTES'] as const;

export const kernelSpaceExhausted: Rule = {
  code: 'kernel-space-exhausted',
  severity: 'error',
  summary: "The kernel's segments do not fit in its address space.",
  explanation:
    'The kernel has 1 GiB less UVIRT_EXTENSION. It is an error when the fixed sizes of kpgseg (SEGKMEM_BYTES, SEGKVN_BYTES ' +
    'and DRV_SEGKMEM_BYTES) exceed that by themselves, and a warning when they do with SEGMAP_BYTES and the assumed ' +
    'kernelOverhead. The percentage shares shrink to fit, which is normal and no finding.',
  example: { wrong: 'UVIRT_EXTENSION 253952\n', right: 'UVIRT_EXTENSION 131072\n' },
  *checkTuning(tuning, subject) {
    const values = tuning.vmValues('UVIRT_EXTENSION', 'SEGMAP_BYTES', ...FLOOR_NAMES);
    if (!values) return;
    const space = ADDRESS_SPACE_BYTES - BASE_USER_SPACE_BYTES - values.UVIRT_EXTENSION * PAGE_BYTES;
    const floor = kpgsegFloor(values);
    const overhead = tuning.inputs.kernelOverheadBytes;
    const excess = floor + values.SEGMAP_BYTES + overhead - space;
    if (excess <= 0) return;

    const isCertain = floor > space;
    const consumers = [...FLOOR_NAMES, ...(isCertain ? [] : (['SEGMAP_BYTES'] as const))].sort(
      (a, b) => values[b] - values[a],
    );
    const names = ['UVIRT_EXTENSION', ...consumers] as const;
    const blamed = blame(tuning, names);
    const name = names.find((candidate) => candidate === blamed?.setting.name);
    if (!blamed || !name) return;
    const fitting = values[name] - (name === 'UVIRT_EXTENSION' ? Math.ceil(excess / PAGE_BYTES) : excess);
    const supply = values.UVIRT_EXTENSION
      ? `${mention(tuning, 'UVIRT_EXTENSION')} leaves the kernel`
      : 'The kernel has';
    const demand = isCertain
      ? `${FLOOR_NAMES.join(' + ')} alone come to ${formatBytes(floor)}; it cannot start`
      : `its fixed segments (${formatBytes(floor + values.SEGMAP_BYTES)}) and an estimated ${formatBytes(overhead)} of overhead need more; it may hang or fail to boot`;
    yield {
      span: blamed.span,
      related: blamed.related,
      severity: isCertain ? 'error' : 'warning',
      message: `${supply} ${formatBytes(space)} of address space, but ${demand}.`,
      fixes: fitting >= 0 ? [setTo(subject, blamed.setting, name, fitting, 'Lower')] : [],
    };
  },
};
