import { movesWithMemory } from '../../catalog/curve';
import { BASIS_SOURCES } from '../../catalog/tunable';
import { describeValue, withMeaning } from '../../catalog/units';
import type { Definition } from '../../resolve/definition';
import { isLimitFromScript } from '../../resolve/script/limits';
import type { Setting } from '../../resolve/setting';
import { spellFor } from '../../resolve/spelling';
import type { Subject } from '../../resolve/subject';
import type { Breach, Tuning } from '../../resolve/tuning';
import { spellLike } from '../../syntax/integer';
import { excerpt } from '../../text/encoding';
import type { Span } from '../../text/positions';
import { formatBytes, MIB } from '../../text/size';
import { clamp, deleteSetting, setTo } from '../fix';
import type { Fix, Problem, Rule } from '../rule';
import { decimalLookalike } from '../syntax/numbers';
import { nearestWorkingValue } from './nearest-working-value';
import { findOtherReading } from './other-readings';

function whereLimitHolds(tuning: Tuning, definition: Definition, { limit }: Breach): string {
  const megabytes = tuning.megabytesFor(definition);
  if (megabytes === undefined || !movesWithMemory(definition[limit])) return '';
  const isReduced = megabytes * MIB < (tuning.memoryBytes ?? 0);
  return ` with ${formatBytes(megabytes * MIB)} of ${isReduced ? 'general ' : ''}memory`;
}

/** Clamping one factor of a pool's size would change the size, so the other is offered what makes up for it. */
function factorFixes(
  tuning: Tuning,
  subject: Subject,
  setting: Setting,
  { bound }: Breach,
  toBound: Fix,
): Fix[] | undefined {
  const { dictionary, settings } = subject;
  const product = dictionary.catalog.relations.find(
    ({ isProduct, names }) => isProduct && names.includes(setting.name),
  );
  const other = product?.names.find((name) => name !== setting.name);
  if (other === undefined) return undefined;
  const otherValue = settings.find(({ name }) => name === other)?.value ?? tuning.effectiveValue(other) ?? 0n;
  const madeUp = bound > 0n ? ((setting.value ?? 0n) * otherValue) / bound : 0n;
  const definition = dictionary.find(other);
  if (!definition || tuning.breachOf(definition, madeUp)) return [toBound];
  const title = `Keep the product: set ${setting.name} to ${bound} and ${other} to ${madeUp}`;
  return [{ title, edits: [...toBound.edits, ...setTo(subject, setting, other, madeUp, 'Set').edits] }, toBound];
}

/** Follows "so". A script's value that another call replaces never reaches the build. */
function outcomeOf({ document, dictionary, script }: Subject, { name, record }: Setting): string {
  const refusalStatus = record.tool === 'idtune' ? dictionary.catalog.idtune?.refusalStatus : undefined;
  if (refusalStatus !== undefined)
    return `idtune refuses this call${refusalStatus === 0 ? '. It still exits with status 0, so the script will not notice' : ''}`;
  if (record.standing !== 'superseded' || script?.uncertain.includes(name)) return document.dialect.onBadSetting;
  return dictionary.catalog.idtune?.checksRange
    ? 'idtune may refuse this call. Another call replaces the value, so the build does not see it'
    : 'the value has no effect, because another call replaces it';
}

/** The limits of such a name are only a formality, so the way out is to delete the line. */
function describeUnused(subject: Subject, setting: Setting, breach: Breach, span: Span): Problem {
  const [{ document }, { name, record }] = [subject, setting];
  const consequence = breach.isCertain
    ? `Its mtune does not allow this value, so ${outcomeOf(subject, setting)}.`
    : 'The stock mtune does not allow this value, so the build may fail.';
  return {
    span,
    severity: breach.isCertain ? 'error' : 'warning',
    message: `${document.dialect.title} does not use ${name}. ${consequence} You can delete this setting.`,
    fixes: [deleteSetting(document, record.name)],
  };
}

function describe(tuning: Tuning, subject: Subject, setting: Setting, breach: Breach): Problem | undefined {
  const { name, definition, value, record } = setting;
  if (!definition || value === undefined || !record.value) return undefined;
  const { builtIn } = definition;
  if (builtIn?.isUnused && !subject.machine.isEarlierRelease)
    return describeUnused(subject, setting, breach, record.value);
  if (builtIn?.isUnused && !definition.site) {
    const message = `${name} cannot be checked, because its limits before UnixWare 7 are not built in. Put the system's mtune beside this file.`;
    return { span: record.value, severity: 'warning', message };
  }
  const isFromScript = isLimitFromScript(subject.dictionary, name, breach.limit);
  const isCertain = breach.isCertain || isFromScript;
  const site = definition.hasBuiltInFigures || isFromScript ? undefined : definition.site;
  const { text, formula } = record.value;
  const reading = findOtherReading(tuning, subject, setting, breach);
  const typed = formula ? `comes to ${value}, which` : withMeaning(value, builtIn, spellLike(value, text));
  const owner = site || isFromScript || subject.isDeclared ? 'its' : `${subject.document.dialect.title}'s`;
  const side = breach.limit === 'min' ? `under ${owner} minimum` : `over ${owner} maximum`;
  const bound = describeValue(breach.bound, builtIn, spellFor(definition, breach.bound, text));
  const outcome = isCertain ? outcomeOf(subject, setting) : 'the build may fail';
  const consequence = isCertain
    ? `${isFromScript ? ', which this script sets' : ''}, so ${outcome}.`
    : `, so ${outcome}. That limit is from ${BASIS_SOURCES[builtIn?.basis ?? 'manual']}. Your own mtune may differ.`;
  const nearest = nearestWorkingValue(tuning, setting, breach);
  const toBound = setTo(
    subject,
    setting,
    name,
    nearest?.value ?? breach.bound,
    breach.limit === 'min' ? 'Raise' : 'Lower',
  );
  const octal = !reading && decimalLookalike(record.value) !== undefined && `The leading zero makes it octal.`;
  const instead =
    nearest &&
    `The nearest value that works is ${describeValue(nearest.value, builtIn, spellFor(definition, nearest.value, text))}, because the ${breach.limit}imum ${nearest.reason}.`;
  const remarks = [reading?.remark, octal, instead].map((remark) => (remark ? ` ${remark}` : '')).join('');
  return {
    span: record.value,
    severity: isCertain ? 'error' : 'warning',
    message: `${excerpt(name)} ${typed} is ${side} of ${bound}${whereLimitHolds(tuning, definition, breach)}${consequence}${remarks}`,
    harm: `it is ${side}, so ${outcome}`,
    related: site ? [{ path: site.file.path, span: site.record.name, message: 'The limits are defined here.' }] : [],
    fixes: reading
      ? [reading.fix, toBound]
      : (factorFixes(tuning, subject, setting, breach, toBound) ?? [
          clamp(toBound, value, breach.bound, breach.isCertain && !formula && !nearest && !octal),
        ]),
  };
}

export const outOfRange: Rule = {
  code: 'out-of-range',
  severity: 'error',
  scope: 'values',
  summary: "A value is outside its tunable's limits.",
  explanation:
    'A value may equal a limit. The limits of an autotuned tunable depend on memory size. It is only a warning if the ' +
    'limit is built in and does not come from the manual. The fix moves the value to the limit, and keeps hex as hex. ' +
    'If the limit itself would starve the kernel or give another error, the fix is the nearest value that works. ' +
    '--fix applies it only to an error, and only if the value moves by one or by a factor of four at most. If the ' +
    "value looks like -1 for unlimited, bytes for pages, accidental octal or another system's automatic value, that reading is offered first and --fix does nothing.",
  example: { wrong: 'SEGKMEM_PERCENT 0x200\n', right: 'SEGKMEM_PERCENT 0x12C\n' },
  readsWithMemory: ({ settings }) =>
    settings
      .filter(
        ({ definition, earlier }) => !earlier && (movesWithMemory(definition?.min) || movesWithMemory(definition?.max)),
      )
      .map(({ name }) => [name]),
  *check({ subject, tuning }) {
    for (const [setting, breach] of tuning.breaches) {
      const problem = describe(tuning, subject, setting, breach);
      if (problem) yield problem;
    }
  },
};
