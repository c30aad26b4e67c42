import { DEFAULT_KERNEL_OVERHEAD_BYTES } from '../model/boot';
import type { MeasuredServer } from '../model/measured/schema';
import type { AssumptionOverrides } from '../model/simulation/assumptions';
import type { InUse } from '../model/workload/in-use';
import type { SwapDevice } from '../model/workload/schema';
import type { DialectId } from '../syntax/dialect';
import { excerpt } from '../text/encoding';
import type { Layer, NamedWorkload } from './layer';
import { isEarlierRelease } from './release';
import type { RuleLevel } from './severity';

/** The machine that a file is for, as far as it has been declared. Nothing here is guessed. */
export interface Machine {
  readonly memoryBytes?: number;
  readonly dialect?: DialectId;
  /** `OpenServer 6.0.0`, where more is known than the dialect. */
  readonly release?: string;
  /** The declared release is older than the built-in catalog, which so cannot deny it a name. */
  readonly isEarlierRelease?: boolean;
  readonly workload?: NamedWorkload;
  readonly scale?: number;
  readonly swap?: readonly SwapDevice[];
  readonly inUse?: InUse;
  readonly server?: MeasuredServer;
  readonly kernelOverheadBytes: number;
  readonly assumptions: AssumptionOverrides;
  readonly ruleLevels: ReadonlyMap<string, RuleLevel>;
  /** The layer that each declaration came from. */
  readonly origins: Readonly<Record<'memory' | 'dialect' | 'workload', string | undefined>>;
}

/** Merges layers, strongest first, field by field. */
export function mergeLayers(layers: readonly Layer[]): Machine {
  const strongest = (field: keyof Layer['fields']): Layer | undefined =>
    layers.find((layer) => layer.fields[field] !== undefined);
  const ruleLevels = new Map<string, RuleLevel>();
  let assumed: NonNullable<Layer['fields']['assumptions']> = {};
  for (const { rules, fields } of layers.toReversed()) {
    for (const { code, level } of rules) ruleLevels.set(code, level);
    if (fields.whatIf === false) ruleLevels.set('what-if', 'off');
    // `whatIf: true` undoes a weaker "off", and leaves a chosen severity alone.
    else if (fields.whatIf && ruleLevels.get('what-if') === 'off' && !rules.some(({ code }) => code === 'what-if'))
      ruleLevels.delete('what-if');
    assumed = { ...assumed, ...fields.assumptions };
  }
  const { kernelOverhead = DEFAULT_KERNEL_OVERHEAD_BYTES, ...assumptions } = assumed;
  const [memory, dialect, workload] = [strongest('memory'), strongest('dialect'), strongest('workload')];
  const imported = strongest('server')?.fields;
  const isImportedSystem = imported?.dialect === dialect?.fields.dialect;
  const release = dialect?.release ?? (isImportedSystem ? imported?.server?.release : undefined);
  return {
    memoryBytes: memory?.fields.memory,
    dialect: dialect?.fields.dialect,
    release: release && excerpt(release),
    isEarlierRelease: isEarlierRelease(release ?? ''),
    workload: workload?.fields.workload,
    scale: strongest('scale')?.fields.scale,
    swap: strongest('swap')?.fields.swap,
    inUse: strongest('inUse')?.fields.inUse,
    server: imported?.server,
    kernelOverheadBytes: kernelOverhead,
    assumptions,
    ruleLevels,
    origins: { memory: memory?.origin, dialect: dialect?.origin, workload: workload?.origin },
  };
}
