import { basename, dirname } from 'node:path';
import { recognise, type Recognised, type RefusedFile } from '../resolve/recognise';
import { MISSING, type Source, type Unreadable } from '../text/encoding';
import type { Disk, Entry } from './disk';

export type TunableFile = (Recognised & { readonly source: Source }) | RefusedFile;

interface Seen {
  readonly stamp: string | undefined;
  source?: Source | Unreadable;
  entries?: readonly Entry[] | Unreadable;
}

/** How many versions of one file name are kept, and for how many names, to be known again in another tree. */
const MOST_VERSIONS = 4;
const MOST_NAMES = 500;
const LONGEST_SHARED = 200_000;

/** What an editor's text has in common with the saved bytes, whatever it did with the line ends and the encoding. */
const asciiOf = ({ text }: Source): string => text.replace(/[^\t -~]/g, '');

/** The disk as last seen, under the editor's unsaved buffers. A source keeps its identity until it changes. */
export class Files {
  private readonly seen = new Map<string, Seen>();
  private readonly buffers = new Map<string, Source>();
  /** What the file under each buffer held when it was last there. */
  private readonly lastSaved = new Map<string, Source>();
  private readonly versions = new Map<string, Source[]>();
  private readonly recognised = new WeakMap<Source, TunableFile>();

  constructor(private readonly disk: Disk) {}

  private look(path: string): Seen {
    const seen = this.seen.get(path) ?? { stamp: this.disk.stamp(path) };
    this.seen.set(path, seen);
    return seen;
  }

  /** Hosts share most files byte for byte. Given the same Source, they share all that is worked out from it. */
  private shared(path: string, source: Source | Unreadable): Source | Unreadable {
    if ('reason' in source || source.text.length > LONGEST_SHARED) return source;
    const name = `${basename(dirname(path))}/${basename(path)}`;
    const versions = this.versions.get(name) ?? [];
    const { charset, hasByteOrderMark } = source.encoding;
    const same = versions.find(
      ({ text, encoding }) =>
        text === source.text && encoding.charset === charset && encoding.hasByteOrderMark === hasByteOrderMark,
    );
    if (same) return same;
    if (this.versions.size >= MOST_NAMES) this.versions.clear();
    this.versions.set(name, [source, ...versions].slice(0, MOST_VERSIONS));
    return source;
  }

  readSaved(path: string): Source | Unreadable {
    return (this.look(path).source ??= this.shared(path, this.disk.read(path)));
  }

  /** A tab that was left open on a deleted file does not stand for it, unless it has unsaved edits. */
  private bufferAt(path: string): Source | undefined {
    const buffer = this.buffers.get(path);
    if (!buffer) return undefined;
    const saved = this.readSaved(path);
    if ('text' in saved) this.lastSaved.set(path, saved);
    const deleted = saved === MISSING ? this.lastSaved.get(path) : undefined;
    return deleted && asciiOf(deleted) === asciiOf(buffer) ? undefined : buffer;
  }

  read(path: string): Source | Unreadable {
    return this.bufferAt(path) ?? this.readSaved(path);
  }

  /** The text of a tunable file, or why the file is none. */
  readTunable(path: string): TunableFile {
    const source = this.read(path);
    if ('reason' in source) return source;
    const known = this.recognised.get(source);
    if (known) return known;
    const recognition = recognise(path, source.text);
    const file = 'reason' in recognition ? recognition : { ...recognition, source };
    this.recognised.set(source, file);
    return file;
  }

  list(directory: string): readonly Entry[] | Unreadable {
    const saved = (this.look(directory).entries ??= this.disk.list(directory));
    const open = [...this.buffers.keys()]
      .filter((path) => dirname(path) === directory && this.bufferAt(path))
      .map((path) => basename(path));
    if (open.length === 0) return saved;
    const others = 'reason' in saved ? [] : saved.filter((entry) => !open.includes(entry.name));
    return [...others, ...open.map((name) => ({ name, isDirectory: false, isLink: false }))];
  }

  exists(path: string): boolean {
    return this.bufferAt(path) !== undefined || this.look(path).stamp !== undefined;
  }

  hasBuffer(path: string): boolean {
    return this.buffers.has(path);
  }

  setBuffer(path: string, source: Source | undefined): void {
    if (source) this.buffers.set(path, source);
    else for (const byPath of [this.buffers, this.lastSaved]) byPath.delete(path);
  }

  get watchedCount(): number {
    return this.seen.size;
  }

  /** Forgets what has changed on disk since it was seen, and says whether anything has. */
  refresh(): boolean {
    const before = this.seen.size;
    for (const [path, { stamp }] of this.seen) if (this.disk.stamp(path) !== stamp) this.seen.delete(path);
    return this.seen.size < before;
  }

  forgetAll(): void {
    this.seen.clear();
  }
}
