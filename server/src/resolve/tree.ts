import type { Dialect, FileKind } from '../syntax/dialect';
import type { Document } from '../syntax/document';
import { parse } from '../syntax/parse';
import { checksumOf } from '../text/checksum';
import type { Source, Unreadable } from '../text/encoding';
import { splitLines } from '../text/positions';

export interface TreeFile {
  /** Absent for a buffer that has never been saved. */
  readonly path?: string;
  readonly kind: FileKind;
  readonly source: Source;
  /** It is a driver package's, so its definitions add to the system's and are not all of them. */
  readonly isOfPackage?: boolean;
}

export interface ParsedFile {
  readonly path?: string;
  readonly document: Document;
}

export interface UnreadablePath extends Unreadable {
  readonly path: string;
}

/** The files that one kernel is built from. */
export interface Tree {
  readonly root?: string;
  readonly moduleDirectories: readonly string[];
  readonly stunePaths: readonly string[];
  /** A package first and then the modules, so that they outrank the generated mtune. */
  readonly definitionFiles: readonly TreeFile[];
  readonly unreadable: readonly UnreadablePath[];
}

export const NO_TREE: Tree = { moduleDirectories: [], stunePaths: [], definitionFiles: [], unreadable: [] };

/** The tree as a definition file sees it: with its own text in its place, or alone if it is no member. */
export function treeSeenFrom(tree: Tree, file: TreeFile): Tree {
  const member = tree.definitionFiles.find(({ path }) => path === file.path);
  if (member?.source === file.source) return tree;
  return {
    ...tree,
    definitionFiles: member
      ? tree.definitionFiles.map((other) => (other === member ? { ...member, ...file } : other))
      : [file],
  };
}

const parsed = new WeakMap<Source, Document>();
/** Most likely the file being typed in, one keystroke ago. */
let latest: ParsedFile | undefined;

export function parseFile({ path, kind, source }: TreeFile, dialect: Dialect): ParsedFile {
  let document = parsed.get(source);
  if (document?.dialect !== dialect || document.kind !== kind) {
    // Two definition files must not share a record, or it would not be seen to stand twice.
    const previous = kind === 'stune' || latest?.path === path ? latest?.document : undefined;
    document = parse(splitLines(source.text), kind, dialect, previous);
    parsed.set(source, document);
    latest = { path, document };
  }
  return { path, document };
}

/** Tells whether a tree's definitions were edited. Comments, spacing, line ends and the names of the files do not count. */
export function checksumOfDefinitions({ definitionFiles }: Tree): string {
  const records = definitionFiles.flatMap(({ kind, source }) =>
    kind === 'dtune' ? [] : (source.text.match(/^[ \t]*\w.*/gm) ?? []).map((line) => line.trim().replace(/\s+/g, ' ')),
  );
  return checksumOf(records.sort().join('\n')).join(' ');
}
