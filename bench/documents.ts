import { join } from 'node:path';
import type { MessageConnection } from 'vscode-languageserver/node';
import { knownFigure } from '../server/src/catalog/curve';
import { GENERAL_TUNABLES } from '../server/src/catalog/unixware7';
import { writeLines } from './files';

export const DOCUMENT_LINES = 200;

/** A file on disk with one fault, so that the server has something to report, and one line that edits rewrite. */
export interface Document {
  readonly path: string;
  readonly lines: readonly string[];
  readonly editedLine: number;
  /** The edited line at a version. No two are alike, so no cache of results can answer an edit. */
  readonly lineAt: (version: number) => string;
  /** For a file that the server can reach only through the editor. */
  readonly remote?: { readonly uri: string; supplyOn(connection: MessageConnection): void };
}

function saved(path: string, lines: string[], lineAt: Document['lineAt']): Document {
  writeLines(path, lines);
  return { path, lines, editedLine: lines.indexOf(lineAt(0)), lineAt };
}

/** An input of the VM model, so that each edit has the model worked out again. */
const pagingThreshold = (version: number): string => `LOTSFREEBYTES\t${0x1800000 + version * 1024}`;

const VM_SETTINGS = [
  '* Virtual memory',
  pagingThreshold(0),
  'LOTSFREEFRACT\t6',
  'DESFREEBYTES\t10485760',
  'DESFREEFRACT\t12',
  'MINFREEBYTES\t3145728',
  'PAGEOUTRATE\t600',
  'PAGES_UNLOCK\t6000',
  'GENERAL_MEMORY\t24576',
  'DEDICATED_MEMORY\t4096',
  'SEGKMEM_BYTES\t0x3000000',
  'SEGKMEM_PSE_BYTES\t0x800000',
  'SEGKMEM_PERCENT\t60',
  'SEGKVN_BYTES\t0x1800000',
  'SEGMAP_PERCENT\t20',
  'SEGMAP_AGE_TIME\t90',
  'ZBM_LGMAP_PERCENT\t15',
  'MAXRSS\t0x4000',
  'ET_AGE_INTERVAL\t12',
  'MIN_AGEQUANTUM\t30',
  'MAX_AGEQUANTUM\t120',
  'MAXSLP\t5',
  'DEFICIT_AGE\t8',
  'MAX_DEFICIT\t512',
  '* Over its maximum of 100',
  'CPU_WEIGHT\t150',
];

/** Each tunable outside the VM model at twice its default or at its maximum, under a comment for its group. */
function generalSettings(): string[] {
  const lines: string[] = [];
  for (const tunable of GENERAL_TUNABLES) {
    const [value, max] = [knownFigure(tunable.default, 256), knownFigure(tunable.max, 256)];
    if (value === undefined || max === undefined) continue;
    const heading = `* ${tunable.group}`;
    if (!lines.includes(heading)) lines.push('', heading);
    lines.push(`${tunable.name}\t${String(value * 2n < max ? value * 2n : max)}`);
  }
  return lines;
}

/** A stune that starts with `heading`. Its one fault is an error. */
export function stuneDocument(directory: string, heading: readonly string[]): Document {
  const lines = [...heading, ...VM_SETTINGS, ...generalSettings()].slice(0, DOCUMENT_LINES);
  return saved(join(directory, 'stune'), lines, pagingThreshold);
}

/** Eight lines under a workload, which thrashes at even versions, where the large-page pool takes most of memory. */
export function loadedDocument(directory: string): Document {
  const poolMegabytes = (version: number): number => (version % 2 === 0 ? 336 + 2 * version : 4 * version);
  const lineAt = (version: number): string => `SEGKMEM_PSE_BYTES\t${poolMegabytes(version) * 2 ** 20}`;
  const lines = [
    '* tunelens: memory=512M workload=timesharing',
    'SEGKMEM_BYTES\t0x18000000',
    lineAt(0),
    'DESFREEBYTES\t10485760',
    'PAGEOUTRATE\t600',
    'SEGMAP_AGE_TIME\t90',
    'MAXRSS\t0x4000',
    'MAXSLP\t5',
  ];
  return saved(join(directory, 'stune'), lines, lineAt);
}
