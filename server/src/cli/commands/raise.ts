import { Command } from 'commander';
import { analyse, type Analysis } from '../../analysis/analyse';
import { verdictOf } from '../../analysis/verdict';
import { withMeaning } from '../../catalog/units';
import { describeFindings, findingChanges } from '../../features/diff/findings';
import { afterFixes, newHarm } from '../../features/fixes/harm';
import { readMinimums, readScriptMinimums } from '../../features/raise/minimums-file';
import { raise, unmetIn, type Raise, type RaisedRow } from '../../features/raise/raise';
import { isUnclear, type Unclear } from '../../resolve/pasted-values';
import type { Subject } from '../../resolve/subject';
import { appendRecords } from '../../syntax/edits';
import { findExcess } from '../../syntax/limits';
import { excerpt, legible } from '../../text/encoding';
import { countOf, listOf } from '../../text/english';
import { inputNamed, stuneNamed, type Input } from '../inputs';
import { examples, memoryOption, withCommonOptions, type CommonOptions } from '../options';
import { printPatch } from '../output/patch';
import { table } from '../output/table';
import { errorsNote } from '../output/verdict-lines';
import { rewrite } from '../rewrite';
import { Session } from '../session';
import { coloursFor, EXIT, printLines, raiseExitCode, UsageError } from '../terminal';

interface RaiseOptions extends CommonOptions {
  readonly column?: string;
  readonly diff?: boolean;
}

function planRaise(session: Session, before: Analysis, vendor: Input, column: string | undefined): Raise {
  const { text } = session.read(vendor);
  const { dictionary } = before.subject;
  const excess = findExcess(text);
  if (excess) throw new UsageError(`${vendor.name} ${excess.reason}`);
  const asRows = readMinimums(text, dictionary, column);
  // Commands at a prompt look like a script too, so the shell's reading comes second unless the file asks for a shell.
  const isScript =
    column === undefined && session.refusalOf(vendor)?.isScript && (isUnclear(asRows) || text.startsWith('#!'));
  const minimums = isScript ? readScriptMinimums(text, dictionary) : asRows;
  const refusal = ({ line, reason }: Unclear): UsageError =>
    new UsageError(`${vendor.name}:${line + 1}: ${reason} Nothing was changed.`);
  if (isUnclear(minimums)) throw refusal(minimums);
  if (minimums.length === 0) throw new UsageError(`${vendor.name} has no tunable with a value`);
  const raised = raise(before, minimums);
  if (isUnclear(raised)) throw refusal(raised);
  return raised;
}

function describeRow({ wanted, definition, setting, inForce, action }: RaisedRow, { document }: Subject): string[] {
  const shown = (value: bigint): string => withMeaning(value, definition?.builtIn, String(value));
  const old = inForce === undefined ? 'the default' : `${shown(inForce)}${setting ? '' : ', the default'}`;
  const done = {
    raised: 'Raised',
    added: 'Added',
    kept: 'High enough',
    unused: `Left out: ${document.dialect.title} does not use it`,
  };
  return [excerpt(wanted.name), shown(wanted.value), action === 'unused' ? '' : old, done[action]];
}

/** Why the result may not be written, with the way out. */
function objectionsTo(before: Analysis, after: Analysis, raised: Raise): string[] {
  const harm = newHarm(before, after).map(({ message }) => message);
  const unmet = unmetIn(after, raised).map(
    ({ name }) => `The other changes would lower the default of ${name} to under its minimum.`,
  );
  const wayOut =
    'Ask the vendor whether another value will do. Then change that row or leave it out, and run this again.';
  return harm.length + unmet.length > 0 ? [...harm, ...unmet, wayOut] : [];
}

async function raiseFile(stuneName: string, vendorName: string, options: RaiseOptions): Promise<void> {
  if (stuneName === '-') throw new UsageError('the stune is changed in place, so it cannot be standard input');
  const session = new Session(options);
  const [input, vendor] = [await stuneNamed(stuneName, session.disk), await inputNamed(vendorName)];
  const subject = await session.loadStune(input);
  const name = legible(input.name);
  if (subject.script) throw new UsageError(`${input.name} is a script, and a script is never rewritten`);
  if (subject.contradiction)
    throw new UsageError(
      `the definition files beside ${input.name} are not for ${subject.document.dialect.title}, so it was not changed`,
    );
  if (subject.candidates.length > 1) {
    const systems = listOf(
      subject.candidates.map(({ id }) => id),
      'or',
    );
    throw new UsageError(
      `the defaults depend on the system, and ${input.name} does not tell it; give --dialect ${systems}`,
    );
  }
  const before = analyse(subject, { skipsNotes: true });
  const raised = planRaise(session, before, vendor, options.column);
  const edits = [...raised.edits, ...appendRecords(subject.document, raised.newLines)];
  const after = edits.length > 0 ? afterFixes(before, [{ title: 'Raise', edits }]) : before;
  const objections = objectionsTo(before, after, raised);
  if (objections.length > 0) {
    raiseExitCode(EXIT.findings);
    printLines([`${name} was not changed, because it cannot meet these minimums.`, ...objections]);
    return;
  }

  const colours = coloursFor(options.color);
  const change = await rewrite(
    session,
    input,
    ({ source }) => {
      if (source.text !== subject.source.text) throw new UsageError(`${input.name} changed after it was read`);
      return after.subject.source;
    },
    !options.diff,
  );
  if (options.diff) {
    if (!change) return;
    printPatch(change, colours);
    raiseExitCode(EXIT.findings);
    return;
  }
  const count = raised.edits.length + raised.newLines.length;
  printLines([
    count > 0 ? `Raised ${countOf(count, 'value')} in ${name}.` : `${name} already meets these minimums.`,
    '',
    ...table(
      [['Tunable', 'Wanted', 'Was in force', 'Result'], ...raised.rows.map((row) => describeRow(row, subject))],
      colours,
    ),
    ...describeFindings('added', findingChanges(before, after).added),
    ...errorsNote(after, 'The kernel may not build.'),
    ...verdictOf(after).gaps.map(({ what }) => `Not checked: ${what}. Run tunelens check.`),
  ]);
}

export function raiseCommand(): Command {
  const command = new Command('raise')
    .summary("lift settings to a vendor's minimums")
    .description(
      'Lifts each tunable in a list, a table or a script of idtune calls to at least its value there. It never lowers a setting or a default, and it writes all or nothing.',
    )
    .argument('<stune>', "a stune, or a server's folder")
    .argument('<file>', 'the minimums, or - for standard input')
    .option('--column <heading>', 'the column that has the minimums')
    .option('--diff', 'print the changes, and write nothing; exit 1 if there are any')
    .addOption(memoryOption());
  return withCommonOptions(command)
    .addHelpText(
      'after',
      examples('tunelens raise web01 vendor.txt', 'tunelens raise stune vendor.md --column Required --diff'),
    )
    .action(raiseFile);
}
