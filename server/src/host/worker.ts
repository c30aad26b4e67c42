// The simulation's thread. See workspace/simulator.ts for the other end.
import { parentPort } from 'node:worker_threads';
import { perform } from '../model/load/perform';
import type { Order, Reply } from './simulator';

class Cancelled extends Error {}

function reply(message: Reply): void {
  parentPort?.postMessage(message);
}

parentPort?.on('message', ({ job, cancellation }: Order) => {
  try {
    const result = perform(job, (fraction) => {
      if (Atomics.load(cancellation, 0)) throw new Cancelled();
      reply({ kind: 'progress', fraction });
    });
    reply({ kind: 'done', result });
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    reply({ kind: 'done' });
  }
});
