import type { Document, Line } from '../../syntax/document';
import { insertAbove, settingLine } from '../../syntax/edits';
import { commandBehindHash } from '../../syntax/read-setting';
import { excerpt } from '../../text/encoding';
import { replace, wholeLine, type Edit } from '../../text/positions';
import type { Problem, Rule } from '../rule';

/** The comment with an opener that the dialect knows. */
function inDialect({ dialect }: Document, comment: string): string {
  if (dialect.commentMarkers.includes(comment.charAt(0))) return comment;
  return dialect.commentMarkers[0] + comment.replace(/^(?:\/[*/]|.)/, '').replace(/ ?\*\/$/, '');
}

/** A C comment may go on over other lines, or end before its line does. Then a new marker changes what is set. */
function endsWithLine(comment: string): boolean {
  return !comment.startsWith('/*') || /^(?:(?!\*\/).)*\*\/\s*$/.test(comment.slice(2));
}

/** For each line that opens a C comment of several lines, the edits that keep the later lines inside it. */
function laterLineEdits({ lines, dialect }: Document): Map<number, Edit[]> {
  const byOpening = new Map<number, Edit[]>();
  let opening: number | undefined;
  for (const { number, text, content, trailingComment } of lines) {
    if (opening !== undefined && text.includes('*/')) {
      const edits = lines
        .slice(opening + 1, number + 1)
        .filter((line) => line.content.kind !== 'comment' && line.content.kind !== 'blank')
        .map((line) => replace({ line: line.number, start: 0, end: 0 }, `${dialect.commentMarkers[0]} `));
      byOpening.set(opening, edits);
      opening = undefined;
    }
    const comment = content.kind === 'comment' ? content.marker : trailingComment;
    if (comment?.text.startsWith('/*') && text.lastIndexOf('/*') > text.lastIndexOf('*/')) opening ??= number;
  }
  return byOpening;
}

export const trailingComment: Rule = {
  code: 'trailing-comment',
  severity: 'error',
  scope: 'syntax',
  summary: 'A comment follows a record on the same line.',
  explanation:
    'The UnixWare build tools read it as extra fields and stop. So does COHERENT, unless it starts with #. The fix moves it to a line of its own above. ' +
    'Text after * may be a factor, so --fix leaves it for you.',
  example: { wrong: 'MAXSLP 5 # quicker\n', right: '# quicker\nMAXSLP 5\n' },
  *check({ subject: { document } }) {
    const { strictLayout, hasStrictReader, commentMarkers, title, onBadSetting } = document.dialect;
    if (!strictLayout && !hasStrictReader) return;
    const rule = strictLayout ? 'a comment cannot' : `only a comment that starts with ${commentMarkers[0]} can`;
    const later = laterLineEdits(document);
    for (const { trailingComment: comment, fields, text, number } of document.lines) {
      const last = fields.at(-1);
      if (!comment || !last || (!strictLayout && commentMarkers.includes(comment.text.charAt(0)))) continue;
      const edits = [
        insertAbove(document, number, inDialect(document, text.slice(comment.start, comment.end))),
        replace({ line: number, start: last.end, end: comment.end }, ''),
        ...(later.get(number) ?? []),
      ];
      yield {
        span: comment,
        message: `On ${title} ${rule} follow other text on a line, so ${onBadSetting}. Give the comment a line of its own.`,
        // In `MAXUP 10 * users`, moving the "comment" away would leave a value that nobody chose.
        fixes: [
          {
            title: 'Move the comment above',
            edits,
            isSafe: !comment.text.startsWith('*') && endsWithLine(comment.text),
          },
        ],
      };
    }
  },
};

function checkOpening(document: Document, line: Line, later: readonly Edit[] = []): Problem | undefined {
  const { dialect, kind } = document;
  const [proper] = dialect.commentMarkers;
  if (line.content.kind === 'version' && dialect.hasStrictReader)
    return {
      span: wholeLine(line),
      message: `${dialect.title} has no $version lines, so ${dialect.onBadSetting}.`,
      fixes: [
        { title: 'Make it a comment', edits: [replace(wholeLine(line), `${proper} ${line.text}`)], isSafe: true },
      ],
    };
  if (line.content.kind !== 'comment') return undefined;
  const { marker } = line.content;
  const isStrict = dialect.strictLayout ?? dialect.hasStrictReader;
  const severity = isStrict ? 'error' : 'warning';
  const consequence = isStrict
    ? `${dialect.strictLayout ? 'idbuild' : 'The build'} does not take this line for a comment, and fails`
    : 'The build may not take this line for a comment';
  const isRiskyHash = dialect.bareStune && kind === 'stune' && marker.text === '#';
  // IRIX's own definition files carry C comments.
  const isKnown = dialect.commentMarkers.includes(marker.text) || (dialect.groupsAndTags && marker.text === '/*');
  const isIndented = dialect.strictLayout && /^[ \t]/.test(line.text);
  if (isKnown && !isRiskyHash && !isIndented) return undefined;

  const opening = { line: line.number, start: isIndented ? 0 : marker.start, end: marker.end };
  const newMarker = isKnown && !isRiskyHash ? marker.text : proper;
  const title = newMarker === marker.text ? 'Move the comment to column 1' : `Start the comment with ${proper}`;
  const message = isRiskyHash
    ? 'On SVR4.0 a comment in stune must start with *. Later systems allow # too.'
    : `On ${dialect.title} a comment starts with ${isKnown ? 'its marker' : dialect.commentMarkers.join(' or ')} in column 1. ${consequence}.`;
  const fix = {
    title: later.length > 0 ? `Start each line of the comment with ${proper}` : title,
    edits: [replace(opening, newMarker), ...later],
    isSafe: endsWithLine(line.text.slice(marker.start)),
  };
  return { span: wholeLine(line), severity, message, fixes: [fix] };
}

export const commentMarker: Rule = {
  code: 'comment-marker',
  severity: 'error',
  scope: 'syntax',
  summary: 'A comment line is indented, or opens with a marker that the system does not know.',
  explanation:
    'UnixWare sees a comment only where * or # stands in column 1. COHERENT knows only #, and no $version line. The stune of SVR4.0 ' +
    'knows only *. Outside UnixWare and COHERENT this is a warning. The fix corrects the start of the line and keeps the text. ' +
    '--fix leaves a /* comment for you unless it closes at the end of its line.',
  example: {
    wrong: '  # quicker\n// for the web server\nMAXSLP 5\n',
    right: '# quicker\n* for the web server\nMAXSLP 5\n',
  },
  *check({ subject: { document } }) {
    if (document.kind === 'dtune') return;
    const later = laterLineEdits(document);
    for (const line of document.lines) {
      const problem = checkOpening(document, line, later.get(line.number));
      if (problem) yield problem;
    }
  },
};

export const commentedCommand: Rule = {
  code: 'commented-command',
  severity: 'information',
  scope: 'lines',
  summary: 'A tuning command stands behind #, and so sets nothing.',
  explanation: "Guides print commands behind root's prompt, which is #. In a stune, that makes the line a comment.",
  example: { wrong: '# idtune MAXSLP 5\n', right: 'MAXSLP 5\n' },
  *check({ subject: { document, script } }) {
    for (const line of document.kind === 'stune' && !script ? document.lines : []) {
      const { name, value } = commandBehindHash(line, document.dialect) ?? {};
      if (!name || !value) continue;
      const setting = settingLine(document, name.text, value.text);
      yield {
        span: wholeLine(line),
        message: `This line starts with #, so it is a comment and sets nothing. To set the value, write "${excerpt(setting)}".`,
        fixes: [{ title: `Write ${excerpt(setting)}`, edits: [replace(wholeLine(line), setting)] }],
      };
    }
  },
};
