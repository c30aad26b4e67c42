// Parses a shell script as far as it can be read. Nothing in it is run.
import { parse, type ParseError } from 'unbash';
import { excerpt } from '../../text/encoding';
import { MAX_SCRIPT_DEPTH } from '../limits';
import { firstRealFault } from './old-forms';
import { Reducer, type ParseFaults } from './reduce';
import type { Extent, Step } from './steps';

export interface ParsedShell {
  readonly steps: readonly Step[];
  /** The first fault. Those after it are mostly its echoes. The reason is a clause with no capital or full stop. */
  readonly fault?: Extent & { readonly reason: string };
  /** Where the parser first stumbled, if that is over a form of the old Bourne shell. */
  readonly oldForm?: Extent;
}

/** unbash gives up at a word that it cannot place, and is started again on the next line. */
const MOST_RESTARTS = 50;
const UNEXPECTED = /^unexpected token '([^]*)'$/;
const UNCLOSED = /^expected '(.+)' to close/;

/** unbash's messages, in the words of someone who writes scripts. */
const REASONS: readonly (readonly [RegExp, string])[] = [
  [/^maximum .* depth exceeded$/, `it is nested more than ${MAX_SCRIPT_DEPTH} levels deep, which is the limit`],
  [/^expected '(.+)' to close.*/, 'the "$1" that closes this is missing'],
  [/^unexpected token 'newline'$/, 'the line ends too early'],
  [UNEXPECTED, '"$1" is out of place'],
  [/^unterminated backtick$/, 'this backquote is never closed'],
  [/^unterminated (.*)/, 'this $1 is never closed'],
  [/^expected '(\w+)'$/, '"$1" is missing'],
  [/^expected (.*)/, 'the shell expects a $1'],
];

function wordAt(pos: number, text: string): Extent {
  return { pos: Math.min(pos, text.trimEnd().length), end: pos + text.slice(pos).search(/\s|$/) };
}

function describe({ message, pos }: ParseError, { unclosed }: ParseFaults, text: string): ParsedShell['fault'] {
  const [pattern = /^/, wording = ''] = REASONS.find(([known]) => known.test(message)) ?? [];
  const opener = UNCLOSED.test(message) ? unclosed.findLast((open) => open.pos < pos) : undefined;
  return { ...wordAt(opener?.pos ?? pos, text), reason: excerpt(message, 100).replace(pattern, wording) };
}

export function parseShell(text: string): ParsedShell {
  const faults: ParseFaults = { errors: [], unclosed: [] };
  const parts: Step[][] = [];
  for (let start = 0; parts.length <= MOST_RESTARTS;) {
    const offset = start;
    const source = text.slice(offset);
    const script = parse(source);
    parts.push(new Reducer(faults, source, (at) => offset + at).script(script));
    const stop = script.errors?.findLast(({ message }) => UNEXPECTED.test(message));
    if (!stop || script.commands.some(({ pos }) => pos > stop.pos)) break;
    const lastRead = Math.max(stop.pos, script.errors?.at(-1)?.pos ?? 0);
    start = text.indexOf('\n', offset + lastRead) + 1;
    if (start === 0) break;
  }
  const reported = faults.errors.toSorted((a, b) => a.pos - b.pos);
  const [first, real] = [reported[0], firstRealFault(reported, text)];
  return {
    steps: parts.flat(),
    fault: real && describe(real, faults, text),
    oldForm: first && first !== real ? wordAt(first.pos, text) : undefined,
  };
}
