import { AGING } from './aging';
import { DEDICATED, PAGE_SIZE_EXTENSION, USER_SPACE } from './memory';
import { PAGING } from './paging';
import { SEGMENTS } from './segments';
import { SWAPPING } from './swapping';

/** The UnixWare 7 tunables that the model is built on. */
export const VM_TUNABLES = [
  ...DEDICATED,
  ...PAGE_SIZE_EXTENSION,
  ...USER_SPACE,
  ...SEGMENTS,
  ...PAGING,
  ...AGING,
  ...SWAPPING,
];

export type VmName = (typeof VM_TUNABLES)[number]['name'];

export const VM_NAMES: readonly VmName[] = VM_TUNABLES.map((tunable) => tunable.name);

const NAMES: ReadonlySet<string> = new Set(VM_NAMES);

export function isVmName(name: string): name is VmName {
  return NAMES.has(name);
}
