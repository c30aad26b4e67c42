import { Command, Option } from 'commander';
import { analyse } from '../../analysis/analyse';
import { fixAll } from '../../features/fixes/fix-all';
import type { Subject } from '../../resolve/subject';
import { encode, type Source } from '../../text/encoding';
import { asIfFound, expandInputs, type Input } from '../inputs';
import {
  baseOption,
  examples,
  formatOption,
  memoryOption,
  stdinOption,
  withCommonOptions,
  withWorkloadOptions,
  type CommonOptions,
} from '../options';
import { formatGithub } from '../output/github';
import { printPatch } from '../output/patch';
import type { Results } from '../output/results';
import { formatSarif } from '../output/sarif';
import { formatText } from '../output/text';
import { verdictAsJson } from '../output/verdict-lines';
import { ResultCollector } from '../result-collector';
import { inRewritingOrder, rewrite } from '../rewrite';
import { Session } from '../session';
import { coloursFor, complain, EXIT, forEachReporting, print, raiseExitCode, toJson, type Colours } from '../terminal';

interface CheckOptions extends CommonOptions {
  readonly format: 'text' | 'json' | 'sarif' | 'github';
  readonly failOn: 'error' | 'warning';
  readonly fix?: boolean;
  readonly unsafeFixes?: boolean;
  readonly diff?: boolean;
  readonly skipOtherFiles?: boolean;
}

function formatResults(results: Results, { format, fix = false }: CheckOptions, colours: Colours): string {
  if (format === 'text') return formatText(results, fix, colours);
  if (format === 'sarif') return formatSarif(results);
  if (format === 'github') return formatGithub(results);
  return toJson({
    diagnostics: results.diagnostics.map(({ diagnostic }) => diagnostic),
    files: results.files,
    verdict: verdictAsJson(results.verdict),
  });
}

interface FixResult {
  fixCount: number;
  /** What standard input has become. */
  fixedPipe?: Source;
}

/** Fixes the files, or with `--diff` shows the fixes. */
async function fixInputs(session: Session, inputs: readonly Input[], options: CheckOptions): Promise<FixResult> {
  const result: FixResult = { fixCount: 0 };
  await forEachReporting(inRewritingOrder(inputs), async (input) => {
    let fixCount = 0;
    const repair = (subject: Subject): Source => {
      const repaired = fixAll(analyse(subject), options.unsafeFixes);
      fixCount = repaired.fixCount;
      return repaired.analysis.subject.source;
    };
    // What was found and cannot be read is reported by the check that follows.
    const change = session.findingsInstead(input) ? undefined : await rewrite(session, input, repair, !options.diff);
    result.fixCount += fixCount;
    if (input.piped) result.fixedPipe = change?.after ?? session.read(input);
    if (change && options.diff) {
      raiseExitCode(EXIT.findings);
      printPatch(change, coloursFor(options.color));
    }
  });
  return result;
}

async function check(paths: readonly string[], options: CheckOptions): Promise<void> {
  const session = new Session(options);
  const named = await expandInputs(paths.length > 0 ? paths : ['.'], session.disk, options.stdinFilename, (input) =>
    session.asPackageScript(input),
  );
  const inputs = options.skipOtherFiles ? asIfFound(named) : named;
  const { fixCount = 0, fixedPipe } = options.fix || options.diff ? await fixInputs(session, inputs, options) : {};
  if (options.diff) return;

  const collector = new ResultCollector(session, inputs);
  await forEachReporting(inputs, (input) =>
    collector.check(input.piped && fixedPipe ? { ...input, piped: fixedPipe } : input),
  );
  if (!collector.hasChecked) {
    if (!process.exitCode && !options.skipOtherFiles) complain('no stune, mtune, Autotune or Dtune file was found');
    // A CI service does not show standard error beside the results, so its formats carry the reason too.
    if (options.format === 'text' || options.format === 'json') return;
  }
  const results = collector.results(fixCount);
  const { errors, warnings } = results.verdict;
  if (errors > 0 || (options.failOn === 'warning' && warnings > 0)) raiseExitCode(EXIT.findings);
  if (fixedPipe) print(encode(fixedPipe));
  const stream = options.fix && inputs.some(({ piped }) => piped) ? process.stderr : process.stdout;
  print(formatResults(results, options, coloursFor(options.color, stream)), stream);
}

export function checkCommand(): Command {
  const command = new Command('check')
    .summary('find what is wrong in files and trees')
    .description('Checks tunable files, tuning scripts, every tree below a directory, or standard input (-).')
    .argument('[path...]', 'the current directory if absent')
    .addOption(memoryOption());
  return withCommonOptions(withWorkloadOptions(command))
    .option('--fix', 'apply the safe fixes; for -, print the fixed file and send findings to standard error')
    .option('--unsafe-fixes', 'with --fix or --diff, also move values to a limit that is far away')
    .option('--diff', 'print what --fix would change, and write nothing; exit 1 if there is anything')
    .addOption(formatOption('json', 'sarif', 'github'))
    .addOption(
      new Option('--fail-on <severity>', 'the least severity that gives exit status 1')
        .choices(['error', 'warning'])
        .default('error'),
    )
    .option('--no-what-if', 'leave out the notes on what each VM setting does')
    .option('--skip-other-files', 'skip a named file that is no tunable file, as a search of its directory would')
    .addOption(baseOption())
    .addOption(stdinOption())
    .addHelpText(
      'after',
      examples(
        'tunelens check /etc/conf --memory 2G',
        'tunelens check stune --fix',
        'tunelens check install.sh --file web01/cf.d/stune',
        'tunelens check driver-package --file web01/cf.d/stune',
        'tunelens check hosts --format sarif > tunelens.sarif',
      ),
    )
    .action(check);
}
