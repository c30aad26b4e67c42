import { expect, test } from 'vitest';
import { runsWell } from '../../../src/model/load/diagnosis';
import { lacksProcessors } from '../../../src/model/load/usage';
import { findRoom } from '../../../src/model/load/room';
import { RunCache } from '../../../src/model/load/run-cache';
import { Runs } from '../../../src/model/load/runs';
import { PRESET_NAMES, scenario, stateIn } from './scenarios';

const MEBIBYTES = [128, 192, 256, 320, 512, 2048, 16_384];
const UNSEEN_SEEDS = [101, 102, 103];

const troublesIn = (subject) => UNSEEN_SEEDS.map((seed) => stateIn(subject, seed)).filter((state) => state !== 'runs');

test.each(PRESET_NAMES)('the capacity of %s holds at every size, on seeds that the search never saw', (name) => {
  const cache = new RunCache();
  const leastSizes = new Set();
  for (const mebibytes of MEBIBYTES) {
    const subject = { ...scenario(name, mebibytes), seconds: undefined };
    const { maxScale, leastMemoryBytes } = findRoom(new Runs(subject, { cache }));
    leastSizes.add(leastMemoryBytes);
    expect(troublesIn({ ...subject, scale: maxScale }), `${mebibytes} MiB`).toEqual([]);
    expect(troublesIn({ ...subject, memoryBytes: leastMemoryBytes })).toEqual([]);
    const more = { ...subject, scale: 1.3 * maxScale };
    expect(lacksProcessors(more) || !runsWell(new Runs(more)), `${mebibytes} MiB`).toBe(true);
  }
  expect(leastSizes.size).toBe(1);
});
