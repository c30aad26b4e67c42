// Faults that come from how a file was saved or pasted. Each is reported once, and the rest is read as if clean.
import { hasWordsAfterValue, lineEndingOf, type Document, type Line } from '../../syntax/document';
import { lineAt } from '../../syntax/edits';
import { BYTE_ORDER_MARK, PLAIN } from '../../text/encoding';
import { groupBy } from '../../text/group';
import { endOfLine, FILE_START, replace, replaceThroughEnding, wholeLine } from '../../text/positions';
import { MOST_RELATED, type Rule } from '../rule';

function carriageReturnHarm({ lines, kind }: Document): string {
  if (lines.some((line) => line.ending === '\r'))
    return 'Lines end in a lone CR, which the build tools do not treat as the end of a line.';
  const harm = kind === 'autotune' ? 'makes the build ignore the rest of the file' : 'can make the build fail';
  const hasEmptyLine = lines.some((line) => line.ending === '\r\n' && !line.text);
  return `Lines end in CR LF, as on Windows. An empty line saved that way ${harm}${hasEmptyLine ? ', and this file has one' : ''}.`;
}

export const lineEndings: Rule = {
  code: 'line-endings',
  severity: 'warning',
  scope: 'file',
  summary: 'Lines end in CR LF or in a lone CR.',
  explanation:
    'A CR after a record is harmless. But an empty CR LF line fails the build, and in an Autotune file it ends the ' +
    'file with no message. With lone CRs, the whole file is one line. The fix converts to LF.',
  example: { wrong: 'MAXSLP 5\r\n\r\n', right: 'MAXSLP 5\n\n' },
  *check({ subject }) {
    const { document, script } = subject;
    if (script) return;
    const lines = document.lines.filter((line) => line.ending.startsWith('\r'));
    if (!lines[0]) return;
    const edits = lines.map((line) => replaceThroughEnding(line, line.text.length, '\n'));
    yield {
      span: wholeLine(lines[0]),
      message: carriageReturnHarm(document),
      fixes: [{ title: 'Convert line endings to LF', edits, isSafe: true }],
    };
  },
};

export const fileEncoding: Rule = {
  code: 'file-encoding',
  severity: 'error',
  scope: 'file',
  summary: 'The file is UTF-16, or starts with a byte-order mark.',
  explanation:
    'The build tools read bytes, so the mark becomes part of the first line, and UTF-16 is unreadable. The fix ' +
    'saves plain UTF-8. Latin-1 and other legacy bytes in comments do no harm, and are kept. There is also a ' +
    'warning if an editor has read such bytes as UTF-8, and would lose them on saving.',
  example: { wrong: '\ufeffMAXSLP 5\n', right: 'MAXSLP 5\n' },
  *check({ subject }) {
    const {
      source: { text, encoding },
      document,
      script,
    } = subject;
    if (script) return;
    const hasMarkInText = text.startsWith(BYTE_ORDER_MARK);
    if (encoding.charset === 'UTF-8' && !encoding.hasByteOrderMark && !hasMarkInText) return;
    const fault =
      encoding.charset === 'UTF-8'
        ? 'starts with a byte-order mark, which the build tools read as part of the first line'
        : `is saved as ${encoding.charset}, which the build tools cannot read`;
    const edits = hasMarkInText ? [replace({ ...FILE_START, end: 1 }, '')] : [];
    yield {
      span: document.lines[0] ? wholeLine(document.lines[0]) : FILE_START,
      message: `The file ${fault}. Save it as ASCII or UTF-8 without a mark.`,
      fixes: [{ title: 'Save as plain UTF-8', edits, encoding: PLAIN, isSafe: true }],
    };
  },
};

/** Among words that could not be read, such a byte may be a letter of some other code page. */
function isWhollyRead(line: Line): boolean {
  return (!line.problem || line.problem.kind === 'wrong-separator') && !hasWordsAfterValue(line);
}

export const strayCharacter: Rule = {
  code: 'stray-character',
  severity: 'error',
  scope: 'file',
  summary: 'A record holds a no-break space, a curly quote, a Ctrl-Z or the like.',
  explanation:
    'Web pages, word processors and DOS leave characters that look like ASCII or are invisible. The build tools ' +
    'take them for part of a field. Each kind is reported once for the file, and the fix replaces them all. ' +
    'Comments may hold anything but Ctrl-Z.',
  example: { wrong: 'MAXSLP\u00a05\n', right: 'MAXSLP 5\n' },
  *check({ subject: { document } }) {
    const byKind = groupBy(document.strayCharacters, ({ description }) => description);
    for (const [description, strays] of byKind) {
      const [first = FILE_START, ...others] = strays;
      const edits = strays.map((stray) => replace(stray, stray.replacement));
      yield {
        span: first,
        severity: document.kind === 'dtune' ? 'warning' : 'error',
        message: `This is ${description}, which the build tools read as part of a name or a value.${others.length > 0 ? ` The file has ${strays.length} such characters.` : ''}`,
        related: others.slice(0, MOST_RELATED).map((span) => ({ span, message: 'Another is here.' })),
        fixes: [
          {
            title: `${strays.some((stray) => stray.replacement) ? 'Replace' : 'Remove'} ${others.length > 0 ? 'them all' : 'it'}`,
            edits,
            isSafe: strays.every((stray) => isWhollyRead(lineAt(document, stray))),
          },
        ],
      };
    }
  },
};

export const finalNewline: Rule = {
  code: 'final-newline',
  severity: 'warning',
  scope: 'file',
  summary: 'The last line is not ended.',
  explanation:
    'idinstall refuses such a file, and whatever is appended to it joins the last line. The fix ends the line.',
  example: { wrong: 'MAXSLP 5', right: 'MAXSLP 5\n' },
  *check({ subject }) {
    const { document, script } = subject;
    if (script) return;
    const last = document.lines.at(-1);
    if (!last || last.ending || last.content.kind === 'blank') return;
    const end = endOfLine(last);
    yield {
      span: { ...end, start: Math.max(0, end.start - 1) },
      message: 'The last line has no newline, so text that is appended later will join it.',
      fixes: [{ title: 'End the line', edits: [replace(end, lineEndingOf(document))], isSafe: true }],
    };
  },
};
