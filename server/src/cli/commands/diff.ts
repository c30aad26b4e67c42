import { Command } from 'commander';
import { analyse, type Analysis } from '../../analysis/analyse';
import { difference, type Difference } from '../../features/diff/diff';
import { idtuneScript } from '../../features/diff/idtune';
import { describeTypedValue } from '../../features/hover/facts';
import { machineOrigins } from '../../features/summary/machine';
import { describeChange, sizesNote } from '../../model/consequences';
import type { Setting } from '../../resolve/setting';
import { encode, excerpt, PLAIN } from '../../text/encoding';
import { capitalise, listOf } from '../../text/english';
import { formatBytes } from '../../text/size';
import { stuneNamed } from '../inputs';
import { examples, formatOption, memoryOption, stdinOption, withCommonOptions, type CommonOptions } from '../options';
import { table } from '../output/table';
import { errorsNote } from '../output/verdict-lines';
import { Session } from '../session';
import {
  coloursFor,
  EXIT,
  note,
  print,
  printLines,
  raiseExitCode,
  toJson,
  UsageError,
  type Colours,
} from '../terminal';

interface DiffOptions extends CommonOptions {
  readonly format: 'text' | 'json' | 'idtune';
}

function asText({ settings, uncertain, tables, consequences, limits, sizes }: Difference, colours: Colours): string[] {
  const caveats =
    uncertain.length > 0
      ? [
          `What ${listOf(
            uncertain.map((name) => excerpt(name)),
            'and',
          )} will be depends on how the script runs.`,
        ]
      : [];
  if (settings.length === 0) return [...caveats, `No ${caveats.length > 0 ? 'other ' : ''}setting differs.`];
  const shown = (setting?: Setting): string =>
    setting?.record.value
      ? describeTypedValue(setting.value, setting.record.value.text, setting.definition)
      : 'default';
  const effects = [
    ...consequences.map(describeChange),
    ...tables.map(
      ({ name, before, after }) =>
        `${name} takes ${formatBytes(after)} of memory${before === undefined ? '' : ` instead of ${formatBytes(before)}`}`,
    ),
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
    ...caveats,
    ...(effects.length > 0 ? ['', colours.bold(heading), ...effects.map((effect) => `${capitalise(effect)}.`)] : []),
  ];
}

function asJson({ settings, uncertain, consequences, limits, sizes }: Difference): object {
  const valueOf = (setting?: Setting): bigint | string | undefined => setting?.value ?? setting?.record.value?.text;
  return {
    settings: settings.map(({ name, before, after }) => ({ name, old: valueOf(before), new: valueOf(after) })),
    uncertain,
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

function printScript({ settings, uncertain }: Difference, target: Analysis, name: string): void {
  const { catalog, dialect } = target.subject.dictionary;
  const { idtune } = catalog;
  if (!idtune) throw new UsageError(`${dialect.title} has no idtune; copy the stune into place and rebuild the kernel`);
  const { script, candidates } = target.subject;
  if (uncertain.length > 0 || script?.unchecked.length)
    throw new UsageError(`what ${name} sets depends on how it runs, so no commands were written`);
  // Some systems' idtune checks nothing, and a line that cannot be read would turn into a reset.
  const error = target.findings.find(
    ({ severity, code, path }) => (severity === 'error' || code === 'needs-dialect') && path === undefined,
  );
  if (error) {
    raiseExitCode(EXIT.findings);
    note(
      `no commands were written, because of ${error.severity === 'error' ? 'an error' : 'a line that depends on the system'} at ${name}:${error.span.line + 1}: ${error.message}`,
    );
  } else {
    if (candidates.length > 1)
      note(`the system is not declared; these commands are for ${dialect.title} (see --dialect)`);
    print(encode({ text: idtuneScript(settings, idtune, target), encoding: PLAIN }));
  }
}

async function diff(oldName: string, newName: string, options: DiffOptions): Promise<void> {
  if (oldName === '-' && newName === '-') throw new UsageError('only one of the two files can be standard input');
  const session = new Session(options);
  const oldInput = await stuneNamed(oldName, session.disk, options.stdinFilename);
  const oldSubject = await session.loadStune(oldInput);
  const newSubject = await session.loadStune(newName, oldInput);
  const { machine, candidates, document } = newSubject;
  const memory = machine.memoryBytes ?? oldSubject.machine.memoryBytes;
  const takesOldSystem = candidates.length > 1 && oldSubject.candidates.length === 1;
  const { id } = (takesOldSystem ? oldSubject.document : document).dialect;
  const sameMachine = { memory: memory && `${memory}B`, dialect: id };
  const oldFile = analyse(oldSubject.revise(oldSubject.source, sameMachine));
  const newFile = analyse(
    newSubject.revise(newSubject.source, { ...sameMachine, dialect: takesOldSystem ? id : undefined }),
  );
  const changes = difference(oldFile, newFile);
  if (options.format === 'idtune') printScript(changes, newFile, newName);
  else if (options.format === 'json') print(toJson(asJson(changes)));
  else {
    const header = machineOrigins(machine.memoryBytes === memory && !takesOldSystem ? newSubject : oldSubject).join(
      ', ',
    );
    printLines([
      header,
      ...errorsNote(oldFile, 'The old file'),
      ...errorsNote(newFile, newSubject.script ? 'What the script leaves' : 'The new file'),
      '',
      ...asText(changes, coloursFor(options.color)),
    ]);
  }
}

export function diffCommand(): Command {
  const command = new Command('diff')
    .summary('show changed settings and their consequences')
    .description(
      'Compares two stune files on one machine, or a stune with what a script would make of it. With --format idtune, prints the commands that turn the old into the new.',
    )
    .argument('<old>')
    .argument('<new>')
    .addOption(memoryOption());
  return withCommonOptions(command)
    .addOption(formatOption('json', 'idtune'))
    .addOption(stdinOption())
    .addHelpText(
      'after',
      examples(
        'tunelens diff stune.current stune',
        'tunelens diff stune install.sh',
        'tunelens diff stune.current stune --format idtune > deploy.sh',
      ),
    )
    .action(diff);
}
