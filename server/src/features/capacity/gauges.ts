import { fillOf, isExceeded } from '../../model/load/usage';
import type { Capacity, ResourceUse } from '../../outcome/capacity';
import { formatBytes } from '../../text/size';
import type { Gauge } from './capacity-data';

const LABELS: Readonly<Partial<Record<string, string>>> = {
  memory: 'Memory',
  swap: 'Swap',
  'kernel-space': 'Kernel space',
  processors: 'Processors',
  disks: 'Disks',
};

const MEANINGS: Readonly<Partial<Record<string, string>>> = {
  memory: 'The least memory that it needs with this file',
  swap: 'What it reserves that does not fit in memory',
  'kernel-space': 'The fullest part of the kernel heap',
  processors: 'Those that it would keep busy. A little over 100% is still enough',
  UVIRT_EXTENSION: 'The address space of the largest process',
};

const FORMATS: Readonly<Record<ResourceUse['unit'], (amount: number) => string>> = {
  bytes: formatBytes,
  count: (amount) => String(Math.ceil(amount)),
  processors: (amount) => String(Number(amount.toFixed(2))),
};

export function labelOf(name: string): string {
  return LABELS[name] ?? name;
}

/** A resource that is over shows more than 100%, however little it is over by, and one that is absent shows no infinity. */
function percentOf(use: ResourceUse): number {
  const percent = Math.round(100 * fillOf({ ...use, available: Math.max(1, use.available) }));
  return isExceeded(use) ? Math.max(101, percent) : percent;
}

export function gaugesOf({ resources, firstLimit }: Capacity): Gauge[] {
  return resources.map((use) => {
    const { name, needed, available, unit, isOver, counts = '' } = use;
    return {
      name,
      label: labelOf(name),
      percent: percentOf(use),
      text: `${FORMATS[unit](needed)} of ${FORMATS[unit](available)}`,
      meaning: MEANINGS[name] ?? counts,
      isOver,
      isFirstLimit: name === firstLimit,
    };
  });
}
