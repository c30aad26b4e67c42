// How a tunable's value is written, in a file and in a message.
import { inHumanUnits } from '../catalog/units';
import { spellLike } from '../syntax/integer';
import type { Definition } from './definition';
import type { Tuning } from './tuning';

/** In the radix of `model`, but decimal for an autotuned tunable, where UnixWare 2.01 misreads hex. */
export function spellFor(definition: Definition | undefined, value: bigint, model: string): string {
  return definition?.isAutotuned ? String(value) : spellLike(value, model);
}

/** `SEGKMEM_BYTES (32 MiB)` */
export function nameWithValue(tuning: Tuning, name: string): string {
  const value = tuning.effectiveValue(name);
  if (value === undefined) return name;
  return `${name} (${inHumanUnits(value, tuning.inputs.dictionary.find(name)?.builtIn) ?? value})`;
}
