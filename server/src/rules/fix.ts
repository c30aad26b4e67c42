// Edits that match the style of the file they go into.
import type { Document, Line } from '../syntax/document';
import { lineEndingOf } from '../syntax/document';
import { BYTE_ORDER_MARK, excerpt } from '../text/encoding';
import { spellLike } from '../syntax/integer';
import { endOfLine, replace, replaceThroughEnding, type Edit, type Span, type Token } from '../text/positions';
import type { Definition } from '../resolve/definition';
import type { Setting } from '../resolve/setting';
import type { Subject } from '../resolve/subject';
import type { Fix } from './rule';

export function lineAt({ lines }: Document, { line }: Span): Line {
  const found = lines[line];
  if (!found) throw new RangeError(`no line ${line + 1}`);
  return found;
}

export function deleteLine(line: Line): Edit {
  return replaceThroughEnding(line, 0, '');
}

export function insertAbove(document: Document, line: number, text: string): Edit {
  const start = document.lines[line]?.text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
  return replace({ line, start, end: start }, text + lineEndingOf(document));
}

function insertBelow(document: Document, line: Line, text: string): Edit {
  return replace(endOfLine(line), lineEndingOf(document) + text);
}

export function commentLine({ dialect }: Document, text: string): string {
  return `${dialect.commentMarkers[0]} ${text}`;
}

/** A stune record, separated by a tab if the line it will stand beside is. */
export function settingLine({ dialect }: Document, name: string, value: string, neighbour?: Line): string {
  return name + (dialect.assignments ? ' = ' : neighbour?.text.includes('\t') ? '\t' : ' ') + value;
}

/** In the radix of `model`, but decimal for an autotuned tunable, where UnixWare 2.01 misreads hex. */
export function spellFor(definition: Definition | undefined, value: bigint, model: string): string {
  return definition?.isAutotuned ? String(value) : spellLike(value, model);
}

/** Gives a tunable a value: on its own line if the file has one, else on a new line below `anchor`. */
export function setTo(subject: Subject, anchor: Setting, name: string, value: bigint | number, verb: string): Fix {
  const { document, definitions, settings } = subject;
  const typed = (name === anchor.name ? anchor : settings.find((setting) => setting.name === name))?.record.value;
  const spelling = spellFor(definitions.find(name), BigInt(value), (typed ?? anchor.record.value)?.text ?? '');
  const line = lineAt(document, anchor.record.name);
  const edit = typed
    ? replace(typed, spelling)
    : insertBelow(document, line, settingLine(document, name, spelling, line));
  return { title: `${verb} ${name} to ${spelling}`, edits: [edit] };
}

export function resetToDefault(document: Document, name: Token): Fix {
  return { title: `Reset ${excerpt(name.text)} to its default`, edits: [deleteLine(lineAt(document, name))] };
}

export function preferred(fix: Fix, isPreferred = true): Fix {
  return { ...fix, isPreferred };
}
