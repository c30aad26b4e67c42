import { movesWithMemory } from '../../catalog/curve';
import { describeValue } from '../../catalog/units';
import { excerpt } from '../../text/encoding';
import { spellLike } from '../../syntax/integer';
import { formatBytes, MIB, PAGE_BYTES } from '../../text/size';
import type { Breach, Tuning } from '../../resolve/tuning';
import type { Definition } from '../../resolve/definition';
import type { Setting } from '../../resolve/setting';
import type { Subject } from '../../resolve/subject';
import { safe, setTo } from '../fix';
import type { Fix, Problem, Rule } from '../rule';
import { decimalLookalike, writeInDecimal } from '../syntax/numbers';

/** Another reading of the value that would be in range, so that clamping is not the obvious repair. */
interface Slip {
  readonly remark: string;
  readonly fix: Fix;
}

function findSlip(tuning: Tuning, subject: Subject, setting: Setting, { bound }: Breach): Slip | undefined {
  const { definition, value = 0n, record } = setting;
  const fits = (candidate: bigint): boolean => definition !== undefined && !tuning.breachOf(definition, candidate);
  const decimal = record.value && decimalLookalike(record.value);
  if (record.value && decimal !== undefined && fits(decimal)) {
    return { remark: 'The leading zero makes it octal.', fix: writeInDecimal(record.value, decimal, 'as it looks') };
  }
  const page = BigInt(PAGE_BYTES);
  const pages = (value + page - 1n) / page;
  const looksLikeBytes = value > bound && (value % page === 0n || value > 100n * bound) && value >= page;
  if (definition?.builtIn?.unit !== 'pages' || !looksLikeBytes || !fits(pages)) return undefined;
  return {
    remark: `It counts 4 KiB pages: if you meant ${formatBytes(Number(value))}, write ${pages}.`,
    fix: setTo(subject, setting, setting.name, pages, 'Convert bytes to pages: set'),
  };
}

function whereLimitHolds(tuning: Tuning, definition: Definition, { limit }: Breach): string {
  const megabytes = tuning.megabytesFor(definition);
  if (megabytes === undefined || !movesWithMemory(definition[limit])) return '';
  const isReduced = megabytes * MIB < (tuning.memoryBytes ?? 0);
  return ` with ${formatBytes(megabytes * MIB)} of ${isReduced ? 'general ' : ''}memory`;
}

function describe(tuning: Tuning, subject: Subject, setting: Setting, breach: Breach): Problem | undefined {
  const { name, definition, value, record } = setting;
  if (!definition || value === undefined || !record.value) return undefined;
  const { builtIn } = definition;
  const site = definition.hasBuiltInFigures ? undefined : definition.site;
  const { text, formula } = record.value;
  const slip = findSlip(tuning, subject, setting, breach);
  const typed = formula ? `comes to ${value}` : `is ${describeValue(value, builtIn, spellLike(value, text))}`;
  const side = breach.limit === 'min' ? 'under its minimum' : 'over its maximum';
  const bound = describeValue(breach.bound, builtIn, spellLike(breach.bound, text));
  const consequence = breach.isCertain
    ? `; ${subject.document.dialect.onBadSetting}.`
    : `. That limit is from ${builtIn?.basis === 'stock 7.0' ? 'a stock 7.0 system' : `the ${builtIn?.basis ?? ''}`}; your own mtune has the last word.`;
  const clamp = setTo(subject, setting, name, breach.bound, breach.limit === 'min' ? 'Raise' : 'Lower');
  return {
    span: record.value,
    severity: breach.isCertain ? 'error' : 'warning',
    message: `${excerpt(name)} ${typed}, ${side} of ${bound}${whereLimitHolds(tuning, definition, breach)}${consequence}${slip ? ` ${slip.remark}` : ''}`,
    related: site ? [{ path: site.file.path, span: site.record.name, message: 'The limits are defined here.' }] : [],
    fixes: slip ? [slip.fix, clamp] : [safe(clamp, !formula)],
  };
}

export const outOfRange: Rule = {
  code: 'out-of-range',
  severity: 'error',
  summary: "A value is outside its tunable's limits.",
  explanation:
    'Limits are inclusive, and those of an autotuned tunable move with memory. It is a warning where the range is built in ' +
    'and rests on something other than the manual. The fix clamps the value and keeps hex as hex. Where the value looks ' +
    'like bytes typed for pages, or like accidental octal, that reading is offered too and nothing is applied unasked.',
  example: { wrong: 'SEGKMEM_PERCENT 0x200\n', right: 'SEGKMEM_PERCENT 0x12C\n' },
  *checkTuning(tuning, subject) {
    for (const [setting, breach] of tuning.breaches) {
      const problem = describe(tuning, subject, setting, breach);
      if (problem) yield problem;
    }
  },
};
