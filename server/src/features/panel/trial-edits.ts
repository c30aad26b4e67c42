// The edits for the values and the machine fields of a trial. A faulty part gives no edit, and adds to `faults`.
import { similarNames } from '../../catalog/similar';
import { declare } from '../../machine/declare';
import { readIntent } from '../../resolve/intent';
import type { Subject } from '../../resolve/subject';
import { appendRecords, deleteRecord, lineAt, settingLine } from '../../syntax/edits';
import { parseInteger } from '../../syntax/integer';
import { excerpt } from '../../text/encoding';
import { applyEdits, replace, type Edit } from '../../text/positions';
import { didYouMean } from '../../text/suggest';
import type { Trial, TrialField } from './trial-data';

const FIELDS: readonly TrialField[] = ['memory', 'dialect', 'workload', 'scale', 'swap'];

function readTrialValue(
  { dictionary }: Subject,
  name: string,
  typed: string,
): { spelling: string } | { fault: string } {
  const definition = dictionary.find(name);
  if (!definition)
    return {
      fault: `${excerpt(name)} is not a tunable of this system.${didYouMean(name, dictionary.names(), similarNames)}`,
    };
  const isWord = definition.type === 'string' && /^[!-~]+$/.test(typed);
  const intent = readIntent(typed, definition.builtIn);
  const spelling = isWord || parseInteger(typed) !== undefined ? typed : intent?.isPlain ? intent.spelling : undefined;
  return spelling === undefined
    ? { fault: `${name}: "${excerpt(typed)}" is not a ${definition.type === 'string' ? 'single word' : 'number'}.` }
    : { spelling };
}

export function valueEdits(subject: Subject, values: Readonly<Record<string, string>>, faults: string[]): Edit[] {
  const { document, settings } = subject;
  const edits: Edit[] = [];
  const additions: string[] = [];
  for (const [name, typed] of Object.entries(values)) {
    const reading =
      document.kind === 'stune'
        ? readTrialValue(subject, name, typed.trim())
        : { fault: 'Values can be tried only in a stune file.' };
    if ('fault' in reading) {
      faults.push(reading.fault);
      continue;
    }
    const record = settings.find((setting) => setting.name === name)?.record;
    const line = document.lines[(record ?? settings.at(-1)?.record)?.name.line ?? -1];
    const text = settingLine(document, name, reading.spelling, line);
    if (!record) additions.push(text);
    else if (record.value) edits.push(replace(record.value, reading.spelling));
    else edits.push(replace({ ...record.name, end: (line?.fields.at(-1) ?? record.name).end }, text));
  }
  return [...edits, ...appendRecords(document, additions)];
}

export function removalEdits({ document, settings }: Subject, names: readonly string[]): Edit[] {
  return settings
    .filter(({ name }) => names.includes(name))
    .flatMap(({ record }) => deleteRecord(document, lineAt(document, record.name)));
}

/** Reads the field back from a file that has nothing else, so that every fault is its own. */
function faultsOfField(subject: Subject, key: string, value: string): string[] {
  if (/["\p{Cc}]| -- /u.test(value)) return [`${key}: this value cannot stand in a comment.`];
  const blank = subject.revise({ ...subject.source, text: '' });
  const { commentLayer } = subject.revise({
    ...subject.source,
    text: applyEdits('', declare(blank, { [key]: value })),
  });
  return commentLayer.faults.map(({ message }) => message);
}

/** The facts about the machine that the trial changes. */
export function fieldsOf(trial: Trial): Record<string, string> {
  return Object.fromEntries(FIELDS.flatMap((key) => (trial[key] === undefined ? [] : [[key, trial[key].trim()]])));
}

export function fieldEdits(subject: Subject, trial: Trial, faults: string[]): Edit[] {
  const fields: Record<string, string> = {};
  for (const [key, value] of Object.entries(fieldsOf(trial))) {
    const found = faultsOfField(subject, key, value);
    if (found.length === 0) fields[key] = value;
    faults.push(...found);
  }
  return declare(subject, fields);
}
