import { MIB } from '../../text/size';
import type { VmValues } from '../defaults';
import type { SwapDevice } from '../workload/schema';
import type { Assumed } from './assumptions';
import { toPages } from './units';

/** From the OpenServer 6 manual: a slice over 256 MiB wants 0.4% of its size in kernel virtual space. */
const LARGE_SLICE_BYTES = 256 * MIB;
const SLICE_MAP_SHARE = 0.004;

function sum(values: Iterable<number>): number {
  return [...values].reduce((total, value) => total + value, 0);
}

/** The swap devices in use. Their time is measured in reads: a clustered write costs a fraction of one. */
export class SwapDisks {
  readonly pages: number;
  readonly kernelMapPages: number;
  readonly readSeconds: number;
  readonly writeCapacity: number;
  private readonly readsPerSecond: number;
  /** What the swapper believes `readsPerSecond` to be. */
  private readonly estimatedPeak: number;
  private writeBacklog = 0;

  constructor(
    declared: readonly SwapDevice[] | undefined,
    values: VmValues,
    private readonly assumed: Assumed,
  ) {
    const all = declared?.length ? declared : [{ size: assumed.swapMebibytes * MIB }];
    const devices: readonly SwapDevice[] = all.slice(0, Math.max(0, values.SWAP_MAXDEV));
    const speeds = devices.map((device) => device.pagesPerSecond ?? assumed.diskPagesPerSecond);
    const speedByDisk = new Map(devices.map((device, index) => [device.disk ?? index, speeds[index] ?? 0]));
    const largeSlices = devices.filter((device) => device.size > LARGE_SLICE_BYTES);

    this.pages = sum(devices.map((device) => toPages(device.size)));
    this.kernelMapPages = sum(largeSlices.map((device) => toPages(device.size * SLICE_MAP_SHARE)));
    this.readsPerSecond = sum(speedByDisk.values());
    this.readSeconds = speedByDisk.size > 0 ? speedByDisk.size / this.readsPerSecond : 0;
    this.writeCapacity = (this.readsPerSecond * assumed.writeClusterFactor * assumed.writeSharePercent) / 100;
    this.estimatedPeak = values.SCALE_MAXPGIO === 0 ? (speeds[0] ?? 0) : sum(speeds);
  }

  /** The reads there is time for this second, after the writes started at the end of the last. */
  get readCapacity(): number {
    return Math.max(0, this.readsPerSecond - this.writeBacklog);
  }

  startWrites(pages: number): void {
    this.writeBacklog = pages / this.assumed.writeClusterFactor;
  }

  isNearPeak(reads: number): boolean {
    return reads + this.writeBacklog > (this.estimatedPeak * this.assumed.nearPeakPercent) / 100;
  }
}
