import { Command } from 'commander';
import { describeTypedValue } from '../../features/reading/facts';
import { difference, type Difference } from '../../features/reports/diff';
import { idtuneScript } from '../../features/reports/idtune';
import { machineOrigins } from '../../features/reports/verdict';
import { describeChange, sizesNote } from '../../model/consequences';
import { analyse, type Analysis } from '../../rules/engine/analyse';
import { encode, excerpt, PLAIN } from '../../text/encoding';
import { capitalise } from '../../text/english';
import type { Setting } from '../../resolve/setting';
import { examples, formatOption, memoryOption, stdinOption, withCommonOptions, type CommonOptions } from '../options';
import { errorsNote } from '../output/errors-note';
import { table } from '../output/table';
import { Session } from '../session';
import { coloursFor, EXIT, note, printLines, raiseExitCode, toJson, UsageError, type Colours } from '../terminal';

interface DiffOptions extends CommonOptions {
  readonly format: 'text' | 'json' | 'idtune';
}

function asText({ settings, consequences, limits, sizes }: Difference, colours: Colours): string[] {
  if (settings.length === 0) return ['No setting differs.'];
  const shown = (setting?: Setting): string =>
    setting?.record.value
      ? describeTypedValue(setting.value, setting.record.value.text, setting.definition)
      : 'default';
  const effects = [
    ...consequences.map(describeChange),
    ...limits.map(({ name, before, after }) => `${name}'s limit is ${after} instead of ${before}`),
  ];
  const heading = `Consequences${consequences.some((change) => change.dependsOnSize) ? `, ${sizesNote(sizes)}` : ''}`;
  return [
    ...table(
      [
        ['Tunable', 'Old', 'New'],
        ...settings.map(({ name, before, after }) => [excerpt(name), shown(before), shown(after)]),
      ],
      colours,
    ),
    ...(effects.length > 0 ? ['', colours.bold(heading), ...effects.map((effect) => `${capitalise(effect)}.`)] : []),
  ];
}

function asJson({ settings, consequences, limits, sizes }: Difference): object {
  const valueOf = (setting?: Setting): bigint | string | undefined => setting?.value ?? setting?.record.value?.text;
  return {
    settings: settings.map(({ name, before, after }) => ({ name, old: valueOf(before), new: valueOf(after) })),
    memoryBytes: sizes,
    consequences: consequences.map(({ quantity: { id, isEstimate = false }, before, after }) => ({
      id,
      old: before,
      new: after,
      isEstimate,
    })),
    limits: limits.map(({ name, before, after }) => ({ name, old: before, new: after })),
  };
}

function printScript({ settings }: Difference, target: Analysis, name: string): void {
  const { catalog, dialect } = target.subject.dictionary;
  const { idtune } = catalog;
  if (!idtune) throw new UsageError(`${dialect.title} has no idtune; copy the stune into place and rebuild the kernel`);
  // Some systems' idtune checks nothing, and a line that cannot be read would turn into a reset.
  const error = target.findings.find(({ severity, path }) => severity === 'error' && path === undefined);
  if (error) {
    raiseExitCode(EXIT.findings);
    note(`no commands were written, because of an error at ${name}:${error.span.line + 1}: ${error.message}`);
  } else {
    process.stdout.write(encode({ text: idtuneScript(settings, idtune, target), encoding: PLAIN }));
  }
}

async function diff(oldName: string, newName: string, options: DiffOptions): Promise<void> {
  if (oldName === '-' && newName === '-') throw new UsageError('only one of the two files can be standard input');
  const session = new Session(options);
  const [oldSubject, newSubject] = [await session.loadStune(oldName), await session.loadStune(newName)];
  const { machine, document } = newSubject;
  const memory = machine.memoryBytes ?? oldSubject.machine.memoryBytes;
  const sameMachine = { memory: memory && `${memory}B`, dialect: document.dialect.id };
  const oldFile = analyse(oldSubject.revise(oldSubject.source, sameMachine));
  const newFile = analyse(
    machine.memoryBytes === memory ? newSubject : newSubject.revise(newSubject.source, sameMachine),
  );
  const changes = difference(oldFile, newFile);
  if (options.format === 'idtune') printScript(changes, newFile, newName);
  else if (options.format === 'json') process.stdout.write(toJson(asJson(changes)));
  else {
    const header = machineOrigins(machine.memoryBytes === memory ? newSubject : oldSubject).join(', ');
    printLines([
      header,
      ...errorsNote(oldFile, 'The old file'),
      ...errorsNote(newFile, 'The new file'),
      '',
      ...asText(changes, coloursFor(options.color)),
    ]);
  }
}

export function diffCommand(): Command {
  const command = new Command('diff')
    .summary('show changed settings and their consequences')
    .description(
      'Compares two stune files on one machine. With --format idtune, prints the commands that turn the old into the new.',
    )
    .argument('<old>')
    .argument('<new>')
    .addOption(memoryOption());
  return withCommonOptions(command)
    .addOption(formatOption('json', 'idtune'))
    .addOption(stdinOption())
    .addHelpText(
      'after',
      examples('tunelens diff stune.current stune', 'tunelens diff stune.current stune --format idtune > deploy.sh'),
    )
    .action(diff);
}
