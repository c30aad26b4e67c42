// The edits for the values and the machine fields of a trial. A faulty part gives no edit, and adds to `faults`.
import { similarNames } from '../../catalog/similar';
import { declare, undeclare } from '../../machine/declare';
import { PRESET_NAMES } from '../../model/workload/presets';
import { readIntent } from '../../resolve/intent';
import type { Subject } from '../../resolve/subject';
import { readDirective } from '../../syntax/directive';
import { lineEndingOf, type Line } from '../../syntax/document';
import { appendRecords, deleteRecord, lineAt, paddedName, settingLine } from '../../syntax/edits';
import { parseInteger } from '../../syntax/integer';
import { excerpt } from '../../text/encoding';
import { applyEdits, replace, type Edit } from '../../text/positions';
import { didYouMean } from '../../text/suggest';
import { inheritedMachine } from '../completion/choices';
import { FIELD_LABELS, TRIAL_FIELDS, type Trial, type TrialField } from './trial-data';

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

/** A line that is empty, or holds only a comment marker. */
export const isGroupBreak = ({ text }: Line): boolean => /^[*#]?\s*$/.test(text);

/** Sets new lines apart from the file's last group, if that has a comment which they would seem to belong to. */
function groupBreak({ document, candidates }: Subject): string[] {
  const { lines, dialect } = document;
  const lastGroup = lines.slice(lines.findLastIndex(isGroupBreak) + 1);
  if (!lastGroup.some((line) => line.content.kind === 'comment' && !readDirective(line))) return [];
  // An empty line fails the build on SVR4.0, and on any system if it ends in CR LF.
  const takesEmptyLine = lineEndingOf(document) === '\n' && !candidates.some(({ bareStune }) => bareStune);
  return [takesEmptyLine ? '' : dialect.commentMarkers[0]];
}

export function valueEdits(subject: Subject, values: Readonly<Record<string, string>>, faults: string[]): Edit[] {
  const { document, settings } = subject;
  const edits: Edit[] = [];
  const additions: string[] = [];
  const model = document.lines.findLast(paddedName) ?? document.lines[settings.at(-1)?.record.name.line ?? -1];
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
    const line = record ? lineAt(document, record.name) : model;
    const text = settingLine(document, name, reading.spelling, line);
    if (!record) additions.push(text);
    else if (record.value) edits.push(replace(record.value, reading.spelling));
    else edits.push(replace({ ...record.name, end: (line?.fields.at(-1) ?? record.name).end }, text));
  }
  return additions.length > 0 ? [...edits, ...appendRecords(document, [...groupBreak(subject), ...additions])] : edits;
}

/** The workload of tunelens.json is had by taking out the comment's. Its name might mean nothing from the file's folder. */
function returnsToInherited(subject: Subject, { workload }: Trial): boolean {
  if (workload === undefined || PRESET_NAMES.includes(workload)) return false;
  return workload === inheritedMachine(subject).workload?.name;
}

export function removalEdits(subject: Subject, trial: Trial): Edit[] {
  const { document, settings } = subject;
  const records = settings
    .filter(({ name }) => trial.removed?.includes(name))
    .flatMap(({ record }) => deleteRecord(document, lineAt(document, record.name)));
  return returnsToInherited(subject, trial) ? [...undeclare(subject, 'workload'), ...records] : records;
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
  return Object.fromEntries(
    TRIAL_FIELDS.flatMap((key) => (trial[key] === undefined ? [] : [[key, trial[key].trim()]])),
  );
}

export function fieldEdits(subject: Subject, trial: Trial, faults: string[]): Edit[] {
  const fields: Record<string, string> = {};
  for (const [key, value] of Object.entries(fieldsOf(trial))) {
    if (key === 'workload' && returnsToInherited(subject, trial)) continue;
    const found = faultsOfField(subject, key, value);
    if (found.length === 0) fields[key] = value;
    faults.push(...found.map((fault) => fault.replace(/^\w+/, FIELD_LABELS[key as TrialField])));
  }
  return declare(subject, fields);
}
