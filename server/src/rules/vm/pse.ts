import { largestPse, NON_PSE_BYTES, roundUpToPsePage } from '../../model/boot';
import { nameWithValue } from '../../resolve/spelling';
import type { Tuning } from '../../resolve/tuning';
import { formatBytes } from '../../text/size';
import { safe, setTo } from '../fix';
import type { Rule } from '../rule';
import { placeAmong, type Placement } from '../values/placement';

const [PSE, KMEM] = ['SEGKMEM_PSE_BYTES', 'SEGKMEM_BYTES'] as const;

interface PseRequest extends Placement {
  readonly asked: number;
  readonly rounded: number;
  readonly room: number;
}

function readRequest(tuning: Tuning): PseRequest | undefined {
  const values = tuning.vmValues(PSE, KMEM);
  if (!values || values[PSE] <= 0) return undefined;
  const request = { asked: values[PSE], rounded: roundUpToPsePage(values[PSE]), room: largestPse(values[KMEM]) };
  const placed = request.rounded > Math.min(request.asked, request.room) ? placeAmong(tuning, [PSE, KMEM]) : undefined;
  return placed && { ...placed, ...request };
}

export const pseExceedsKmem: Rule = {
  code: 'pse-exceeds-kmem',
  severity: 'warning',
  scope: 'values',
  summary: 'SEGKMEM_PSE_BYTES does not fit in SEGKMEM_BYTES.',
  explanation:
    'The kernel rounds the request up to 4 MiB, then cuts it until 2 MiB of SEGKMEM_BYTES is left in small pages for DMA ' +
    'and aligned buffers. The fix writes what the kernel would grant; raising SEGKMEM_BYTES is offered too.',
  example: { wrong: 'SEGKMEM_PSE_BYTES 0x2800000\n', right: 'SEGKMEM_PSE_BYTES 0x2800000\nSEGKMEM_BYTES 0x2A00000\n' },
  *check({ subject, tuning }) {
    const request = readRequest(tuning);
    if (!request || request.rounded <= request.room) return;
    const { setting, span, related, asked, rounded, room } = request;
    const rounding = rounded === asked ? '' : `, rounded up to ${formatBytes(rounded)},`;
    yield {
      span,
      related,
      message: `${nameWithValue(tuning, PSE)}${rounding} must be at least 2 MiB less than ${nameWithValue(tuning, KMEM)}. The kernel will cut it to ${formatBytes(room)}.`,
      fixes: [
        safe(setTo(subject, setting, PSE, room, 'Lower')),
        setTo(subject, setting, KMEM, rounded + NON_PSE_BYTES, 'Raise'),
      ],
    };
  },
};

export const pseRounded: Rule = {
  code: 'pse-rounded',
  severity: 'information',
  scope: 'values',
  summary: 'SEGKMEM_PSE_BYTES is not a multiple of 4 MiB.',
  explanation: 'The kernel rounds it up, so more memory is set aside than the file says.',
  example: { wrong: 'SEGKMEM_PSE_BYTES 5000000\n', right: 'SEGKMEM_PSE_BYTES 8388608\n' },
  *check({ subject, tuning }) {
    const request = readRequest(tuning);
    if (!request || request.rounded > request.room) return;
    const { setting, span, rounded } = request;
    yield {
      span,
      message: `${nameWithValue(tuning, PSE)} will be rounded up to ${formatBytes(rounded)}, a whole number of 4 MiB pages.`,
      fixes: [setTo(subject, setting, PSE, rounded, 'Round')],
    };
  },
};
