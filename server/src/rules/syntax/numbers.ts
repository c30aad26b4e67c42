import { bytesPerItem, withMeaning } from '../../catalog/units';
import type { Definition } from '../../resolve/definition';
import { readIntent } from '../../resolve/intent';
import { spellFor } from '../../resolve/spelling';
import type { Subject } from '../../resolve/subject';
import { valuesOf, type TunableRecord, type Value } from '../../syntax/document';
import { MAX_INTEGER_LENGTH, parseInteger, radixOf, readLikeTheBuild, spellLike } from '../../syntax/integer';
import { excerpt } from '../../text/encoding';
import { replace } from '../../text/positions';
import type { Fix, Problem, Rule } from '../rule';

/** A setting may be a string unless its definition, or a dialect without strings, says otherwise. So does a first digit, if the system is not settled. */
function mustBeNumber(
  { document: { dialect }, candidates }: Subject,
  record: TunableRecord,
  value: Value,
  definition?: Definition,
): boolean {
  if (record.kind !== 'setting') return true;
  if (dialect.quotedStrings && /^"(?!\d+"$).*"$/.test(value.text)) return false;
  if (definition) return definition.type === 'number';
  return dialect.quotedStrings || candidates.length > 1 ? /^\d/.test(value.text) : !dialect.stringDefinitions;
}

function notANumber(value: Value, definition: Definition | undefined, isInOwnUnit: boolean): Problem {
  if (value.text.length > MAX_INTEGER_LENGTH)
    return { span: value, message: `A number has at most ${MAX_INTEGER_LENGTH} characters.` };
  const tunable = isInOwnUnit ? definition?.builtIn : undefined;
  const fact = `${excerpt(value.text)} is not a number. The build would read it as ${readLikeTheBuild(value.text)}.`;
  const intent = readIntent(value.text, tunable);
  const meant = intent && parseInteger(intent.spelling);
  const unit = tunable && bytesPerItem(tunable) ? ` This tunable counts ${tunable.unit ?? ''}.` : '';
  if (!intent || meant === undefined)
    return { span: value, message: `${fact}${unit} Write plain digits, or hex after 0x.` };
  const spelling = definition?.isAutotuned ? spellFor(definition, meant, intent.spelling) : intent.spelling;
  const meaning = withMeaning(meant, tunable, spelling);
  return {
    span: value,
    message: `${fact}${unit} ${intent.isPlain ? `Write ${meaning}.` : `Did you mean ${meaning}?`}`,
    fixes: [{ title: `Write ${spelling}`, edits: [replace(value, spelling)], isSafe: intent.isPlain }],
  };
}

export const invalidNumber: Rule = {
  code: 'invalid-number',
  severity: 'error',
  scope: 'syntax',
  summary: 'A value that must be a number is not a C integer.',
  explanation:
    'The build tools stop reading at the first bad character, with no message. So 64MB is read as 64, and 1,000 as ' +
    "1. The fix writes the number that was meant, in the tunable's own unit. If that number is a guess, --fix does " +
    "not apply it. In COHERENT's mtune, a number above 0x7FFFFFFF is an error too.",
  example: { wrong: 'SEGKMEM_BYTES 64MB\n', right: 'SEGKMEM_BYTES 67108864\n' },
  *check({ subject }) {
    const { largestFigure, title, onBadSetting } = subject.document.dialect;
    for (const record of subject.document.records) {
      for (const value of valuesOf(record)) {
        if (record.kind === 'definition' && largestFigure !== undefined && (value.integer ?? 0n) > largestFigure) {
          const largest = spellLike(largestFigure, value.text);
          yield {
            span: value,
            message: `${title} reads no number above ${largest} in mtune, so ${onBadSetting}.`,
            fixes: [{ title: `Write ${largest}`, edits: [replace(value, largest)] }],
          };
        }
        if (value.integer !== undefined || value.formula) continue;
        const definition = subject.dictionary.find(record.name.text, record.tag);
        const isMemorySize = record.kind === 'point' && value === record.point?.megabytes;
        if (mustBeNumber(subject, record, value, definition)) yield notANumber(value, definition, !isMemorySize);
      }
    }
  },
};

/** The decimal number that a value with a leading zero looks like, where that is not what it is. */
export function decimalLookalike({ text, integer }: Value): bigint | undefined {
  if (integer === undefined || radixOf(text) !== 8) return undefined;
  const decimal = BigInt(text);
  return decimal === integer ? undefined : decimal;
}

export function writeInDecimal(value: Value, reading: bigint, reason: string): Fix {
  return { title: `Write ${reading}, ${reason}`, edits: [replace(value, String(reading))] };
}

/** File modes and masks are written in octal on purpose, which their maximum shows. */
function isOctalByCustom(definition: Definition | undefined): boolean {
  const record = definition?.site?.record;
  return record?.kind === 'definition' && /^0[137]?7{2,}$/.test(record.columns?.max?.text ?? '');
}

export const octalNumber: Rule = {
  code: 'octal-number',
  severity: 'warning',
  scope: 'lines',
  summary: 'A leading zero makes a number octal.',
  explanation:
    'For example, 015 is thirteen. Both readings are offered as fixes, and --fix applies neither. A tunable whose ' +
    'own maximum is an octal mask, such as 0777, gets no finding.',
  example: { wrong: 'MAXSLP 015\n', right: 'MAXSLP 15\n' },
  *check({ subject }) {
    for (const record of subject.document.records) {
      for (const value of valuesOf(record)) {
        const decimal = decimalLookalike(value);
        if (decimal === undefined || value.integer === undefined) continue;
        const definition = subject.dictionary.find(record.name.text, record.tag);
        if (isOctalByCustom(definition) || !mustBeNumber(subject, record, value, definition)) continue;
        yield {
          span: value,
          message: `The leading zero makes ${value.text} octal: the build reads ${value.integer}, not ${decimal}.`,
          fixes: [
            writeInDecimal(value, decimal, 'as it looks'),
            writeInDecimal(value, value.integer, 'as the build reads it'),
          ],
        };
      }
    }
  },
};

export const invalidFormula: Rule = {
  code: 'invalid-formula',
  severity: 'error',
  scope: 'syntax',
  summary: 'A Reliant formula cannot be evaluated.',
  explanation:
    'A formula has integers, other tunables, + - * / and parentheses, and no spaces. This one is malformed, nested over ' +
    '100 deep, uses an unknown name, depends on itself, divides by zero or overflows 32 bits.',
  example: {
    path: 'cf.d/stune',
    wrong: 'NFILE (NPROCS*2+16)\n',
    right: 'NFILE (NPROC*2+16)\n',
    beside: { 'cf.d/mtune': 'NPROC 200 50 400\nNFILE 100 100 2000\n' },
  },
  *check({ subject: { document, formulas } }) {
    for (const record of document.dialect.formulas ? document.records : []) {
      for (const value of valuesOf(record)) {
        const outcome = formulas.resultOf(record.name.text, value);
        if (typeof outcome !== 'object') continue;
        const joined = value.text.replace(/\s/g, '');
        const canJoin = joined !== value.text && value.text.endsWith(')') && !/\w\s+\w/.test(value.text.slice(0, 1000));
        const fixes = canJoin ? [{ title: 'Remove the spaces', edits: [replace(value, joined)], isSafe: true }] : [];
        yield { span: value, message: `The formula for ${excerpt(record.name.text)} ${outcome.fault}.`, fixes };
      }
    }
  },
};
