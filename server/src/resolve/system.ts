import { basename } from 'node:path';
import { DIALECTS, type Dialect, type DialectId } from '../syntax/dialect';
import { readDirectives } from '../syntax/directive';
import type { Source } from '../text/encoding';
import { readCommentLayer } from '../machine/comment-layer';
import { detectDialect } from './evidence';
import type { ReadFile } from '../machine/layer';
import type { Machine } from '../machine/machine';
import { RUNNING_STUNE_NAME } from '../syntax/paths';
import type { Tree, TreeFile } from './tree';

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

/** The dialect to read a file in, and how that was decided. */
export function identifySystem(
  file: TreeFile,
  tree: Tree,
  machine: Machine,
  inherited: DialectId | undefined,
): { dialect: Dialect; dialectOrigin: string } {
  if (inherited) return { dialect: DIALECTS[inherited], dialectOrigin: 'from a tunelens: comment in stune' };
  if (machine.dialect)
    return { dialect: DIALECTS[machine.dialect], dialectOrigin: `from ${machine.origins.dialect ?? ''}` };
  const { id, evidence } = detectDialect(file, tree);
  return { dialect: DIALECTS[id], dialectOrigin: evidence ? `assumed from ${evidence}` : 'assumed' };
}
