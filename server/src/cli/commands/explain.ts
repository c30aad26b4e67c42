import { Command } from 'commander';
import wrapAnsi from 'wrap-ansi';
import { systemsThatHave } from '../../catalog';
import { didYouMean } from '../../text/suggest';
import { render } from '../../text/markup';
import { describeObsolete } from '../../features/reading/facts';
import { explainTunable, listingsOf } from '../../features/reports/explain';
import { findRule, RULE_CODES, RULES } from '../../rules';
import { analyse } from '../../rules/engine/analyse';
import type { Rule } from '../../rules/rule';
import { excerpt } from '../../text/encoding';
import type { Subject } from '../../resolve/subject';
import { inputNamed } from '../inputs';
import { examples, memoryOption, withCommonOptions, type CommonOptions } from '../options';
import { table } from '../output/table';
import { Session } from '../session';
import { coloursFor, printLines, UsageError, type Colours } from '../terminal';

const WIDTH = 100;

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

function explainName(typed: string, given: Subject, mayChangeSystem: boolean): string {
  const name = given.dictionary.find(typed) ? typed : typed.toUpperCase();
  const [system] = mayChangeSystem && !given.dictionary.find(name) ? systemsThatHave(name) : [];
  const subject = system ? given.revise(given.source, { dialect: system }) : given;
  const { dictionary } = subject;
  const [definition, obsolete] = [dictionary.find(name), dictionary.catalog.obsolete?.get(name)];
  if (definition) return render(explainTunable(definition, analyse(subject)), 'plaintext');
  if (obsolete) return `${name} is obsolete. ${describeObsolete(obsolete)}`;
  if (dictionary.catalog.inconfigNames?.has(typed))
    return `${typed} is a network parameter, set with inconfig and not in stune.`;
  throw new UsageError(
    `${excerpt(typed)} is no rule and no known ${dictionary.dialect.title} tunable.${didYouMean(typed, [...dictionary.names(), ...RULE_CODES])}`,
  );
}

async function explain(topic: string | undefined, options: ExplainOptions): Promise<void> {
  const [session, colours] = [new Session(options), coloursFor(options.color)];
  const rule = findRule(topic ?? '');
  if (topic === undefined)
    printLines(
      table(
        [['Rule', 'Severity', 'Meaning'], ...RULES.map(({ code, severity, summary }) => [code, severity, summary])],
        colours,
      ),
    );
  else if (rule) printLines(explainRule(rule, colours));
  else {
    const subject = options.file === undefined ? session.loadNothing() : session.load(await inputNamed(options.file));
    printLines([wrapAnsi(explainName(topic, subject, !options.dialect && !options.file), WIDTH)]);
  }
}

export function explainCommand(): Command {
  const command = new Command('explain')
    .summary('describe a tunable or a rule')
    .description('Describes a tunable or a rule. With no argument, lists the rules.')
    .argument('[name-or-code]')
    .addOption(memoryOption())
    .option('--file <path>', "use this file's tree and machine, so that a driver's own tunables are known");
  return withCommonOptions(command)
    .addHelpText('after', examples('tunelens explain LOTSFREEBYTES --memory 256M', 'tunelens explain masked-setting'))
    .action(explain);
}
