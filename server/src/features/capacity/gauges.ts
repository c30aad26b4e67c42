import { fillOf, isExceeded } from '../../model/load/usage';
import type { Capacity, ResourceUse } from '../../outcome/capacity';
import { countOf } from '../../text/english';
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
  memory: 'Memory that the workload needs',
  swap: 'Swap that the processes need',
  'kernel-space': 'The fullest part of the kernel heap',
  UVIRT_EXTENSION: 'The address space of the largest process',
};

const FORMATS: Readonly<Record<ResourceUse['unit'], (amount: number) => string>> = {
  bytes: formatBytes,
  count: (amount) => String(Math.ceil(amount)),
  processors: (amount) => String(Number(amount.toFixed(amount < 1 ? 2 : 1))),
};

export function labelOf(name: string): string {
  return LABELS[name] ?? name;
}

/** A resource that is over shows more than 100%, however little it is over by, and one that is absent shows no infinity. */
function percentOf(use: ResourceUse): number {
  const percent = Math.round(100 * fillOf({ ...use, available: Math.max(1, use.available) }));
  return isExceeded(use) ? Math.max(101, percent) : percent;
}

function meaningOf({ name, needed, available, counts = '' }: ResourceUse): string {
  if (name !== 'processors') return MEANINGS[name] ?? counts;
  const busy = FORMATS.processors(needed);
  return needed > available
    ? `It has work for ${busy} processors, so some work waits`
    : `It would keep ${busy} of the ${countOf(available, 'processor')} busy`;
}

export function gaugesOf({ resources, firstLimit }: Capacity): Gauge[] {
  return resources.map((use) => {
    const { name, needed, available, unit, isOver } = use;
    return {
      name,
      label: labelOf(name),
      percent: percentOf(use),
      text: `${FORMATS[unit](needed)} needed, ${FORMATS[unit](available)} ${name in LABELS ? 'present' : 'allowed'}`,
      meaning: meaningOf(use),
      isOver,
      isFirstLimit: name === firstLimit,
    };
  });
}
