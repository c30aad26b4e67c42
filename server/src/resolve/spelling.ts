// How a tunable's value is written, in a file and in a message.
import { describeValue, inHumanUnits } from '../catalog/units';
import type { NewValue } from '../model/kernel';
import { spellLike } from '../syntax/integer';
import { listOf } from '../text/english';
import { groupBy } from '../text/group';
import type { Definition } from './definition';
import type { Subject } from './subject';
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

/** The value as a fix writes it. */
export function spellNewValue({ settings, dictionary }: Subject, { name, value = 0 }: NewValue): string {
  const typed = settings.find((setting) => setting.name === name)?.record.value?.text;
  return spellFor(dictionary.find(name), BigInt(value), typed ?? '');
}

/** `A and B to 5, and C to 6`: tunables that get the same value share it. */
export function listNewValues(values: readonly NewValue[], spell: (value: NewValue) => string): string {
  const namesOf = (group: readonly NewValue[]): string =>
    listOf(
      group.map(({ name }) => name),
      'and',
    );
  return [...groupBy(values, spell)].map(([spelling, group]) => `${namesOf(group)} to ${spelling}`).join(', and ');
}

/** `SHMMAX to 0xF000000 (240 MiB)` */
export function describeNewValues(subject: Subject, values: readonly NewValue[]): string {
  return listNewValues(values, (each) =>
    describeValue(BigInt(each.value ?? 0), subject.dictionary.find(each.name)?.builtIn, spellNewValue(subject, each)),
  );
}
