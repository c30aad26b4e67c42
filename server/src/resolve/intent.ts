// Works out the number that someone meant by text that is not one.
import type { Tunable } from '../catalog/tunable';
import { bytesPerItem, bytesPerUnit, secondsPerUnit } from '../catalog/units';
import { evaluateFormula, parseFormula } from '../syntax/formula';
import { MAX_INTEGER_LENGTH, parseInteger, spellHex } from '../syntax/integer';
import { FILE_START } from '../text/positions';
import { parseSize } from '../text/size';

export interface Intent {
  readonly spelling: string;
  /** No other reading is likely, so it may be applied unasked. */
  readonly isPlain: boolean;
}

type IntentReader = (text: string, tunable: Tunable | undefined) => Intent | undefined;

const SECONDS: Partial<Record<string, number>> = { ms: 0.001, s: 1, sec: 1, secs: 1, seconds: 1, min: 60, h: 3600 };
const FLAGS: ReadonlyMap<string, string> = new Map([
  ['on', '1'],
  ['yes', '1'],
  ['true', '1'],
  ['off', '0'],
  ['no', '0'],
  ['false', '0'],
]);

function plainly(spelling: string | undefined): Intent | undefined {
  return spelling !== undefined && parseInteger(spelling) !== undefined ? { spelling, isPlain: true } : undefined;
}

/** In `2.048 MB` the dot may part thousands, so only a shorter fraction is plain. */
function inUnits(text: string, amount: number, isPlain: boolean): Intent {
  const whole = Math.ceil(amount - 1e-9);
  const isExact = Math.abs(whole - amount) < 1e-9;
  return {
    spelling: String(BigInt(whole)),
    isPlain: isPlain && isExact && /^(?:0|[1-9]\d*)(?:\.\d\d?)?(?![\d.])/.test(text),
  };
}

const readSize: IntentReader = (text, tunable) => {
  const bytes = parseSize(text.replace(/\s*bytes$/i, 'B'));
  if (bytes === undefined || secondsPerUnit(tunable?.unit)) return undefined;
  const [unitBytes, itemBytes] = [bytesPerUnit(tunable?.unit), tunable && bytesPerItem(tunable)];
  // `2M` of blocks is as likely to be two million of them as 2 MiB.
  if (itemBytes && !/b(?:ytes)?$/i.test(text)) return undefined;
  const exactBytes = parseFloat(text) * (parseSize(text.replace(/\s*bytes$/i, 'B').replace(/[\d.]+/, '1')) ?? 0);
  return inUnits(text, bytes / (unitBytes ?? itemBytes ?? 1), unitBytes !== undefined && bytes === exactBytes);
};

const readDuration: IntentReader = (text, tunable) => {
  const [, amount, suffix = ''] = /^(\d+(?:\.\d+)?)\s*(ms|s|secs?|seconds|min|h)$/i.exec(text) ?? [];
  const [seconds, unitSeconds] = [SECONDS[suffix.toLowerCase()], secondsPerUnit(tunable?.unit)];
  return seconds && unitSeconds ? inUnits(text, (Number(amount) * seconds) / unitSeconds, true) : undefined;
};

/** Only offered, since in `24 * 1024` the star may open a comment after all. */
const readArithmetic: IntentReader = (text) => {
  const joined = text.replace(/\s/g, '').replace(/<<(\d{1,2})$/, (_shift, bits: string) => `*${1n << BigInt(bits)}`);
  const formula = /^\(*\d.*[*/+-]/.test(joined) ? parseFormula({ ...FILE_START, text: joined }) : undefined;
  const value = formula && !('fault' in formula) ? evaluateFormula(formula, () => undefined) : undefined;
  // A negative result shows that the text is a range, such as `900-1200`.
  return typeof value === 'bigint' && value >= 0n ? { spelling: String(value), isPlain: false } : undefined;
};

const READERS: readonly IntentReader[] = [
  (text, tunable) =>
    /^(?:unlimited|infinit[ey])$/i.test(text) && tunable?.unlimited ? plainly(spellHex(tunable.unlimited)) : undefined,
  (text, tunable) => (tunable?.unit === 'flag' ? plainly(FLAGS.get(text.toLowerCase())) : undefined),
  (text) => plainly(text.replace(/^[Oo][xX]/, '0x')),
  (text) => plainly(/^[+-]?0\d+$/.test(text) ? String(BigInt(text.replace(/^([+-]?)0+/, '$1'))) : undefined),
  (text) => plainly(/^[+-]?[1-9]\d{0,2}(?:[,_']\d{3})+$/.test(text) ? text.replace(/[,_']/g, '') : undefined),
  (text) => plainly(/^(["'`])(.*)\1$/.exec(text)?.[2]),
  (text) => plainly(text.replace(/(?:[uU]?[lL]{1,2}|[uU]|[;,.]|\.0{1,2})$/, '')),
  (text, tunable) => {
    const [, digits, unit] = /^(\d+)\s*(%|[a-z]+)$/i.exec(text) ?? [];
    return unit !== undefined && unit.replace('%', 'percent').toLowerCase() === tunable?.unit
      ? plainly(digits)
      : undefined;
  },
  readDuration,
  readSize,
  readArithmetic,
  (text) =>
    /^\d[\da-f]*[a-f][\da-f]*$|^[a-f][\da-f]{3,}$/i.test(text) ? { spelling: `0x${text}`, isPlain: false } : undefined,
];

export function readIntent(text: string, tunable: Tunable | undefined): Intent | undefined {
  if (text.length > MAX_INTEGER_LENGTH - 2) return undefined;
  for (const read of READERS) {
    const intent = read(text, tunable);
    if (intent) return intent;
  }
  return undefined;
}
