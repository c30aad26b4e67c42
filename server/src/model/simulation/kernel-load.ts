import { TICKS_PER_SECOND } from '../../catalog/units';
import type { Workload } from '../workload/schema';
import type { SimulationContext } from './context';
import type { Random } from './random';
import { Faults, Region } from './region';
import type { Reserves } from './reserves';
import { CRUMB, shareOf, TICKS_PER_MICROSECOND, toPages } from './units';

/** Processor time each second for dropping the TLB entries of remapped DSHM buffers. */
function dshmMicroseconds({ assumed, boot }: SimulationContext, { sharedMemory }: Workload): number {
  return sharedMemory.reduce((sum, { dshm }) => {
    const pages = toPages(dshm?.bufferSize ?? 0);
    const each = pages > boot.values.INVLPG_MAX ? assumed.tlbFlushMicroseconds : pages * assumed.invlpgMicroseconds;
    return sum + each * (dshm?.remapsPerSecond ?? 0);
  }, 0);
}

function largeMappingsFit({ boot }: SimulationContext, { kernel }: Workload): boolean {
  const driverOverflow = Math.max(0, kernel.driverMappings - boot.values.DRV_SEGKMEM_BYTES);
  return kernel.largeMappings + driverOverflow <= boot.segments.largeMappingBytes;
}

/** The kernel's own use of memory: standing allocations, bursts and pageable modules. */
export class KernelLoad {
  readonly modules: Region;
  refusedPages = 0;
  /** A standing request was not met, and nothing will ever make room for it. */
  private readonly isHung: boolean;
  private readonly moduleFaults = new Faults();
  private smallPages = 0;
  private overheadTicks = 0;
  private burstHeld = 0;
  private isBurstWaiting = false;
  private modulesIdleSeconds = 0;
  // Workloads come in many shapes, so what each second needs is copied here.
  private readonly burstPages: number = 0;
  private readonly burstEverySeconds: number = 0;
  private readonly modulesEverySeconds: number = 0;

  constructor(
    private readonly context: SimulationContext,
    private readonly workload: Workload,
    private readonly reserves: Reserves,
    swapMapPages: number,
    private readonly random: Random,
  ) {
    const { allocated, modules, burst, burstEverySeconds, modulesEverySeconds } = workload.kernel;
    this.burstPages = toPages(burst);
    this.burstEverySeconds = burstEverySeconds;
    this.modulesEverySeconds = modulesEverySeconds;
    this.modules = new Region(context.memory, this.moduleFaults, 0);
    this.modules.reset(toPages(modules));
    const isMapped = reserves.map(swapMapPages + this.modules.size);
    const granted = Math.min(toPages(allocated), reserves.essentialRoom);
    this.smallPages = reserves.allocate(granted);
    this.isHung = !isMapped || granted < toPages(allocated) || !largeMappingsFit(context, workload);
  }

  /** Takes the discretionary allocations, which come after everything that is needed. */
  finishStartUp(): void {
    const { context, reserves, workload } = this;
    const { crowdedKpgsegPercent, fullKpgsegCpuPercent, smallPageMicroseconds } = context.assumed;
    const wanted = toPages(workload.kernel.discretionary);
    const granted = Math.min(wanted, reserves.discretionaryRoom);
    this.smallPages += reserves.allocate(granted);
    this.refusedPages = wanted - granted;

    const crowding = shareOf(100 * reserves.kpgsegFill - crowdedKpgsegPercent, 100 - crowdedKpgsegPercent);
    const tlbMicroseconds = this.smallPages * smallPageMicroseconds + dshmMicroseconds(context, workload);
    this.overheadTicks =
      (crowding * fullKpgsegCpuPercent * workload.cpus * TICKS_PER_SECOND) / 100 +
      tlbMicroseconds * TICKS_PER_MICROSECOND;
  }

  passSecond(): void {
    const { activity } = this.context;
    this.serveBurst();
    this.useModules();
    activity.systemTicks += this.overheadTicks;
    activity.kernelOverheadTicks = this.overheadTicks;
    if (this.isHung || this.isBurstWaiting) activity.isKernelWaiting = true;
  }

  /** A burst may dig into the minimum free memory. It keeps what it gets until it has all, then for a second. */
  private serveBurst(): void {
    const { memory } = this.context;
    const { burstPages, burstEverySeconds } = this;
    const arrives = this.random.next() * burstEverySeconds < 1;
    if (!this.isBurstWaiting) {
      memory.unwire(this.burstHeld);
      this.burstHeld = 0;
      if (!arrives) return;
    }
    this.isBurstWaiting = true;
    if (this.burstHeld === 0 && burstPages > this.reserves.essentialRoom) return;
    const missing = this.reserves.beyondPse(burstPages) - this.burstHeld;
    const granted = Math.max(0, Math.min(missing, memory.free));
    memory.wire(granted);
    this.burstHeld += granted;
    this.isBurstWaiting = missing - granted > CRUMB;
  }

  private useModules(): void {
    const { modules, moduleFaults } = this;
    const { activity, boot, memory } = this.context;
    if (this.random.next() * this.modulesEverySeconds >= 1) {
      this.modulesIdleSeconds++;
      if (this.modulesIdleSeconds >= boot.values.SEGKVN_AGE_TIME) modules.unmap(1);
      return;
    }
    const { major, minor } = moduleFaults;
    modules.touch(shareOf(memory.available, modules.frameless));
    this.modulesIdleSeconds = 0;
    activity.majorFaults += moduleFaults.major - major;
    activity.minorFaults += moduleFaults.minor - minor;
  }
}
