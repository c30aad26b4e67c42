import { Command } from 'commander';
import type { Analysis } from '../../analysis/analyse';
import { countsOf, verdictOf } from '../../analysis/verdict';
import { awaitsSimulation } from '../../analysis/workload-gaps';
import { describeValue } from '../../catalog/units';
import { spellFigure } from '../../features/hover/facts';
import { derivedOf, modelReport, parametersOf, type ModelReport, type Parameter } from '../../features/model/model';
import { machineOrigins, modelCaveat } from '../../features/summary/machine';
import { serverNameOf, describePending } from '../../features/summary/server';
import { describeCounts } from '../../features/summary/verdict';
import { markEstimate, show } from '../../model/consequences';
import { describeRanges } from '../../model/memory-sizes';
import { DERIVED_QUANTITIES } from '../../model/quantities';
import { excerpt } from '../../text/encoding';
import { formatBytes, MIB } from '../../text/size';
import {
  baseOption,
  examples,
  formatOption,
  memoryOption,
  stdinOption,
  withCommonOptions,
  type CommonOptions,
} from '../options';
import { table } from '../output/table';
import { caveatLines, errorsNote } from '../output/verdict-lines';
import { Session } from '../session';
import { coloursFor, print, printLines, toJson, type Colours } from '../terminal';

interface ModelOptions extends CommonOptions {
  readonly format: 'text' | 'json';
  readonly all?: boolean;
}

function valuesAsJson(analysis: Analysis): object {
  const parameters = parametersOf(analysis).map(({ definition, ...figures }) => [definition.name, figures] as const);
  const { errors, warnings } = countsOf(analysis.findings);
  return {
    memoryBytes: analysis.tuning.memoryBytes,
    errors,
    warnings,
    parameters: Object.fromEntries(parameters),
    derived: Object.fromEntries(derivedOf(analysis)),
  };
}

function asJson({ analysis, columns, soundSizes }: ModelReport): object {
  return {
    dialect: analysis.subject.document.dialect.id,
    ...valuesAsJson(analysis),
    estimates: DERIVED_QUANTITIES.filter(({ isEstimate }) => isEstimate).map(({ id }) => id),
    holdsOn: soundSizes?.map(({ from, to }) => ({ fromBytes: from * MIB, toBytes: to * MIB })),
    sizes: columns.map((column) => valuesAsJson(column.analysis)),
  };
}

function parameterRow({ definition, value, ...figures }: Parameter): string[] {
  const spell = (figure: bigint | undefined): string => (figure === undefined ? '-' : spellFigure(figure, definition));
  const shown =
    typeof value === 'bigint' ? describeValue(value, definition.builtIn, spell(value)) : excerpt(value ?? '-');
  return [
    excerpt(definition.name),
    shown,
    excerpt(definition.defaultText ?? spell(figures.default)),
    spell(figures.min),
    spell(figures.max),
  ];
}

function derivedRows({ columns }: ModelReport): string[][] {
  const boots = columns.flatMap(({ boot }) => boot ?? []);
  const [only] = columns.length === 1 ? columns : [];
  const heading = only ? ['This file', 'Defaults'] : boots.map(({ memoryBytes }) => formatBytes(memoryBytes));
  const shown = only?.baseline ? [...boots, only.baseline] : boots;
  const rows = DERIVED_QUANTITIES.map((quantity) => [
    markEstimate(quantity, quantity.label),
    ...shown.map((at) => show(quantity, at)),
  ]);
  const verdicts = [
    'Errors, warnings',
    ...columns.map(({ analysis }) => describeCounts(countsOf(analysis.findings)) || 'none'),
  ];
  return boots.length > 0 ? [['Derived', ...heading], ...rows, ...(only ? [] : [verdicts])] : [];
}

function describeMachine({ analysis: { subject }, columns }: ModelReport): string {
  const { memoryBytes } = subject.machine;
  const [dialect, memory] = machineOrigins(subject);
  const isComparison = columns.length > 1 && memoryBytes !== undefined;
  return [
    serverNameOf(subject),
    dialect,
    isComparison ? `with defaults and limits for ${formatBytes(memoryBytes)}` : memory,
  ]
    .filter(Boolean)
    .join(', ');
}

function describeSoundness({ analysis, soundSizes }: ModelReport): string[] {
  const { candidates, document } = analysis.subject;
  const file = candidates.length > 1 ? `On ${document.dialect.title}, the file` : 'The file';
  const verdict = verdictOf(analysis);
  // This command gives the sizes itself, and says below that it runs no simulation.
  const gaps = verdict.gaps.filter((gap) => gap.field !== 'memory' && !awaitsSimulation(gap));
  const unchecked = caveatLines({ ...verdict, gaps });
  if (!soundSizes) return unchecked;
  if (soundSizes.length === 0) return [`${file} has an error or a warning at every memory size.`, ...unchecked];
  const sizes = `with ${describeRanges(soundSizes)} of memory`;
  const outcome = unchecked.length > 0 ? `shows no fault so far ${sizes}` : `is free of errors and warnings ${sizes}`;
  const load = analysis.subject.machine.workload ? ' The workload was not simulated.' : '';
  return [`${file} ${outcome}.${load}`, ...unchecked];
}

function asText(report: ModelReport, showsAll: boolean, colours: Colours): string[] {
  const { analysis } = report;
  const parameters = parametersOf(analysis).filter(({ isSet }) => isSet || showsAll);
  const derived = derivedRows(report);
  const blocks = [
    [describeMachine(report), ...modelCaveat(analysis.subject), ...describePending(analysis.subject)],
    parameters.length > 0
      ? table([['Tunable', 'Value', 'Default', 'Min', 'Max'], ...parameters.map(parameterRow)], colours)
      : [
          analysis.subject.settings.length > 0
            ? 'No setting can be shown, because each is unknown or has an error.'
            : 'No setting is in force.',
        ],
    derived.length > 0
      ? table(derived, colours)
      : ['Tunelens can work out what the values do at boot only for UnixWare 7.'],
    [...errorsNote(analysis, 'A value with an error is left out here.'), ...describeSoundness(report)],
  ];
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index > 0 ? ['', ...block] : block));
}

async function model(file: string, options: ModelOptions): Promise<void> {
  const sizeTexts = options.memory?.split(',');
  const session = new Session({ ...options, memory: sizeTexts?.[0] });
  const sizes = sizeTexts?.flatMap((memory) => session.declare({ memory }).fields.memory ?? []);
  const report = modelReport(await session.loadStune(file), sizes);
  if (options.format === 'json') print(toJson(asJson(report)));
  else printLines(asText(report, options.all ?? false, coloursFor(options.color)));
}

export function modelCommand(): Command {
  const command = new Command('model')
    .summary('show effective values and what follows from them')
    .description('Shows the values of a stune, what they do at boot, and the memory sizes with which the file works.')
    .argument('<file>')
    .addOption(memoryOption('physical memory, or several sizes to compare: 256M,1G,4G'))
    .option('--all', 'list every known tunable, not only those that are set');
  return withCommonOptions(command)
    .addOption(formatOption('json'))
    .addOption(baseOption())
    .addOption(stdinOption())
    .addHelpText('after', examples('tunelens model stune --memory 2G', 'tunelens model stune --memory 256M,1G,4G'))
    .action(model);
}
