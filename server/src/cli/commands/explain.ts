import { Command, type ParseOptionsResult } from 'commander';
import wrapAnsi from 'wrap-ansi';
import { analyse, type Analysis } from '../../analysis/analyse';
import { counterpartOn, describeOtherFile, systemsThatHave } from '../../catalog';
import { similarNames } from '../../catalog/similar';
import { explainTunable, listingsOf } from '../../features/explain/explain';
import { listSuspects } from '../../features/explain/suspect-list';
import { findSuspects, type SuspectSearch } from '../../features/explain/suspects';
import { describeGap } from '../../features/hover/facts';
import type { Subject } from '../../resolve/subject';
import { findRule, RULE_CODES, RULES } from '../../rules';
import type { Rule } from '../../rules/rule';
import { DIALECT_IDS, DIALECTS, type DialectId } from '../../syntax/dialect';
import { excerpt } from '../../text/encoding';
import { listOf } from '../../text/english';
import { render, type RichText } from '../../text/markup';
import { didYouMean } from '../../text/suggest';
import { stuneNamed } from '../inputs';
import { examples, memoryOption, withCommonOptions, type CommonOptions } from '../options';
import { table } from '../output/table';
import { Session } from '../session';
import { coloursFor, note, printLines, UsageError, type Colours } from '../terminal';

const WIDTH = 100;
/** Far more than any one message, so a pasted log cannot make the search slow. */
const LONGEST_TOPIC = 4000;
/** Shorter words in capitals are near to some name by chance. */
const LIKE_A_NAME = /\b[A-Z][A-Z\d_]{4,}\b/g;

interface ExplainOptions extends CommonOptions {
  readonly file?: string;
}

function explainRule(rule: Rule, colours: Colours): string[] {
  const listings = listingsOf(rule).flatMap(({ caption, text }) => [
    '',
    `${caption}:`,
    text.trimEnd().replace(/^(?=.)/gm, '    '),
  ]);
  return [
    `${colours.bold(rule.code)} (${rule.severity})`,
    rule.summary,
    '',
    wrapAnsi(rule.explanation, WIDTH),
    ...listings,
  ];
}

/** The systems that the file may be for, likeliest first. With no file and none declared, all of them. */
function systemsInQuestion(given: Subject, topic: string, hasFile: boolean): Subject[] {
  const isOpen = !hasFile && !given.machine.dialect;
  const likeliest: DialectId[] = isOpen && /\bCONFIG:/.test(topic) ? ['openserver5'] : [];
  const ids = new Set([...likeliest, ...(isOpen ? DIALECT_IDS : given.candidates.map(({ id }) => id))]);
  return [...ids].map((dialect) => given.revise(given.source, { dialect }));
}

function explainName(typed: string, systems: readonly Analysis[]): RichText | undefined {
  for (const analysis of systems) {
    for (const name of [typed, typed.toUpperCase(), typed.toLowerCase()]) {
      const text = explainTunable(name, analysis);
      if (text) return text;
    }
  }
  const places = systems.flatMap(({ subject }) => describeOtherFile(subject.document.dialect.id, typed) ?? []);
  return places.length > 0
    ? [[[`${excerpt(typed)} is not a known tunable.`], ...places.map((place) => [place])]]
    : undefined;
}

/** A sentence to append, where a word is another system's name or is near to a known one. */
function hintFor(word: string, systems: readonly Subject[], { document, dictionary }: Subject): string {
  const name = word.toUpperCase();
  const counterpart = counterpartOn(document.dialect.id, word) ?? counterpartOn(document.dialect.id, name);
  if (counterpart) return ` On that system, the same limit is named ${counterpart}.`;
  const owners = systemsThatHave(name).map((id) => DIALECTS[id].title);
  if (owners.length > 0) return ` It is known on ${listOf(owners, 'and')}.`;
  const otherNames = systems.flatMap((system) => system.dictionary.names());
  return didYouMean(word, [...dictionary.names(), ...RULE_CODES], similarNames) || didYouMean(word, otherNames);
}

function notKnown(word: string, { document }: Subject): string {
  return `${excerpt(word)} is not a rule, and it is not a known tunable on ${document.dialect.title}.`;
}

/** Where the search took one word for a name, this says that it is a guess, and gives every name that is as near. */
function guessName(word: string, answer: SuspectSearch, systems: readonly Analysis[]): RichText | undefined {
  const known = systems.flatMap(({ subject }) => subject.dictionary.names());
  const near = similarNames(word, [...new Set(known)]);
  if (!near.some((name) => name === answer.suspects[0]?.name)) return undefined;
  const guess = `No known tunable is named ${excerpt(word)}. Did you mean ${listOf(near, 'or')}?`;
  return listSuspects(findSuspects(near.join(' '), systems) ?? answer, [[guess]]);
}

function describeNoMatch(text: string, systems: readonly Subject[], given: Subject): string {
  const [name] = (text.match(LIKE_A_NAME) ?? []).filter((word) => hintFor(word, systems, given) !== '');
  const advice =
    name === undefined
      ? 'That does not rule out a kernel limit. If you have an error message, give all of it, with its error number.'
      : `${notKnown(name, given)}${hintFor(name, systems, given)}`;
  return `no known symptom or tunable matches "${excerpt(text)}". ${advice}`;
}

function explainTopic(topic: string, given: Subject, hasFile: boolean): RichText {
  const subjects = systemsInQuestion(given, topic, hasFile);
  const systems = subjects.map((subject) => analyse(subject));
  const isOneWord = /^[\w-]+$/.test(topic);
  const named = isOneWord ? explainName(topic, systems) : undefined;
  if (named) return named;
  const hint = isOneWord ? hintFor(topic, subjects, given) : '';
  // The parts of a mistyped masked-setting or SEGKMEM_BYTES are not words to search for.
  const isMistyped = hint !== '' && /[-_]/.test(topic);
  const answer = isMistyped ? undefined : findSuspects(topic, systems);
  if (answer) return (isOneWord ? guessName(topic, answer, systems) : undefined) ?? listSuspects(answer);
  const fact = isOneWord ? `${notKnown(topic, given)}${hint}` : describeNoMatch(topic, subjects, given);
  throw new UsageError(`${fact} ${describeGap(given.dictionary) ?? ''}`.trim());
}

async function explain(words: readonly string[], options: ExplainOptions): Promise<void> {
  const [session, colours] = [new Session(options), coloursFor(options.color)];
  const text = words.join(' ').trim();
  const topic = text.slice(0, LONGEST_TOPIC);
  if (topic !== text) note(`only the first ${LONGEST_TOPIC} characters were read. Give just the lines with the error.`);
  const rule = findRule(topic);
  if (words.length === 0) {
    const rows = RULES.map(({ code, severity, summary }) => [code, severity, summary]);
    printLines(table([['Rule', 'Severity', 'Meaning'], ...rows], colours));
  } else if (rule) {
    printLines(explainRule(rule, colours));
  } else {
    const { file } = options;
    const subject = file === undefined ? session.loadNothing() : session.load(await stuneNamed(file, session.disk));
    printLines([wrapAnsi(render(explainTopic(topic, subject, file !== undefined), 'plaintext'), WIDTH)]);
  }
}

/** A login shell puts a dash before its name, so a pasted `-ksh: cannot fork` would be taken for an option. */
class ExplainCommand extends Command {
  override parseOptions(args: string[]): ParseOptionsResult {
    return super.parseOptions(args.map((word) => word.replace(/^-(?=(?:[a-z]*sh|su):)/, '')));
  }
}

export function explainCommand(): Command {
  const command = new ExplainCommand('explain')
    .summary('describe a tunable or a rule, or find the tunables behind an error')
    .description(
      'Describes a tunable or a rule. If you give it an error message or a question, it lists the tunables that may ' +
        'be the cause, the likeliest first. With no argument, it lists the rules.',
    )
    .argument('[name-or-code-or-words...]')
    .addOption(memoryOption())
    .option(
      '--file <path>',
      'show the values that this file sets, and use the definitions and the machine that belong to it',
    );
  const lines = [
    'tunelens explain LOTSFREEBYTES --memory 256M',
    'tunelens explain masked-setting',
    'tunelens explain "shmget: Invalid argument" --file stune',
    'tunelens explain "how do I allow more open files?"',
  ];
  return withCommonOptions(command)
    .addHelpText('after', examples(...lines))
    .action(explain);
}
