// The forms that the old Bourne shell takes and bash rejects. They are no faults, though the parser reports them.
import type { ParseFault } from './reduce';

/** `case x {`, a function with a name that bash keeps for itself, and `^` as a pipe into a compound command. */
const MISLEADING_FORM =
  /(?:^|[;&|(){]|\b(?:then|else|do)\s)\s*(?:case\s+\S+\s+\{|(?:select|time|function|coproc)\s*\(\))|\^\s*(?:[({]|(?:while|until|for|if|case)\s)/m;
const QUOTED_OR_COMMENT = /\\.|'[^'\n]*'|"(?:\\.|[^"\\\n])*"|`[^`\n]*`|(?<!\S)#.*/g;

/** The parser reads on past `f() echo hi`, and past a quote that only the closing backquote closes. */
function isPassedOver({ message, pos, isInBackquotes }: ParseFault, text: string): boolean {
  if (message === 'expected compound command as function body') return /[^\s;&|)}]/.test(text.charAt(pos));
  return isInBackquotes && /^unterminated (?:single|double) quote$/.test(message);
}

/** The parser may only stop on the line after such a form, and whatever it reports from there on means nothing. */
function followsMisleadingForm({ pos }: ParseFault, text: string): boolean {
  const start = text.lastIndexOf('\n', text.lastIndexOf('\n', pos) - 1) + 1;
  const lines = text.slice(start, pos + text.slice(pos).search(/\n|$/));
  return MISLEADING_FORM.test(lines.replace(QUOTED_OR_COMMENT, 'x'));
}

/** Of all that the parser reports, in order, the first that is a fault to the script's own shell. */
export function firstRealFault(faults: readonly ParseFault[], text: string): ParseFault | undefined {
  if (/^#!.*\bbash\b/.test(text)) return faults[0];
  const first = faults.find((fault) => !isPassedOver(fault, text));
  return first && followsMisleadingForm(first, text) ? undefined : first;
}
