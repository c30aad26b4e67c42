// From unbash's syntax tree to steps.
import { forEachChild, type ParsedScript, type ParseError, type SyntaxNode } from 'unbash';
import { overlookedIn } from './overlooked';
import type { Assignment, CommandStep, Extent, Piece, Redirect, ShellWord, Step } from './steps';
import { split } from './words';

type NodeOf<Type extends SyntaxNode['type']> = Extract<SyntaxNode, { type: Type }>;
type Redirection = NodeOf<'Redirect' | 'HereString' | 'HereDoc'>;

export interface ParseFault extends ParseError {
  readonly isInBackquotes: boolean;
}

/** What goes wrong in a script, with offsets into its whole text. */
export interface ParseFaults {
  readonly errors: ParseFault[];
  /** Each `if`, loop, `case` or bracket that has no closing word. */
  readonly unclosed: Extent[];
}

/** The offset of each character of a backquoted command, whose backslashes unbash has taken out. */
function offsetsIn(typed: string, decoded: string): number[] {
  let at = 1;
  const offsets = decoded.split('').map((character) => {
    const start = at;
    at += typed[at] === '\\' && typed[at + 1] === character ? 2 : 1;
    return start;
  });
  return [...offsets, at];
}

/** In `cd DIR && COMMAND`, the `cd` is no condition: the directory is taken to exist, as it is on a line of its own. */
const isCd = (node: SyntaxNode): boolean => node.type === 'Command' && node.name?.value === 'cd';

/** `<<-` takes the tabs from the start of each line. */
function withoutLeadingTabs(word: ShellWord): ShellWord {
  const pieces = split(word.pieces, /(?<=\n)\t+/g).flat();
  return { ...word, pieces: split(pieces, /^\t+/g, ({ pos }) => pos === word.pos).flat() };
}

export class Reducer {
  /** `locate` turns an offset into `source`, the text that was parsed, into one into the whole script. */
  constructor(
    private readonly faults: ParseFaults,
    private readonly source: string,
    private readonly locate: (offset: number) => number,
  ) {}

  script({ commands, errors = [] }: ParsedScript, isInBackquotes = false): Step[] {
    for (const error of errors) this.report(error, isInBackquotes);
    return commands.flatMap((node) => this.steps(node));
  }

  private report(error: ParseError | undefined, isInBackquotes = false): void {
    if (error) this.faults.errors.push({ message: error.message, pos: this.locate(error.pos), isInBackquotes });
  }

  private extent({ pos, end }: Extent): Extent {
    return { pos: this.locate(pos), end: this.locate(end) };
  }

  private steps(node: SyntaxNode): Step[] {
    this.report(overlookedIn(node, this.source));
    // unbash gives a construct that is left open no length.
    if (node.end === node.pos && !/List|Statement/.test(node.type)) this.faults.unclosed.push(this.extent(node));
    const all = (...nodes: SyntaxNode[]): Step[] => nodes.flatMap((inner) => this.steps(inner));
    const loop = (...nodes: SyntaxNode[]): Step => ({ kind: 'fork', arms: [all(...nodes)], isLoop: true });
    switch (node.type) {
      case 'Statement':
        if (!node.background) return this.steps(node.command);
        // Nothing says that it has run by the time that the script goes on.
        return [{ kind: 'subshell', steps: [{ kind: 'fork', arms: [all(node.command)] }] }];
      case 'CompoundList':
        return node.commands.flatMap((inner) => this.steps(inner));
      case 'BraceGroup':
        return this.steps(node.body);
      case 'Subshell':
      case 'Coproc':
        return [{ kind: 'subshell', steps: all(node.body) }];
      case 'Redirected':
        return [{ kind: 'redirected', steps: all(node.command), redirects: this.redirects(node.redirects) }];
      case 'Pipeline':
        return node.commands.length > 1
          ? [{ kind: 'pipeline', stages: node.commands.map((stage) => all(stage)) }]
          : all(...node.commands);
      case 'AndOr': {
        const guard = node.commands.findIndex((part, index) => node.operators[index] !== '&&' || !isCd(part));
        return node.commands.flatMap((part, index) =>
          index <= guard ? all(part) : { kind: 'fork', arms: [all(part)] },
        );
      }
      case 'If': {
        const clause = all(node.clause);
        const arms = [all(node.then), ...node.elif.map(({ clause, then }) => all(clause, then))];
        return [...clause, { kind: 'fork', arms: node.else ? [...arms, all(node.else)] : arms }];
      }
      case 'Case':
        return [
          this.test(node, [node.word, ...node.items.flatMap(({ pattern }) => pattern)]),
          { kind: 'fork', arms: node.items.map(({ body }) => all(body)) },
        ];
      case 'While':
        return [loop(node.clause, node.body)];
      case 'For':
      case 'Select': {
        const values = (node.wordlist ?? [node.name]).map((word) => this.computed(word));
        const assignments = values.map((value) => ({ name: node.name.value, value }));
        return [{ kind: 'command', assignments, words: [], redirects: [] }, loop(node.body)];
      }
      case 'ArithmeticFor':
        return [this.test(node, [node.initialize ?? [], node.test ?? [], node.update ?? []].flat()), loop(node.body)];
      case 'Function': {
        const end = node.body.end === node.body.pos ? this.source.length : node.end;
        return [{ kind: 'function', name: node.name.value, body: all(node.body), length: end - node.pos }];
      }
      case 'Command':
        return [this.command(node)];
      default:
        return [this.test(node, [node])];
    }
  }

  /** `[[ ]]`, `(( ))` and the head of a `case` only look at their words, as the command `test` does. */
  private test({ pos }: Extent, operands: readonly SyntaxNode[]): CommandStep {
    const extent = this.extent({ pos, end: pos });
    const name = {
      ...extent,
      pieces: [{ ...extent, text: 'test', isLiteral: true, isQuoted: false }],
      substitutions: [],
    };
    return {
      kind: 'command',
      assignments: [],
      words: [name, ...operands.map((node) => this.word(node))],
      redirects: [],
    };
  }

  private command({ name, prefix, args, redirects }: NodeOf<'Command'>): CommandStep {
    const assigned = [...prefix, ...args].filter((node) => node.type === 'Assignment');
    const words = [...(name ? [name] : []), ...args.filter((node) => node.type === 'Word')];
    return {
      kind: 'command',
      assignments: assigned.map((node): Assignment => {
        const isPlain = !node.append && !node.index;
        return { name: node.name, value: isPlain ? this.word(node.value) : this.computed(node) };
      }),
      words: words.map((node) => this.word(node)),
      redirects: this.redirects(redirects),
    };
  }

  private redirects(nodes: readonly Redirection[]): Redirect[] {
    return nodes.flatMap((node) => {
      this.report(overlookedIn(node, this.source));
      const word = node.type === 'HereDoc' ? node.body : node.target;
      const descriptor = node.descriptor?.type === 'FileDescriptor' ? node.descriptor.value : undefined;
      const { operator } = node;
      if (!word) return [];
      return { operator, descriptor, word: operator === '<<-' ? withoutLeadingTabs(this.word(word)) : this.word(word) };
    });
  }

  private word(node: SyntaxNode): ShellWord {
    const pieces = this.pieces(node, node.type === 'HereDocBody');
    return { pieces, substitutions: this.substitutions(node), ...this.extent(node) };
  }

  private computed(node: NodeOf<'Word' | 'Assignment'>): ShellWord {
    const extent = this.extent(node);
    const pieces = [{ ...extent, text: node.text, isLiteral: false, isQuoted: true }];
    return { ...extent, pieces, substitutions: this.substitutions(node) };
  }

  private pieces(node: SyntaxNode, isQuoted: boolean): Piece[] {
    const literal = (text: string): Piece[] => [{ text, isLiteral: true, isQuoted, ...this.extent(node) }];
    const other = (text: string, variable?: string): Piece[] => [
      { text, isLiteral: false, isQuoted, variable, ...this.extent(node) },
    ];
    switch (node.type) {
      case 'Word':
      case 'HereDocBody':
        if (node.parts) return node.parts.flatMap((part) => this.pieces(part, isQuoted));
        return literal(node.type === 'Word' ? node.value : node.text);
      case 'DoubleQuoted':
        return node.parts.flatMap((part) => this.pieces(part, true));
      case 'SingleQuoted':
        return [
          {
            text: node.value,
            isLiteral: true,
            isQuoted: true,
            ...this.extent({ pos: node.pos + 1, end: node.end - 1 }),
          },
        ];
      case 'Literal':
        return literal(node.value);
      case 'Glob':
        return literal(node.text);
      case 'SimpleExpansion':
      case 'ParameterExpansion':
        return other(node.text, /^\$\{?([A-Za-z_]\w*)\}?$/.exec(node.text)?.[1]);
      case 'ArithmeticCommand':
        return other(node.body);
      default:
        return other('text' in node ? node.text : '$');
    }
  }

  private substitutions(node: SyntaxNode): (Step & Extent)[] {
    const found: (Step & Extent)[] = [];
    // A long sum is a deep tree, so this keeps its own stack.
    const waiting = [node];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      this.report(overlookedIn(next, this.source));
      if ('script' in next && next.script)
        found.push({ ...this.extent(next), kind: 'subshell', steps: this.nested(next, next.script) });
      else {
        const children: SyntaxNode[] = [];
        forEachChild(next, (child) => children.push(child));
        for (const child of children.reverse()) waiting.push(child);
      }
    }
    return found;
  }

  private nested({ pos, text }: Extent & { text: string }, script: ParsedScript): Step[] {
    if (script.source === undefined) return this.script(script, text.startsWith('`'));
    const offsets = offsetsIn(text, script.source);
    const locate = (offset: number): number => this.locate(pos + (offsets[offset] ?? 0));
    return new Reducer(this.faults, script.source, locate).script(script, true);
  }
}
