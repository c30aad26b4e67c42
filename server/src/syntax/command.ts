// The commands that tune a kernel, whether they stand in a script or were pasted into a stune.
import { slice, type Token } from '../text/positions';
import type { DialectId } from './dialect';

export interface Change<Word extends Token = Token> {
  readonly name: Word;
  readonly value?: Word;
  /** A floor raises the value and never lowers it. */
  readonly effect: 'set' | 'floor' | 'reset';
  /** New limits, which OpenServer 5's idtune writes to mtune. */
  readonly limits?: { readonly min?: Word; readonly max?: Word };
}

export interface Command<Word extends Token = Token> {
  readonly tool: string;
  /** The tool as typed, with its directory. */
  readonly word: Word;
  /** Empty for a query or a rebuild. */
  readonly changes: readonly Change<Word>[];
  /** The letters of its options, in alphabetical order. A `-` stands for `--`, or for an option after an operand. */
  readonly options: string;
  /** It may take changes from the user, and not only from its operands. */
  readonly isInteractive?: boolean;
  /** It has words whose effect is not known, or lacks some. The options of idtune are for each system to judge. */
  readonly isUnusual?: boolean;
  /** The systems that have this command, the likeliest first. Absent where most have it. */
  readonly systems?: readonly DialectId[];
}

/** The function that `diff --format idtune` defines for what idtune cannot do. */
export const EDIT_STUNE = 'edit_stune';

/** OpenServer 6, whose files are UnixWare's, kept the commands of OpenServer 5. */
const OPENSERVERS: readonly DialectId[] = ['openserver5', 'unixware7'];

type CommandReader = <Word extends Token>(
  flags: string,
  operands: readonly Word[],
) => Pick<Command<Word>, 'changes' | 'systems' | 'isInteractive' | 'isUnusual'>;

const LIMIT_OPTION = /^-(?:min|max)$/;

const readIdtune: CommandReader = (flags, operands) => {
  const after = (option: string): (typeof operands)[number] | undefined =>
    operands.find((_word, index) => operands[index - 1]?.text === option);
  const [min, max] = [after('-min'), after('-max')];
  const [name, value, extra] = operands.filter(
    (word, index) => word !== min && word !== max && !(LIMIT_OPTION.test(word.text) && operands[index + 1]),
  );
  if (!name || flags.includes('g')) return { changes: [], isUnusual: !name };
  if (flags.includes('d'))
    return { changes: [{ name, effect: 'reset' }], systems: ['unixware7'], isUnusual: operands.length > 1 };
  // Words left over mean that this is not the call that it seems, so its value is not taken.
  const change = { name, value: extra ? undefined : value, effect: flags.includes('m') ? 'floor' : 'set' } as const;
  return (min ?? max)
    ? { changes: [{ ...change, limits: { min, max } }], systems: ['openserver5'] }
    : { changes: [change] };
};

const readConfigure: CommandReader = (flags, operands) => {
  if (flags === 'y' && operands.length === 1) return { changes: [], systems: OPENSERVERS };
  const changes = operands.flatMap((word): Change<typeof word> | [] => {
    const at = word.text.indexOf('=');
    if (at < 0) return /[$`]/.test(word.text) ? { name: word, effect: 'set' } : [];
    return { name: { ...word, ...slice(word, 0, at) }, value: { ...word, ...slice(word, at + 1) }, effect: 'set' };
  });
  const isUnusual = flags !== '' || changes.length < operands.length;
  return { changes, systems: OPENSERVERS, isInteractive: changes.length === 0, isUnusual };
};

const readSystune: CommandReader = (flags, [name, value, extra]) => ({
  systems: ['irix'],
  isInteractive: flags.includes('i'),
  isUnusual: !/^[bfpr]*$/.test(flags),
  // A name alone is a query, but one variable may hold a name and a value.
  changes:
    name && (value ?? /[$`]/.test(name.text)) && !flags.includes('p')
      ? [{ name, value: extra ? undefined : value, effect: 'set' }]
      : [],
});

const TOOLS: ReadonlyMap<string, CommandReader> = new Map<string, CommandReader>([
  ['idtune', readIdtune],
  ['configure', readConfigure],
  ['systune', readSystune],
  ['idbuild', (flags) => ({ changes: [], systems: flags.includes('B') ? ['unixware7'] : undefined })],
  ['link_unix', () => ({ changes: [], systems: OPENSERVERS })],
  ['idmkcoh', () => ({ changes: [], systems: ['coherent'] })],
  [
    EDIT_STUNE,
    (_flags, [name, value]) => ({ changes: name ? [{ name, value, effect: value ? 'set' : 'reset' }] : [] }),
  ],
]);

/** What may stand before the tool: a prompt, a variable for it, or a program that runs it, with options. */
const PRELUDE = /^(?:[$%]|[A-Za-z_]\w*=.*|-[a-z]+|(?:\S*\/)?(?:k?sh|bash|sudo|env|exec|eval|command|nohup|time))$/;
const FLAGS = /^-(?!min$|max$)[A-Za-z]+$/;

/** `command -v NAME` prints where a program is, and does not run it. */
export const isLookUp = ([first, second]: readonly { text: string }[]): boolean =>
  first?.text === 'command' && /^-p?v$/i.test(second?.text ?? '');

export function readCommand<Word extends Token>(words: readonly Word[]): Command<Word> | undefined {
  const at = words.findIndex(({ text }) => !PRELUDE.test(text));
  const word = words[at];
  const tool = word?.text.slice(word.text.lastIndexOf('/') + 1) ?? '';
  const read = TOOLS.get(tool);
  if (!word || !read || isLookUp(words)) return undefined;
  const rest = words.slice(at + 1);
  const flags = rest.filter(({ text }) => FLAGS.test(text)).map(({ text }) => text);
  const operands = rest.filter(({ text }) => !FLAGS.test(text) && text !== '--');
  const areFlagsFirst = rest.slice(flags.length).every((other, index) => other === operands[index]);
  const options = [...new Set(flags.join('').match(/\w/g))].sort().join('') + (areFlagsFirst ? '' : '-');
  return { tool, word, options, ...read(options, operands) };
}
