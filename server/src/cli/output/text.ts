import { describeFound } from '../../features/summary/verdict';
import { legible } from '../../text/encoding';
import { capitalise, countOf } from '../../text/english';
import { groupBy } from '../../text/group';
import type { Colours } from '../terminal';
import type { Diagnostic, Results } from './results';
import { faultyFileLines } from './verdict-lines';

const WIDEST_SOURCE = 120;
const CONTEXT_BEFORE = 40;
const MOST_GAPS_NAMED = 2;

function quoteSource(
  { line, column, endColumn }: Diagnostic,
  sourceLine: string,
  paint: (text: string) => string,
  { dim }: Colours,
): string[] {
  const from = sourceLine.length > WIDEST_SOURCE ? Math.max(0, column - 1 - CONTEXT_BEFORE) : 0;
  const shown = legible(sourceLine.slice(from, from + WIDEST_SOURCE));
  const expand = (text: string): string =>
    text.replace(/([^\t]*)\t/g, (_tab, run: string) => run.padEnd((Math.floor(run.length / 8) + 1) * 8));
  const widthUpTo = (end: number): number => Array.from(expand(shown.slice(0, end - 1 - from))).length;
  const carets =
    ' '.repeat(widthUpTo(column)) + paint('^'.repeat(Math.max(1, widthUpTo(endColumn) - widthUpTo(column))));
  const number = String(line).padStart(5);
  return [
    `${dim(`${number} |`)} ${expand(shown)}${sourceLine.length > from + WIDEST_SOURCE ? '…' : ''}`,
    `${dim(`${' '.repeat(number.length)} |`)} ${carets}`,
  ];
}

function describe(diagnostic: Diagnostic, sourceLine: string | undefined, colours: Colours): string[] {
  const { file, line, column, severity, code, message, related, fixes } = diagnostic;
  const paint = { error: colours.red, warning: colours.yellow, information: colours.cyan, hint: colours.cyan }[
    severity
  ];
  return [
    `${colours.bold(`${legible(file)}:${line}:${column}:`)} ${paint(`${severity}:`)} ${message} ${colours.dim(`[${code}]`)}`,
    ...(sourceLine === undefined ? [] : quoteSource(diagnostic, sourceLine, paint, colours)),
    ...related.map((place) => `      ${colours.dim('see:')} ${legible(place.file)}:${place.line}: ${place.message}`),
    ...fixes.map(({ title, isPreferred }) => `      ${colours.green(isPreferred ? 'fix:' : 'try:')} ${title}`),
    '',
  ];
}

function describeFixes({ diagnostics, fixCount }: Results, hasFixed: boolean): string[] {
  const countWith = (mark: 'isPreferred' | 'isUnsafe'): number =>
    diagnostics.filter(({ diagnostic }) => diagnostic.fixes.some((fix) => fix[mark])).length;
  const [safe, unsafe] = [countWith('isPreferred'), countWith('isUnsafe')];
  return [
    ...(hasFixed ? [`Applied ${fixCount} ${fixCount === 1 ? 'fix' : 'fixes'}.`] : []),
    ...(!hasFixed && safe > 0 ? [`--fix can repair ${safe} of these.`] : []),
    ...(unsafe > 0 ? [`--fix --unsafe-fixes would move ${countOf(unsafe, 'value')} to a distant limit.`] : []),
  ];
}

/** One line for each way out, however many files need it. */
function describeGaps({ files }: Results): string[] {
  const gaps = files.flatMap(({ file, unchecked }) => unchecked.map((gap) => ({ ...gap, file })));
  return [...groupBy(gaps, ({ remedy }) => remedy)].map(([remedy, same]) => {
    const whats = [...new Set(same.map(({ what }) => what))];
    const names = [...new Set(same.map(({ file }) => file))];
    const where =
      files.length === 1 ? '' : ` in ${names.length === 1 ? legible(names.join()) : `${names.length} files`}`;
    return `Not checked${where}: ${whats.length > MOST_GAPS_NAMED ? `${whats.slice(0, MOST_GAPS_NAMED).join('; ')}; and more` : whats.join('; ')}. ${capitalise(remedy)}.`;
  });
}

function summarise(results: Results, hasFixed: boolean, { bold }: Colours): string[] {
  const { machines, verdict, failures } = results;
  return [
    ...[...machines].map(([machine, count]) => `Checked ${countOf(count, 'file')} as ${machine}.`),
    ...results.caveats,
    [bold(`${capitalise(describeFound(verdict))}.`), ...describeFixes(results, hasFixed)].join(' '),
    ...(verdict.workloadTrouble ? ['Run tunelens simulate to see what the workload needs.'] : []),
    ...faultyFileLines(verdict),
    ...describeGaps(results),
    ...failures.map((failure) => `Not finished: ${legible(failure)}.`),
  ];
}

export function formatText(results: Results, hasFixed: boolean, colours: Colours): string {
  const findings = results.diagnostics.flatMap(({ diagnostic, sourceLine }) =>
    describe(diagnostic, sourceLine, colours),
  );
  const servers = results.servers.map(
    ({ name, sentences }) => `${colours.bold(`${legible(name)}:`)} ${sentences.join(' ')}`,
  );
  return `${[...servers, ...(servers.length > 0 ? [''] : []), ...findings, ...summarise(results, hasFixed, colours)].join('\n')}\n`;
}
