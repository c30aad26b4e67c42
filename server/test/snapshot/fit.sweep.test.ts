import fc from 'fast-check';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { analyse } from '../../src/analysis/analyse';
import { verdictOf } from '../../src/analysis/verdict';
import { perform } from '../../src/model/load/perform';
import { inUseSchema } from '../../src/model/workload/in-use';
import { lacks } from '../../src/outcome/health';
import { MIB } from '../../src/text/size';
import { load } from '../support/snippets';
import { projectOf, snapshotOf } from './invented-server';

const STUNE_PATH = 'etc/conf/cf.d/stune';

const figure = (...usual) =>
  fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...usual) }, fc.constantFrom(0, 1, 1e14));
const group = fc.record({
  command: fc.constantFrom('db', 'ksh', 'clerk', 'java'),
  count: fc.constantFrom(1, 3, 30),
  uid: fc.constantFrom(0, 200),
  size: figure(1200, 9000, 300_000, 2_000_000),
  resident: figure(600, 4000, 200_000),
  cpu: fc.constantFrom(0, 0.001, 0.02, 1.5),
});
const server = fc.record({
  memory: fc.constantFrom(32, 128, 1024, 16384).map((mebibytes) => mebibytes * MIB),
  cpus: figure(1, 4, 64),
  hasRss: fc.boolean(),
  groups: fc.array(group, { minLength: 1, maxLength: 4 }),
  segments: fc.array(
    fc.record({ bytes: fc.constantFrom(0, 1, 4096, 8 * MIB, 200 * MIB), usedBy: fc.constantFrom('db', 'none') }),
    {
      maxLength: 8,
    },
  ),
  swap: fc.array(fc.constantFrom({ blocks: 2097152, free: 2000000 }, { blocks: 131072, free: 100 }), { maxLength: 2 }),
  missing: fc.subarray(['sar', 'ipcs', 'psrinfo', 'memsize'], { maxLength: 1 }),
  sar: fc.record({
    freePages: figure(200, 3000, 100_000),
    busy: fc.constantFrom(0, 30, 100),
    wait: fc.constantFrom(0, 60),
    pageIns: figure(0, 30, 500),
    pageOuts: figure(0, 300),
    swapOuts: fc.constantFrom(0, 0, 3),
    traffic: figure(0, 1e6, 1e8),
    kernel: figure(0, 8 * MIB),
  }),
});

/** What a check of the imported folder says of its stune, with the simulation. */
function checked({ files }) {
  const { [STUNE_PATH]: stune, ...beside } = Object.fromEntries(files);
  const analysis = analyse(load(stune, { path: STUNE_PATH, beside, whatIf: false }), {
    simulated: (job) => ({ assessment: perform(job) }),
  });
  return {
    trouble: verdictOf(analysis).workloadTrouble,
    wasShort: lacks(analysis.outcome.health, 'memory'),
    said: analysis.findings.map(({ message }) => message).join('\n'),
  };
}

test('whatever the figures, the files are valid and a named workload has the verdict that was seen', () => {
  const states = [];
  const property = fc.property(server, (changes) => {
    const project = projectOf(snapshotOf(changes));
    v.assert(inUseSchema(), project.config.inUse);
    if (!project.config.workload) expect(project.said).toMatch(/could not model this server/);
    if (!project.config.workload || !project.config.memory) return;
    const { state } = project.fitted;
    const { trouble, wasShort, said } = checked(project);
    states.push(state);
    expect(wasShort, said).toBe(state === 'was short');
    if (!wasShort) expect(trouble, said).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 60, endOnFailure: true });
  expect(states.length).toBeGreaterThan(30);
  expect(states).toEqual(expect.arrayContaining(['coped', 'was short', 'unknown']));
});
