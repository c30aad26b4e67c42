// What pickers and completion offer for the machine.
import { PRESET_WORKLOADS } from '../../model/workload/presets';
import { DIALECTS } from '../../syntax/dialect';
import { formatBytes, MIB, spellSize } from '../../text/size';
import type { Choice } from '../reports/report-data';

export function memoryChoice(bytes: number): Choice {
  return { value: spellSize(bytes), label: formatBytes(bytes) };
}

export const MEMORY_CHOICES: readonly Choice[] = [64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384].map((megabytes) =>
  memoryChoice(megabytes * MIB),
);

export const DIALECT_CHOICES: readonly Choice[] = Object.values(DIALECTS).map(({ id, title }) => ({
  value: id,
  label: title,
}));

export const WORKLOAD_CHOICES: readonly Choice[] = Object.keys(PRESET_WORKLOADS).map((name) => ({
  value: name,
  label: name,
}));
