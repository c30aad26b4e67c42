import { deleteLine } from '../../syntax/edits';
import { replace, wholeLine } from '../../text/positions';
import type { Rule } from '../rule';

export const whitespaceLine: Rule = {
  code: 'whitespace-line',
  severity: 'warning',
  scope: 'syntax',
  summary: 'A line holds only blanks.',
  explanation:
    'The build tools of UnixWare 2.01 skip an empty line but fail on one of spaces or tabs, except in Autotune. ' +
    'The stune of SVR4.0 takes no blank line at all. The fix empties the line, or on SVR4 deletes it.',
  example: { wrong: 'MAXSLP 5\n \t\nIO_WEIGHT 2\n', right: 'MAXSLP 5\n\nIO_WEIGHT 2\n' },
  *check({ subject }) {
    const {
      document: { lines, kind, dialect },
      script,
    } = subject;
    if (script) return;
    const takesNoBlankLine = dialect.bareStune && kind === 'stune';
    if (!takesNoBlankLine && !(dialect.strictLayout && (kind === 'stune' || kind === 'mtune'))) return;
    for (const line of lines) {
      if (line.content.kind !== 'blank' || !/^[ \t\f\v]*$/.test(line.text)) continue;
      const span = wholeLine(line);
      if (takesNoBlankLine) {
        const message = 'SVR4.0 does not allow a blank line in stune. Later systems do.';
        yield {
          span,
          message,
          fixes: [{ title: 'Delete the blank line', edits: [deleteLine(line)], isSafe: true }],
        };
      } else if (line.text) {
        const message = 'This line looks empty but has spaces or tabs, which can make idbuild fail.';
        yield { span, message, fixes: [{ title: 'Empty the line', edits: [replace(span, '')], isSafe: true }] };
      }
    }
  },
};

export const indentedRecord: Rule = {
  code: 'indented-record',
  severity: 'information',
  scope: 'lines',
  summary: 'A setting does not start in column 1.',
  explanation:
    'It builds, but idtune does not find it and adds a second line for the same tunable, which then fails the build.',
  example: { wrong: '  MAXSLP 5\n', right: 'MAXSLP 5\n' },
  *check({ subject }) {
    const { document, script } = subject;
    if (script) return;
    if (!document.dialect.strictLayout) return;
    for (const { content: record, text } of document.lines) {
      const indent = text.search(/[^ \t]/);
      if (record.kind !== 'setting' || indent === 0) continue;
      yield {
        span: record.name,
        message: 'idtune does not find an indented setting, and would add a duplicate of it.',
        fixes: [
          { title: 'Remove the indentation', edits: [replace({ line: record.name.line, start: 0, end: indent }, '')] },
        ],
      };
    }
  },
};
