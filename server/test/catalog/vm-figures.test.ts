import { describe, expect, test } from 'vitest';
import { knownFigure } from '../../src/catalog/curve';
import { VM_NAMES, VM_TUNABLES } from '../../src/catalog/unixware7/vm';
import { catalogRow, publishedRows } from './published-figures';

// The tables of the UnixWare 7 manual page on virtual memory parameters, in its order.
const FROM_THE_MANUAL = publishedRows(`
  AGING_TUNE_PRIV    0                          0               1
  ET_AGE_INTERVAL    8                          3               86400
  HI_GROW_RATE       8                          4               8
  LO_GROW_RATE       2                          0               2
  KV_RESV_MAX        3200/12800/51200           800/3200/12800  6400/25600/102400
  INIT_AGEQUANTUM    50                         15              400
  MIN_AGEQUANTUM     25                         15              400
  MAX_AGEQUANTUM     60                         30              400
  MAXRSS             0x800                      0x200           0x40000000
  NONLOCKED_MINPG    0                          0               10
  DEDICATED_MEMORY   0                          0               16777216
  GENERAL_MEMORY     32768                      4096            16777216
  DRV_SEGKMEM_BYTES  0                          0               0x10000000
  SEGKMEM_BYTES      0x2000000                  0               0x40000000
  SEGKMEM_PERCENT    55                         0               300
  SEGKVN_BYTES       0x1100000                  0               0x40000000
  SEGKVN_PERCENT     15                         0               150
  ZBM_LGMAP_PERCENT  10                         0               90
  INVLPG_MAX         10                         0               255
  SEGKMEM_PSE_BYTES  0                          0               536870912
  PAGEOUTRATE        200/250/500                4               3200                PHYS
  DESFREEBYTES       4194304/8388608/16777216   0               0x7FFFFFFF          PHYS
  DESFREEFRACT       16                         1               0x7FFFFFFF
  GPGSLO             25                         0               25
  KMEM_RESV          200/800/3200               25              320/1280/5120       PHYS
  LOTSFREEBYTES      8388608/16777216/33554432  0               0x7FFFFFFF          PHYS
  LOTSFREEFRACT      8                          1               0x7FFFFFFF
  MINAMEM            200/800/3200               25              1600/6400/25600     PHYS
  MINFREEBYTES       2097152/4194304/8388608    0               0x7FFFFFFF          PHYS
  MINFREEFRACT       2                          1               0x7FFFFFFF
  PAGES_NODISKMA     200/800/3200               25              1666/5666/21666     PHYS
  PAGES_UNLOCK       2400/8000/32000            50              15000/63000/255000  PHYS
  SEGKVN_AGE_TIME    60                         2               120
  CPU_WEIGHT         10                         0               100
  IO_WEIGHT          1                          1               5
  SLEEP_WEIGHT       0                          0               5
  SWAP_WEIGHT        1                          1               5
  DEFICIT_AGE        10                         1               20
  MAX_DEFICIT        256                        128             1024
  MAXSLP             10                         0               20
  SCALE_MAXPGIO      1                          0               2
  SWAP_MAXDEV        16                         1               256
  UVIRT_EXTENSION    0                          0               253952
`);

// The manual prints only the defaults of these.
const RANGES_FROM_STOCK = publishedRows(`
  SEGMAP_BYTES     0xF60000  0  0x40000000
  SEGMAP_PERCENT   15        0  100
  SEGMAP_AGE_TIME  60        2  120
  SEGMAP_AGINGS    20        5  200
`);

const PUBLISHED = [...FROM_THE_MANUAL, ...RANGES_FROM_STOCK];
const namesOf = (rows: readonly { name: string }[]) => rows.map((row) => row.name).sort();
const tunable = (name: string) => VM_TUNABLES.find((candidate) => candidate.name === name)!;

describe('the VM catalog', () => {
  test.each(PUBLISHED)('has the published figures of $name at 64, 256 and 1024 MB', (row) => {
    expect(catalogRow(VM_TUNABLES, row.name)).toEqual(row);
  });

  test('holds the published tunables and no others', () => {
    expect([...VM_NAMES].sort()).toEqual(namesOf(PUBLISHED));
  });

  test('claims the manual as its basis only where the manual gives the range', () => {
    expect(namesOf(VM_TUNABLES.filter(({ basis }) => basis === 'manual'))).toEqual(namesOf(FROM_THE_MANUAL));
  });

  test.each([
    ['LOTSFREEBYTES', 512, 22369621n],
    ['PAGEOUTRATE', 512, 333n],
    ['MINAMEM', 512, 1600n],
    ['LOTSFREEBYTES', 4096, 33554432n],
    ['PAGEOUTRATE', 4096, 500n],
    ['KV_RESV_MAX', 32, undefined],
    ['KV_RESV_MAX', 2048, undefined],
  ])('gives %s at %i MB the default %s', (name, megabytes, expected) => {
    expect(knownFigure(tunable(name).default, megabytes)).toBe(expected);
  });
});
