// What can be declared about a machine. Flags, comments, tunelens.json and editor settings all pass through here.
import * as v from 'valibot';
import { serverSchema } from '../model/measured/schema';
import { once } from '../model/memo';
import { ASSUMPTIONS, type AssumptionName } from '../model/simulation/assumptions';
import { flag, number, record, size } from '../model/workload/fields';
import { inUseSchema } from '../model/workload/in-use';
import { ScaleSchema, swapDevicesSchema } from '../model/workload/schema';
import { DIALECT_IDS, dialectNamed } from '../syntax/dialect';
import { GIB, MIB } from '../text/size';
import { RULE_LEVELS } from './severity';

function oneOf<const Options extends readonly string[]>(
  options: Options,
  description: string,
): v.GenericSchema<Options[number]> {
  const message = ({ received }: v.BaseIssue<unknown>): string =>
    `expected one of ${options.join(', ')}, not ${received}`;
  return v.pipe(v.picklist(options, message), v.description(description));
}

const MEMORY_RANGE = 'expected a size from 1M to 1T';
const KERNEL_OVERHEAD_DESCRIPTION =
  "Kernel address space taken by the kernel's image, boot allocations and per-processor areas.";

const assumptionsSchema = once(() => {
  const ofSimulation = Object.fromEntries(
    Object.entries(ASSUMPTIONS).map(([name, { min, max, reason }]) => [name, v.optional(number(min, max, reason))]),
  ) as Record<AssumptionName, v.OptionalSchema<v.GenericSchema<number>, undefined>>;
  return record(
    { kernelOverhead: v.optional(size(KERNEL_OVERHEAD_DESCRIPTION)), ...ofSimulation },
    'Overrides for the constants that the model assumes.',
  );
});

export const ASSUMPTION_NAMES: readonly string[] = ['kernelOverhead', ...Object.keys(ASSUMPTIONS)];

export const RuleLevelSchema = oneOf(RULE_LEVELS, 'The severity of this rule, or "off".');

/** `workload` and `rules` are read apart: one may name a file, and the other is checked entry by entry. */
export const MACHINE_FIELDS = {
  memory: v.pipe(
    size('The physical memory of the machine, with a binary unit: "256M", "2G".'),
    v.minValue(MIB, MEMORY_RANGE),
    v.maxValue(1024 * GIB, MEMORY_RANGE),
  ),
  dialect: v.pipe(
    v.unknown(),
    v.transform((typed) => (typeof typed === 'string' ? (dialectNamed(typed) ?? typed) : typed)),
    oneOf(DIALECT_IDS, 'The system that the files belong to. Detected when absent.'),
  ),
  scale: ScaleSchema,
  swap: v.lazy(swapDevicesSchema),
  inUse: v.lazy(inUseSchema),
  server: v.lazy(serverSchema),
  assumptions: v.lazy(assumptionsSchema),
  whatIf: flag('Whether each changed VM setting gets a note on what it does.'),
};

export type MachineFields = {
  readonly [Key in keyof typeof MACHINE_FIELDS]?: v.InferOutput<(typeof MACHINE_FIELDS)[Key]>;
};

export const WORKLOAD_DESCRIPTION =
  'What the machine runs, for the simulation: the name of a preset, or the path of a JSON file.';

/** The meaning of a machine field or an assumption. */
export function describeField(key: string): string | undefined {
  if (key === 'workload') return WORKLOAD_DESCRIPTION;
  if (key === 'kernelOverhead') return KERNEL_OVERHEAD_DESCRIPTION;
  const field = Object.entries(MACHINE_FIELDS).find(([name]) => name === key)?.[1];
  if (field) return v.getDescription('getter' in field ? field.getter(undefined) : field);
  return Object.entries(ASSUMPTIONS).find(([name]) => name === key)?.[1].reason;
}
