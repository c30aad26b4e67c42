import { DIALECT_IDS, DIALECTS, type DialectId } from '../syntax/dialect';
import type { Catalog } from './catalog';
import { coherent } from './coherent';
import { irix } from './irix';
import { openserver5 } from './openserver5';
import { svr4 } from './svr4';
import { unixware7 } from './unixware7';

export type { Catalog } from './catalog';
export { counterpartOn } from './counterparts';

const built: Partial<Record<DialectId, Catalog>> = {};

/** Each is built when first asked for, to keep that work out of start-up. */
export const CATALOGS: Readonly<Record<DialectId, Catalog>> = {
  get unixware7() {
    return (built.unixware7 ??= unixware7());
  },
  get openserver5() {
    return (built.openserver5 ??= openserver5());
  },
  get svr4() {
    return (built.svr4 ??= svr4(CATALOGS));
  },
  get irix() {
    return (built.irix ??= irix());
  },
  get coherent() {
    return (built.coherent ??= coherent());
  },
};

/** A sentence that says where the setting belongs, if that is not in stune. */
export function describeOtherFile(dialect: DialectId, name: string): string | undefined {
  const file = CATALOGS[dialect].otherFiles?.find(({ names }) => names.test(name));
  return file && `On ${DIALECTS[dialect].title} it ${file.advice}.`;
}

/** The system on which this value leaves the size to the kernel, or gives it as a share of memory. */
export function systemWhereAutomatic(name: string, value: bigint | undefined): DialectId | undefined {
  return systemsThatHave(name).find((id) => {
    const { default: usual, min, alsoValid } = CATALOGS[id].tunables.get(name) ?? {};
    if (value === undefined || typeof min !== 'bigint' || value >= min) return false;
    return (value === usual && DIALECTS[id].automaticDefaults.includes(value)) || alsoValid?.includes(value);
  });
}

let owners: Map<string, readonly DialectId[]> | undefined;

export function systemsThatHave(name: string): readonly DialectId[] {
  if (!owners) {
    owners = new Map();
    for (const id of DIALECT_IDS)
      for (const known of CATALOGS[id].tunables.keys()) owners.set(known, [...(owners.get(known) ?? []), id]);
  }
  return owners.get(name) ?? [];
}
