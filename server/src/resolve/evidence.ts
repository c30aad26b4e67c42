// What a file and its tree show of their system, when nobody has declared it.
import { CATALOGS, systemsThatHave } from '../catalog';
import { Memo } from '../model/memo';
import { readCommand } from '../syntax/command';
import { DIALECT_IDS, DIALECTS, type DialectId } from '../syntax/dialect';
import { parseInteger } from '../syntax/integer';
import { hasSegment, isInBuildDirectory, plainNameOf } from '../syntax/paths';
import { FILE_START } from '../text/positions';
import { candidatesFor, type Candidates } from './candidates';
import type { Tree, TreeFile } from './tree';

export interface Evidence {
  /** The likeliest first. More than one means that the system is not settled. */
  readonly systems: readonly DialectId[];
  /** Follows "assumed from", or absent where nothing pointed anywhere. */
  readonly source?: string;
  readonly fitsNoCatalog?: boolean;
}

const SAMPLE_LENGTH = 64 * 1024;
const RECORD_LINE = /^[ \t\ufeff]*(?:\$ |\.?\/|[A-Za-z_]).*/gm;
const IRIX_SETTING = /^\s*[a-z_][a-z\d_]*(?:,\w+)?\s*=/;
const MAYBE_A_COMMAND = /tune|configure|link_unix|idbuild/;

const recordLines = (text: string): string[] => text.slice(0, SAMPLE_LENGTH).match(RECORD_LINE) ?? [];
const fieldsOf = (line: string): string[] => line.trim().split(/\s+/);
const nameIn = (line: string): string => /\w+/.exec(line)?.[0] ?? '';

const linesOf = (files: readonly TreeFile[]): string[] => files.flatMap((file) => recordLines(file.source.text));
const only = (id: DialectId, source?: string): Evidence => ({ systems: [id], source });
const ownFilesOf = (tree: Tree): TreeFile[] => tree.definitionFiles.filter(({ isOfPackage }) => !isOfPackage);
const mtunesOf = (tree: Tree): TreeFile[] => ownFilesOf(tree).filter(({ kind }) => kind === 'mtune');

function mostly<Item>(items: readonly Item[], test: (item: Item) => boolean): boolean {
  return items.filter(test).length * 2 > items.length;
}

/** A row whose default is its minimum reads the same either way, so it has no vote. */
function votesOnColumns({ source }: TreeFile): { isCoherent: boolean; isAutomatic: boolean }[] {
  return recordLines(source.text).flatMap((line) => {
    const [first, second, max] = fieldsOf(line).slice(1, 4).map(parseInteger);
    if (first === undefined || second === undefined || max === undefined || first === second) return [];
    return [{ isCoherent: first < second && second <= max, isAutomatic: first === 0n }];
  });
}

function hasCoherentColumns(file: TreeFile): boolean {
  const { path, source } = file;
  if (!path || plainNameOf(path) !== 'mtune' || isInBuildDirectory(path)) return false;
  const votes = votesOnColumns(file);
  // Rows such as `NBUF 0 24 4500` may be automatic defaults, so they cannot decide alone.
  return (
    mostly(votes, (vote) => vote.isCoherent) &&
    (votes.some((vote) => vote.isCoherent && !vote.isAutomatic) || !/^\*/m.test(source.text))
  );
}

/** The forms that only one system's files have. */
function evidenceInForm({ moduleDirectories: [directory] }: Tree, mtunes: readonly TreeFile[]): Evidence | undefined {
  if (directory) return only(directory === 'mtune' ? 'irix' : 'unixware7', `the ${directory} directory`);
  if (mtunes.some((file) => /%%(?:INS|AUTO)%%/.test(file.source.text))) return only('unixware7', 'the tags in mtune');
  const hasGroups = linesOf(mtunes).some((line) => /^\s*\w+\s*:\s*(?:run|static)\b/.test(line));
  return hasGroups ? only('irix', 'the groups in mtune') : undefined;
}

/** Definitions settle the system even where they do not name it, since they say all that a catalog would. */
function evidenceInTree(tree: Tree): Evidence | undefined {
  const mtunes = mtunesOf(tree);
  const byForm = evidenceInForm(tree, mtunes);
  if (byForm ?? ownFilesOf(tree).length === 0) return byForm;
  const { systems, knownShare } = candidatesFor(linesOf(mtunes).map(nameIn));
  const [settled] = systems.length === 1 ? systems : [];
  if (settled && knownShare >= 0.5) return only(settled, 'the names in mtune');
  if (mtunes.some(hasCoherentColumns)) return only('coherent', 'the column order in mtune');
  if (settled || (!systems.includes('unixware7') && knownShare >= 0.5))
    return only(settled ?? 'svr4', 'the names in mtune');
  const isBuiltFromOneFile = mtunes.some(({ path }) => path && isInBuildDirectory(path));
  return isBuiltFromOneFile ? only('svr4', 'a cf.d/mtune with no mtune.d') : only('unixware7');
}

/** Most edits change no name. */
const ofNames = new Memo<string, Candidates>();

export function evidenceInNames(names: readonly string[]): Evidence {
  const key = names.join().toUpperCase();
  const { systems, fitsNoCatalog } = ofNames.recall(CATALOGS, key, () =>
    candidatesFor(names.map((name) => name.toUpperCase())),
  );
  if (fitsNoCatalog) return { systems: DIALECT_IDS.filter((id) => !DIALECTS[id].assignments), fitsNoCatalog };
  return { systems, source: systems[0] === 'unixware7' && systems.length > 1 ? undefined : 'the names in the file' };
}

/** Of the systems that have a file's commands, the one that has most of its names, or else the likeliest. */
export function evidenceInCommands(systems: readonly DialectId[], names: readonly string[]): Evidence {
  const countOn = (id: DialectId): number =>
    [...new Set(names)].filter((name) => CATALOGS[id].tunables.has(name)).length;
  const best = systems.toSorted((a, b) => countOn(b) - countOn(a)).slice(0, 1);
  return { systems: best, source: best[0] === systems[0] ? 'the commands in the file' : 'the names in the file' };
}

function evidenceInStune(text: string): Evidence {
  const lines = recordLines(text);
  if (mostly(lines, (line) => IRIX_SETTING.test(line)))
    return { systems: ['irix'], source: 'the name = value settings' };
  if (!MAYBE_A_COMMAND.test(text)) return evidenceInNames(lines.map(nameIn));
  const commands = lines.map((line) =>
    MAYBE_A_COMMAND.test(line)
      ? readCommand(fieldsOf(line).map((field) => ({ ...FILE_START, text: field })))
      : undefined,
  );
  const names = lines.flatMap((line, index) => commands[index]?.changes.map(({ name }) => name.text) ?? nameIn(line));
  // One line pasted from a guide to another system does not speak for the whole file.
  const told = mostly(commands, (command) => command?.systems !== undefined)
    ? commands.find((command) => command?.systems)?.systems
    : undefined;
  return told ? evidenceInCommands(told, names) : evidenceInNames(names);
}

const ofTrees = new WeakMap<Tree, Evidence | undefined>();

export function evidenceFor(file: TreeFile, tree: Tree): Evidence {
  if (file.path && hasSegment(file.path, 'sysgen')) return { systems: ['irix'], source: 'sysgen in the path' };
  if (!ofTrees.has(tree)) ofTrees.set(tree, evidenceInTree(tree));
  return ofTrees.get(tree) ?? evidenceInStune(file.source.text);
}

/** Most catalogs are partial, and a row may be faulty. So fewer rows than this say little against a system, unless their names are half of the file. */
const FEWEST_FOREIGN = 3;

function findEvidenceAgainst(id: DialectId, isEarlierRelease: boolean, tree: Tree): Evidence | undefined {
  const mtunes = mtunesOf(tree);
  const byForm = evidenceInForm(tree, mtunes);
  if (byForm) return byForm.systems.includes(id) ? undefined : byForm;
  const names = linesOf(mtunes).map(nameIn);
  const { systems } = candidatesFor(names);
  const [votes, isCoherent] = [mtunes.flatMap(votesOnColumns), mtunes.some(hasCoherentColumns)];
  const source = 'the column order in mtune';
  if (votes.length >= FEWEST_FOREIGN && id !== 'coherent' && isCoherent) return only('coherent', source);
  if (votes.length >= FEWEST_FOREIGN && id === 'coherent' && mostly(votes, (vote) => !vote.isCoherent))
    return { systems, source };
  if (isEarlierRelease || (id === 'coherent' && isCoherent)) return undefined;
  const { tunables } = CATALOGS[id];
  // A system with no catalog may well have the names that several others share.
  if (systems.includes(id) || (tunables.size === 0 && systems.length > 1)) return undefined;
  const foreign = names.filter((name) => !tunables.has(name) && systemsThatHave(name).length > 0);
  const isRuledOut = foreign.length >= Math.min(FEWEST_FOREIGN, names.length / 2);
  return isRuledOut ? { systems, source: 'the names in mtune' } : undefined;
}

const againstDeclared = new Memo<string, { evidence?: Evidence }>();

/** What shows that a tree's definitions are for another system than the declared one. */
export function evidenceAgainst(id: DialectId, isEarlierRelease: boolean, tree: Tree): Evidence | undefined {
  if (tree.definitionFiles.length === 0) return undefined;
  const find = (): { evidence?: Evidence } => ({ evidence: findEvidenceAgainst(id, isEarlierRelease, tree) });
  return againstDeclared.recall(tree, `${id} ${isEarlierRelease}`, find).evidence;
}
