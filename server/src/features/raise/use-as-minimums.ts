// The editor's way to raise: a pasted table is merged with the lines that are already there, in one edit.
import { analyse, type Analysis } from '../../analysis/analyse';
import { isUnclear, readableColumns, readColumn } from '../../resolve/pasted-values';
import type { Finding, Fix } from '../../rules/rule';
import { lineEndingOf, type Line } from '../../syntax/document';
import { deleteRecord } from '../../syntax/edits';
import { excerpt } from '../../text/encoding';
import { applyEdits, replace, wholeLine } from '../../text/positions';
import { afterFixes, newHarm } from '../fixes/harm';
import { raise, unmetIn, type Raise } from './raise';

/** The file as it would be without the paste. Its other lines keep their numbers. */
function withoutLines({ subject }: Analysis, lines: readonly Line[]): Analysis {
  const { source, isDeclared, document } = subject;
  const text = applyEdits(
    source.text,
    lines.map((line) => replace(wholeLine(line), '')),
  );
  return analyse(subject.revise({ ...source, text }, isDeclared ? undefined : { dialect: document.dialect.id }), {
    skipsNotes: true,
  });
}

/** A row that the build can read may be a setting that was there before. It is never dropped for the default. */
function dropsSetting(lines: readonly Line[], { rows }: Raise): boolean {
  const sound = new Set(
    lines.filter(({ problem }) => problem?.kind === 'paste' && problem.isSound).map(({ number }) => number),
  );
  return rows.some(({ wanted, setting, action }) => action === 'kept' && !setting && sound.has(wanted.line));
}

export function useAsMinimums(analysis: Analysis, finding: Finding): Fix[] {
  const { document, dictionary } = analysis.subject;
  const problem = finding.lines && document.lines[finding.span.line]?.problem;
  if (problem?.kind !== 'paste' || problem.paste.rows.length === 0) return [];
  const { paste } = problem;
  const columns = readableColumns(document, paste);
  if (isUnclear(columns)) return [];
  const lines = paste.lines.flatMap((number) => document.lines[number] ?? []);
  const before = withoutLines(analysis, lines);

  // What is asked for comes before the defaults that it is shown beside.
  const likeliestFirst = columns.toSorted((a, b) => Number(a.role === 'figure') - Number(b.role === 'figure'));
  return likeliestFirst.flatMap((column) => {
    const minimums = readColumn(paste, column, dictionary);
    const raised = isUnclear(minimums) ? minimums : raise(before, minimums);
    if (isUnclear(raised) || dropsSetting(lines, raised)) return [];
    const newText = raised.newLines.map((line) => line + lineEndingOf(document)).join('');
    const removals = lines.flatMap((line) => deleteRecord(document, line));
    const fix = {
      title: column.heading ? `Use the column ${excerpt(column.heading)} as minimums` : 'Use these values as minimums',
      edits: [...raised.edits, ...removals.map((edit, index) => (index === 0 ? { ...edit, newText } : edit))],
    };
    const after = afterFixes(analysis, [fix]);
    return newHarm(before, after).length + unmetIn(after, raised).length > 0 ? [] : fix;
  });
}
