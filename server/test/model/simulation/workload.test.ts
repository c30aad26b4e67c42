import { readFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { ASSUMPTIONS, resolveAssumptions } from '../../../src/model/simulation/assumptions';
import { scaledWorkload, scenarioRefusal } from '../../../src/model/simulation/scenario';
import { simulate } from '../../../src/model/simulation/simulate';
import { workloadSchema, type WorkloadSource } from '../../../src/model/workload/schema';
import { MIB } from '../../../src/text/size';
import { scenario, stateIn } from './scenarios';

const JOB = { name: 'job', size: '8M', workingSet: '2M' };

function problems(input: unknown): string[] {
  return (v.safeParse(workloadSchema(), input).issues ?? []).map((issue) => `${v.getDotPath(issue)}: ${issue.message}`);
}

function readDoc(name: string): string {
  return readFileSync(new URL(`../../../../docs/${name}`, import.meta.url), 'utf8');
}

/** Each property of a JSON schema, at any depth, with its description. */
function fieldsOf(schema: unknown): [string, unknown][] {
  const { properties = {}, items } = schema as {
    properties?: Record<string, { description?: string }>;
    items?: unknown;
  };
  const own = Object.entries(properties).flatMap(([name, field]): [string, unknown][] => [
    [name, field.description],
    ...fieldsOf(field),
  ]);
  return items ? [...own, ...fieldsOf(items)] : own;
}

const FIELDS = fieldsOf(toJsonSchema(workloadSchema(), { typeMode: 'input', ignoreActions: ['check'] }));

describe('the schema', () => {
  test('turns sizes into bytes and fills in defaults', () => {
    const workload = v.parse(workloadSchema(), { $schema: 'workload.schema.json', processes: [JOB] });
    expect(workload).toMatchObject({
      cpus: 1,
      kernel: { allocated: 0 },
      processes: [{ count: 1, size: 8 * MIB, locked: 0 }],
    });
  });

  test.each([
    [{ size: 8 }, 'processes.0.size: 8 is ambiguous without a unit'],
    [{ size: '8' }, 'processes.0.size: "8" is ambiguous without a unit'],
    [{ size: 'big' }, 'processes.0.size: expected a size such as'],
    [{ workingSet: '9M' }, 'processes.0.workingSet: the working set cannot be larger'],
    [{ locked: '9M' }, 'processes.0.locked: a process cannot lock more'],
    [{ cpuPercent: 150 }, 'processes.0.cpuPercent: each LWP can use at most 100'],
    [{ count: 1.5 }, 'processes.0.count: expected a whole number from 1 to 5000'],
    [{ locality: 99 }, 'processes.0.locality: expected a number from 0 to 1'],
    [{ workingset: '1M' }, 'processes.0.workingset: unknown field; the fields here are name, count'],
    [{ aging: { MAXRSS: 1 } }, 'processes.0.aging.MAXRSS: expected a whole number from 512'],
  ])('names the field of a group with %o', (fields, message) => {
    expect(problems({ processes: [{ ...JOB, ...fields }] })).toEqual([expect.stringContaining(message)]);
  });

  test.each([
    [{}, 'processes: this field is required'],
    [{ processes: [] }, 'processes: expected at least 1'],
    [{ processes: ['job'] }, 'processes.0: expected an object'],
    [{ processes: [JOB, JOB] }, 'processes: two groups have the name "job"'],
    [
      { processes: [JOB, { ...JOB, name: 'more', count: 5000 }] },
      'processes: 5001 processes are too many; the limit is 5000',
    ],
    [{ processes: [JOB], seconds: 1e6 }, 'seconds: expected a whole number from 1 to 3600'],
    [{ processes: [JOB], sharedMemory: [{ size: '1M', usedBy: 'nobody' }] }, 'sharedMemory: usedBy is "nobody"'],
    [{ processes: [JOB], swap: [{}] }, 'swap.0.size: this field is required'],
  ])('names the field in %j', (input, message) => {
    expect(problems(input)).toEqual([expect.stringContaining(message)]);
  });

  test('describes every field in JSON Schema', () => {
    expect(FIELDS.map(([name]) => name)).toContain('remapsPerSecond');
    expect(FIELDS.filter(([, description]) => !description)).toEqual([]);
  });
});

describe('a scenario', () => {
  const hundred = scenario(
    { processes: [{ ...JOB, count: 100 }], scale: 2, fileIo: { data: '1M', perSecond: '1M' } },
    256,
  );

  test('multiplies the two scales', () => {
    expect(scaledWorkload({ ...hundred, scale: 3 })).toMatchObject({
      processes: [{ count: 600 }],
      fileIo: { data: 6 * MIB },
    });
  });

  test.each([
    [{ scale: 26 }, 'the limit is 5000'],
    [{ seconds: 3601 }, 'from 1 to 3600'],
    [{ scale: 25, seconds: 401 }, 'limit of 2000000 process-seconds. Simulate at most 400 seconds'],
  ])('is refused at %o', (change, message) => {
    expect(scenarioRefusal({ ...hundred, ...change })).toContain(message);
    expect(() => simulate({ ...hundred, ...change })).toThrow(message);
  });

  test('is accepted at the limit', () => {
    expect(scenarioRefusal({ ...hundred, scale: 25, seconds: 400 })).toBeUndefined();
  });
});

test('assumptions stay within their ranges', () => {
  expect(Object.entries(ASSUMPTIONS).filter(([, { value, min, max }]) => value < min || value > max)).toEqual([]);
  expect(resolveAssumptions({ dirtyPercent: 500, trimPages: 3 })).toMatchObject({ dirtyPercent: 100, trimPages: 3 });
});

describe('the documentation', () => {
  test('has an example that parses and behaves as it says', () => {
    const example = JSON.parse(/```json\n([^`]+)```/.exec(readDoc('workloads.md'))![1]!) as WorkloadSource;
    expect(stateIn(scenario(example, 256))).toBe('runs');
    expect(stateIn({ ...scenario(example, 256), scale: 3 })).toBe('thrashes');
  });

  test('names every field and every assumption', () => {
    const missing = (names: string[], page: string): string[] =>
      names.filter((name) => !readDoc(page).includes(`\`${name}\``));
    expect(
      missing(
        FIELDS.map(([name]) => name),
        'workloads.md',
      ),
    ).toEqual([]);
    expect(missing(missing(Object.keys(ASSUMPTIONS), 'simulation.md'), 'simulation-model.md')).toEqual([]);
  });
});
