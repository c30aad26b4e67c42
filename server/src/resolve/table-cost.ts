import type { Tuning } from './tuning';

/** The memory that a kernel table takes at its size in force, where the size of an entry is published. */
export function tableBytes(tuning: Tuning, name: string): number | undefined {
  const each = tuning.inputs.dictionary.find(name)?.builtIn?.entryBytes;
  const count = tuning.isUnknown(name) ? undefined : tuning.effectiveValue(name);
  return each === undefined || count === undefined || count < 0n ? undefined : each * Number(count);
}
