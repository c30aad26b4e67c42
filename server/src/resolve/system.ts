import { basename } from 'node:path';
import { readCommentLayer } from '../machine/comment-layer';
import type { ReadFile } from '../machine/layer';
import type { Machine } from '../machine/machine';
import { DIALECTS, type Dialect, type DialectId } from '../syntax/dialect';
import { readDirectives } from '../syntax/directive';
import { RUNNING_STUNE_NAME } from '../syntax/paths';
import type { Source } from '../text/encoding';
import type { Evidence } from './evidence';
import type { Tree, TreeFile } from './tree';

/** The system that a file is read as, and how sure that is. */
export interface System {
  /** The likeliest first. More than one means that the system is not settled. */
  readonly candidates: readonly [Dialect, ...Dialect[]];
  /** `from tunelens.json`, `assumed from the mtune.d directory`. */
  readonly dialectOrigin: string;
  /** Most of the names are in no catalog, so only the syntax can be checked. */
  readonly fitsNoCatalog?: boolean;
}

const declared = new WeakMap<Source, DialectId | undefined>();

/** A `dialect=` comment in a tree's stune speaks for its definition files and stune.current too. */
export function dialectInStune(read: ReadFile, { stunePaths }: Tree, asker: TreeFile): DialectId | undefined {
  const path = stunePaths.find((candidate) => basename(candidate) === 'stune');
  const mayAsk = asker.kind !== 'stune' || basename(asker.path ?? '') === RUNNING_STUNE_NAME;
  const source = path !== undefined && mayAsk ? read(path) : undefined;
  if (!source || 'reason' in source) return undefined;
  if (!declared.has(source)) {
    const layer = readCommentLayer(readDirectives(source.text), { read: () => ({ reason: 'is not needed' }) });
    declared.set(source, layer.fields.dialect);
  }
  return declared.get(source);
}

export function identifySystem(machine: Machine, inherited: DialectId | undefined, gather: () => Evidence): System {
  if (inherited) return { candidates: [DIALECTS[inherited]], dialectOrigin: 'from a tunelens: comment in stune' };
  if (machine.dialect)
    return { candidates: [DIALECTS[machine.dialect]], dialectOrigin: `from ${machine.origins.dialect ?? ''}` };
  const { systems, source, fitsNoCatalog } = gather();
  const [likeliest = DIALECTS.unixware7, ...others] = systems.map((id) => DIALECTS[id]);
  return {
    candidates: [likeliest, ...others],
    dialectOrigin: source ? `assumed from ${source}` : 'assumed',
    fitsNoCatalog,
  };
}
