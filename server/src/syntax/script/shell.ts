// A shell script as plain data: its simple commands, and the branches that they stand in.
import type { Node, Parser } from 'web-tree-sitter';
import { FILE_START, type Span, type Token } from '../../text/positions';

/** A literal word is without its quotes. Any other is as typed, but for double quotes. */
export interface Word extends Token {
  readonly isLiteral: boolean;
}

/** One arm of an `if`, a `case`, a loop, a function or an `&&` list. The numbers only tell them apart. */
export interface Branch {
  readonly fork: number;
  readonly arm: number;
}

export interface SimpleCommand {
  /** An assignment that stands alone is a command of one word. */
  readonly words: readonly Word[];
  /** The files that its output goes to. */
  readonly outputs: readonly Word[];
  /** Empty if it always runs. */
  readonly branches: readonly Branch[];
}

export interface Shell {
  readonly commands: readonly SimpleCommand[];
  /** Where it stops making sense. It then has no commands. */
  readonly fault?: Span;
}

/** Bash's grammar rejects these Bourne forms, so each is replaced by one that it takes, and no word moves. */
const BOURNE_FORMS: readonly (readonly [RegExp, string])[] = [
  [/(?<=^|[\s;&|(!`])\[(?=\s)/g, ':'],
  [/(?<=\bfor +\w+) (?=do\b)/g, ';'],
  [/` (?=`)/g, '`x'],
  [/\r\n?/g, '\n'],
];
/** The grammar takes a closing word without its opener for the name of a program. */
const CLOSING_WORDS: ReadonlySet<string> = new Set(['then', 'else', 'elif', 'fi', 'do', 'done', 'esac', '}']);
const OPENERS: ReadonlySet<string> = new Set([
  'if',
  'case',
  'for',
  'while',
  'until',
  '{',
  '(',
  '"',
  "'",
  '`',
  '$(',
  '<<',
]);
const OWN_ARMS: ReadonlySet<string> = new Set(['elif_clause', 'else_clause', 'case_item']);
const ONE_ARMED: ReadonlySet<string> = new Set(['do_group', 'function_definition']);
const COMMANDS: ReadonlySet<string> = new Set(['command', 'variable_assignment']);
/** Far deeper than anyone nests, and well within the stack. */
const DEEPEST = 1000;
/** On some junk the parser's time grows faster than the text. A real script takes a hundredth of this. */
const PATIENCE_MILLISECONDS = 5000;

function spanOf({ startPosition: start, endPosition: end, text }: Node): Span {
  const length = end.row === start.row ? end.column - start.column : text.search(/[\r\n]|$/);
  return { line: start.row, start: start.column, end: start.column + length };
}

function literalOf(node: Node): string | undefined {
  const { type, text } = node;
  if (type === 'raw_string') return text.slice(1, -1);
  if (type === 'word' || type === 'number') return node.namedChildCount > 0 ? undefined : text.replace(/\\(.)/g, '$1');
  if (type === 'string') {
    const isPlain = node.namedChildren.every((part) => part.type === 'string_content');
    return isPlain ? text.slice(1, -1).replace(/\\([$`"\\])/g, '$1') : undefined;
  }
  if (type !== 'concatenation' && type !== 'command_name') return undefined;
  const parts = node.children.map(literalOf);
  return parts.every((part) => part !== undefined) ? parts.join('') : undefined;
}

function wordOf(node: Node): Word {
  const span = spanOf(node);
  const literal = node.startPosition.row === node.endPosition.row ? literalOf(node) : undefined;
  if (literal === undefined) return { ...span, text: node.text.replaceAll('"', ''), isLiteral: false };
  const isJustQuoted = node.text.slice(1, -1) === literal && literal !== '';
  const inner = isJustQuoted ? { ...span, start: span.start + 1, end: span.end - 1 } : span;
  return { ...inner, text: literal, isLiteral: true };
}

function commandAt(node: Node, redirects: readonly Node[], branches: readonly Branch[]): SimpleCommand {
  if (node.type === 'variable_assignment') return { words: [wordOf(node)], outputs: [], branches };
  const toFiles = [...node.childrenForFieldName('redirect'), ...redirects].flatMap((redirect) =>
    redirect.type === 'file_redirect' ? redirect : redirect.childrenForFieldName('redirect'),
  );
  const targets = toFiles.map((redirect) => redirect.childrenForFieldName('destination'));
  // The grammar hands the words that follow a redirection to it, though they are the command's.
  const words = [
    ...node.childrenForFieldName('name'),
    ...node.childrenForFieldName('argument'),
    ...targets.flatMap((words) => words.slice(1)),
  ];
  const outputs = targets.flatMap((words, index) => (toFiles[index]?.text.includes('>') ? words.slice(0, 1) : []));
  return { words: words.map(wordOf), outputs: outputs.map(wordOf), branches };
}

/** The arm of `parent` that a child stands in, unless the child runs whenever the parent does. */
function armOf(parent: Node, child: Node, index: number, thenIndex: number): Branch | undefined {
  const fork = parent.id;
  if (OWN_ARMS.has(child.type)) return { fork, arm: child.id };
  if (parent.type === 'if_statement') return index > thenIndex ? { fork, arm: fork } : undefined;
  if (parent.type === 'list') return index > 0 ? { fork, arm: fork } : undefined;
  return ONE_ARMED.has(parent.type) ? { fork, arm: fork } : undefined;
}

class TooDeep extends Error {
  constructor(readonly span: Span) {
    super();
  }
}

function collect(
  node: Node,
  branches: readonly Branch[],
  redirects: readonly Node[],
  depth: number,
  found: SimpleCommand[],
): void {
  const { type, children } = node;
  if (depth > DEEPEST) throw new TooDeep(spanOf(node));
  if (COMMANDS.has(type)) found.push(commandAt(node, redirects, branches));
  const thenIndex = children.findIndex((child) => child.type === 'then');
  const own = type === 'redirected_statement' ? node.childrenForFieldName('redirect') : [];
  children.forEach((child, index) => {
    if (child.childCount === 0) return;
    const arm = armOf(node, child, index, thenIndex);
    // A redirection after a list or a pipeline belongs to its last command.
    const isLast = (type === 'list' || type === 'pipeline') && index === children.length - 1;
    collect(
      child,
      arm ? [...branches, arm] : branches,
      index === 0 && own.length > 0 ? own : isLast ? redirects : [],
      depth + 1,
      found,
    );
  });
}

/** The innermost place that went wrong, or the construct that was left open there. */
function faultIn(root: Node): Span {
  let node = root;
  for (let inner; (inner = node.children.find((child) => child.hasError));) node = inner;
  const open = node.isMissing ? node.parent : node.children.find((child) => OPENERS.has(child.type));
  return spanOf(open ?? node);
}

export function readShell(parser: Parser, text: string): Shell {
  const taken = BOURNE_FORMS.reduce((changed, [form, standIn]) => changed.replace(form, standIn), text);
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  const tree = parser.parse(taken, null, { progressCallback: () => Date.now() > deadline });
  if (!tree) {
    parser.reset();
    return { commands: [], fault: FILE_START };
  }
  try {
    if (tree.rootNode.hasError) return { commands: [], fault: faultIn(tree.rootNode) };
    const commands: SimpleCommand[] = [];
    collect(tree.rootNode, [], [], 0, commands);
    const stray = commands.map(({ words: [first] }) => first).find((first) => CLOSING_WORDS.has(first?.text ?? ''));
    return stray ? { commands: [], fault: stray } : { commands };
  } catch (error) {
    if (error instanceof TooDeep) return { commands: [], fault: error.span };
    throw error;
  } finally {
    tree.delete();
  }
}
