// The simulation's thread. See simulator.ts for the other end.
import { parentPort } from 'node:worker_threads';
import type { Assessment } from '../model/load/assess';
import { perform } from '../model/load/perform';
import { RunCache } from '../model/load/run-cache';
import type { Order, Reply } from './simulator';

class Cancelled extends Error {}

const cache = new RunCache();

function reply(message: Reply): void {
  parentPort?.postMessage(message);
}

parentPort?.on('message', ({ job, cancellation }: Order) => {
  const onProgress = (fraction: number): void => {
    if (Atomics.load(cancellation, 0)) throw new Cancelled();
    reply({ kind: 'progress', fraction });
  };
  const onPartial = (result: Assessment): void => {
    reply({ kind: 'partial', result });
  };
  try {
    reply({ kind: 'done', result: perform(job, { cache, onProgress, onPartial }) });
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    reply({ kind: 'done' });
  }
});
