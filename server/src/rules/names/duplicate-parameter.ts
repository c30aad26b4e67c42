import { basename } from 'node:path';
import type { Subject } from '../../resolve/subject';
import { valuesOf, type Document, type TunableRecord } from '../../syntax/document';
import { deleteRecord, lineAt } from '../../syntax/edits';
import { excerpt } from '../../text/encoding';
import type { Fix, Problem, Rule } from '../rule';
import { repeatedAppends } from '../scripts/repeated-appends';
import { packageClashes } from './package-clashes';

function meaningOf(record: TunableRecord): string {
  const fields =
    record.kind === 'definition' && record.text
      ? [record.text.text]
      : valuesOf(record).map((value) => value.integer ?? value.text);
  return fields.join(' ');
}

function deletion(document: Document, record: TunableRecord, title: string, isSafe: boolean): Fix {
  const line = lineAt(document, record.name);
  return { title, edits: deleteRecord(document, line), isSafe: isSafe && !line.trailingComment };
}

function* repeatedSettings({ settings, document }: Subject): Iterable<Problem> {
  for (const { record, earlier } of settings) {
    if (!earlier) continue;
    const agree = record.value !== undefined && meaningOf(record) === meaningOf(earlier.record);
    const keepLater = agree ? [] : [deletion(document, earlier.record, 'Delete the earlier line', false)];
    yield {
      span: record.name,
      message: `${excerpt(record.name.text)} is already set on line ${earlier.record.name.line + 1}, so ${document.dialect.onBadSetting}.`,
      related: [{ span: earlier.record.name, message: 'First set here.' }],
      fixes: [deletion(document, record, 'Delete this line', agree), ...keepLater],
    };
  }
}

function* repeatedDefinitions({ document, dictionary }: Subject): Iterable<Problem> {
  for (const record of document.records) {
    if (record.kind !== 'definition' && record.kind !== 'description') continue;
    const { rowsByTag, descriptions } = dictionary.mentionsOf(record.name.text);
    const first = record.kind === 'definition' ? rowsByTag.get(record.tag) : descriptions[0];
    if (!first || first.record === record || lineAt(document, record.name).generatedTag) continue;
    const isHere = first.file.document === document;
    const place = isHere ? `on line ${first.record.name.line + 1}` : `in ${excerpt(basename(first.file.path ?? ''))}`;
    const agree = isHere && meaningOf(record) !== '' && meaningOf(record) === meaningOf(first.record);
    const { hasStrictReader, onBadSetting } = document.dialect;
    const isError = hasStrictReader === true && record.kind === 'definition';
    yield {
      span: record.name,
      severity: isError ? 'error' : 'warning',
      message: `${excerpt(record.name.text)} is already ${record.kind === 'definition' ? 'defined' : 'described'} ${place}${isError ? `, so ${onBadSetting}` : '. Tunelens uses that one'}.`,
      related: [{ path: first.file.path, span: first.record.name, message: 'The first one is here.' }],
      fixes: record.kind === 'definition' ? [deletion(document, record, 'Delete this line', agree)] : [],
    };
  }
}

export const duplicateParameter: Rule = {
  code: 'duplicate-parameter',
  severity: 'error',
  scope: 'lines',
  summary: 'A tunable is set, defined or described twice.',
  explanation:
    'A repeated setting fails the build even when the values agree. A repeated definition is a warning, and on COHERENT an error. ' +
    'So is a name that a driver package and the server of --file both define. A tagged ' +
    'copy in the generated mtune does not count as a repeat. The fix deletes the later line when the two agree.',
  example: { wrong: 'MAXSLP 5\nMAXSLP 5\n', right: 'MAXSLP 5\n' },
  *check({ subject }) {
    if (subject.script) yield* repeatedAppends(subject);
    else yield* subject.document.kind === 'stune' ? repeatedSettings(subject) : repeatedDefinitions(subject);
    yield* packageClashes(subject);
  },
};
