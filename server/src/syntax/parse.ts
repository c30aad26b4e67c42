import { BYTE_ORDER_MARK } from '../text/encoding';
import { slice, type TextLine, type Token } from '../text/positions';
import type { Dialect, FileKind } from './dialect';
import {
  isRecord,
  type Content,
  type Document,
  type FieldProblem,
  type Line,
  type StrayCharacter,
  type TunableRecord,
} from './document';
import { COMMENT_OPENER, fieldPatterns, splitFields, type LineParts } from './fields';
import { withPastesRead } from './paste/find';
import { readCurvePoint } from './read-curve';
import { readDefinition } from './read-definition';
import { readDescriptionOpener } from './read-description';
import { readSetting } from './read-setting';
import type { Fields, Reading } from './reading';
import { CTRL_Z, findStrayCharacters, withoutStrays } from './stray';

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

class LineReader {
  private readonly patterns: readonly RegExp[];
  private isInDescription = false;

  constructor(
    private readonly kind: FileKind,
    private readonly dialect: Dialect,
  ) {
    this.patterns = fieldPatterns(kind, dialect);
  }

  read(line: TextLine): Line {
    const { kind, dialect } = this;
    const found = findStrayCharacters(line, dialect);
    const clean = withoutStrays(line, found);
    const parts = kind === 'dtune' ? NO_PARTS : splitFields(clean, dialect, this.patterns);
    const { content, problem } =
      kind === 'dtune' ? readDtuneLine(clean, this.isInDescription) : readRecordLine(parts, kind, dialect);
    this.isInDescription ||= content.kind === 'description' || content.kind === 'heading';

    const matters = ({ start }: StrayCharacter): boolean => {
      if (line.number === 0 && start === 0 && line.text.startsWith(BYTE_ORDER_MARK)) return false;
      return start < freeTextStart(line, content, parts) || line.text[start] === CTRL_Z;
    };
    const { number, text, ending } = line;
    const { fields, comment, generatedTag } = parts;
    const trailingComment = fields.length > 0 ? comment : undefined;
    const strays = found.length > 0 ? found.filter(matters) : undefined;
    return { number, text, ending, content, fields, trailingComment, generatedTag, problem, strays };
  }
}

/**
 * Never fails: every line is kept as it was typed, beside what could be read from it.
 * `previous` is any earlier parse. It changes nothing but the cost: lines that are the same in it are not read again.
 */
export function parse(textLines: readonly TextLine[], kind: FileKind, dialect: Dialect, previous?: Document): Document {
  const reader = new LineReader(kind, dialect);
  // Only in Dtune does the meaning of a line depend on the lines above it.
  const reusable = previous?.kind === kind && previous.dialect === dialect && kind !== 'dtune' ? previous.lines : [];
  const lines = textLines.map((textLine) => {
    const old = reusable[textLine.number];
    const isSame = old?.text === textLine.text && old.ending === textLine.ending;
    // What a line of a paste means depends on the lines around it.
    return isSame && old.problem?.kind !== 'paste' ? old : reader.read(textLine);
  });
  const document = {
    kind,
    dialect,
    lines: kind === 'stune' ? withPastesRead(lines, dialect) : lines,
    records: [] as TunableRecord[],
    problems: [] as FieldProblem[],
    strayCharacters: [] as StrayCharacter[],
  };
  for (const line of document.lines) {
    if (isRecord(line.content)) document.records.push(line.content);
    if (line.problem) document.problems.push(line.problem);
    if (line.strays) for (const stray of line.strays) document.strayCharacters.push(stray);
  }
  return document;
}
