import { isNameTooLong } from '../../syntax/dialect';
import { byteLength } from '../../text/encoding';
import { wholeLine } from '../../text/positions';
import type { Rule } from '../rule';

export const lineTooLong: Rule = {
  code: 'line-too-long',
  severity: 'error',
  scope: 'syntax',
  summary: 'A line is longer than the build tools can read.',
  explanation:
    'The build tools read the rest as a line of its own, even in a comment. The limit is 510 bytes on UnixWare and ' +
    '1022 on IRIX. SVR4.0 has a limit of 98 bytes, but later releases do not, so on SVR4 this is a warning.',
  example: {
    wrong: `* tunelens: dialect=svr4\n* ${'Raised for the payroll database. '.repeat(3).trim()}\nNPROC 400\n`,
    right: '* tunelens: dialect=svr4\n* Raised for the payroll database.\nNPROC 400\n',
  },
  *check({ subject }) {
    const {
      document: { lines, dialect, kind },
      script,
    } = subject;
    if (script) return;
    if (!dialect.longestLine || kind === 'dtune') return;
    const { bytes, severity } = dialect.longestLine;
    for (const line of lines) {
      // No character takes more than three bytes for each of its UTF-16 units.
      const length = line.text.length * 3 > bytes ? byteLength(line.text) : 0;
      if (length <= bytes) continue;
      const message = `This line has ${length} bytes. The build tools of ${dialect.title} read only ${bytes}, and treat the rest as a new line.`;
      yield { span: wholeLine(line), severity, message };
    }
  },
};

export const nameTooLong: Rule = {
  code: 'name-too-long',
  severity: 'error',
  scope: 'syntax',
  summary: 'A name is longer than the system allows.',
  explanation: 'A name has at most 20 characters on UnixWare, and 31 on COHERENT.',
  example: { path: 'Mtune', wrong: 'ACME_RECEIVE_BUFFER_COUNT 8 1 64\n', right: 'ACME_RX_BUFFERS 8 1 64\n' },
  *check({
    subject: {
      document: { records, dialect },
    },
  }) {
    for (const { name, kind } of records) {
      if (kind === 'description' || !isNameTooLong(name.text, dialect)) continue;
      yield {
        span: name,
        message: `This name has ${name.text.length} characters, but ${dialect.title} allows only ${dialect.longestName ?? 0}.`,
      };
    }
  },
};
