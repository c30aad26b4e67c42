// Why a place in a script is not checked, and what would let it be.
import { excerpt } from '../../text/encoding';
import type { Span } from '../../text/positions';
import type { Change } from '../command';
import { DIALECTS } from '../dialect';
import { MAX_CALLED_TEXT, MAX_SCRIPT_DEPTH } from '../limits';
import { findStrayCharacters } from '../stray';
import type { Word } from './words';

export interface UncheckedCall {
  readonly span: Span;
  /** Follows "not checked:". */
  readonly reason: string;
  /** A sentence. */
  readonly remedy: string;
}

export type Explanation = Omit<UncheckedCall, 'span'>;

const WRITE_IT_OUT = 'Write it out, or assign it to a variable in one place only.';

export const UNCHECKED = {
  computed: (what: string): Explanation => ({
    reason: `${what} is not known until the script runs`,
    remedy: WRITE_IT_OUT,
  }),
  malformed: { reason: 'it does not have one name and one value', remedy: 'Give it exactly one of each.' },
  interactive: {
    reason: 'it may ask what to change',
    remedy: 'Give each name and value on the command line.',
  },
  unusual: {
    reason: 'Tunelens does not know what it does with these options and operands',
    remedy: 'Write it as a plain call, or check the stune after the script has run.',
  },
  unclearLine: {
    reason: 'the line for stune has a backslash, or a *, ? or [ outside quotes, so the shell may print other text',
    remedy: 'Put the line in quotes, and use no escape but \\t and \\n.',
  },
  oldShell: {
    reason: 'only the old Bourne shell takes this form, so Tunelens may misread what follows',
    remedy: 'Write it in a form that bash takes too.',
  },
  mention: (typed: string): Explanation => ({
    reason: `Tunelens cannot tell what it does with ${excerpt(typed)}`,
    remedy: 'Write it as a plain call, or check the stune after the script has run.',
  }),
  mtune: {
    reason: 'it may change mtune, but Tunelens checks the calls against the old limits',
    remedy: "Check the server's files after the script has run.",
  },
  sourced: (path: string): Explanation => ({
    reason: `it runs the commands in ${excerpt(path)}, which Tunelens does not read`,
    remedy: 'If that file tunes the kernel, check it too.',
  }),
  repeat: (name: string): Explanation => ({
    reason: `stune may have a line for ${excerpt(name)} by then, and this would add a second line`,
    remedy: 'Use a tuning command, which replaces the old line.',
  }),
  recursion: {
    reason: 'it runs a function again that appends to stune, which would add a second line',
    remedy: 'Use a tuning command, which replaces the old line.',
  },
  limit: {
    reason: `the calls of functions pass the limit of ${MAX_CALLED_TEXT} characters in all, or of ${MAX_SCRIPT_DEPTH} levels`,
    remedy: 'Move the tuning calls to a script of their own.',
  },
} as const;

/** In `NAME=$value` the word is not literal, though its name is. */
export const isComputed = ({ text, isLiteral }: Word): boolean => !isLiteral && /[$`{]/.test(text);

export function whyUnchecked({ name, value, effect, limits }: Change<Word>): UncheckedCall | undefined {
  const subject = excerpt(name.text);
  if (isComputed(name)) return { span: name, ...UNCHECKED.computed('the name') };
  if (value && !value.isLiteral) return { span: value, ...UNCHECKED.computed(`the value for ${subject}`) };
  const limit = [limits?.min, limits?.max].find((word) => word?.isLiteral === false);
  if (limit) return { span: limit, ...UNCHECKED.computed(`the new limit for ${subject}`) };
  const isMalformed = (!value?.text && effect !== 'reset') || /[^ -~]/.test(name.text);
  return isMalformed ? { span: name, ...UNCHECKED.malformed } : undefined;
}

/** A character that was pasted from a web page looks right, so it is named in place of its symptom. */
export function withPastedCause(notes: readonly UncheckedCall[], text: string): UncheckedCall[] {
  const lines = notes.length > 0 ? text.split('\n') : [];
  return notes.map((note) => {
    const { line } = note.span;
    const code = (lines[line] ?? '').replace(/[ \t]#.*/, '');
    const [stray] = findStrayCharacters({ number: line, text: code, ending: '' }, DIALECTS.unixware7);
    if (!stray) return note;
    return {
      span: stray,
      reason: `it holds ${stray.description}, as text from a web page often does`,
      remedy: 'The command will probably fail. Type the line again in plain ASCII.',
    };
  });
}
