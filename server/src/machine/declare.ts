import type { Directive } from '../syntax/directive';
import type { Document } from '../syntax/document';
import { commentLine, deleteLine, insertAbove, lineAt } from '../syntax/edits';
import { replace, type Edit } from '../text/positions';
import { assignmentsIn } from './comment-layer';

interface File {
  readonly document: Document;
  readonly directives: readonly Directive[];
}

/** Writes machine fields into the file's `tunelens:` comment, which is added at the top if there is none. */
export function declare({ document, directives }: File, fields: Readonly<Record<string, string>>): Edit[] {
  const assignments = assignmentsIn(directives);
  const edits: Edit[] = [];
  const additions: string[] = [];
  for (const [key, value] of Object.entries(fields)) {
    const text = `${key}=${/\s/.test(value) ? `"${value}"` : value}`;
    const existing = assignments.find((assignment) => assignment.key.text === key);
    if (existing) edits.push(replace({ ...existing.key, end: (existing.value ?? existing.key).end }, text));
    else additions.push(text);
  }
  if (additions.length === 0) return edits;
  const directive = directives.find(
    ({ kind, marker }) => kind === 'machine' && !document.lines[marker.line]?.generatedTag,
  );
  if (directive?.kind !== 'machine')
    return [insertAbove(document, 0, commentLine(document, `tunelens: ${additions.join(' ')}`)), ...edits];
  const last = directive.assignments.at(-1);
  const { line, end } = last?.value?.text ? last.value : directive.marker;
  return [...edits, replace({ line, start: end, end }, ` ${additions.join(' ')}`)];
}

/** Takes a field out of the file's `tunelens:` comments. Of a comment that declared nothing else, only a remark stays. */
export function undeclare({ document, directives }: File, field: string): Edit[] {
  return directives.flatMap((directive) => {
    const assignments = assignmentsIn([directive]);
    return assignments
      .filter(({ key }) => key.text === field)
      .map(({ key, value = key }) => {
        const line = lineAt(document, key);
        if (assignments.length === 1 && line.text.slice(value.end).trim() === '') return deleteLine(line);
        const { start } = assignments.length === 1 ? directive.marker : key;
        return replace({ ...value, start: line.text.slice(0, start).trimEnd().length }, '');
      });
  });
}
