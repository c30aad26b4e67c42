// What was counted on the server, under the names that its system gives the limits.
import { nameOn } from '../catalog/counterparts';
import { usesOf, type Use } from '../model/workload/in-use';
import type { DialectId } from '../syntax/dialect';
import type { Subject } from './subject';

export function namesOn(dialect: DialectId, name: string): string[] {
  // UnixWare keeps this name only for install scripts. OpenServer 5 has two names for the process table.
  if (dialect === 'unixware7' && name === 'SEMMNS') return [];
  if (dialect === 'openserver5' && name === 'NPROC') return ['MAX_PROC', name];
  const own = nameOn(dialect, name);
  return own === undefined ? [] : [own];
}

/** `scale` multiplies the counts that grow with the load. */
export function countedUses({ machine, dictionary, document }: Subject, scale = machine.scale): Use[] {
  if (!machine.inUse || document.kind !== 'stune') return [];
  return usesOf(machine.inUse, scale).map((use) => ({
    ...use,
    counts: use.label,
    isCounted: true,
    limits: use.limits.flatMap((name) => namesOn(dictionary.dialect.id, name)),
  }));
}
