// Simulates a known workload, prints it as the tools would, imports that, and works out both capacities.
import * as v from 'valibot';
import { isShort, memoryStateOf } from '../../src/model/measured/memory-state';
import { serverSchema } from '../../src/model/measured/schema';
import { stockKernel } from '../../src/model/kernel';
import { findRoom } from '../../src/model/load/room';
import { RunCache } from '../../src/model/load/run-cache';
import { Runs } from '../../src/model/load/runs';
import { SimulatedMachine } from '../../src/model/simulation/simulated-machine';
import { workloadSchema } from '../../src/model/workload/schema';
import { KIB, MIB, PAGE_BYTES } from '../../src/text/size';
import { projectOf, snapshotOf } from './invented-server';

/** The model has no program text, and a real ps counts it in every process. */
const TEXT_BYTES = 1.5 * MIB;
const SAR_SECONDS = 8;
const cache = new RunCache();
const sum = (items, measure) => items.reduce((total, item) => total + measure(item), 0);

/** Like the script, it takes each report of sar in its own eight seconds. */
function observe(scenario) {
  const machine = new SimulatedMachine(scenario, 7);
  const sample = () => {
    const seconds = Array.from({ length: SAR_SECONDS }, () => machine.step());
    return (field) => sum(seconds, (activity) => activity[field]) / SAR_SECONDS;
  };
  for (let second = 0; second < 120; second++) machine.step();
  const { workload, population } = machine;
  const before = new Map(population.programs.map((program) => [program, program.tally.ticks]));
  const [u, r, p, g, w] = Array.from({ length: 7 }, sample);

  const groups = population.processes.map(({ program, space, lockedPages }) => {
    const { name, size, count } = workload.processes.find((group) => group.name === program.name);
    const sharedBytes =
      TEXT_BYTES + sum(workload.sharedMemory, (segment) => (segment.usedBy === name ? segment.size : 0));
    return {
      command: name,
      count: 1,
      uid: 200,
      size: Math.round((size + sharedBytes) / KIB),
      resident: Math.round(((space.resident + lockedPages) * PAGE_BYTES + sharedBytes) / KIB),
      cpu: (program.tally.ticks - before.get(program)) / 100 / count / (7 * SAR_SECONDS),
    };
  });
  const usedBlocks = 8 * sum(population.processes, ({ space }) => space.hot.onDisk + space.cold.onDisk);
  const { cpus, swap, fileIo } = workload;
  return {
    memory: scenario.memoryBytes,
    cpus,
    groups,
    segments: workload.sharedMemory.map(({ size, usedBy }) => ({ bytes: size, usedBy })),
    swap: swap.map(({ size }) => ({ blocks: size / 512, free: Math.round(size / 512 - usedBlocks / swap.length) })),
    sar: {
      busy: (u('usefulTicks') + u('systemTicks')) / cpus,
      wait: Math.max(0, u('wantedTicks') - u('usefulTicks') - u('systemTicks')) / cpus,
      freePages: Math.round(r('freePages')),
      pageIns: p('majorFaults') + p('fileMisses'),
      pageOuts: g('pageOuts'),
      swapOuts: w('swapOuts'),
      traffic: fileIo.perSecond,
      kernel: workload.kernel.allocated + workload.kernel.discretionary,
    },
  };
}

/** An imported workload as its file gives it, on the default VM settings. */
export function importedRuns({ read, server }) {
  const workload = v.parse(workloadSchema(), JSON.parse(read('server.workload.json')));
  return new Runs({ kernel: stockKernel(), memoryBytes: server.memoryBytes, workload });
}

/** The import takes more load to mean more users, so the known workload must grow in the same way to be compared. */
function growingByUsers({ processes, sharedMemory, fileIo, ...rest }) {
  return {
    ...rest,
    processes: processes.map((group) => ({ ...group, growsWithLoad: group.count > 1 })),
    sharedMemory: sharedMemory.map((segment) => ({ ...segment, growsWithLoad: false })),
    fileIo: { ...fileIo, growsWithLoad: false },
  };
}

/** Undefined if the import names no workload. */
export function roundTrip(workload, mebibytes, changes = {}) {
  const scenario = { kernel: stockKernel(), memoryBytes: mebibytes * MIB, workload: growingByUsers(workload) };
  const project = projectOf(snapshotOf({ ...observe(scenario), ...changes }));
  if (!project.config.workload) return undefined;
  const state = memoryStateOf(v.parse(serverSchema(), project.config.server));
  const [known, imported] = [findRoom(new Runs(scenario, { cache })), findRoom(importedRuns(project))];
  // As the answer does, this gives no room to a server that was short of memory.
  return {
    state,
    known,
    imported: { ...imported, maxScale: Math.min(imported.maxScale, isShort(state) ? 1 : Infinity) },
  };
}
