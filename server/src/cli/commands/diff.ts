import { Command } from 'commander';
import { analyse, type Analysis } from '../../analysis/analyse';
import { difference, inTreeOf, onOneMachine, type Difference } from '../../features/diff/diff';
import { describeFindings, findingChanges, type FindingChanges } from '../../features/diff/findings';
import { idtuneScript } from '../../features/diff/idtune';
import { changeTable, consequencesOf } from '../../features/diff/wording';
import { machineOrigins } from '../../features/summary/machine';
import type { Setting } from '../../resolve/setting';
import type { Subject } from '../../resolve/subject';
import type { Finding } from '../../rules/rule';
import { encode, excerpt, PLAIN } from '../../text/encoding';
import { listOf } from '../../text/english';
import type { Section } from '../../text/page';
import { stuneNamed } from '../inputs';
import { examples, formatOption, memoryOption, stdinOption, withCommonOptions, type CommonOptions } from '../options';
import { sectionLines } from '../output/table';
import { errorsNote } from '../output/verdict-lines';
import { Session } from '../session';
import { coloursFor, EXIT, note, print, printLines, raiseExitCode, toJson, UsageError } from '../terminal';

interface DiffOptions extends CommonOptions {
  readonly format: 'text' | 'json' | 'idtune';
}

const LEFT_OUT = 'A value with an error has no part in the consequences.';

function sectionsOf(changes: Difference, { added, gone }: FindingChanges): Section[] {
  const { settings, uncertain } = changes;
  const names = uncertain.map((name) => excerpt(name));
  const sentences = [
    names.length > 0 && `What ${listOf(names, 'and')} will be depends on how the script runs.`,
    settings.length === 0 && `No ${names.length > 0 ? 'other ' : ''}setting differs.`,
  ].filter((sentence) => sentence !== false);
  return [
    { table: changeTable(settings), sentences },
    { heading: 'Findings', sentences: [...describeFindings('added', added), ...describeFindings('gone', gone)] },
    ...(settings.length > 0 ? [consequencesOf(changes)] : []),
  ];
}

function asJson({ settings, uncertain, consequences, limits, sizes }: Difference, findings: FindingChanges): object {
  const brief = ({ code, severity, message }: Finding): object => ({ code, severity, message });
  const valueOf = (setting?: Setting): bigint | string | undefined => setting?.value ?? setting?.record.value?.text;
  return {
    settings: settings.map(({ name, before, after }) => ({ name, old: valueOf(before), new: valueOf(after) })),
    uncertain,
    newFindings: findings.added.map(brief),
    goneFindings: findings.gone.map(brief),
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

interface Named {
  readonly name: string;
  readonly analysis: Analysis;
}

function printScript(
  { settings, uncertain }: Difference,
  added: readonly Finding[],
  [old, { name, analysis: target }]: [Named, Named],
): void {
  const { catalog, dialect } = target.subject.dictionary;
  const { idtune } = catalog;
  if (!idtune) throw new UsageError(`${dialect.title} has no idtune; copy the stune into place and rebuild the kernel`);
  const { script, candidates } = target.subject;
  if (uncertain.length > 0 || script?.unchecked.length) {
    const isNewUnclear = script && script.uncertain.length + script.unchecked.length > 0;
    throw new UsageError(
      `what ${isNewUnclear ? name : old.name} sets depends on how it runs, so no commands were written`,
    );
  }
  // Some systems' idtune checks nothing, and a line that cannot be read would turn into a reset.
  const error = [...target.findings, ...added].find(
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
    for (const sentence of describeFindings('added', added)) note(sentence);
    print(encode({ text: idtuneScript(settings, idtune, target), encoding: PLAIN }));
  }
}

async function diff(oldName: string, newName: string, options: DiffOptions): Promise<void> {
  if (oldName === '-' && newName === '-') throw new UsageError('only one of the two files can be standard input');
  const session = new Session(options);
  const oldInput = await stuneNamed(oldName, session.disk, options.stdinFilename);
  const [first, second] = [await session.loadStune(oldInput), await session.loadStune(newName, oldInput)];
  const [oldSubject, newSubject] = [inTreeOf(second, first), inTreeOf(first, second)];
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
  const [before, after] = onOneMachine(oldFile.subject, newFile.subject);
  const underLoad = (subject: Subject): Promise<Analysis> => session.underLoad(analyse(subject, { skipsNotes: true }));
  const findings = findingChanges(await underLoad(before), await underLoad(after));
  if (options.format === 'idtune')
    printScript(changes, findings.added, [
      { name: oldName, analysis: oldFile },
      { name: newName, analysis: newFile },
    ]);
  else if (options.format === 'json') print(toJson(asJson(changes, findings)));
  else {
    const header = machineOrigins(machine.memoryBytes === memory && !takesOldSystem ? newSubject : oldSubject).join(
      ', ',
    );
    printLines([
      header,
      ...errorsNote(oldFile, LEFT_OUT, 'The old file'),
      ...errorsNote(newFile, LEFT_OUT, newSubject.script ? 'What the script leaves' : 'The new file'),
      '',
      ...sectionLines(sectionsOf(changes, findings), coloursFor(options.color)),
    ]);
  }
}

export function diffCommand(): Command {
  const command = new Command('diff')
    .summary('show changed settings, what they break or mend, and their consequences')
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
        'tunelens diff stune.current stune --format idtune > tune.sh',
      ),
    )
    .action(diff);
}
