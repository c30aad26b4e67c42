import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import QuickLRU from 'quick-lru';
import { VM_NAMES } from '../catalog/unixware7/vm';
import type { AssessJob, Job, ResultOf } from '../model/load/job';
import { Memo } from '../model/memo';
import type { Simulated } from '../outcome/outcome';
import { excerpt } from '../text/encoding';

export interface Order {
  readonly job: Job;
  /** Shared memory, because a busy worker reads no messages. Non-zero means stop. */
  readonly cancellation: Int32Array;
}

export type Reply =
  | { readonly kind: 'progress'; readonly fraction: number }
  | { readonly kind: 'partial'; readonly result: ResultOf<Job> }
  | { readonly kind: 'done'; readonly result?: ResultOf<Job> };

export interface RunOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
  /** `cached` has more to give, though not yet all. */
  readonly onPartial?: () => void;
}

export interface SimulatorOptions {
  readonly workerPath?: string;
}

export class SimulationError extends Error {}

const CACHED_RESULTS = 32;
const LONGEST_CAUSE = 200;
/** The worker's runs and its compiled code go with it, so it outlasts a pause for thought. */
const IDLE_MILLISECONDS = 600_000;

/** The figures are most of a job, and stay the same from edit to edit. */
const figureKeys = new Memo<undefined, string>();

/** Equal for equal effective configurations, whatever the order, radix or comments of the file. */
export function keyOf(job: Job): string {
  const { figures, settings } = job.scenario.kernel;
  const ofFigures = figureKeys.recall(figures, undefined, () =>
    JSON.stringify(figures, (_key, value: unknown) => (typeof value === 'bigint' ? String(value) : value)),
  );
  const kernel = VM_NAMES.map((name) => settings[name]);
  return JSON.stringify({ ...job, scenario: { ...job.scenario, kernel } }) + ofFigures;
}

/** Runs simulations one at a time on a worker thread, which exists only while it is in use. */
export class Simulator {
  private readonly results = new QuickLRU<string, ResultOf<Job>>({ maxSize: CACHED_RESULTS });
  /** Why a job ended without a result. It is not run again unless it is asked for. */
  private readonly failures = new QuickLRU<string, string>({ maxSize: CACHED_RESULTS });
  /** What the running job has found so far. */
  private partial?: { readonly key: string; readonly result: ResultOf<Job> };
  private queue: Promise<unknown> = Promise.resolve();
  /** Stops every job but an assessment, and is then replaced. */
  private giveWay = new AbortController();
  private worker?: Worker;
  private idleTimer?: NodeJS.Timeout;

  constructor(private readonly options: SimulatorOptions = {}) {}

  /** The result of a job, or the part of it that is known while it runs. */
  cached<Work extends Job>(job: Work): ResultOf<Work> | undefined {
    const key = keyOf(job);
    const result = this.partial?.key === key ? this.partial.result : this.results.get(key);
    return result as ResultOf<Work> | undefined;
  }

  /** Whether the job has its whole result, or has failed. */
  hasEnded(job: Job): boolean {
    const key = keyOf(job);
    return this.results.has(key) || this.failures.has(key);
  }

  readonly resultsFor = (job: AssessJob): Simulated => {
    const assessment = this.cached(job);
    if (!assessment) return { failure: this.failures.get(keyOf(job)) };
    return { assessment, room: this.cached({ kind: 'room', scenario: job.scenario }) };
  };

  /**
   * Resolves to the whole result, or to undefined if cancelled. Rejects with a `SimulationError` if the thread dies.
   * Findings wait for an assessment, so it goes first. A job that it stops starts again, and keeps the runs it has made.
   */
  async run<Work extends Job>(job: Work, options: RunOptions = {}): Promise<ResultOf<Work> | undefined> {
    const key = keyOf(job);
    if (this.results.has(key)) return this.results.get(key) as ResultOf<Work>;
    if (job.kind === 'assess') {
      this.giveWay.abort();
      this.giveWay = new AbortController();
    }
    const interruption = job.kind === 'assess' ? undefined : this.giveWay.signal;
    const signals = [options.signal, interruption].filter((signal) => signal !== undefined);
    const turn = async (): Promise<ResultOf<Job> | undefined> => {
      const isStopped = signals.some(({ aborted }) => aborted);
      const result = this.results.get(key) ?? (isStopped ? undefined : await this.dispatch(job, key, options, signals));
      if (result) this.results.set(key, result);
      return result;
    };
    this.queue = this.queue.then(turn, turn);
    const result = (await this.queue) as ResultOf<Work> | undefined;
    return !result && interruption?.aborted && !options.signal?.aborted ? this.run(job, options) : result;
  }

  private async startWorker(): Promise<Worker> {
    const { workerPath = join(__dirname, 'worker.js') } = this.options;
    return new (await import('node:worker_threads')).Worker(workerPath);
  }

  private async dispatch(
    job: Job,
    key: string,
    { onProgress, onPartial }: RunOptions,
    signals: readonly AbortSignal[],
  ): Promise<ResultOf<Job> | undefined> {
    const cancellation = new Int32Array(new SharedArrayBuffer(4));
    const cancel = (): void => void Atomics.store(cancellation, 0, 1);
    for (const signal of signals) signal.addEventListener('abort', cancel);
    clearTimeout(this.idleTimer);
    // A thread that has ended has the id -1, and would never answer.
    if (!this.worker || this.worker.threadId === -1) this.worker = await this.startWorker();
    const { worker } = this;
    try {
      return await new Promise((resolve, reject) => {
        worker.on('message', (reply: Reply) => {
          if (reply.kind === 'done') resolve(reply.result);
          else if (signals.some(({ aborted }) => aborted)) return;
          else if (reply.kind === 'progress') onProgress?.(reply.fraction);
          else {
            this.partial = { key, result: reply.result };
            onPartial?.();
          }
        });
        const fail = (cause: string): void => {
          this.worker = undefined;
          this.failures.set(key, cause);
          reject(new SimulationError(`the simulation failed (${cause})`));
        };
        worker.on('error', (error) => {
          fail(excerpt(error.message, LONGEST_CAUSE));
        });
        worker.on('exit', (status) => {
          fail(`its thread exited with status ${status}`);
        });
        worker.ref();
        worker.postMessage({ job, cancellation } satisfies Order);
      });
    } finally {
      this.partial = undefined;
      for (const signal of signals) signal.removeEventListener('abort', cancel);
      worker.removeAllListeners('message').removeAllListeners('error').removeAllListeners('exit').unref();
      this.idleTimer = setTimeout(() => {
        void this.worker?.terminate();
        this.worker = undefined;
      }, IDLE_MILLISECONDS).unref();
    }
  }
}
