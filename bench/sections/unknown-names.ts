import { join } from 'node:path';
import { numbered, writeLines } from '../files';
import { measureGrowth } from '../growth';
import type { Section } from '../section';

/** Close enough to real names that the search for a suggestion cannot give up early. */
const STEMS = ['SEGKMEM_B', 'LOTSFREE', 'SHMM', 'NFS_A', 'MAX_AGE'];

function writeUnknownNames(path: string, lines: number): string {
  const name = (index: number): string => `${STEMS[index % STEMS.length] ?? ''}${index.toString(36).toUpperCase()}9`;
  writeLines(
    path,
    numbered(lines, (index) => `${name(index)}\t${index}`),
  );
  return path;
}

export const unknownNames: Section = {
  name: 'unknown-names',
  title: 'A huge file of unknown names',
  run: (scratch) =>
    measureGrowth({
      unit: 'Lines',
      size: 10_000,
      write: (size) => writeUnknownNames(join(scratch, String(size), 'stune'), size),
      code: 'unknown-parameter',
      leastFindings: (size) => size,
      rounds: 3,
      method: 'One stune in which every line sets a different unknown name.',
    }),
};
