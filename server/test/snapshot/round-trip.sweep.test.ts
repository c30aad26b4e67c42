// Measures the error of the fit, and prints the figures that docs/snapshot.md quotes.
import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { isShort } from '../../src/model/measured/memory-state';
import { presetWorkloads } from '../../src/model/workload/presets';
import { workloadSchema } from '../../src/model/workload/schema';
import { roundTrip } from './round-trip';

/** Four times the processors, so that memory runs out first. On 192 MiB the database cannot lock its segment. */
const PRESET_CASES = Object.entries(presetWorkloads()).flatMap(([preset, workload]) =>
  [preset === 'database' ? 320 : 192, 384, 768].map((mebibytes) => ({
    name: `${preset} on ${mebibytes} MiB`,
    workload: { ...workload, cpus: 4 * workload.cpus },
    mebibytes,
  })),
);

const randomGroup = fc.record({
  count: fc.constantFrom(3, 10, 30),
  mebibytes: fc.constantFrom(1, 4, 12),
  activeShare: fc.constantFrom(0.25, 0.5, 0.75),
  awakeSeconds: fc.constantFrom(2, 10),
  sleepSeconds: fc.constantFrom(0, 5, 60),
});

/** The machine holds from a fifth of what its processes take to twice that, besides its kernel. */
const RANDOM_CASES = fc
  .sample(fc.tuple(fc.constantFrom(0.2, 0.4, 0.7, 1, 2), randomGroup, randomGroup, randomGroup), {
    seed: 1,
    numRuns: 36,
    unbiased: true,
  })
  .map(([heldShare, ...groups], index) => ({
    name: `random workload ${index}`,
    workload: v.parse(workloadSchema(), {
      cpus: 8,
      processes: groups.map(({ mebibytes, activeShare, ...group }, number) => ({
        ...group,
        name: `job${number}`,
        size: `${mebibytes}M`,
        workingSet: `${1024 * mebibytes * activeShare}K`,
        cpuPercent: 90 / group.count,
      })),
      fileIo: { data: '20M', perSecond: '500K' },
      kernel: { allocated: '6M' },
      swap: [{ size: '2G' }],
    }),
    mebibytes: Math.round(40 + heldShare * groups.reduce((sum, { count, mebibytes }) => sum + count * mebibytes, 0)),
  }));

const tripsWith = (changes) =>
  [...PRESET_CASES, ...RANDOM_CASES].flatMap(({ name, workload, mebibytes }) => {
    const trip = roundTrip(workload, mebibytes, changes);
    return trip ? { name, ...trip } : [];
  });

const scaleRatio = ({ known, imported }) => imported.maxScale / known.maxScale;
const memoryRatio = ({ known, imported }) => imported.leastMemoryBytes / known.leastMemoryBytes;
const overstated = (trips) => trips.filter((trip) => scaleRatio(trip) > 1);

function printRow(label, trips) {
  const spread = (ratioOf) => {
    const ratios = trips.map(ratioOf).sort((a, b) => a - b);
    const median = (ratios[(ratios.length - 1) >> 1] + ratios[ratios.length >> 1]) / 2;
    return `${median.toFixed(2)} (${ratios[0].toFixed(2)} to ${ratios.at(-1).toFixed(2)})`;
  };
  const cells = [label, trips.length, overstated(trips).length, ...[scaleRatio, memoryRatio].map(spread)];
  console.log(`| ${cells.join(' | ')} |`);
}

const runsWell = ({ maxScale }) => maxScale >= 1;

/** A minute can miss the bursts of programs that mostly sleep, so a few cases do overstate the room to grow. */
function expectSafe(trips) {
  for (const { name, state, known, imported } of trips) {
    const isCalledHealthy = !isShort(state) && runsWell(imported);
    expect.soft(isCalledHealthy && !runsWell(known), `${name} is short of memory, and is called healthy`).toBe(false);
    expect.soft(scaleRatio({ known, imported }), name).toBeLessThan(2);
  }
  expect.soft(overstated(trips).length / trips.length).toBeLessThan(0.15);
}

test('a server in trouble is never called healthy, and the room to grow is seldom overstated', () => {
  const trips = tripsWith({});
  expect(trips).toHaveLength(48);
  expectSafe(trips);
  const short = trips.filter(({ state }) => isShort(state));
  expect(short.length).toBeGreaterThanOrEqual(20);
  expect(overstated(short).length).toBeLessThanOrEqual(2);
  const inRange = short.filter(({ known, imported }) => known.leastMemoryBytes <= imported.leastMemoryBytes);
  console.log(
    `${short.filter(({ known }) => runsWell(known)).length} paged and ran well. ${inRange.length} need no more than the range.`,
  );
  for (const state of ['enough', 'tight', 'paging', 'swapping']) {
    const inState = trips.filter((trip) => trip.state === state);
    if (inState.length > 0) printRow(state, inState);
  }
});

test('without sar, a verdict is right or is not given', () => {
  const trips = tripsWith({ missing: ['sar'] });
  expect(trips.length).toBeGreaterThan(15);
  expectSafe(trips);
  printRow('no sar', trips);
});
