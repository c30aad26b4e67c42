import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { LRUCache } from 'lru-cache';
import type { Job, ResultOf } from '../model/load/job';

export interface Order {
  readonly job: Job;
  /** Shared memory, because a busy worker reads no messages. Non-zero means stop. */
  readonly cancellation: Int32Array;
}

export type Reply =
  { readonly kind: 'progress'; readonly fraction: number } | { readonly kind: 'done'; readonly result?: ResultOf<Job> };

export interface RunOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
}

export interface SimulatorOptions {
  readonly workerPath?: string;
}

const CACHED_RESULTS = 32;
const IDLE_MILLISECONDS = 60_000;

/** Equal for equal effective configurations, whatever the order, radix or comments of the file. */
export function keyOf(job: Job): string {
  const { kernel } = job.scenario;
  const settings = Object.entries(kernel.settings).sort(([a], [b]) => (a < b ? -1 : 1));
  const canonical = { ...job, scenario: { ...job.scenario, kernel: { ...kernel, settings } } };
  return JSON.stringify(canonical, (_key, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
}

/** Runs simulations one at a time on a worker thread, which exists only while it is in use. */
export class Simulator {
  private readonly results = new LRUCache<string, ResultOf<Job>>({ max: CACHED_RESULTS });
  private queue: Promise<unknown> = Promise.resolve();
  private worker?: Worker;
  private idleTimer?: NodeJS.Timeout;

  constructor(private readonly options: SimulatorOptions = {}) {}

  cached<Work extends Job>(job: Work, key = keyOf(job)): ResultOf<Work> | undefined {
    return this.results.get(key) as ResultOf<Work> | undefined;
  }

  /** Resolves to undefined if cancelled. */
  async run<Work extends Job>(job: Work, options: RunOptions = {}): Promise<ResultOf<Work> | undefined> {
    const key = keyOf(job);
    const turn = async (): Promise<ResultOf<Job> | undefined> => {
      const result = this.results.get(key) ?? (options.signal?.aborted ? undefined : await this.dispatch(job, options));
      if (result) this.results.set(key, result);
      return result;
    };
    const result = this.cached(job, key) ?? (this.queue = this.queue.then(turn, turn));
    return (await result) as ResultOf<Work> | undefined;
  }

  private async startWorker(): Promise<Worker> {
    const { workerPath = join(__dirname, 'worker.js') } = this.options;
    return new (await import('node:worker_threads')).Worker(workerPath);
  }

  private async dispatch(job: Job, { signal, onProgress }: RunOptions): Promise<ResultOf<Job> | undefined> {
    const cancellation = new Int32Array(new SharedArrayBuffer(4));
    const cancel = (): void => void Atomics.store(cancellation, 0, 1);
    signal?.addEventListener('abort', cancel);
    clearTimeout(this.idleTimer);
    const worker = (this.worker ??= await this.startWorker());
    try {
      return await new Promise((resolve, reject) => {
        worker.on('message', (reply: Reply) => {
          if (reply.kind === 'done') resolve(reply.result);
          else if (!signal?.aborted) onProgress?.(reply.fraction);
        });
        worker.on('error', (error) => {
          this.worker = undefined;
          reject(error);
        });
        worker.ref();
        worker.postMessage({ job, cancellation } satisfies Order);
      });
    } finally {
      signal?.removeEventListener('abort', cancel);
      worker.removeAllListeners('message').removeAllListeners('error').unref();
      this.idleTimer = setTimeout(() => {
        void this.worker?.terminate();
        this.worker = undefined;
      }, IDLE_MILLISECONDS).unref();
    }
  }
}
