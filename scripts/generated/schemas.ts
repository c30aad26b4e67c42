import { toJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { PRESET_WORKLOADS } from '../../server/src/model/workload/presets';
import { WorkloadSchema } from '../../server/src/model/workload/schema';
import { RULES } from '../../server/src/rules';
import { MACHINE_FIELDS, WORKLOAD_DESCRIPTION } from '../../server/src/machine/schema';
import { RULE_LEVELS } from '../../server/src/machine/severity';

function print(title: string, schema: v.GenericSchema): string {
  const json = toJsonSchema(schema, { typeMode: 'input', ignoreActions: ['check'] });
  return `${JSON.stringify({ title, ...json, allowComments: true, allowTrailingCommas: true }, null, 2)}\n`;
}

export function workloadSchema(): string {
  return print('A Tunelens workload', WorkloadSchema);
}

export function configSchema(): string {
  const workload = v.union([
    v.picklist(Object.keys(PRESET_WORKLOADS)),
    v.pipe(v.string(), v.regex(/\.json$/)),
    WorkloadSchema,
  ]);
  const levels = RULES.map(
    ({ code, summary }) => [code, v.optional(v.pipe(v.picklist(RULE_LEVELS), v.description(summary)))] as const,
  );
  const fields = {
    $schema: v.string(),
    ...MACHINE_FIELDS,
    workload: v.pipe(workload, v.description(WORKLOAD_DESCRIPTION)),
    rules: v.pipe(v.strictObject(Object.fromEntries(levels)), v.description('The severity of each rule, or "off".')),
  };
  return print('tunelens.json', v.partial(v.strictObject(fields)));
}
