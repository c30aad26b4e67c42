import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stateOf } from '../../../src/model/load/diagnosis';
import { SimulatedMachine } from '../../../src/model/simulation/simulated-machine';
import type { Region } from '../../../src/model/simulation/region';
import { isPercentage, METRICS } from '../../../src/model/simulation/run';
import type { Scenario } from '../../../src/model/simulation/scenario';
import { simulate } from '../../../src/model/simulation/simulate';
import { PAGE_BYTES } from '../../../src/text/size';
import { anyScenario } from './arbitraries';
import { PRESET_NAMES, scenario } from './scenarios';

const TOLERANCE_PAGES = 0.01;

function statesOf(region: Region): number[] {
  return [region.untouched, region.referenced, region.idle, region.queued, region.reclaimable, region.onDisk];
}

/** Counts what each owner says it holds, and checks that against the machine's own running totals. */
function auditErrors(machine: SimulatedMachine): string[] {
  const { memory, boot } = machine.context;
  const held = (count: (region: Region) => number): number =>
    machine.regions.reduce((sum, region) => sum + count(region), 0);
  const inRegions = held((region) => region.referenced + region.idle + region.queued + region.reclaimable);
  const discrepancies = {
    'general memory': inRegions + memory.empty + memory.wired - Math.floor(boot.generalMemoryBytes / PAGE_BYTES),
    'pageout queue': held((region) => region.queued) - memory.queued,
    'free list': held((region) => region.reclaimable) - memory.reclaimable,
    'region sizes': held((region) => Math.abs(statesOf(region).reduce((sum, pages) => sum + pages) - region.size)),
    'negative states': held((region) => Math.min(0, ...statesOf(region))),
    overdraft: Math.min(0, memory.empty),
  };
  return Object.entries(discrepancies)
    .filter(([, pages]) => !(Math.abs(pages) < TOLERANCE_PAGES))
    .map(([what, pages]) => `${what} is off by ${pages}`);
}

function expectConservation(subject: Scenario): void {
  const machine = new SimulatedMachine(subject, 1);
  expect(auditErrors(machine)).toEqual([]);
  for (let second = 0; second < subject.seconds!; second++) {
    machine.step();
    expect(auditErrors(machine)).toEqual([]);
  }
}

describe('pages are conserved at every step', () => {
  test.each(PRESET_NAMES)('%s, from starved to ample', (name) => {
    for (const mebibytes of [48, 128, 384, 2048]) expectConservation(scenario(name, mebibytes));
  });

  test('in any scenario', () => {
    fc.assert(fc.property(anyScenario, expectConservation), { seed: 1, numRuns: 150 });
  });

  test('the audit notices one lost page', () => {
    const machine = new SimulatedMachine(scenario('build', 256), 1);
    machine.regions[0]!.referenced -= 1;
    machine.regions[0]!.onDisk += 1;
    expect(auditErrors(machine)).toEqual([expect.stringContaining('general memory')]);
  });
});

describe('seeds', () => {
  test.each(PRESET_NAMES)('%s repeats exactly with one seed and differs with another', (name) => {
    const subject = scenario(name, 128);
    expect(simulate(structuredClone(subject), 7)).toEqual(simulate(subject, 7));
    expect(simulate(subject, 8).timeline).not.toEqual(simulate(subject, 7).timeline);
  });
});

describe.each(PRESET_NAMES)('%s', (name) => {
  test('does not page with ample memory', () => {
    const { summary } = simulate(scenario(name, 16_384));
    expect(summary).toMatchObject({ majorFaults: 0, pageOuts: 0, swapOuts: 0, agingSteps: 0, trimmedPages: 0 });
    expect(summary).toMatchObject({ fileMisses: 0, refusedKernelPages: 0, stalledSeconds: 0 });
    expect(summary.progressPercent).toBeGreaterThan(99);
  });

  test('has no symptom on 512 MiB', () => {
    expect(stateOf(simulate(scenario(name, 512)).summary).state).toBe('runs');
  });

  test('is short of memory on 128 MiB', () => {
    const { summary } = simulate(scenario(name, 128));
    expect(stateOf({ ...summary, lockFailures: 0 }).state).toBe('thrashes');
    expect(summary.swapOuts).toBeGreaterThan(0);
  });
});

test('any scenario gives tidy figures, and a timeline that adds up to the summary', () => {
  const property = fc.property(anyScenario, (subject) => {
    const { summary, timeline, groups } = simulate(subject);
    for (const metric of METRICS) {
      expect(summary[metric], metric).toBeGreaterThanOrEqual(0);
      if (isPercentage(metric)) expect(summary[metric], metric).toBeLessThanOrEqual(100);
      else expect(summary[metric], metric).toSatisfy(Number.isSafeInteger);
    }
    expect(JSON.parse(JSON.stringify({ timeline, groups }))).toEqual({ timeline, groups });
    expect(timeline).toHaveLength(subject.seconds!);
    for (const metric of ['majorFaults', 'pageOuts', 'swapOuts', 'swapIns'] as const) {
      expect(timeline.reduce((sum, second) => sum + second[metric], 0)).toBe(summary[metric]);
    }
    expect(Math.min(...timeline.map((second) => second.freePages))).toBe(summary.lowestFreePages);
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});
