// Holds a call against that system's own idtune, and says why its outcome is not known, if it is not.
import type { IdtuneCommands } from '../../catalog/catalog';
import { radixOf } from '../../syntax/integer';
import { integerOf, type Call } from '../../syntax/script/calls';
import type { Explanation } from '../../syntax/script/unchecked';
import { excerpt } from '../../text/encoding';
import type { Dictionary } from '../dictionary';
import { isAutomatic, type KnownFigures } from '../tuning';
import type { LineState } from './line-state';

/** One call of idtune, with all that decides what it does. */
export interface IdtuneCall {
  readonly call: Call;
  readonly found: LineState;
  readonly figures: Partial<KnownFigures>;
  readonly dictionary: Dictionary;
  readonly idtune: IdtuneCommands;
}

type Check = (use: IdtuneCall) => Explanation | undefined;

export const isHex = (text = ''): boolean => radixOf(text) === 16;

/** A floor that the value has reached. Where it is not known what `-m` compares with, the default is taken to count. */
export function isIdleFloor({ call, found, idtune }: IdtuneCall): boolean {
  const value = integerOf(call);
  if (call.effect !== 'floor' || value === undefined || found.least === undefined) return false;
  return value <= found.least && (found.hasLine === true || idtune.floorComparesWith !== 'line');
}

export function whyOptionsMayFail(options: string, { catalog, dialect }: Dictionary): Explanation | undefined {
  if (!catalog.idtune || catalog.idtune.options.includes(options)) return undefined;
  const typed = options.includes('-')
    ? 'options in that place'
    : Array.from(options, (letter) => `-${letter}`).join(' with ');
  return {
    reason: `the idtune of ${dialect.title} does not take ${typed}, so the command may fail`,
    remedy: 'Use only the options in its manual, and put them before the name.',
  };
}

const hexadecimal: Check = ({ call, found, idtune, dictionary }) => {
  const isCompared =
    call.effect === 'floor' ? isHex(call.value?.text) || found.isHex : isHex(call.value?.text) && idtune.checksRange;
  if (idtune.comparesHex || !isCompared) return undefined;
  return {
    reason: `the idtune of ${dictionary.dialect.title} may take a hexadecimal value for 0 when it compares values`,
    remedy: `Write ${excerpt(call.name.text)} in decimal, both here and in stune.`,
  };
};

const irregularLine: Check = ({ call, found }) =>
  found.isIrregular
    ? {
        reason: `the line for ${excerpt(call.name.text)} in stune is indented, repeated or malformed, so idtune may not replace it`,
        remedy: 'Correct that line first.',
      }
    : undefined;

const floorUnderDefault: Check = (use) => {
  const { call, found, figures, idtune, dictionary } = use;
  if (idtune.floorComparesWith || found.hasLine || !isIdleFloor(use) || integerOf(call) === figures.default)
    return undefined;
  return {
    reason: `stune may have no line for ${excerpt(call.name.text)}, and it is not known whether -m then lowers the value on ${dictionary.dialect.title}`,
    remedy: 'The value is under the default, so you can leave this call out.',
  };
};

const automaticValue: Check = ({ call, figures, idtune, dictionary }) => {
  const value = integerOf(call);
  const isOutside = value !== undefined && value === figures.default && value < (figures.min ?? value);
  if (!idtune.checksRange || !isOutside || !isAutomatic(value, dictionary.dialect)) return undefined;
  return {
    reason: `the idtune of ${dictionary.dialect.title} refuses a value under the minimum, even one that means automatic`,
    remedy: `To get the automatic value, delete the line for ${excerpt(call.name.text)} from stune.`,
  };
};

function causeOfQuestion({ call: { name }, found, idtune: { asksAbout }, dictionary }: IdtuneCall): string | undefined {
  if (asksAbout === 'any value') return 'a value';
  if (found.hasLine !== false) return `a line that stune has for ${excerpt(name.text)}`;
  const isAutotuned = asksAbout === 'a line or an autotuned value' && dictionary.find(name.text)?.isAutotuned;
  return isAutotuned ? `an autotuned value such as ${excerpt(name.text)}` : undefined;
}

const question: Check = (use) => {
  const { options = '', effect } = use.call;
  if (isIdleFloor(use) || use.idtune.quietOptions.some((letter) => options.includes(letter))) return undefined;
  const cause = effect === 'reset' ? 'a value' : causeOfQuestion(use);
  if (cause === undefined) return undefined;
  const takesBoth = effect !== 'floor' || use.idtune.options.includes('fm');
  return {
    reason: `idtune asks the user before it changes ${cause}`,
    remedy: takesBoth ? 'Add -f, so that it does not ask.' : 'Compare the values in the script, and then use -f.',
  };
};

const CHECKS: readonly Check[] = [
  ({ call, dictionary }) => whyOptionsMayFail(call.options ?? '', dictionary),
  irregularLine,
  hexadecimal,
  floorUnderDefault,
  automaticValue,
  question,
];

export function whyOutcomeIsUnknown(use: IdtuneCall): Explanation | undefined {
  return CHECKS.reduce<Explanation | undefined>((first, check) => first ?? check(use), undefined);
}
