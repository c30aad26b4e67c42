// What pickers and completion offer for the machine.
import type { NamedWorkload } from '../../machine/layer';
import type { Machine } from '../../machine/machine';
import { PRESET_NAMES } from '../../model/workload/presets';
import type { Subject } from '../../resolve/subject';
import { DIALECTS, type Dialect } from '../../syntax/dialect';
import { formatBytes, MIB, spellSize } from '../../text/size';
import type { Choice } from '../panel/report-data';

export function memoryChoice(bytes: number): Choice {
  return { value: spellSize(bytes), label: formatBytes(bytes) };
}

export const MEMORY_CHOICES: readonly Choice[] = [64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384].map((megabytes) =>
  memoryChoice(megabytes * MIB),
);

function dialectChoice({ id, title }: Dialect): Choice {
  return { value: id, label: title };
}

export const DIALECT_CHOICES: readonly Choice[] = Object.values(DIALECTS).map(dialectChoice);

export const WORKLOAD_CHOICES: readonly Choice[] = PRESET_NAMES.map((name) => ({
  value: name,
  label: name,
}));

export function workloadChoice({ name, workload }: NamedWorkload): Choice {
  return { value: name, label: workload.imported ? 'Imported' : name };
}

/** The machine without the file's own comments. What it has stays on offer while a comment overrules it. */
export function inheritedMachine(subject: Subject): Machine {
  return subject.directives.length > 0 ? subject.revise({ ...subject.source, text: '' }).machine : subject.machine;
}

/** The usual choices, after those of `own` that are not among them. */
export function withOwn(own: readonly (Choice | undefined)[], usual: readonly Choice[]): Choice[] {
  const unusual = own.flatMap((choice) => (choice && !usual.some(({ value }) => value === choice.value) ? choice : []));
  return [...new Map([...unusual, ...usual].map((choice) => [choice.value, choice])).values()];
}

export type ChoiceField = 'memory' | 'dialect' | 'workload';

/** A declaration that would let more of a file be checked. */
export interface Invitation {
  readonly field: ChoiceField;
  readonly text: string;
}

/** The systems that fit the file come first. */
export function choicesFor(subject: Subject): Readonly<Record<ChoiceField, readonly Choice[]>> {
  const systems = new Set([...subject.candidates, ...Object.values(DIALECTS)]);
  const { memoryBytes, workload } = inheritedMachine(subject);
  return {
    memory: withOwn([memoryBytes ? memoryChoice(memoryBytes) : undefined], MEMORY_CHOICES),
    dialect: [...systems].map(dialectChoice),
    workload: withOwn([workload && workloadChoice(workload)], WORKLOAD_CHOICES),
  };
}
