import type { Dialect, FileKind } from './dialect';
import { isRecord, type Content, type Document, type FieldProblem, type Line, type StrayCharacter } from './document';
import { BYTE_ORDER_MARK } from './encoding';
import { COMMENT_OPENER, fieldPatterns, splitFields, type LineParts } from './fields';
import { readCurvePoint } from './read-curve';
import { readDefinition } from './read-definition';
import { readDescriptionOpener } from './read-description';
import { readSetting } from './read-setting';
import type { Fields, Reading } from './reading';
import { CTRL_Z, findStrayCharacters, withoutStrays } from './stray';
import { slice, type TextLine, type Token } from './text';

const RECORD_READERS = { stune: readSetting, mtune: readDefinition, autotune: readCurvePoint };
const BLANK: Reading = { content: { kind: 'blank' } };
const VERSION: Reading = { content: { kind: 'version' } };
const PROSE: Reading = { content: { kind: 'prose' } };
const NO_PARTS: LineParts = { fields: [] };

function readComment(comment: Token): Reading {
  const marker = slice(comment, 0, COMMENT_OPENER.exec(comment.text)?.[0].length);
  return { content: { kind: 'comment', marker, body: comment.text.slice(marker.text.length) } };
}

function hasFields(fields: readonly Token[]): fields is Fields {
  return fields.length > 0;
}

function readRecordLine({ fields, comment }: LineParts, kind: keyof typeof RECORD_READERS, dialect: Dialect): Reading {
  if (!hasFields(fields)) return comment ? readComment(comment) : BLANK;
  return fields[0].text === '$version' ? VERSION : RECORD_READERS[kind](fields, dialect);
}

/** Inside a description, a line that starts with `*` is a bullet and no comment. */
function readDtuneLine(clean: Token, isInDescription: boolean): Reading {
  const { text } = clean;
  if (text.startsWith('%')) return readDescriptionOpener(clean);
  if (text.startsWith('$version')) return VERSION;
  const isComment = isInDescription ? /^#ident|^[*#]\s*tunelens:/.test(text) : /^[*#]/.test(text);
  if (isComment) return readComment(slice(clean, 0, text.length));
  return text.trim() ? PROSE : BLANK;
}

/** The column from which a line is free text, where any character may stand. */
function freeTextStart(line: TextLine, content: Content, parts: LineParts): number {
  if (content.kind === 'comment') return content.marker.end;
  if (content.kind === 'prose') return 0;
  return content.kind === 'heading' ? content.title.start : (parts.comment?.start ?? line.text.length);
}

/** Never fails: every line is kept as it was typed, beside what could be read from it. */
export function parse(textLines: readonly TextLine[], kind: FileKind, dialect: Dialect): Document {
  const problems: FieldProblem[] = [];
  const strayCharacters: StrayCharacter[] = [];
  const patterns = fieldPatterns(kind, dialect);
  let isInDescription = false;

  const lines = textLines.map((line): Line => {
    const strays = findStrayCharacters(line, dialect);
    const clean = withoutStrays(line, strays);
    const parts = kind === 'dtune' ? NO_PARTS : splitFields(clean, dialect, patterns);
    const { content, problem } =
      kind === 'dtune' ? readDtuneLine(clean, isInDescription) : readRecordLine(parts, kind, dialect);
    isInDescription ||= content.kind === 'description' || content.kind === 'heading';
    if (problem) problems.push(problem);

    for (const stray of strays) {
      const isByteOrderMark = line.number === 0 && stray.start === 0 && line.text.startsWith(BYTE_ORDER_MARK);
      const matters = stray.start < freeTextStart(line, content, parts) || line.text[stray.start] === CTRL_Z;
      if (matters && !isByteOrderMark) strayCharacters.push(stray);
    }
    const { fields, comment, generatedTag } = parts;
    const trailingComment = fields.length > 0 ? comment : undefined;
    return {
      number: line.number,
      text: line.text,
      ending: line.ending,
      content,
      fields,
      trailingComment,
      generatedTag,
    };
  });

  const records = lines.map((line) => line.content).filter(isRecord);
  return { kind, dialect, lines, records, problems, strayCharacters };
}
