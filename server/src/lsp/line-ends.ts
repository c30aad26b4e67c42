// Vim, Neovim and Emacs keep how lines end in an option of the buffer. What they send does not show the bytes, and no
// text edit changes them. So those faults are read from the saved file, and come with advice in place of a fix.
import type { Analysis } from '../analysis/analyse';
import { runRules } from '../analysis/run-rules';
import { selectFindings } from '../analysis/select';
import type { Finding, Rule } from '../rules/rule';
import { finalNewline, lineEndings } from '../rules/syntax/saving';
import type { Source } from '../text/encoding';

const LINE_ENDINGS_ADVICE = 'Save it with LF endings (Vim or Neovim: ":set ff=unix"; Emacs: "C-x RET f unix").';
const FINAL_NEWLINE_ADVICE = "Writing the file adds one, unless 'fixendofline' is off.";

/** Vim's buffer is a list of lines. It joins them as its options stood when it last sent them. */
export function linesOfVim(sent: string): string {
  const isDosFormat = !/(?<!\r)\n/.test(sent);
  const text = isDosFormat ? sent.replaceAll('\r\n', '\n') : sent;
  return text.endsWith('\n') ? text : `${text}\n`;
}

/** The protocol ends a line at a lone CR and Vim does not, so there every later position would be wrong. */
export function hasLoneCarriageReturn(text: string): boolean {
  return /\r(?!\n)/.test(text);
}

/** Which faults the editor's text cannot show. */
export interface Unseen {
  readonly lineEndings: boolean;
  readonly finalNewline: boolean;
}

export function savedLineEndFindings({ subject, tuning }: Analysis, saved: Source, unseen: Unseen): Finding[] {
  const adviceByRule = new Map<Rule, string>();
  if (unseen.lineEndings && saved.text.includes('\r')) adviceByRule.set(lineEndings, LINE_ENDINGS_ADVICE);
  if (unseen.finalNewline && !saved.text.endsWith('\n')) adviceByRule.set(finalNewline, FINAL_NEWLINE_ADVICE);
  return [...adviceByRule].flatMap(([rule, advice]) => {
    const reported = runRules([rule], { subject: subject.revise(saved), tuning, ruleCodes: [] });
    const findings = selectFindings(reported, subject);
    return findings.map((finding) => ({ ...finding, message: `${finding.message} ${advice}`, fixes: undefined }));
  });
}
