import { toJsonSchema, type JsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { describeField, MACHINE_FIELDS, WORKLOAD_DESCRIPTION } from '../../server/src/machine/schema';
import { RULE_LEVELS } from '../../server/src/machine/severity';
import { PRESET_NAMES } from '../../server/src/model/workload/presets';
import { workloadSchema } from '../../server/src/model/workload/schema';
import { RULES } from '../../server/src/rules';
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

function print(json: JsonSchema, title: string, $schema = json.$schema): string {
  return `${JSON.stringify({ $schema, title, allowComments: true, allowTrailingCommas: true, ...json }, null, 2)}\n`;
}

function convert(schema: v.GenericSchema): JsonSchema {
  return toJsonSchema(schema, { typeMode: 'input', errorMode: 'ignore' });
}

/** A name may be typed in any case or by an alias, so the list is only offered. */
const anyName = (names: readonly string[]): v.GenericSchema => v.union([v.picklist(names), v.string()]);

function machineFile(): v.GenericSchema {
  const levels = RULES.map(
    ({ code, summary }) => [code, v.optional(v.pipe(v.picklist(RULE_LEVELS), v.description(summary)))] as const,
  );
  const fields = {
    $schema: v.string(),
    ...MACHINE_FIELDS,
    swap: MACHINE_FIELDS.swap.getter(undefined),
    inUse: MACHINE_FIELDS.inUse.getter(undefined),
    server: MACHINE_FIELDS.server.getter(undefined),
    assumptions: MACHINE_FIELDS.assumptions.getter(undefined),
    dialect: v.pipe(anyName(DIALECT_IDS), v.description(describeField('dialect') ?? '')),
    workload: v.pipe(v.union([anyName(PRESET_NAMES), workloadSchema()]), v.description(WORKLOAD_DESCRIPTION)),
    rules: v.pipe(v.strictObject(Object.fromEntries(levels)), v.description('The severity of each rule, or "off".')),
  };
  return v.partial(v.strictObject(fields));
}

/**
 * Each format has a schema that validates, and one that only completes. The extension uses the second, since the server
 * reports a faulty field in plain words and the first would report it again, as a pattern.
 */
function bothSchemas(name: string, title: string, schema: () => v.GenericSchema): Record<string, () => string> {
  return {
    [`schemas/${name}.schema.json`]: () => print(convert(schema()), title),
    [`schemas/${name}.completion.json`]: () => {
      const json = convert(schema());
      return print(withoutConstraints(json), title, json.$schema);
    },
  };
}

export const SCHEMAS = {
  ...bothSchemas('tunelens', 'tunelens.json', machineFile),
  ...bothSchemas('workload', 'A Tunelens workload', workloadSchema),
};
