import { Command } from 'commander';
import { comparisonData, comparisonPage, comparisonSections, TOO_FEW } from '../../features/compare/compare';
import { readServers } from '../../host/read-servers';
import { legible } from '../../text/encoding';
import { pageAsHtml } from '../../text/page';
import { examples, formatOption, withCommonOptions, type CommonOptions } from '../options';
import { sectionLines } from '../output/table';
import { writePage } from '../rewrite';
import { Session } from '../session';
import { coloursFor, complain, print, printLines, toJson, UsageError } from '../terminal';

interface CompareOptions extends CommonOptions {
  readonly format: 'text' | 'json';
  readonly html?: string;
}

async function compare(folders: readonly string[], options: CompareOptions): Promise<void> {
  const session = new Session(options);
  const read = readServers(folders, session.disk, [session.flags]);
  for (const failure of read.failures) complain(failure);
  if (read.servers.length < 2) throw new UsageError(TOO_FEW);
  const { html } = options;
  if (html !== undefined) await writePage(session, html, pageAsHtml(comparisonPage(read, folders)));
  if (options.format === 'json') print(toJson(comparisonData(read)));
  else
    printLines([
      ...sectionLines(comparisonSections(read, true), coloursFor(options.color)),
      ...(html === undefined ? [] : [`Wrote ${legible(html)}.`]),
    ]);
}

export function compareCommand(): Command {
  const command = new Command('compare')
    .summary('show how servers differ, or one server before and after a change')
    .description(
      'Shows only what differs: measured health, system, hardware, running settings, and changes that are not running yet. With two snapshots of one server, it says whether the planned change is running.',
    )
    .argument('<folder...>', "servers' folders, or one folder that holds them")
    .option('--html <out>', 'also write the comparison as a page')
    .addOption(formatOption('json'));
  return withCommonOptions(command)
    .addHelpText(
      'after',
      examples('tunelens compare web01 web01-after', 'tunelens compare branches --html branches.html'),
    )
    .action(compare);
}
