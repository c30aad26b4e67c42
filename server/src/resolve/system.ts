import { readCommentLayer } from '../machine/comment-layer';
import type { ReadFile } from '../machine/layer';
import type { Machine } from '../machine/machine';
import { DIALECTS, type Dialect, type DialectId } from '../syntax/dialect';
import { readDirectives } from '../syntax/directive';
import { plainNameOf, RUNNING_STUNE_NAME } from '../syntax/paths';
import type { Evidence } from './evidence';
import { mainStuneOf } from './siblings';
import type { Tree, TreeFile } from './tree';

/** The system that a file is read as, and how sure that is. */
export interface System {
  /** The likeliest first. More than one means that the system is not settled. */
  readonly candidates: readonly [Dialect, ...Dialect[]];
  /** `from tunelens.json`, `assumed from the mtune.d directory`. */
  readonly dialectOrigin: string;
  /** False where the system is only assumed. */
  readonly isDeclared?: boolean;
  /** Most of the names are in no catalog, so only the syntax can be checked. */
  readonly fitsNoCatalog?: boolean;
  /** What shows that the tree's definitions are not for the declared system. */
  readonly contradiction?: Evidence;
}

/** A `dialect=` comment in a tree's stune speaks for its definition files and stune.current too. */
export function dialectInStune(read: ReadFile, tree: Tree, asker: TreeFile): DialectId | undefined {
  const path = mainStuneOf(tree);
  const mayAsk = asker.kind !== 'stune' || plainNameOf(asker.path ?? '') === RUNNING_STUNE_NAME;
  const source = path !== undefined && mayAsk ? read(path) : undefined;
  if (!source || 'reason' in source) return undefined;
  return readCommentLayer(readDirectives(source.text), { read: () => ({ reason: 'is not needed' }) }).fields.dialect;
}

export function identifySystem(machine: Machine, inherited: DialectId | undefined, gather: () => Evidence): System {
  const declared = inherited ?? machine.dialect;
  const origin = inherited ? 'a tunelens: comment in stune' : (machine.origins.dialect ?? '');
  if (declared) return { candidates: [DIALECTS[declared]], dialectOrigin: `from ${origin}`, isDeclared: true };
  const { systems, source, fitsNoCatalog } = gather();
  // A declared workload speaks for the system on which it can be simulated.
  const canSimulate = ({ hasVmModel }: Dialect): number =>
    Number(hasVmModel === true && machine.workload !== undefined);
  const ranked = systems.map((id) => DIALECTS[id]).sort((a, b) => canSimulate(b) - canSimulate(a));
  const [likeliest = DIALECTS.unixware7, ...others] = ranked;
  return {
    candidates: [likeliest, ...others],
    dialectOrigin: source ? `assumed from ${source}` : 'assumed',
    fitsNoCatalog,
  };
}
