// VS Code reads a Latin-1 file as UTF-8. It shows U+FFFD for each byte that it cannot read, and saves that in its place.
import type { Analysis } from '../analysis/analyse';
import { findingOf } from '../analysis/run-rules';
import { selectFindings } from '../analysis/select';
import type { Finding } from '../rules/rule';
import { fileEncoding } from '../rules/syntax/saving';
import { hasLegacyBytes, type Source } from '../text/encoding';

const REPLACEMENT = '\ufffd';
const MESSAGE =
  'The editor read this file as UTF-8, but it is in an older encoding. If you save it now, you lose this character and ' +
  'others like it. Reopen the file as ISO 8859-1 first (VS Code: click UTF-8 in the status bar).';

export function lostCharacterFindings({ subject }: Analysis, saved: Source): Finding[] {
  if (!subject.source.text.includes(REPLACEMENT) || !hasLegacyBytes(saved.text)) return [];
  const line = subject.document.lines.findIndex(({ text }) => text.includes(REPLACEMENT));
  const start = subject.document.lines[line]?.text.indexOf(REPLACEMENT) ?? 0;
  const span = { line, start, end: start + 1 };
  return selectFindings([findingOf(fileEncoding, { span, severity: 'warning', message: MESSAGE })], subject);
}
