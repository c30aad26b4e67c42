// VS Code reads a Latin-1 file as UTF-8. It shows U+FFFD for each byte that it cannot read, and saves that in its place.
import type { Analysis } from '../analysis/analyse';
import { findingOf } from '../analysis/run-rules';
import { selectFindings } from '../analysis/select';
import type { Finding } from '../rules/rule';
import { fileEncoding } from '../rules/syntax/saving';
import { hasLegacyBytes, MISSING, type Source, type Unreadable } from '../text/encoding';

const REPLACEMENT = '\ufffd';
const MESSAGE =
  'The editor read this file as UTF-8, but it is in an older encoding. If you save it now, you lose this character and ' +
  'others like it. Reopen the file as ISO 8859-1. Until then, Tunelens does not edit it.';

/** Undefined if only the saved bytes can tell, and they are not at hand. */
export function losesCharacters({ text }: Source, readSaved: () => Source | Unreadable): boolean | undefined {
  if (!text.includes(REPLACEMENT)) return false;
  const saved = readSaved();
  if (saved === MISSING) return false;
  return 'reason' in saved ? undefined : hasLegacyBytes(saved.text);
}

export function lostCharacterFindings({ subject }: Analysis): Finding[] {
  const line = subject.document.lines.findIndex(({ text }) => text.includes(REPLACEMENT));
  const start = subject.document.lines[line]?.text.indexOf(REPLACEMENT) ?? 0;
  const span = { line, start, end: start + 1 };
  return selectFindings([findingOf(fileEncoding, { span, severity: 'warning', message: MESSAGE })], subject);
}
