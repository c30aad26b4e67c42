// Accounts for every mention of a tuning tool, stune or mtune. It starts from the text, not from what was parsed, so
// that a form which nothing here understands is reported without anyone having thought of it.
import { groupBy } from '../../text/group';
import { contentsOf, type Assignment, type Extent, type ShellWord, type Step } from './steps';
import { nameOf } from './variables';

export interface Mention extends Extent {
  /** As typed: `idtune`, or a variable such as `$STUNE` that holds a mention. */
  readonly text: string;
  /** It stands for mtune, which holds limits and no settings. */
  readonly isMtune?: boolean;
}

/** `stune.bak` and `stune.$$` are other files. */
const NOT_A_COPY = String.raw`(?!-|\.[\w$])`;
/** A name may follow the `\n` of an echo. */
const NAMES = String.raw`(?:\b|(?<=\\[nt]))(?:idtune\b|systune\b|stune\b${NOT_A_COPY})`;
/** A compiler has an option `-mtune=`. */
const MTUNE = new RegExp(String.raw`(?<![-\w])mtune(?:\.d\b|\b${NOT_A_COPY}(?!=))`, 'g');
const VARIABLE_USE = new RegExp(String.raw`\$(?:\{(\w+)\b\}?(?!\})|(\w+)\b)${NOT_A_COPY}`, 'g');
const TELLING_VARIABLE = /idtune|stune/i;
/** With any other command, such as `alias`, an assignment is used where `$NAME` does not show it. */
const DECLARES_VARIABLES = /^(?:export|readonly|local|declare|typeset|)$/;

/** Autoconf has a `configure` too, and so has English. The kernel's is in cf.d, and takes the names of tunables. */
function configuresIn(text: string, isTunable: (name: string) => boolean): RegExpExecArray[] {
  const namesDirectory = /cf\.d(?!\/[sm]tune)/.test(text);
  return [...text.matchAll(/(?:\b|(?<=\\[nt]))configure\b(?![-.]\w)/g)].filter(({ index }) => {
    const [operands = ''] = /^(?:\\\n|.)*/.exec(text.slice(index, index + 200)) ?? [];
    return (namesDirectory && text[index - 1] === '/') || (operands.match(/\w+(?==)/g) ?? []).some(isTunable);
  });
}

const mentionAt = ({ index, 0: text }: RegExpExecArray): Mention => ({ pos: index, end: index + text.length, text });

export class ScriptMentions {
  /** For each character, the number from 1 of the word that it is in. A command inside a word has its own words. */
  private readonly owners: Int32Array;
  private readonly words: readonly ShellWord[];
  private readonly assignments: ReadonlyMap<ShellWord | undefined, Assignment>;
  private readonly uses: ReadonlyMap<string, readonly Mention[]>;
  private readonly mentions: Mention[];
  /** A word in a function is judged at each call, and must be understood at all of them. */
  private readonly understood = new Map<ShellWord | undefined, boolean>();

  constructor(
    private readonly text: string,
    steps: readonly Step[],
    isTunable: (name: string) => boolean,
  ) {
    const contents = contentsOf(steps);
    this.words = contents.words;
    this.owners = new Int32Array(text.length);
    for (const [index, word] of this.words.entries()) {
      this.owners.fill(index + 1, word.pos, word.end);
      for (const { pos, end } of word.substitutions) this.owners.fill(0, pos, end);
    }
    const assignments = contents.steps.flatMap((step) =>
      step.kind === 'command' && DECLARES_VARIABLES.test(nameOf(step)) ? step.assignments : [],
    );
    this.assignments = new Map(assignments.map((assignment) => [assignment.value, assignment]));
    const uses = [...text.matchAll(VARIABLE_USE)].map(mentionAt).filter((use) => !this.isInComment(use));
    this.uses = groupBy(uses, (use) => use.text.replace(/\W/g, ''));

    const named = [...text.matchAll(new RegExp(NAMES, 'g')), ...configuresIn(text, isTunable)].map(mentionAt);
    const mtunes = [...text.matchAll(MTUNE)].map((match) => ({ ...mentionAt(match), isMtune: true }));
    this.mentions = [...named, ...mtunes].filter((mention) => !this.isInComment(mention));
    // What a variable such as $IDTUNE holds is told by its name, unless the script gives it plain text.
    const isPlain = ({ value }: Assignment): boolean => value.pieces.every((piece) => piece.isLiteral);
    const byName = groupBy(assignments, ({ name }) => name);
    const carriers = new Set<string>();
    const addCarrier = (name: string, isMtune?: boolean): void => {
      const key = isMtune ? `${name} of mtune` : name;
      if (!carriers.has(key)) for (const use of this.uses.get(name) ?? []) this.mentions.push({ ...use, isMtune });
      carriers.add(key);
    };
    for (const name of this.uses.keys())
      if (TELLING_VARIABLE.test(name) && !byName.get(name)?.every(isPlain)) addCarrier(name);
    // The list grows as it is read, since a variable may be assigned to another.
    for (const mention of this.mentions) {
      const assignment = this.assignments.get(this.ownerOf(mention));
      if (assignment) addCarrier(assignment.name, mention.isMtune);
    }
  }

  judge(word: ShellWord, isUnderstood: boolean): void {
    this.understood.set(word, isUnderstood && this.understood.get(word) !== false);
  }

  /** For steps that one path never reaches. Another path may. */
  excuse(steps: readonly Step[]): void {
    for (const word of contentsOf(steps).words) this.judge(word, true);
  }

  /** In the order of the text. */
  unexplained(): Mention[] {
    return this.mentions.filter((mention) => !this.isExplained(mention)).sort((a, b) => a.pos - b.pos);
  }

  private isExplained(mention: Mention): boolean {
    const word = this.ownerOf(mention);
    const assignment = this.assignments.get(word);
    if (!assignment) return this.understood.get(word) === true;
    // Each use of the variable is a mention of its own. A whole command that is never used must be for another program.
    return this.uses.has(assignment.name) || !/\s[^-\s]/.test(this.text.slice(mention.end, assignment.value.end));
  }

  private ownerOf({ pos }: Extent): ShellWord | undefined {
    return this.words[(this.owners[pos] ?? 0) - 1];
  }

  /** The parser keeps no comments. One starts at a `#` that is in no word. */
  private isInComment({ pos }: Extent): boolean {
    const { text, owners } = this;
    for (let at = pos; owners[at] === 0 && text[at] !== '\n'; at--)
      if (text[at] === '#' && /[\s;&|()]/.test(text[at - 1] ?? ' ')) return true;
    return false;
  }
}
