export interface Assumption {
  readonly value: number;
  readonly unit: string;
  readonly reason: string;
  readonly min: number;
  readonly max: number;
}

function assume(value: number, unit: string, [min, max]: [number, number], reason: string): Assumption {
  return { value, unit, reason, min, max };
}

const TABLE = {
  // The run
  runSeconds: assume(
    300,
    'seconds',
    [1, 3600],
    'The length of a run whose workload gives none: five times the default SEGMAP_AGE_TIME.',
  ),
  warmUpSeconds: assume(
    30,
    'seconds',
    [0, 300],
    'Run first and not counted, so that aging has been round a few times before anything is measured.',
  ),

  // Processes
  referencesPerTick: assume(
    200,
    'page references',
    [1, 100_000],
    'How often a running process moves to another page. At this rate it covers a 4 MiB working set within the shortest default quantum.',
  ),
  dirtyPercent: assume(
    50,
    'percent',
    [0, 100],
    'Pages that are changed after coming back clean, and so must be written again. The rest are code and data that is only read.',
  ),
  faultMicroseconds: assume(
    40,
    'microseconds',
    [0, 10_000],
    'Processor time for one page fault, without disk time: some thousands of cycles on a Pentium Pro.',
  ),
  scanMicroseconds: assume(
    0.5,
    'microseconds',
    [0, 1000],
    'Processor time to check one resident page in an aging step: about one cache miss and a locked update.',
  ),

  // Aging
  plentifulFactor: assume(
    2,
    'times the paging threshold',
    [1, 1000],
    'Free memory above this is plentiful. Aging has to start before paging, or the daemon would have nothing to write.',
  ),
  quantumStepTicks: assume(
    5,
    'ticks',
    [1, 400],
    'How far one growth measurement moves the aging quantum: by the length of the measurement.',
  ),
  trimPages: assume(
    16,
    'pages',
    [0, 512],
    'How far under MAXRSS a trim leaves a process. The manual says only that few pages are taken.',
  ),

  // Swap devices
  swapMebibytes: assume(
    1024,
    'MiB',
    [1, 1_048_576],
    'The one swap device of a machine that declares none: large enough not to be the first limit met.',
  ),
  diskPagesPerSecond: assume(
    400,
    'pages a second',
    [1, 1_000_000],
    'Scattered reads from one disk: 100 operations a second at 7200 rpm, each bringing in four useful pages.',
  ),
  writeClusterFactor: assume(
    4,
    'times the read rate',
    [1, 64],
    'Writes are gathered into runs of 64 KiB, and so cost fewer seeks than reads.',
  ),
  writeSharePercent: assume(
    50,
    'percent',
    [1, 100],
    'The most swap disk time that writes get. Reads and writes queue as equals.',
  ),

  // The swapper
  sustainedSeconds: assume(
    5,
    'seconds',
    [1, 10_000],
    'How long a shortage must last before swapping starts: long enough to ride out one burst.',
  ),
  nearPeakPercent: assume(
    80,
    'percent',
    [1, 100],
    'Paging at this share of the estimated peak makes the swapper shed load. Disk queues grow steeply from here.',
  ),
  heldUpPercent: assume(
    20,
    'percent',
    [0, 100],
    'Busy swap disks count only while processes in memory lose this share of their work. Short of that, a swap-out costs more than it saves.',
  ),
  swapsPerSecond: assume(
    4,
    'processes',
    [1, 1000],
    'The most swap-ins, and swap-outs of active processes, in a second: about what one disk can move.',
  ),
  residencySeconds: assume(
    10,
    'seconds',
    [0, 600],
    'A process just swapped in is safe for this long, so that it can use the pages it has fetched.',
  ),
  rotationSeconds: assume(
    10,
    'seconds',
    [1, 3600],
    'After this long without a swap-in, the best candidate comes in with or without room, so that none starves.',
  ),
  sizeCostKneePages: assume(
    256,
    'pages',
    [1, 1_000_000],
    'The swap-in size cost reaches half its height here, at the size of a small interactive program.',
  ),
  sizeCostLevelPages: assume(2048, 'pages', [2, 1_000_000], 'The size cost is level from here, the default MAXRSS.'),
  sizeCostPoints: assume(
    60,
    'priority points',
    [0, 10_000],
    'The full size cost. At the default weights a large process makes it up by waiting a minute.',
  ),

  // The kernel
  pagesPerProcess: assume(
    3,
    'pages',
    [0, 64],
    'Locked kernel memory for each process: page tables for its code and data, its stack and its libraries.',
  ),
  pagesPerLwp: assume(2, 'pages', [0, 64], 'Locked kernel memory for each LWP: its user block and kernel stack.'),
  segmapChunkPages: assume(
    16,
    'pages',
    [1, 1024],
    'The file data in one segkmap mapping, taken to be one 64 KiB disk transfer.',
  ),
  segmapDemandFactor: assume(
    4,
    'times',
    [1, 100],
    'segkmap aging runs this much faster under the paging threshold and this much slower with plenty. The manual gives only the direction.',
  ),
  fileDiskPagesPerSecond: assume(
    1000,
    'pages a second',
    [1, 1_000_000],
    'How fast missing file data can be cached: a few disks, apart from the swap disks.',
  ),
  largestKvReservePercent: assume(
    60,
    'percent',
    [0, 100],
    'The most of kpgseg that KV_RESV_MAX, read as pages, holds back: its largest documented share. Past 1 GiB its default outgrows kpgseg.',
  ),
  crowdedKpgsegPercent: assume(
    90,
    'percent',
    [1, 100],
    'Past this fill, finding kernel virtual space starts to cost processor time, as in any first-fit allocator.',
  ),
  fullKpgsegCpuPercent: assume(
    5,
    'percent',
    [0, 100],
    'Processor time lost to searches and TLB shootdowns in a full kpgseg. The manual gives only the direction.',
  ),
  smallPageMicroseconds: assume(
    1,
    'microseconds',
    [0, 1000],
    'TLB misses each second for one page of kernel allocations outside PSE memory: a few reloads.',
  ),
  invlpgMicroseconds: assume(1, 'microseconds', [0, 1000], 'Dropping one TLB entry and loading it again.'),
  tlbFlushMicroseconds: assume(
    10,
    'microseconds',
    [0, 10_000],
    'Flushing and refilling the TLB. It breaks even at the default INVLPG_MAX.',
  ),

  // Diagnosis
  thrashingPercent: assume(
    20,
    'percent',
    [1, 100],
    'A workload thrashes once it loses this share of its work, or spends it swapped out. Users notice a fifth.',
  ),
  standstillPercent: assume(
    2,
    'percent',
    [0, 100],
    'A second in which less than this share of the wanted work is done is stalled.',
  ),
  stallingPercent: assume(
    10,
    'percent',
    [1, 100],
    'A workload stalls once this share of its seconds do. One slow moment is not a hang.',
  ),
  muchWorsePercent: assume(
    25,
    'percent',
    [1, 100],
    'Where the defaults fare badly too, the file counts as a cause once it loses this share of the work that they still get done.',
  ),
  remedyMarginPercent: assume(
    50,
    'percent',
    [0, 100],
    'How far short of the thrashing and stalling limits a suggested value has to stay, so that it is not on the brink.',
  ),
  notablePercent: assume(
    10,
    'percent',
    [0, 100],
    'The least relative change in a count that is worth reporting from an uncalibrated model.',
  ),
} satisfies Record<string, Assumption>;

export type AssumptionName = keyof typeof TABLE;
export type AssumptionOverrides = Partial<Record<AssumptionName, number>>;
export type Assumed = Readonly<Record<AssumptionName, number>>;

/** Every constant that the simulation needs and the manual does not give. */
export const ASSUMPTIONS: Readonly<Record<AssumptionName, Assumption>> = TABLE;

/** The value in force. An override outside its range is brought inside it. */
export function assumedValue(name: AssumptionName, overrides: AssumptionOverrides = {}): number {
  const { value, min, max } = ASSUMPTIONS[name];
  return Math.min(max, Math.max(min, overrides[name] ?? value));
}

/** The same assumptions with stricter thresholds. A workload runs well if it is within even those. */
export function withMargin(overrides?: AssumptionOverrides): AssumptionOverrides {
  const share = 1 - assumedValue('remedyMarginPercent', overrides) / 100;
  const stricter = (name: AssumptionName): number => assumedValue(name, overrides) * share;
  return { ...overrides, thrashingPercent: stricter('thrashingPercent'), stallingPercent: stricter('stallingPercent') };
}

export function resolveAssumptions(overrides?: AssumptionOverrides): Assumed {
  const names = Object.keys(ASSUMPTIONS) as AssumptionName[];
  return Object.fromEntries(names.map((name) => [name, assumedValue(name, overrides)])) as Assumed;
}
