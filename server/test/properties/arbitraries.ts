import fc from 'fast-check';
import { VM_NAMES } from '../../src/catalog/unixware7/vm';
import { DIALECT_IDS } from '../../src/syntax/dialect';

/** TUNELENS_FUZZ multiplies the number of runs, and moves the seed, for a longer search. */
const EFFORT = Number(process.env.TUNELENS_FUZZ ?? 1);
export const runs = (count) => ({ seed: 1991 + EFFORT, numRuns: count * EFFORT });

const NAMES = [
  ...VM_NAMES,
  'SDATLIM',
  'HDATLIM',
  'MSGMAX',
  'NPROC',
  'MAXUP',
  'NHBUF',
  'ROOTFSTYPE',
  'SYSSEGSZ',
  'maxslp',
  'Min_AgeQuantum',
  'A',
  'B',
  'a,IP19',
  '__proto__',
];
const ODD_VALUES = [
  '64MB',
  '1 G',
  '1,000',
  'Ox10',
  '08',
  '015',
  'unlimited',
  '-1',
  '""',
  '“5”',
  '(A+1)',
  '(B*2)',
  '(A / 0)',
  '5 6',
  '',
  '1e9',
  '0x',
  '99999999999999999999G',
];

const name = fc.oneof(
  fc.constantFrom(...NAMES),
  fc.constantFrom('MIN_AGEQUANTUM', 'MAX_AGEQUANTUM', 'DEDICATED_MEMORY', 'KMEM_RESV', 'UVIRT_EXTENSION', 'A', 'B'),
);
const number = fc
  .tuple(fc.integer({ min: 0, max: 33 }), fc.integer({ min: -2, max: 2 }))
  .map(([power, offset]) => 2 ** power + offset);
const value = fc.oneof(
  number.map(String),
  number.map((amount) => `0x${Math.abs(amount).toString(16)}`),
  fc.constantFrom(...ODD_VALUES),
);
const gap = fc.constantFrom(' ', ' ', ' ', '\t', '  ', '=', ' = ', '\u00a0');
const joined = (...parts) => fc.tuple(...parts).map((pieces) => pieces.join(''));
const word = (...choices) => fc.constantFrom(...choices);

const RECORDS = {
  stune: joined(word('', '', '', '', ' ', 'idtune -f '), name, gap, value),
  mtune: joined(name, gap, value, word(' '), value, word(' '), value, word('', '', ' ll', '\t%%INS%%', '\t%%AUTO%%')),
  autotune: joined(
    name,
    word(' DEF', ' MIN', ' MAX', ' max', ' PHYS'),
    word(' STEP ', ' LINEAR '),
    word('8 ', '64 ', '0 ', '-4 ', '8M '),
    value,
  ),
  dtune: joined(word('% ', '% ', '%% ', '%%% ', '%C ', '%', ''), name),
};

const OTHER_LINES = [
  '',
  ' ',
  '* note',
  '# é 😀',
  ' # x',
  '// x',
  '$version 0',
  'group: run',
  '\x1a',
  '* tunelens: memory=64M',
  '* tunelens: ignore out-of-range',
  '* tunelens: x="',
];

/** Files of mostly sound lines with every known kind of slip. */
export function plausibleText(kind) {
  const line = fc.oneof(
    { weight: 4, arbitrary: joined(RECORDS[kind], word('', '', '', '', ' # why', ' /* why */')) },
    word(...OTHER_LINES),
  );
  return fc
    .array(joined(line, word('\n', '\n', '\n', '\n', '\n', '\r\n', '\r', '')), { maxLength: 10 })
    .map((lines) => lines.join(''));
}

const FRAGMENTS = [
  ...' \t\n\r=*#%(),"+-/:$0x9Aa\ufeff\u00a0\u200b\u2028“\x1a\f',
  '😀',
  'tunelens:',
  'ignore',
  'MAXSLP',
  'idtune',
  'PHYS',
  'll',
  '%%INS%%',
  '%C',
];

/** Files of loose fragments, with no regard for the format. */
export const soup = fc.array(word(...FRAGMENTS), { maxLength: 60, size: 'max' }).map((pieces) => pieces.join(''));

export const KINDS = Object.keys(RECORDS);
export const dialect = fc.constantFrom(...DIALECT_IDS);
export const memory = fc.constantFrom(undefined, '4M', '64M', '2G');
