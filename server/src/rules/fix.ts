// The fixes that several rules offer.
import type { NewValue } from '../model/kernel';
import type { Setting } from '../resolve/setting';
import { listNewValues, spellFor, spellNewValue } from '../resolve/spelling';
import type { Subject } from '../resolve/subject';
import { Tuning } from '../resolve/tuning';
import type { Document } from '../syntax/document';
import { deleteRecord, insertAbove, insertBelow, lineAt, settingLine } from '../syntax/edits';
import { excerpt } from '../text/encoding';
import { listOf } from '../text/english';
import { replace, type Token } from '../text/positions';
import type { Fix } from './rule';

/** Gives a tunable a value: on its own line if the file has one, else on a new line below `anchor`. */
export function setTo(subject: Subject, anchor: Setting, name: string, value: bigint | number, verb: string): Fix {
  const { document, dictionary, settings } = subject;
  const typed = (name === anchor.name ? anchor : settings.find((setting) => setting.name === name))?.record.value;
  const spelling = spellFor(dictionary.find(name), BigInt(value), (typed ?? anchor.record.value)?.text ?? '');
  const line = lineAt(document, anchor.record.name);
  const edit = typed
    ? replace(typed, spelling)
    : insertBelow(document, line, settingLine(document, name, spelling, line));
  return { title: `${verb} ${name} to ${spelling}`, edits: [edit] };
}

export function deleteSetting(document: Document, name: Token): Fix {
  return { title: 'Delete the line', edits: deleteRecord(document, lineAt(document, name)) };
}

export function resetToDefault(document: Document, name: Token): Fix {
  return { title: `Reset ${excerpt(name.text)} to its default`, edits: deleteRecord(document, lineAt(document, name)) };
}

/** Writes several values at once. The file may have no line at all to put a new one beside. */
export function setAll(subject: Subject, values: readonly NewValue[], verb: string): Fix {
  const { document, settings } = subject;
  const last = settings.at(-1);
  const lastLine = last ? lineAt(document, last.record.name) : document.lines.at(-1);
  const edits = values.map((each) => {
    const typed = settings.find(({ name }) => name === each.name)?.record.value;
    if (typed) return replace(typed, spellNewValue(subject, each));
    const text = settingLine(document, each.name, spellNewValue(subject, each), lastLine);
    return lastLine ? insertBelow(document, lastLine, text) : insertAbove(document, 0, text);
  });
  return { title: `${verb} ${listNewValues(values, (each) => spellNewValue(subject, each))}`, edits };
}

/** Deletes the lines of those of `names` that the file changes. */
export function resetAll({ document }: Subject, tuning: Tuning, names: readonly string[]): Fix {
  const settings = names.flatMap((name) => (tuning.isAtDefault(name) ? [] : (tuning.settingOf(name) ?? [])));
  const changed = settings.map(({ name }) => name);
  return {
    title: `Reset ${listOf(changed, 'and')} to ${changed.length > 1 ? 'their defaults' : 'its default'}`,
    edits: settings.flatMap(({ record }) => deleteRecord(document, lineAt(document, record.name))),
  };
}

export function safe(fix: Fix, isSafe = true): Fix {
  return { ...fix, isSafe };
}

const FARTHEST_FACTOR = 4n;

/** Marks a fix that moves a value to a limit. It is safe only if the limit is sure and the move is a short one. */
export function clamp(fix: Fix, from: bigint, to: bigint, isSure: boolean): Fix {
  const [low, high] = from < to ? [from, to] : [to, from];
  const isNear = high - low <= 1n || (low > 0n && high <= low * FARTHEST_FACTOR);
  // -1 mostly stands for "unlimited" or "automatic", however near to the limit it is.
  const isClamp = isSure && from !== -1n;
  return { ...fix, isClamp, isSafe: isClamp && isNear };
}

/** A clamp to a limit that may not be this system's is offered, and never applied unasked. */
export function asSuggestion(fix: Fix): Fix {
  return fix.isClamp ? { ...fix, isClamp: false, isSafe: false } : fix;
}
