// Machines with a few VM tunables set anywhere in their range, which is how files come to harm a workload.
import fc from 'fast-check';
import { VM_NAMES } from '../../src/catalog/unixware7/vm';
import { PRESET_NAMES } from '../../src/model/workload/presets';
import { analysed } from '../support/snippets';

/** The tunables that go wrong together. */
const FAMILIES = [
  ['DEDICATED_MEMORY', 'GENERAL_MEMORY'],
  ['SEGKMEM_BYTES', 'SEGKMEM_PSE_BYTES'],
  ['LOTSFREEBYTES', 'LOTSFREEFRACT', 'DESFREEBYTES', 'DESFREEFRACT', 'MINFREEBYTES', 'MINFREEFRACT'],
  ['UVIRT_EXTENSION', 'SEGMAP_BYTES', 'SEGMAP_PERCENT', 'ZBM_LGMAP_PERCENT', 'SEGKVN_BYTES'],
  ['PAGES_UNLOCK', 'MINAMEM', 'KMEM_RESV', 'MAXRSS'],
  ['MIN_AGEQUANTUM', 'INIT_AGEQUANTUM', 'MAX_AGEQUANTUM'],
  ['SHMMAX', 'NPROC', 'SDATLIM', 'HDATLIM', 'SVMMLIM', 'SSTKLIM'],
  VM_NAMES,
];
const SHARES = [0, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.97, 1];

/** A share of the tunable's range. A size that can pass the machine's memory gets that share of the memory. */
function valueOf(name, share, megabytes) {
  const { subject, tuning } = analysed('', { dialect: 'unixware7', memory: `${megabytes}M` });
  const definition = subject.dictionary.find(name);
  const { min = 0, max = 0x7fffffff } = tuning.figuresOf(definition);
  const memory = { bytes: megabytes * 2 ** 20, pages: megabytes * 256 }[definition.builtIn.unit] ?? Infinity;
  const top = name === 'UVIRT_EXTENSION' ? Number(max) : Math.min(Number(max), 1.2 * memory);
  return Math.max(Number(min), Math.round(share * top));
}

export const tunedMachine = fc
  .record({
    megabytes: fc.constantFrom(128, 256, 384, 512, 1024, 8192),
    workload: fc.constantFrom(...PRESET_NAMES),
    swap: fc.constantFrom('128M', '1G', '1G', '2G'),
    lines: fc.array(
      fc
        .constantFrom(...FAMILIES)
        .chain((names) =>
          fc.array(fc.tuple(fc.constantFrom(...names), fc.constantFrom(...SHARES)), { minLength: 1, maxLength: 3 }),
        ),
      { minLength: 1, maxLength: 2 },
    ),
  })
  .map(({ megabytes, workload, swap, lines }) => ({
    text: [...new Map(lines.flat())].map(([name, share]) => `${name} ${valueOf(name, share, megabytes)}\n`).join(''),
    machine: {
      dialect: 'unixware7',
      memory: `${megabytes}M`,
      workload,
      swap: [{ size: swap }],
      assumptions: { runSeconds: 40, warmUpSeconds: 15 },
    },
  }));
