import type { Kernel } from '../model/kernel';

/** The settings that the server was running with when the snapshot was taken. */
export interface RunningKernel {
  /** Absent where the model does not describe the system. */
  readonly kernel?: Kernel;
  /** The free memory under which it takes pages from processes, if that is known. */
  readonly pagingThresholdBytes?: number;
  /** A checksum of its definition files. */
  readonly definitions?: string;
  /** By UnixWare's name. Infinity for a limit that is unknown, automatic or unlimited. */
  limit(name: string): number;
}
