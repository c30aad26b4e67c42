import { basename, resolve } from 'node:path';
import * as v from 'valibot';
import { PRESET_NAMES, presetWorkloads } from '../model/workload/presets';
import { workloadSchema, type Workload } from '../model/workload/schema';
import { isJsonPath } from '../syntax/paths';
import { excerpt, legible, type Source, type Unreadable } from '../text/encoding';
import { foldName, listOf } from '../text/english';
import { parseJson, type JsonPath } from '../text/json';
import { FILE_START, type Place } from '../text/positions';
import { didYouMean } from '../text/suggest';
import { releaseNamed } from './release';
import { MACHINE_FIELDS, RuleLevelSchema, type MachineFields } from './schema';
import type { RuleLevel } from './severity';

export interface NamedWorkload {
  /** As it was declared: a preset, a path, or an inline workload's name. */
  readonly name: string;
  readonly workload: Workload;
}

export interface Fault extends Place {
  readonly message: string;
}

export interface RuleSetting extends Place {
  readonly code: string;
  readonly level: RuleLevel;
}

/** What one source declares about the machine. A faulty field is left out, and the others still count. */
export interface Layer {
  /** Follows "from": `tunelens.json`. */
  readonly origin: string;
  readonly fields: MachineFields & { readonly workload?: NamedWorkload };
  /** The product that the system was named by, such as UnixWare 2. */
  readonly release?: string;
  readonly rules: readonly RuleSetting[];
  readonly faults: readonly Fault[];
}

export type ReadFile = (path: string) => Source | Unreadable;

export interface LayerSource {
  readonly origin: string;
  /** Where a workload's relative path starts. */
  readonly directory?: string;
  readonly read: ReadFile;
  readonly place: (field: JsonPath) => Place;
  /** What the user calls a field: `--memory`, `processes[0].size`. */
  readonly label?: (field: string) => string;
  /** Only the first fault of each field is looked for, since a huge list can have millions. */
  readonly isLarge?: boolean;
}

export const FIELD_NAMES: readonly string[] = [...Object.keys(MACHINE_FIELDS), 'workload', 'rules'];
const MOST_FAULTS = 50;
const LARGE_JSON = 64 * 1024;

function spellField(field: JsonPath): string {
  return field
    .map((key, index) => (typeof key === 'number' ? `[${key}]` : `${index ? '.' : ''}${excerpt(key)}`))
    .join('');
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Checks the values of one source, and keeps the faults it meets. */
export class LayerReader {
  readonly faults: Fault[] = [];

  constructor(private readonly source: LayerSource) {}

  reject(field: JsonPath, message: string): void {
    if (this.faults.length >= MOST_FAULTS) return;
    const label = this.source.label?.(spellField(field)) ?? spellField(field);
    const sentence = excerpt(label ? `${label}: ${message}` : message, 400);
    this.faults.push({ ...this.source.place(field), message: /[.?]$/.test(sentence) ? sentence : `${sentence}.` });
  }

  validate<Output>(schema: v.GenericSchema<unknown, Output>, value: unknown, field: JsonPath): Output | undefined {
    const result = v.safeParse(schema, value, { abortPipeEarly: true, abortEarly: this.source.isLarge });
    if (result.success) return result.output;
    for (const { path = [], message } of result.issues)
      this.reject([...field, ...path.map(({ key }) => key as string | number)], message);
    return undefined;
  }

  read(values: Readonly<Record<string, unknown>>): Layer {
    const fields: Record<string, unknown> = {};
    let rules: RuleSetting[] = [];
    for (const [key, value] of Object.entries(values)) {
      if (value === undefined || key === '$schema') continue;
      if (key === 'workload') fields[key] = this.readWorkload(value);
      else if (key === 'rules') rules = this.readRules(value);
      else if (FIELD_NAMES.includes(key))
        fields[key] = this.validate<unknown>(MACHINE_FIELDS[key as keyof MachineFields], value, [key]);
      else if (this.faults.length < MOST_FAULTS) this.reject([key], `unknown field.${didYouMean(key, FIELD_NAMES)}`);
    }
    const release = typeof values.dialect === 'string' ? releaseNamed(values.dialect) : undefined;
    return { origin: this.source.origin, fields, release, rules, faults: this.faults };
  }

  private readRules(value: unknown): RuleSetting[] {
    if (!isObject(value)) {
      this.reject(['rules'], 'expected an object that maps rule codes to severities');
      return [];
    }
    return Object.entries(value)
      .slice(0, 2 * MOST_FAULTS)
      .flatMap(([code, typed]) => {
        const level = this.validate(RuleLevelSchema, typed, ['rules', code]);
        return level ? [{ code, level, ...this.source.place(['rules', code]) }] : [];
      });
  }

  private readWorkload(value: unknown): NamedWorkload | undefined {
    if (typeof value !== 'string') {
      const workload = this.validate(workloadSchema(), value, ['workload']);
      return workload && { name: excerpt(workload.name ?? 'custom'), workload };
    }
    const presets = PRESET_NAMES;
    const preset = presets.find((name) => foldName(name) === foldName(value));
    const workload = preset ? presetWorkloads()[preset] : this.readWorkloadFile(value, presets);
    return workload && { name: preset ?? legible(value), workload };
  }

  private readWorkloadFile(name: string, presets: readonly string[]): Workload | undefined {
    if (!isJsonPath(name)) {
      this.reject(
        ['workload'],
        `expected ${listOf([...presets, 'a .json file'], 'or')}, not "${excerpt(name)}".${didYouMean(name, presets)}`,
      );
      return undefined;
    }
    const path = resolve(this.source.directory ?? '.', name);
    const file = this.source.read(path);
    if ('reason' in file) {
      this.reject(['workload'], `${name} ${file.reason}`);
      return undefined;
    }
    const { result, faults } = readWorkloadSource(path, file);
    this.faults.push(...faults);
    return result;
  }
}

/** Reads machine fields that come from outside any file: flags, editor preferences, a trial. */
export function readValueLayer(values: Readonly<Record<string, unknown>>, source: Omit<LayerSource, 'place'>): Layer {
  return new LayerReader({ ...source, place: () => ({ span: FILE_START }) }).read(values);
}

/** Hands the value of a JSON file to `use`, with a reader whose faults point into that file. */
export function readJsonSource<Result>(
  path: string,
  text: string,
  read: ReadFile,
  use: (value: unknown, reader: LayerReader) => Result,
): { result?: Result; faults: readonly Fault[] } {
  const json = parseJson(text);
  if ('fault' in json) {
    return {
      faults: [
        {
          path,
          span: json.span,
          message: `${legible(basename(path))} is not valid JSON, and is ignored: ${json.fault}.`,
        },
      ],
    };
  }
  const place = (field: JsonPath): Place => ({ path, span: json.spanOf(field) });
  const reader = new LayerReader({
    origin: basename(path),
    directory: resolve(path, '..'),
    read,
    place,
    isLarge: text.length > LARGE_JSON,
  });
  for (const key of json.repeatedKeys) reader.reject([key], 'given more than once, so only the last one counts');
  return { result: use(json.value, reader), faults: reader.faults };
}

export function readWorkloadSource(path: string, source: Source): { result?: Workload; faults: readonly Fault[] } {
  return readJsonSource(
    path,
    source.text,
    () => source,
    (value, reader) => reader.validate(workloadSchema(), value, []),
  );
}
