// From one file's text to its Subject: the machine, then the system, then the lines, then what each name means.
import { dirname, join } from 'node:path';
import { readCommentLayer } from '../machine/comment-layer';
import { readValueLayer, type Layer, type ReadFile } from '../machine/layer';
import { mergeLayers } from '../machine/machine';
import type { FileKind } from '../syntax/dialect';
import { readDirectives } from '../syntax/directive';
import { plainNameOf, RUNNING_STUNE_NAME, treeRootOf, IMPORTED_STUNE_NAME } from '../syntax/paths';
import type { Source } from '../text/encoding';
import { dictionaryOf } from './dictionary';
import { evidenceAgainst, evidenceFor, type Evidence } from './evidence';
import { kindOf, recognise } from './recognise';
import { formulasOf, readSettings } from './setting';
import { siblingPathsOf, withPairedMtune } from './siblings';
import type { Subject } from './subject';
import { dialectInStune, identifySystem } from './system';
import { NO_TREE, parseFile, treeSeenFrom, type ParsedFile, type Tree, type TreeFile } from './tree';

/** What lies around a file. The host answers from the disk and the editor's buffers. */
export interface Surroundings {
  readonly read: ReadFile;
  treeAt(root: string): Tree;
  /** The nearest tunelens.json at or above a directory. */
  fileLayerFor(directory: string): Layer | undefined;
}

export interface Request {
  /** Absolute; absent for a buffer that has never been saved. */
  readonly path?: string;
  readonly source: Source;
  /** Used where the path does not tell. */
  readonly kind?: FileKind;
  /** Strongest first; they outrank the file's comments. */
  readonly overrides?: readonly Layer[];
  /** The editor's preferences, which rank last. */
  readonly fallback?: Layer;
  /** Takes the place of what the file's own lines show of its system. */
  readonly evidence?: Evidence;
}

export function resolveSubject(request: Request, surroundings: Surroundings): Subject {
  const { path, source, overrides = [], fallback } = request;
  const { read } = surroundings;
  const kind = kindOf(path, source.text, request.kind);
  const file: TreeFile = { path, kind, source };
  const directory = path === undefined ? undefined : dirname(path);
  const shared = path === undefined ? NO_TREE : surroundings.treeAt(treeRootOf(path));
  const tree = kind === 'stune' ? withPairedMtune(shared, path, read) : treeSeenFrom(shared, file);

  const directives = readDirectives(source.text);
  const commentLayer = readCommentLayer(directives, { directory, read });
  const fileLayer = directory === undefined ? undefined : surroundings.fileLayerFor(directory);
  const weaker = [fileLayer, fallback].filter((layer) => layer !== undefined);
  const machine = mergeLayers([...overrides, commentLayer, ...weaker]);
  const isDeclaredHere = [...overrides, commentLayer].some((layer) => layer.fields.dialect);
  const inherited = isDeclaredHere ? undefined : dialectInStune(read, tree, file);
  const system = identifySystem(machine, inherited, () => request.evidence ?? evidenceFor(file, tree));
  const [dialect] = system.candidates;

  const { document } = parseFile(file, dialect);
  const dictionary = dictionaryOf(tree, dialect, machine.memoryBytes === undefined);
  const formulas = formulasOf(document, dictionary);
  const parseOtherStune = (other: string): ParsedFile[] => {
    const saved = other === path ? undefined : read(other);
    return !saved || 'reason' in saved ? [] : [parseFile({ path: other, kind: 'stune', source: saved }, dialect)];
  };
  const resolveSibling = (other: string): Subject | undefined => {
    const saved = read(other);
    if ('reason' in saved || 'reason' in recognise(other, saved.text)) return undefined;
    return resolveSubject({ path: other, source: saved, overrides, fallback }, surroundings);
  };
  const isRunning = (other: string): boolean =>
    dirname(other) === directory && plainNameOf(other) === RUNNING_STUNE_NAME;
  return {
    path,
    source,
    document,
    directives,
    ...system,
    contradiction: system.isDeclared ? evidenceAgainst(dialect.id, machine.isEarlierRelease === true, tree) : undefined,
    machine,
    commentLayer,
    otherLayers: [...overrides, ...weaker],
    dictionary,
    formulas,
    settings: readSettings(document, dictionary, formulas),
    stunes: () => [...(kind === 'stune' ? [{ path, document }] : []), ...tree.stunePaths.flatMap(parseOtherStune)],
    siblings: () =>
      siblingPathsOf(file, kind === 'stune' ? tree : shared).map((other) => ({
        path: other,
        resolve: () => resolveSibling(other),
      })),
    runningStune: () =>
      plainNameOf(path ?? '') === 'stune' ? tree.stunePaths.filter(isRunning).flatMap(parseOtherStune)[0] : undefined,
    settingsBeside: (name) => {
      const listed = tree.stunePaths.find((other) => dirname(other) === directory && plainNameOf(other) === name);
      // No search lists the imported copy, and only a folder with a tunelens.json can have one.
      const other = name === IMPORTED_STUNE_NAME && directory && fileLayer ? join(directory, name) : listed;
      const [parsed] = other === undefined ? [] : parseOtherStune(other);
      return parsed && readSettings(parsed.document, dictionary, formulasOf(parsed.document, dictionary));
    },
    revise: (revised, overruled) => {
      const trial = overruled ? [readValueLayer(overruled, { origin: 'the trial', directory, read })] : [];
      return resolveSubject({ ...request, kind, source: revised, overrides: [...trial, ...overrides] }, surroundings);
    },
  };
}
