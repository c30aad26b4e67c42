// What follows from the text of a tree's definition files alone, and so is the same for every host that has them.
import QuickLRU from 'quick-lru';
import type { VmFigures } from '../model/kernel';
import type { Document, TunableRecord } from '../syntax/document';
import type { Definition } from './definition';

export interface Contents {
  /** Every record by its name, with the number of its file. */
  readonly records: ReadonlyMap<string, readonly (readonly [file: number, record: TunableRecord])[]>;
  /** The number of the last file that defines a name, or -1. */
  readonly lastDefiningFile: number;
  /** The definitions worked out so far, each with the number of the file that its site is in. */
  readonly definitions: Map<string, { readonly definition: Definition; readonly file: number }>;
  vmFigures?: VmFigures;
}

const MOST_KEPT = 8;

const serials = new WeakMap<Document, number>();
let lastSerial = 0;
const kept = new QuickLRU<string, Contents>({ maxSize: MOST_KEPT });

function serialOf(document: Document): number {
  if (!serials.has(document)) {
    lastSerial++;
    serials.set(document, lastSerial);
  }
  return serials.get(document) ?? 0;
}

function index(documents: readonly Document[]): Contents {
  const records = new Map<string, [number, TunableRecord][]>();
  let lastDefiningFile = -1;
  documents.forEach((document, file) => {
    for (const record of document.records) {
      if (record.kind === 'definition' || record.kind === 'point') lastDefiningFile = file;
      const others = records.get(record.name.text);
      if (others) others.push([file, record]);
      else records.set(record.name.text, [[file, record]]);
    }
  });
  return { records, lastDefiningFile, definitions: new Map() };
}

/** The same object for the same documents read in the same `manner`, so that it can own remembered results. */
export function contentsOf(documents: readonly Document[], manner: string): Contents {
  const key = `${manner} ${documents.map(serialOf).join()}`;
  const contents = kept.get(key) ?? index(documents);
  kept.set(key, contents);
  return contents;
}
