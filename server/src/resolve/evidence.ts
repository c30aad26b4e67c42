// Tells a file's dialect when nobody has declared it.
import { basename } from 'node:path';
import { CATALOGS, systemsThatHave } from '../catalog';
import { isVmName } from '../catalog/unixware7/vm';
import type { DialectId } from '../syntax/dialect';
import { parseInteger } from '../syntax/integer';
import { hasSegment, isInBuildDirectory } from '../syntax/paths';
import type { Tree, TreeFile } from './tree';

export interface Detection {
  readonly id: DialectId;
  /** Follows "assumed from", or absent where nothing pointed anywhere. */
  readonly evidence?: string;
}

const SAMPLE_LENGTH = 64 * 1024;
/** OpenServer 5 shares most names with its ancestor SVR3.2; these are its own. */
const OPENSERVER_MARK = /^(?:MAX_(?:PROC|INODE|FILE|REGION|FLCKREC)|NSTRPAGES|STRSPLITFRAC|STRMAXBLK|NMPBUF)$/;
/** Tables and thresholds that were gone by UnixWare. */
const SVR4_MARK = /^(?:NFILE|NINODE|NS5INODE|GPGSHI|MINARMEM|MINASMEM)$/;
/** VM tunables that SVR4 has too. */
const INHERITED_VM_NAME = /^(?:GPGSLO|MAXSLP|MINAMEM|PAGES_UNLOCK)$/;

const OPENSERVER_ONLY = [...CATALOGS.openserver5.tunables.keys()].filter((name) => systemsThatHave(name).length === 1);
const MAYBE_FOREIGN = new RegExp(`^[ \\t\\ufeff]*(?:[a-z_]|(?:${OPENSERVER_ONLY.join('|')})\\b)`, 'm');

function recordLines(text: string): string[] {
  return text.slice(0, SAMPLE_LENGTH).match(/^[ \t\ufeff]*[A-Za-z_%].*/gm) ?? [];
}

const fieldsOf = (line: string): string[] => line.trim().split(/[\s=]+/);
const nameIn = (line: string): string => /\w+/.exec(line)?.[0] ?? '';

function mostly<Item>(items: readonly Item[], test: (item: Item) => boolean): boolean {
  return items.filter(test).length * 2 > items.length;
}

function hasCoherentColumns({ path, source }: TreeFile): boolean {
  if (!path || basename(path) !== 'mtune' || isInBuildDirectory(path)) return false;
  // A row whose default is its minimum reads the same either way, so it has no vote.
  const votes = recordLines(source.text).flatMap((line) => {
    const [first, second, max] = fieldsOf(line).slice(1, 4).map(parseInteger);
    if (first === undefined || second === undefined || max === undefined || first === second) return [];
    return [{ isCoherent: first < second && second <= max, isAutomatic: first === 0n }];
  });
  // Rows such as `NBUF 0 24 4500` may be automatic defaults, so they cannot decide alone.
  return (
    mostly(votes, (vote) => vote.isCoherent) &&
    (votes.some((vote) => vote.isCoherent && !vote.isAutomatic) || !/^\*/m.test(source.text))
  );
}

function detectByDefinitions(tree: Tree): Detection | undefined {
  const [directory] = tree.moduleDirectories;
  if (directory) return { id: directory === 'mtune' ? 'irix' : 'unixware7', evidence: `the ${directory} directory` };
  const mtunes = tree.definitionFiles.filter((file) => file.kind === 'mtune');
  if (mtunes.length === 0) return undefined;
  if (mtunes.some((file) => /%%(?:INS|AUTO)%%/.test(file.source.text)))
    return { id: 'unixware7', evidence: 'the tags in mtune' };

  const lines = mtunes.flatMap((file) => recordLines(file.source.text));
  if (lines.some((line) => /^\s*\w+\s*:\s*(?:run|static)\b/.test(line)))
    return { id: 'irix', evidence: 'the groups in mtune' };
  const names = lines.map(nameIn);
  const evidence = 'the names in mtune';
  if (names.some((name) => isVmName(name) && !INHERITED_VM_NAME.test(name))) return { id: 'unixware7', evidence };
  if (names.some((name) => OPENSERVER_MARK.test(name))) return { id: 'openserver5', evidence };
  if (mtunes.some(hasCoherentColumns)) return { id: 'coherent', evidence: 'the column order in mtune' };
  if (names.some((name) => SVR4_MARK.test(name))) return { id: 'svr4', evidence };
  const isBuiltFromOneFile = mtunes.some(({ path }) => path && isInBuildDirectory(path));
  return isBuiltFromOneFile ? { id: 'svr4', evidence: 'a cf.d/mtune with no mtune.d' } : undefined;
}

function detectBySettings(text: string): Detection | undefined {
  const sample = text.slice(0, SAMPLE_LENGTH);
  // This runs at every keystroke, and most files hold neither kind of evidence.
  if (!MAYBE_FOREIGN.test(sample)) return undefined;
  const lines = recordLines(sample);
  if (mostly(lines, (line) => /^\s*[a-z_][a-z\d_]*(?:,\w+)?\s*=/.test(line))) {
    return { id: 'irix', evidence: 'the name = value settings' };
  }
  const systems = lines.map((line) => systemsThatHave(nameIn(line)).join());
  const onlyOn = (id: DialectId): number => systems.filter((system) => system === id).length;
  const count = onlyOn('openserver5');
  const isOpenServer = count * 2 > lines.length || (count >= 2 && onlyOn('unixware7') === 0);
  return isOpenServer ? { id: 'openserver5', evidence: 'the names in the file' } : undefined;
}

const detected = new WeakMap<Tree, Detection | undefined>();

export function detectDialect(file: TreeFile, tree: Tree): Detection {
  if (file.path && hasSegment(file.path, 'sysgen')) return { id: 'irix', evidence: 'sysgen in the path' };
  if (!detected.has(tree)) detected.set(tree, detectByDefinitions(tree));
  return (
    detected.get(tree) ??
    (file.kind === 'stune' ? detectBySettings(file.source.text) : undefined) ?? { id: 'unixware7' }
  );
}
