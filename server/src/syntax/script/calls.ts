// Picks the tuning calls out of a script's commands, and owns up to those that only running it would explain.
import { excerpt } from '../../text/encoding';
import type { Span } from '../../text/positions';
import { EDIT_STUNE, readCommand, type Change, type Command } from '../command';
import type { DialectId } from '../dialect';
import type { Branch, SimpleCommand, Word } from './shell';

/** One change that a script makes. Its name is literal, and its value may not be. */
export interface Call extends Change<Word> {
  readonly tool: string;
  readonly dialect?: DialectId;
  readonly branches: readonly Branch[];
}

export interface UncheckedCall {
  readonly span: Span;
  /** Follows "not checked:". */
  readonly reason: string;
}

export interface Calls {
  readonly calls: readonly Call[];
  readonly unchecked: readonly UncheckedCall[];
  /** The systems that the script's commands belong to, rebuilds included. */
  readonly dialects: readonly DialectId[];
}

const TOOL = /(?:^|[\s/=;])(?:idtune|systune|cf\.d\/configure)(?:\s|$)/;
const RUNNERS = /(?:^|\/)(?:k?sh|bash|eval|su|xargs|rsh|rcmd|ssh|chroot|sudo|env)$/;
const EDITORS = /(?:^|\/)(?:ed|ex|tee|cp|mv)$/;
const STUNE_PATH = /(?:^|\/)stune$/;

/** In `NAME=$value` the word is not literal, though its name is. */
const isComputed = ({ text, isLiteral }: Word): boolean => !isLiteral && /[$`]/.test(text);
const variableIn = ({ text }: Word): string | undefined => /^\$\{?(\w+)\}?$/.exec(text)?.[1];

/** Why a command may tune the kernel although it is no plain call. */
function indirection({ words, outputs }: SimpleCommand, toolVariables: ReadonlySet<string>): UncheckedCall | undefined {
  const [first, ...rest] = words;
  if (!first) return undefined;
  const variable = variableIn(first);
  if (variable && (toolVariables.has(variable) || /idtune|systune/i.test(variable)))
    return { span: first, reason: 'its command is a variable' };
  const handedOver = RUNNERS.test(first.text) ? rest.find(({ text }) => TOOL.test(text)) : undefined;
  if (handedOver) return { span: handedOver, reason: `${excerpt(first.text)} runs it` };
  const written = [...outputs, ...(EDITORS.test(first.text) ? rest.slice(-1) : [])].find(({ text }) =>
    STUNE_PATH.test(text),
  );
  return written && { span: written, reason: 'it writes to stune directly' };
}

/** Autoconf has a `configure` too. SCO's is run in cf.d, and takes the names of tunables. */
function isKernelConfigure(
  { word, changes }: Command<Word>,
  directory: string,
  isTunable: (name: string) => boolean,
): boolean {
  const place = /^(?:\.\/)?configure$/.test(word.text) ? directory : word.text;
  return place.includes('cf.d') || changes.some(({ name }) => isTunable(name.text));
}

function whyUnchecked({ name, value, effect }: Change<Word>): UncheckedCall | undefined {
  if (isComputed(name)) return { span: name, reason: 'its name is not literal' };
  if (value && !value.isLiteral) return { span: value, reason: `the value for ${excerpt(name.text)} is not literal` };
  return !value?.text && effect !== 'reset'
    ? { span: name, reason: 'it does not have one name and one value' }
    : undefined;
}

export function findCalls(commands: readonly SimpleCommand[], isTunable: (name: string) => boolean): Calls {
  const [calls, unchecked, dialects]: [Call[], UncheckedCall[], DialectId[]] = [[], [], []];
  const toolVariables = new Set<string>();
  const usesOwnEditor = commands.some(({ words }) => words[0]?.text === EDIT_STUNE);
  let directory = '';
  for (const simple of commands) {
    const { words, branches } = simple;
    const [first, second] = words;
    if (first?.text === 'cd') directory = second?.text ?? '';
    if (first && !second && TOOL.test(first.text)) toolVariables.add(/^\w*/.exec(first.text)?.[0] ?? '');

    const command = readCommand(words);
    if (!command) {
      // The function that `diff` writes copies to stune, and its calls say what it changes.
      const found = usesOwnEditor && first?.text === 'cp' ? undefined : indirection(simple, toolVariables);
      if (found) unchecked.push(found);
      continue;
    }
    const { tool, word, dialect, changes, isInteractive } = command;
    if (tool === 'configure' && !isKernelConfigure(command, directory, isTunable)) continue;
    if (dialect) dialects.push(dialect);
    if (isInteractive) unchecked.push({ span: word, reason: 'it takes its changes from standard input' });
    for (const change of changes) {
      const doubt = whyUnchecked(change);
      if (doubt) unchecked.push(doubt);
      if (!isComputed(change.name))
        calls.push({ ...change, value: doubt ? undefined : change.value, tool, dialect, branches });
    }
  }
  return { calls, unchecked, dialects };
}
