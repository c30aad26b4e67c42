// Lays a script's settings out as a stune, so that no rule needs to know where they came from.
import type { Directive } from '../../syntax/directive';
import type { Content, Document, Line, SettingRecord } from '../../syntax/document';
import { splitLines, type Span, type TextLine } from '../../text/positions';
import type { Subject } from '../subject';
import type { ScriptSettings } from './settings';

const PROSE: Content = { kind: 'prose' };

/** Blank and comment lines are told apart only so that `tunelens: ignore` can reach over them. */
function plainLine({ number, text, ending }: TextLine): Line {
  return { number, text, ending, content: /^\s*(?:#|$)/.test(text) ? { kind: 'blank' } : PROSE, fields: [] };
}

/**
 * The stune's lines follow the script's, with what the script leaves of its settings. Findings there are taken back to
 * the stune by rules/scripts/placement.ts.
 */
export function scriptDocument(
  text: string,
  { records, replaced }: ScriptSettings,
  base: Subject,
): { document: Document; directives: Directive[]; lineCount: number } {
  const own = splitLines(text);
  const lineCount = Math.max(1, own.length);
  const moved = <Place extends Span>(place: Place): Place => ({ ...place, line: place.line + lineCount });
  const kept = base.settings
    .filter(({ name, earlier }) => !earlier && !replaced.has(name))
    .map(({ record }): SettingRecord => ({
      ...record,
      name: moved(record.name),
      value: record.value && moved(record.value),
    }));
  const below = base.document.lines.map(({ number, text, ending }) => ({ number: number + lineCount, text, ending }));
  const lines = [...(own.length > 0 ? own : [{ number: 0, text: '', ending: '' }]), ...below].map(plainLine);

  // Those in force come first.
  const all = [...records.filter(({ standing }) => !standing), ...kept, ...records.filter(({ standing }) => standing)];
  for (const record of all.toSorted((a, b) => a.name.line - b.name.line || a.name.start - b.name.start)) {
    for (const token of record.value ? [record.name, record.value] : [record.name]) {
      const line = lines[token.line];
      if (!line) continue;
      const calls = [...new Set([...(line.calls ?? []), record])];
      const { number, text, ending, fields } = line;
      lines[number] = { number, text, ending, content: calls[0] ?? record, calls, fields: [...fields, token] };
    }
  }
  const { dialect } = base.document;
  const directives = base.directives.flatMap((directive) =>
    directive.kind === 'machine'
      ? []
      : {
          ...directive,
          marker: moved(directive.marker),
          keyword: moved(directive.keyword),
          codes: directive.codes.map(moved),
        },
  );
  return {
    document: { kind: 'stune', dialect, lines, records: all, problems: [], strayCharacters: [] },
    directives,
    lineCount,
  };
}
