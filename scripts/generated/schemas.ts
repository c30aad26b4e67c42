import { toJsonSchema, type JsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { PRESET_NAMES } from '../../server/src/model/workload/presets';
import { workloadSchema } from '../../server/src/model/workload/schema';
import { RULES } from '../../server/src/rules';
import { describeField, MACHINE_FIELDS, WORKLOAD_DESCRIPTION } from '../../server/src/machine/schema';
import { RULE_LEVELS } from '../../server/src/machine/severity';
import { DIALECT_IDS } from '../../server/src/syntax/dialect';

type Definition = JsonSchema | boolean;

/** Keeps what an editor completes and explains from, and drops all that it would validate with. */
function withoutConstraints(definition: Definition): JsonSchema {
  if (typeof definition === 'boolean') return {};
  const { description, type, properties, items, anyOf } = definition;
  const fields = Object.entries(properties ?? {}).map(([key, field]) => [key, withoutConstraints(field)] as const);
  return {
    description,
    default: definition.default,
    examples: type === 'boolean' ? [true, false] : definition.enum,
    properties: properties && Object.fromEntries(fields),
    items: items === undefined || Array.isArray(items) ? undefined : withoutConstraints(items),
    anyOf: anyOf?.map(withoutConstraints),
  };
}

/** The server reports a faulty field in plain words. A schema that validated would report it again, as a pattern. */
function print(title: string, schema: v.GenericSchema): string {
  const json = toJsonSchema(schema, { typeMode: 'input', errorMode: 'ignore' });
  const head = { $schema: json.$schema, title, allowComments: true, allowTrailingCommas: true };
  return `${JSON.stringify({ ...head, ...withoutConstraints(json) }, null, 2)}\n`;
}

export function workloadFileSchema(): string {
  return print('A Tunelens workload', workloadSchema());
}

export function configSchema(): string {
  const workload = v.union([v.picklist(PRESET_NAMES), workloadSchema()]);
  const levels = RULES.map(
    ({ code, summary }) => [code, v.optional(v.pipe(v.picklist(RULE_LEVELS), v.description(summary)))] as const,
  );
  const fields = {
    $schema: v.string(),
    ...MACHINE_FIELDS,
    swap: MACHINE_FIELDS.swap.getter(undefined),
    assumptions: MACHINE_FIELDS.assumptions.getter(undefined),
    dialect: v.pipe(v.picklist(DIALECT_IDS), v.description(describeField('dialect') ?? '')),
    workload: v.pipe(workload, v.description(WORKLOAD_DESCRIPTION)),
    rules: v.pipe(v.strictObject(Object.fromEntries(levels)), v.description('The severity of each rule, or "off".')),
  };
  return print('tunelens.json', v.partial(v.strictObject(fields)));
}
