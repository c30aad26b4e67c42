import fc from 'fast-check';
import { figureAt } from '../../../src/catalog/curve';
import { VM_NAMES, type VmName } from '../../../src/catalog/unixware7/vm';
import { STOCK_FIGURES, type VmSettings } from '../../../src/model/kernel';
import { ASSUMPTIONS, type AssumptionOverrides } from '../../../src/model/simulation/assumptions';
import type { Scenario } from '../../../src/model/simulation/scenario';
import type { WorkloadSource } from '../../../src/model/workload/schema';
import { PRESET_NAMES, scenario } from './scenarios';

/** In range, at either end of it, or at the 0 that a site's own mtune might allow. */
function valueOf(name: VmName): fc.Arbitrary<number> {
  const { min = 0n, max = 0n } = STOCK_FIGURES[name];
  const [low, high] = [Number(figureAt(min, 256)), Number(figureAt(max, 256))];
  return fc.oneof(fc.integer({ min: low, max: high }), fc.constantFrom(0, low, high));
}

function someOf(entries: [string, fc.Arbitrary<number>][]): fc.Arbitrary<Record<string, number>> {
  const entry = fc.oneof(...entries.map(([name, value]) => fc.tuple(fc.constant(name), value)));
  return fc.array(entry, { maxLength: 8 }).map((pairs) => Object.fromEntries(pairs));
}

const settings: fc.Arbitrary<VmSettings> = someOf(VM_NAMES.map((name) => [name, valueOf(name)]));

const assumptions: fc.Arbitrary<AssumptionOverrides> = someOf(
  Object.entries(ASSUMPTIONS).map(([name, { min, max }]) => [name, fc.constantFrom(min, max)]),
);

const kibibytes = fc.constantFrom(0, 4, 300, 4096, 60_000, 5_000_000);
const size = kibibytes.map((amount) => `${amount}K`);

const group = fc
  .record({
    count: fc.integer({ min: 1, max: 20 }),
    sizes: fc.tuple(kibibytes, kibibytes, kibibytes),
    locality: fc.constantFrom(0, 0.9, 0.999, 1),
    growthPerMinute: size,
    cpuPercent: fc.constantFrom(0, 0.1, 10, 100),
    sleepSeconds: fc.constantFrom(0, 0.5, 3, 30),
    lifetimeSeconds: fc.constantFrom(undefined, 1, 10),
    lwps: fc.constantFrom(1, 50),
  })
  .map(({ sizes, ...rest }) => ({
    ...rest,
    size: `${Math.max(...sizes)}K`,
    workingSet: `${sizes[0]}K`,
    locked: `${Math.min(...sizes)}K`,
  }));

const workload: fc.Arbitrary<WorkloadSource> = fc.record({
  cpus: fc.integer({ min: 1, max: 4 }),
  processes: fc
    .array(group, { minLength: 1, maxLength: 3 })
    .map((groups) => groups.map((fields, index) => ({ ...fields, name: `group ${index}` }))),
  sharedMemory: fc.array(fc.record({ size, usedBy: fc.constant('group 0'), locked: fc.boolean() }), { maxLength: 2 }),
  fileIo: fc.record({ data: size, perSecond: size }),
  kernel: fc.record(
    { allocated: size, burst: size, modules: size, burstEverySeconds: fc.constant(3) },
    { requiredKeys: [] },
  ),
});

/** Any workload, on 1 MiB to 1 TiB of memory, with odd settings and assumptions. */
export const anyScenario: fc.Arbitrary<Scenario> = fc
  .tuple(
    fc.oneof(fc.constantFrom(...PRESET_NAMES), workload),
    fc.oneof(
      fc.integer({ min: 1, max: 512 }),
      fc.integer({ min: 0, max: 20 }).map((power) => 2 ** power),
    ),
    settings,
    assumptions,
  )
  .map(([source, mebibytes, lines, overrides]) => ({
    ...scenario(source, mebibytes, lines, { ...overrides, warmUpSeconds: 0 }),
    seconds: 30,
  }));
